import { hostRoot, read, runOnHost } from "#host";
import { AssetFile } from "../assets/asset-file.ts";
import type { Filter } from "../draw/target.ts";
import { checkGame, type Game, type RendererChoice, type Setup } from "../engine/run/game.ts";
import { SCALINGS } from "../engine/run/window-fit.ts";
import { checkOptionNames, unknownName } from "../error/unknown-name.ts";
import { type DecodePictureOptions, decodePicture } from "../picture/codecs/decode.ts";
import type { Picture } from "../picture/picture.ts";
import type { PageElement } from "./dom-types.ts";

/** How to start a game. */
export interface RunOptions {
  /** The default is a new one each time. */
  seed?: number | string;
  /** In a page, the element to fill. The default is the whole window. */
  parent?: PageElement;
  /** In a page, what draws it, in place of the game's own choice. */
  renderer?: RendererChoice;
  /** In a native window, whether frames wait for the screen's refresh, so that they never tear. The default is true. */
  vsync?: boolean;
  /**
   * How frames are enlarged to fit a native window or a page. The default is `"nearest"`, which keeps pixels sharp, but
   * `"linear"` when they are shrunk or the game's resolution is `"screen"`.
   */
  scaling?: Filter;
}

/** Plays a game in the page or, under Node, in a native window. Resolves when it quits, and rejects if it throws. */
export async function run<S extends Setup>(game: Game<S>, options: RunOptions = {}): Promise<void> {
  checkOptionNames("run option", options, ["seed", "parent", "renderer", "vsync", "scaling"]);
  checkGame(game);
  const { scaling } = options;
  if (scaling !== undefined && !SCALINGS.includes(scaling)) throw unknownName("scaling", scaling, SCALINGS);
  return runOnHost(game, options);
}

/** Reads a picture file from a URL, which may be relative to the page or, under Node, to the working folder. */
export async function loadPicture(url: string | URL, options: DecodePictureOptions = {}): Promise<Picture> {
  const file = new AssetFile(new URL(url, await hostRoot()), read);
  return decodePicture(await file.bytes(), { name: file.name, ...options });
}
