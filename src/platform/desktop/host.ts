// What `#host` is under Node.

import type { Game } from "../../engine/run/game.ts";
import type { RunOptions } from "../run.ts";

/** Node's modules for files take a while to load, which a program that only draws is spared. */
export async function read(url: URL): Promise<Uint8Array> {
  return (await import("../node/files.ts")).readUrl(url);
}

export async function hostRoot(): Promise<string> {
  return (await import("../node/files.ts")).workingFolder();
}

export async function runOnHost(game: Game, options: RunOptions): Promise<void> {
  // Only now, so that importing holm stays quick.
  const { playInWindow } = await import("./play-in-window.ts");
  return playInWindow(game, await hostRoot(), options);
}
