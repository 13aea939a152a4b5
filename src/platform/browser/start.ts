// The first module of a site that `holm build` writes.

import type { Game } from "../../engine/run/game.ts";
import { showError } from "./error-panel.ts";
import { runOnHost } from "./host.ts";

/** The build has checked that the module holds a game. */
export function start(module: { default: Game }): void {
  runOnHost(module.default, {}).catch((error) => {
    if (!document.querySelector("pre[role=alert]")) showError(document.body, error);
    throw error;
  });
}
