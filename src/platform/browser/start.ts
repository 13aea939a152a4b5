// The entry point of a site that `holm build` writes.

import type { Game } from "../../engine/run/game.ts";
import type { OnlineSettings, Platform } from "../../engine/run/platform.ts";
import { RunLink } from "../../engine/run/run-link.ts";
import { showError } from "./error-panel.ts";
import { runOnHost } from "./host.ts";
import { announce, gameElement } from "./site-page.ts";

/** Runs the module's game, and shows any error in the page. The build has already checked that it is a game. */
export function start(module: { default: Game }, online?: OnlineSettings): void {
  const [link, parent] = [new RunLink(), gameElement()];
  const asSite = (platform: Platform): Platform => ({ ...platform, isSite: true, online });
  const running = link.handle(runOnHost(module.default, { parent }, link, undefined, asSite));
  announce(running);
  running.catch((error) => {
    if (!document.querySelector("pre[role=alert]")) showError(document.body, error);
    throw error;
  });
}
