// What `#host` is under Node.

import { pathToFileURL } from "node:url";
import type { Game } from "../../engine/game.ts";
import type { RunOptions } from "../run.ts";

/** Node's modules for files take a while to load, which a program that only draws is spared. */
export async function read(url: URL): Promise<Uint8Array> {
  return (await import("../node/files.ts")).readUrl(url);
}

export function hostRoot(): string {
  return pathToFileURL(`${process.cwd()}/`).href;
}

export async function runOnHost(game: Game, options: RunOptions): Promise<void> {
  // Only now, so that importing holm stays quick.
  const { playInWindow } = await import("./play-in-window.ts");
  return playInWindow(game, hostRoot(), options);
}
