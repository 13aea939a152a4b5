import { mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve, sep } from "node:path";
import { HolmError } from "../../error/holm-error.ts";
import { compileForNode } from "../compile-game.ts";
import type { ModuleText, ResultModules } from "./result-worker.ts";

/**
 * Compiles a game, and the module that `--results` names, for the worker that checks matches.
 * @throws HolmError if that file is missing, cannot be compiled, or would be served to players.
 */
export async function compileResultModules(gameEntry: string, given: string): Promise<ResultModules> {
  const entry = resolve(given);
  if (!statSync(entry, { throwIfNoEntry: false })?.isFile())
    throw new HolmError("bad-results", `--results names a .ts or .js file, and there is none at ${given}.`);
  if (entry.startsWith(join(dirname(gameEntry), "public", sep)))
    throw new HolmError("bad-results", `Every player can download ${given}. Move it out of the game's public folder.`);
  // A database's driver may have native code or files of its own, which a bundle would lose.
  return { game: await compiled(gameEntry, true), results: await compiled(entry, false) };
}

async function compiled(entry: string, bundlesLibraries: boolean): Promise<ModuleText> {
  const folder = mkdtempSync(join(tmpdir(), "holm-"));
  try {
    await compileForNode(entry, join(folder, "module.mjs"), { bundlesLibraries });
    return { entry, code: readFileSync(join(folder, "module.mjs"), "utf8") };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
