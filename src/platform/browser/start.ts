// The entry point of a site that `holm build` writes.

import type { Game } from "../../engine/run/game.ts";
import { showError } from "./error-panel.ts";
import { runOnHost } from "./host.ts";

/** Runs the module's game, and shows any error in the page. The build has already checked that it is a game. */
export function start(module: { default: Game }): void {
  runOnHost(module.default, {}).catch((error) => {
    if (!document.querySelector("pre[role=alert]")) showError(document.body, error);
    throw error;
  });
}
