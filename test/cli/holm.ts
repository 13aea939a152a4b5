import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** A path in the repository. */
export const inRepository = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Runs the built command in a folder. */
export function runHolm(folder: string, ...words: string[]) {
  return spawnSync(process.execPath, [inRepository("bin/holm.js"), ...words], { cwd: folder, encoding: "utf8" });
}
