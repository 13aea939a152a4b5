import { hostRoot, read, runOnHost } from "#host";
import { AssetFile } from "../assets/asset-file.ts";
import { type DecodePictureOptions, decodePictureFile } from "../assets/pictures/decode.ts";
import type { Filter } from "../draw/target.ts";
import { checkGame, type Game, type RendererChoice, type Setup } from "../engine/run/game.ts";
import { RunLink, type RunningGame } from "../engine/run/run-link.ts";
import type { NamingScene } from "../engine/run/setup-types.ts";
import { firstScene } from "../engine/run/start.ts";
import { SCALINGS } from "../engine/run/window-fit.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../error/unknown-name.ts";
import type { Picture } from "../picture/picture.ts";
import type { PageElement, StopSignal } from "./dom-types.ts";

/** Options for `run`. */
export interface RunOptions {
  /** The seed of the game's random numbers. The default comes from the clock, so each run differs. */
  seed?: number | string;
  /** The name of the scene to start in, in place of the game's own `first`. */
  first?: string;
  /** The first scene's `data`. */
  data?: unknown;
  /**
   * In a browser, the element that the game fills. By default the game fills the whole window. The game waits until
   * the element is in the document, and ends if it is removed.
   */
  parent?: PageElement;
  /** Aborting it ends the game at any moment, even while it loads. The promise resolves, and nothing is left behind. */
  signal?: StopSignal;
  /**
   * The renderer to use. This overrides the game's own `renderer`. Where `"webgl"` is not available, a page throws, and
   * a native window prints a warning and draws in software.
   */
  renderer?: RendererChoice;
  /** In a native window, whether frames wait for the screen's refresh, so that they never tear. The default is true. */
  vsync?: boolean;
  /**
   * The filter that scales frames to fit the window or page. The default is `"nearest"`, which keeps pixels sharp, or
   * `"linear"` when frames are shrunk or the game's resolution is `"screen"`.
   */
  scaling?: Exclude<Filter, "mipmap">;
}

/**
 * Plays a game in real time: in the page in a browser, or in a native window under Node. The promise resolves when the
 * game quits or is aborted, and rejects with any error that the game throws. It can also pause the game, and exchange
 * messages with it.
 * @throws HolmError if the game or an option is invalid, an asset cannot be loaded, or no window can be opened.
 * @example
 * ```ts
 * import { type Game, run } from "holm";
 * declare const game: Game;
 *
 * await run(game, { seed: 7 });
 * ```
 */
export function run<S extends Setup>(
  game: Game<S>,
  options: RunOptions & NoInfer<NamingScene<S, "first">> = {},
): RunningGame {
  const link = new RunLink(options?.signal);
  return link.handle(checkAndRun(game, options, link));
}

async function checkAndRun(game: Game, options: RunOptions, link: RunLink): Promise<void> {
  checkOptionNames("run option", options, [
    "seed",
    "first",
    "data",
    "parent",
    "signal",
    "renderer",
    "vsync",
    "scaling",
  ]);
  checkGame(game);
  firstScene(game, options);
  const { scaling, signal } = options;
  if (scaling !== undefined && !SCALINGS.includes(scaling)) throw unknownName("scaling", scaling, SCALINGS);
  if (signal !== undefined && typeof signal?.aborted !== "boolean")
    throw new HolmError("bad-option", `A game's signal is an AbortController's signal, not ${describe(signal)}.`);
  if (!signal?.aborted) return runOnHost(game, options, link);
}

/**
 * Loads and decodes a picture file. A relative URL is resolved against the page or, under Node, the working folder.
 * @throws HolmError if the file cannot be read or decoded.
 * @example
 * ```ts
 * import { loadPicture } from "holm";
 *
 * const logo = await loadPicture("assets/logo.png");
 * ```
 */
export async function loadPicture(url: string | URL, options: DecodePictureOptions = {}): Promise<Picture> {
  const file = new AssetFile(new URL(url, await hostRoot()), read);
  return decodePictureFile(file, options);
}
