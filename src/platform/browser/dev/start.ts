// The entry point of a page that `holm dev` serves. This folder is never part of a built game.

import type { ReadOptions } from "../../../assets/asset-file.ts";
import { checkRenderer, type Game, gameOfModule } from "../../../engine/run/game.ts";
import { fetchBytes } from "../../fetch-bytes.ts";
import { runOnHost } from "../host.ts";
import { DevTools } from "./dev-tools.ts";
import { ASSET_HEADER, absolutePathProblem } from "./site-rules.ts";

/**
 * Runs the game with the development tools attached. `?seed=` and `?renderer=` in the page's URL set those options.
 * Errors are not caught here, because the development page shows them.
 */
export function start(module: { default?: Game }, file: string): Promise<void> {
  const game = gameOfModule(module, file);
  const { seed, renderer = game.renderer ?? "auto" } = Object.fromEntries(new URLSearchParams(location.search));
  checkRenderer(renderer);
  const problem = absolutePathProblem(game.assets ?? {});
  if (problem) console.warn(`holm build will refuse this game. ${problem}`);
  return runOnHost(game, { seed, renderer }, (display) => new DevTools(display), readAsset);
}

/** Marks the request as an asset's, so that the server can warn of the other files, which a build does not copy. */
function readAsset(url: URL, options?: ReadOptions): Promise<Uint8Array> {
  return fetchBytes(url, url.origin === location.origin ? { ...options, headers: { [ASSET_HEADER]: "1" } } : options);
}
