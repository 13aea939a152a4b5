// What `#host` is under Node.

import { pathToFileURL } from "node:url";
import type { Game } from "../../engine/game.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { RunOptions } from "../run.ts";

export { readUrl as read } from "../node/files.ts";

export function hostRoot(): string {
  return pathToFileURL(`${process.cwd()}/`).href;
}

export async function runOnHost(_game: Game, _options: RunOptions): Promise<void> {
  throw new HolmError(
    "no-window",
    'Under Node there is no window to play in. Use "holm dev", or simulate from holm/testing.',
  );
}
