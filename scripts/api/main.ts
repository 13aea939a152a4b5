// Writes the record of the public API, and its reference. With --check, fails unless both are as they would be written.

import { existsSync, readFileSync } from "node:fs";
import { writeWhole } from "../../src/platform/node/files.ts";
import { referencePages } from "./reference.ts";
import { type Item, readSurface } from "./surface.ts";

function recordOf({ name, entryPoint, alsoFrom, isType, heads, members }: Item): string {
  const how = entryPoint ? `${entryPoint}${isType ? ", as a type" : ""}` : "not exported";
  return [
    ...heads.map(({ code }) => `[${how}] ${code}`),
    ...members.map(({ code }) => `    ${code}`),
    ...alsoFrom.map((other) => `[${other}] the same ${name}`),
  ].join("\n");
}

const items = readSurface();
const files = new Map([...referencePages(items)].map(([name, text]) => [`docs/api/${name}`, text]));
files.set("api-report.txt", `${items.map(recordOf).join("\n\n")}\n`);

const problems: string[] = [];
for (const { name, entryPoint, isType, heads, members, isEmptyClass, shadowsGlobal } of items) {
  if (entryPoint && heads.some(({ doc }) => !doc)) problems.push(`${name} has no doc comment.`);
  for (const { code, doc } of entryPoint ? members : []) {
    if (!doc && !/^(constructor\(|set |readonly \[)/.test(code))
      problems.push(`${name} has no doc comment on ${code}.`);
  }
  if (isEmptyClass) problems.push(`Any value would pass for a ${name}. Give it a private member.`);
  if (entryPoint && !isType && shadowsGlobal) problems.push(`${name} hides a browser's global of that name.`);
}
for (const [file, text] of files) {
  const old = existsSync(file) ? readFileSync(file, "utf8").replaceAll("\r\n", "\n") : "";
  if (old === text) continue;
  if (!process.argv.includes("--check")) {
    writeWhole(file, text);
    console.log(file);
  } else problems.push(`${file} is out of date. If the change is meant, run "npm run api" and commit what it writes.`);
}
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
