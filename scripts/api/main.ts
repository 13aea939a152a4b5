// Writes the record of the public API, and checks its doc comments. With --check, fails if the record would change.

import { existsSync, readFileSync } from "node:fs";
import { writeWhole } from "../../src/platform/node/files.ts";
import { type Item, readSurface } from "./surface.ts";

const REPORT = "api-report.txt";

function recordOf({ name, entryPoint, alsoFrom, isType, heads, members }: Item): string {
  const how = entryPoint ? `${entryPoint}${isType ? ", as a type" : ""}` : "not exported";
  return [
    ...heads.map(({ code }) => `[${how}] ${code}`),
    ...members.map(({ code }) => `    ${code}`),
    ...alsoFrom.map((other) => `[${other}] the same ${name}`),
  ].join("\n");
}

const items = readSurface();

const problems: string[] = [];
for (const { name, entryPoint, isType, heads, members, isEmptyClass, shadowsGlobal } of items) {
  if (entryPoint && heads.some(({ doc }) => !doc)) problems.push(`${name} has no doc comment.`);
  for (const { code, doc } of entryPoint ? members : []) {
    if (!doc && !/^(constructor\(|set |readonly \[)/.test(code))
      problems.push(`${name} has no doc comment on ${code}.`);
  }
  if (isEmptyClass) problems.push(`Any value would pass for a ${name}. Give it a private member.`);
  // holm/canvas stands in for the browser's classes, so it has their names on purpose.
  if (entryPoint && entryPoint !== "holm/canvas" && !isType && shadowsGlobal)
    problems.push(`${name} hides a browser's global of that name.`);
}
const report = `${items.map(recordOf).join("\n\n")}\n`;
const old = existsSync(REPORT) ? readFileSync(REPORT, "utf8").replaceAll("\r\n", "\n") : "";
if (old !== report && process.argv.includes("--check")) {
  problems.push(`${REPORT} is out of date. If the change is meant, run "npm run api" and commit what it writes.`);
} else if (old !== report) {
  writeWhole(REPORT, report);
  console.log(REPORT);
}
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
