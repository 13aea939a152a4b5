// The script of the worker thread that replays finished matches, and calls the host's results function.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parentPort, workerData } from "node:worker_threads";
import { gameOfModule } from "../../engine/run/game.ts";
import type { Untyped } from "../../engine/scene/entity-types.ts";
import { HolmError } from "../../error/holm-error.ts";
import { describeFailure, shortPath } from "../failure.ts";
import { checkMatch, type FinishedMatch } from "./check-match.ts";

/** A compiled module. */
export interface ModuleText {
  /** The path of its source file. */
  readonly entry: string;
  readonly code: string;
}

/** What a worker is started with. */
export interface ResultModules {
  readonly game: ModuleText;
  readonly results: ModuleText;
}

/** What a worker posts once it has loaded, and again for each match: what went wrong, or `null`. */
export type WorkerAnswer = string | null;

const answer = (problem: WorkerAnswer): void => parentPort?.postMessage(problem);
const explain = (error: unknown): string => describeFailure(error).replace(/^holm: /, "");

process.setSourceMapsEnabled(true);
await start(workerData).then(
  () => answer(null),
  (error) => answer(explain(error)),
);

async function start(modules: ResultModules): Promise<void> {
  const loaded = gameOfModule(await importText(modules.game), shortPath(modules.game.entry));
  const game = { ...loaded, root: loaded.root ?? pathToFileURL(modules.game.entry) };
  const { default: onResult } = await importText(modules.results);
  if (typeof onResult !== "function") {
    const cure = "Write: export default (result: MatchResult) => { … }";
    throw new HolmError(
      "bad-results",
      `${shortPath(modules.results.entry)} does not export a function by default. ${cure}`,
    );
  }
  parentPort?.on("message", async (match: FinishedMatch) => {
    let culprit = "The game";
    try {
      const result = await checkMatch(game, match);
      culprit = "The results function";
      await onResult(result);
      answer(null);
    } catch (error) {
      answer(`${culprit} threw. ${explain(error)}`);
    }
  });
}

/** The module is run from a file, so that its source map names the places of errors. */
async function importText({ code }: ModuleText): Promise<Untyped> {
  const folder = mkdtempSync(join(tmpdir(), "holm-"));
  try {
    writeFileSync(join(folder, "module.mjs"), code);
    return await import(pathToFileURL(join(folder, "module.mjs")).href);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
