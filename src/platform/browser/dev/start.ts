// The entry point of a page that `holm dev` serves. This folder is never part of a built game.

import { checkRenderer, type Game, gameOfModule } from "../../../engine/run/game.ts";
import { runOnHost } from "../host.ts";
import { DevTools } from "./dev-tools.ts";

/**
 * Runs the game with the development tools attached. `?seed=` and `?renderer=` in the page's URL set those options.
 * Errors are not caught here, because the development page shows them.
 */
export function start(module: { default?: Game }, file: string): Promise<void> {
  const game = gameOfModule(module, file);
  const { seed, renderer = game.renderer ?? "auto" } = Object.fromEntries(new URLSearchParams(location.search));
  checkRenderer(renderer);
  return runOnHost(game, { seed, renderer }, (display) => new DevTools(display));
}
