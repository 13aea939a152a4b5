// Node's implementation of the `#host` import. The browser's is in ../browser/host.ts.

import type { Game } from "../../engine/run/game.ts";
import type { RunLink } from "../../engine/run/run-link.ts";
import type { RunOptions } from "../run.ts";

/** Reads a file. Node's file modules are imported on demand, so that a program that only draws starts sooner. */
export async function read(url: URL): Promise<Uint8Array> {
  return (await import("../node/files.ts")).readUrl(url);
}

export async function hostRoot(): Promise<string> {
  return (await import("../node/files.ts")).workingFolder();
}

export async function runOnHost(game: Game, options: RunOptions, link: RunLink): Promise<void> {
  // Imported on demand, so that importing holm stays quick.
  const { playInWindow } = await import("./play-in-window.ts");
  return playInWindow(game, await hostRoot(), options, link);
}
