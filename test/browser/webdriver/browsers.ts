import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterAll, beforeAll, describe } from "vitest";
import { type Engine, PATIENCE } from "./engine.ts";
import { FIREFOX } from "./firefox.ts";
import { launch } from "./launch.ts";
import { Tab } from "./tab.ts";
import { WEBKIT } from "./webkit.ts";

function findOnPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Why a browser cannot be tested on this machine, or `null`. */
function whatIsMissing({ programs, debianPackage }: Engine): string | null {
  if (process.platform !== "linux") return "They need Linux, for Xvfb.";
  if (!findOnPath(programs))
    return `${programs[0]} is not installed. Install it with: sudo apt install ${debianPackage}`;
  return findOnPath(["Xvfb"]) ? null : "Xvfb is not installed. Install it with: sudo apt install xvfb";
}

/**
 * Defines some tests twice, for Firefox and for WebKit. Each browser is started once, and its tests share one tab.
 * The tests of a browser that is missing are skipped, or fail if HOLM_NEED_DESKTOP is 1.
 */
export function inFirefoxAndWebKit(defineTests: (tab: Tab) => void): void {
  inBrowsers([FIREFOX, WEBKIT], defineTests);
}

/** Does the same for some of the browsers. */
export function inBrowsers(engines: Engine[], defineTests: (tab: Tab) => void): void {
  for (const engine of engines) {
    const missing = whatIsMissing(engine);
    const skips = missing !== null && process.env.HOLM_NEED_DESKTOP !== "1";
    if (skips) process.stderr.write(`\nSkipping the tests in ${engine.name}. ${missing}\n`);
    describe.skipIf(skips)(`in ${engine.name}`, { timeout: PATIENCE }, () => {
      const session = {};
      const undoSteps = [];
      beforeAll(async () => {
        if (missing) throw new Error(`${engine.name} cannot be tested. ${missing}`);
        Object.assign(session, await launch(engine, findOnPath(engine.programs), (undo) => undoSteps.unshift(undo)));
        process.stderr.write(`Testing in ${engine.name} ${session.version}.\n`);
      }, PATIENCE);
      afterAll(async () => {
        for (const undo of undoSteps) await undo();
      }, PATIENCE);
      defineTests(new Tab(session));
    });
  }
}
