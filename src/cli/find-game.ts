import { existsSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { HolmError } from "../error/holm-error.ts";
import { nearestPath } from "../platform/node/files.ts";
import { shortPath } from "./failure.ts";

/** Matches the name of a JavaScript or TypeScript file. */
export const CODE_FILE = /\.[cm]?[jt]sx?$/;

/** The file that GAME on a command line means: the file itself, or the game.ts or game.js in a folder. */
export function findGame(given: string): string {
  const path = resolve(given);
  if (!existsSync(path)) {
    const near = nearestPath(path);
    throw new HolmError("no-game", `There is no game at ${given}.${near ? ` Did you mean ${shortPath(near)}?` : ""}`);
  }
  const file = statSync(path).isDirectory()
    ? ["game.ts", "game.js"].map((name) => join(path, name)).find(existsSync)
    : path;
  if (!file) throw new HolmError("no-game", `The folder ${given} has no game.ts. Name the game's file instead.`);
  if (!CODE_FILE.test(file)) throw new HolmError("no-game", `${given} is not a .ts or .js file, so it holds no game.`);
  return realpathSync(file);
}
