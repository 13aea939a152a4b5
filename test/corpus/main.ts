import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Check, report, runnerArguments } from "../checks.ts";

const { folder, filter } = runnerArguments("corpus");
// There are two corpora, which share some folder names but give their answers in different forms. The one of artists'
// formats has a single folder for all pictures, where the other has one for each codec.
const modules = existsSync(join(folder, "picture")) ? "formats" : "folders";
const checks: Check[] = [];
for (const name of readdirSync(folder).filter((each) => each.includes(filter))) {
  const answers = join(folder, name, "expected.json");
  if (!existsSync(answers)) continue;
  const expected = JSON.parse(readFileSync(answers, "utf8"));
  // Each module exports by default a function from its folder and the parsed answers to checks.
  const module = new URL(`${modules}/${name}.ts`, import.meta.url);
  const found: Check[] = existsSync(module)
    ? await (await import(module.href)).default(join(folder, name), expected)
    : Object.values(expected)
        .flat()
        .map(() => ({ name: "(holm does not read these files)" }));
  checks.push(...found.map((check) => ({ ...check, name: `${name}/${check.name}` })));
}
await report(checks);
