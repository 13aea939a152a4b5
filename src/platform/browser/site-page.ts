// What a game that `holm build` or `holm dev` starts expects of its index.html.

import type { RunningGame } from "../../engine/run/run-link.ts";

/** The element that the game fills, or `undefined` for the whole window. */
export function gameElement(): HTMLElement | undefined {
  return document.getElementById("game") ?? undefined;
}

/** Hands the game to the page's `holmReady` callbacks. cli/page.ts puts the other half in a page of the user's own. */
export function announce(running: RunningGame): void {
  Object(globalThis).holmStarted?.(running);
}
