// The first module of a page that `holm dev` serves. No build includes this folder.

import { checkRenderer, type Game, gameOfModule } from "../../../engine/game.ts";
import { runOnHost } from "../host.ts";
import { DevTools } from "./dev-tools.ts";

/** `?seed=` and `?renderer=` in the page's address set those. Errors are left for the page to show. */
export function start(module: { default?: Game }, file: string): Promise<void> {
  const game = gameOfModule(module, file);
  const { seed, renderer = game.renderer ?? "auto" } = Object.fromEntries(new URLSearchParams(location.search));
  checkRenderer(renderer);
  return runOnHost(game, { seed, renderer }, (display) => new DevTools(display));
}
