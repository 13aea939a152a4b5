// The first module of a page that `holm dev` serves. No build includes this folder.

import { type Game, gameOfModule } from "../../../engine/game.ts";
import { runOnHost } from "../host.ts";
import { DevTools } from "./dev-tools.ts";

/** `?seed=` in the page's address sets the seed. Errors are left for the page to show. */
export function start(module: { default?: Game }, file: string): Promise<void> {
  const game = gameOfModule(module, file);
  const seed = new URLSearchParams(location.search).get("seed") ?? undefined;
  return runOnHost(game, { seed }, (display) => new DevTools(display));
}
