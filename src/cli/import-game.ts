import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Game, gameOfModule } from "../engine/run/game.ts";
import { messageOf } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";
import { bundleForNode, findGame } from "./bundle.ts";
import { shortPath } from "./failure.ts";

/** Compiles and runs the file that GAME on a command line means. With no `root`, its assets are beside that file. */
export async function importGame(given: string): Promise<Game> {
  const entry = findGame(given);
  const folder = mkdtempSync(join(tmpdir(), "holm-"));
  try {
    const compiled = join(folder, "game.mjs");
    await bundleForNode(entry, compiled);
    process.setSourceMapsEnabled(true);
    const game = gameOfModule(await import(pathToFileURL(compiled).href), shortPath(entry));
    return { ...game, root: game.root ?? pathToFileURL(entry) };
  } catch (error) {
    const [, module, name] = /'(file:.*)' does not provide an export named '(.*)'/.exec(messageOf(error)) ?? [];
    throw name ? unknownName("export of holm", name, Object.keys(await import(module))) : error;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
