import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { ReadFile } from "../assets/asset-file.ts";
import { type Game, gameOfModule } from "../engine/run/game.ts";
import { HolmError } from "../error/holm-error.ts";
import { type Bundle, compileForNode } from "./compile-game.ts";
import { describeFailure, shortPath } from "./failure.ts";
import { findGame } from "./find-game.ts";
import { withPageGlobals } from "./page-globals.ts";

/**
 * Compiles and runs the file that GAME on a command line means. With no `root`, its assets are beside that file.
 * `onCompiled` is given the text of the compiled module, which another thread can run to get the same game.
 */
export async function importGame(given: string, onCompiled?: (code: string, bundle: Bundle) => void): Promise<Game> {
  const entry = findGame(given);
  const folder = mkdtempSync(join(tmpdir(), "holm-"));
  try {
    const compiled = join(folder, "game.mjs");
    const bundle = await compileForNode(entry, compiled);
    onCompiled?.(readFileSync(compiled, "utf8"), bundle);
    process.setSourceMapsEnabled(true);
    const game = gameOfModule(await import(pathToFileURL(compiled).href), shortPath(entry));
    return { ...game, root: game.root ?? pathToFileURL(entry) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Imports a game that may need a page in order to load. `pageGlobals` names the stand-ins that it used, and `readFile`
 * answers its `fetch` of a relative URL.
 * Plain Node is tried first, because a game that checks `typeof window` has its own, better way to load without a page.
 */
export async function importPageGame(
  entry: string,
  readFile: ReadFile,
): Promise<{ game: Game; pageGlobals: string[] }> {
  // Timers and requests that the game starts without awaiting them are meant for a page. Here they may fail harmlessly.
  process.on("uncaughtException", () => {});
  try {
    return { game: await importGame(entry), pageGlobals: [] };
  } catch (error) {
    if (error instanceof HolmError && error.code === "build-failed") throw error;
  }
  const used = new Set<string>();
  try {
    const game = await withPageGlobals(dirname(entry), readFile, used, () => importGame(entry));
    return { game, pageGlobals: [...used] };
  } catch (cause) {
    if (used.size === 0 && !(cause instanceof ReferenceError)) throw cause;
    const lines = [
      describeFailure(cause).replace(/^holm: /, ""),
      "holm build loads the game in Node to find its assets, with only simple stand-ins for a page's globals.",
      "If this code needs a real page, move it into a scene's start, which runs only when the game is played.",
    ];
    throw new HolmError("needs-page", lines.join("\n"), { cause });
  }
}
