// Windows is imitated: its folders are laid out here, and `npmCommand` is told that it is there.

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { npmCommand } from "../../bin/npm-command.js";
import { scratchFolder } from "../scratch.ts";

const WORDS = ["install", "C:\\Zoë's games\\a & b", '%PATH% "quoted"', ""];

/** Lays out an npm as on Windows, whose scripts print `label`, their own name and their arguments. */
function installNpm(label: string): string {
  const home = join(scratchFolder(), "Program Files", "nodejs");
  mkdirSync(join(home, "node_modules/npm/bin"), { recursive: true });
  for (const name of ["npm", "npx"]) {
    writeFileSync(join(home, `${name}.cmd`), "");
    const code = `console.log(JSON.stringify(["${label}", "${name}", ...process.argv.slice(2)]));`;
    writeFileSync(join(home, `node_modules/npm/bin/${name}-cli.js`), code);
  }
  return home;
}

function runOnWindows(name, env) {
  const command = npmCommand(name, WORDS, { platform: "win32", env, execPath: process.execPath });
  return JSON.parse(execFileSync(...command, { encoding: "utf8" }));
}

test.each(["npm", "npx"])("on Windows, the first %s on the PATH gets its arguments unchanged", (name) => {
  const PATH = [scratchFolder(), `"${installNpm("first")}"`, installNpm("second")].join(delimiter);
  expect(runOnWindows(name, { PATH })).toEqual(["first", name, ...WORDS]);
});

test("on Windows, the npm that runs a script is preferred, and another package manager is not taken for it", () => {
  const PATH = installNpm("on the path");
  const running = join(installNpm("running"), "node_modules/npm/bin/npm-cli.js");
  expect(runOnWindows("npx", { PATH, npm_execpath: running })[0]).toBe("running");
  expect(runOnWindows("npm", { PATH, npm_execpath: join(scratchFolder(), "pnpm.cjs") })[0]).toBe("on the path");
});

test("on Windows, an npm that is not on the PATH is found beside Node, and with none there it is left to the system", () => {
  const home = installNpm("beside");
  const commandFor = (execPath) => npmCommand("npm", ["ci"], { platform: "win32", env: {}, execPath });
  const [node, script] = ["node.exe", "node_modules/npm/bin/npm-cli.js"].map((file) => join(home, file));
  expect(commandFor(node)).toEqual([node, [script, "ci"]]);
  expect(commandFor(join(scratchFolder(), "node.exe"))).toEqual(["npm", ["ci"]]);
});

test("this machine's own npm starts", () => {
  expect(execFileSync(...npmCommand("npm", ["--version"]), { encoding: "utf8" })).toMatch(/^\d+\.\d+\.\d+/);
});
