import { hostRoot, read, runOnHost } from "#host";
import { AssetFile } from "../assets/asset-file.ts";
import { checkGame, type Game, type RendererChoice, type Setup } from "../engine/game.ts";
import { type DecodeOptions, decodePicture } from "../picture/codecs/decode.ts";
import type { Picture } from "../picture/picture.ts";

/** How to start a game. */
export interface RunOptions {
  /** The default is a new one each time. */
  seed?: number | string;
  /** In a page, the element to fill. The default is the whole window. */
  parent?: HTMLElement;
  /** In a page, what draws it, in place of the game's own choice. */
  renderer?: RendererChoice;
}

/** Plays a game in the page. Resolves when it quits, and rejects if it throws. */
export async function run<S extends Setup>(game: Game<S>, options: RunOptions = {}): Promise<void> {
  checkGame(game);
  return runOnHost(game, options);
}

/** Reads a picture file from a URL, which may be relative to the page or, under Node, to the working folder. */
export async function loadPicture(url: string | URL, options: DecodeOptions = {}): Promise<Picture> {
  const file = new AssetFile(new URL(url, hostRoot()), read);
  return decodePicture(await file.bytes(), { name: file.name, ...options });
}
