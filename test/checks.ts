import { existsSync } from "node:fs";
import { resolve } from "node:path";

/** One comparison with a known answer. `run` throws if holm's answer differs; a check with none is skipped. */
export interface Check {
  name: string;
  run?: () => void | Promise<void>;
  /** For a file that holm refuses on purpose, its format. The report lists the file if its check passes. */
  refusedAs?: string;
}

/** Runs the checks, names what failed, was refused or was skipped, ends with the tally and sets the exit code. */
export async function report(checks: Check[]): Promise<void> {
  const skipped = checks.filter((check) => !check.run).map((check) => check.name);
  let failed = 0;
  for (const { name, run, refusedAs } of checks) {
    try {
      await run?.();
      if (refusedAs) console.log(`refused on purpose ${name} (${refusedAs})`);
    } catch (error) {
      failed++;
      console.log(`FAILED ${name}: ${error instanceof Error ? error.message : error}`);
    }
  }
  for (const name of new Set(skipped)) console.log(`skipped ${name}`);
  const passed = checks.length - failed - skipped.length;
  console.log(`${passed} passed, ${failed} failed, ${skipped.length} skipped`);
  if (failed > 0 || passed === 0) process.exitCode = 1;
}

/** The folder and the optional name filter that a runner was given. Ends the process if there is no folder. */
export function runnerArguments(script: string): { folder: string; filter: string } {
  const [folder, filter = ""] = process.argv.slice(2);
  const path = folder && resolve(process.env.INIT_CWD ?? ".", folder);
  if (!path || !existsSync(path)) {
    console.error(`${path ? `There is no folder ${path}. ` : ""}Usage: npm run ${script} -- DIR [NAME]`);
    process.exit(2);
  }
  return { folder: path, filter };
}
