// What `holm serve` and `holm new --online` do before any match is played.

import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../cli/game-folder.ts";
import { inRepository } from "../cli/holm.ts";
import { scratchFolder } from "../scratch.ts";
import { HOLM } from "./server-process.ts";
import { fixture, freePort } from "./serving.ts";

/** Runs a server that is expected not to start. */
function failure(words: string[], holm = HOLM) {
  const { status, stderr } = spawnSync(process.execPath, [holm, "serve", "--port", "0", ...words], {
    encoding: "utf8",
    timeout: 50_000,
  });
  return { status, stderr };
}

test.each([
  [["--host", "example.test"], /--host takes an IP address/],
  [["--redis", "http://:secret@127.0.0.1:1"], /^holm: --redis takes a URL such as(?!.*secret)/],
  [["--public-address", "a b"], /--public-address takes a host/],
  [["--rooms", "0"], /--rooms takes a whole number of 1 or more/],
])("serve refuses %j", (words, message) => {
  expect(failure([fixture("race.ts"), ...words])).toEqual({ status: 2, stderr: expect.stringMatching(message) });
});

test("a Redis that cannot be reached is one line, without its password", async () => {
  const port = await freePort();
  expect(failure([fixture("race.ts"), "--redis", `redis://:secret@127.0.0.1:${port}`])).toEqual({
    status: 1,
    stderr: expect.stringMatching(
      `^holm: Cannot use Redis at 127.0.0.1:${port}: connect ECONNREFUSED(?!.*secret).*\n$`,
    ),
  });
});

test("a port that is taken is an error", async () => {
  const other = createServer();
  await once(other.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void other.close());
  const { status, stderr } = failure([fixture("race.ts"), "--port", `${other.address().port}`]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/EADDRINUSE.*Choose another with --port\.\n$/)]);
});

test.each([
  ["missing.ts", /there is none at/],
  ["public/results.ts", /Every player can download/],
  ["plain.ts", /plain\.ts does not export a function by default/],
])("the results module %s is refused at the start", (name, message) => {
  const game = readFileSync(fixture("race.ts"), "utf8");
  const folder = folderWith({
    "game.ts": game,
    "public/results.ts": "export default () => {}",
    "plain.ts": "export {}",
  });
  expect(failure([folder, "--results", join(folder, name)])).toEqual({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test("without Colyseus, one line gives the command that installs it, and Redis's packages only with --redis", async () => {
  const folder = scratchFolder();
  for (const name of ["dist", "package.json"]) cpSync(inRepository(name), join(folder, name), { recursive: true });
  mkdirSync(join(folder, "node_modules"));
  for (const name of readdirSync(inRepository("node_modules")))
    if (name !== "@colyseus")
      symlinkSync(inRepository(`node_modules/${name}`), join(folder, "node_modules", name), "junction");
  const stderrOf = (...flags) => failure([fixture("race.ts"), ...flags], join(folder, "dist/cli/main.js")).stderr;
  const install =
    "Run: npm install @colyseus/core@0.18 @colyseus/schema@5 @colyseus/sdk@0.18 @colyseus/ws-transport@0.18";
  expect(stderrOf()).toBe(`holm: holm serve needs Colyseus. ${install}\n`);
  expect(stderrOf("--redis", `redis://127.0.0.1:${await freePort()}`)).toContain(
    `${install} @colyseus/redis-driver@0.18 @colyseus/redis-presence@0.18\n`,
  );
});

test("new --online makes a game for two, with what serves it", () => {
  const folder = scratchFolder();
  expect(spawnSync(process.execPath, [HOLM, "new", "duel", "--online"], { cwd: folder, encoding: "utf8" }).stderr).toBe(
    "",
  );
  const read = (name) => readFileSync(join(folder, "duel", name), "utf8");
  const { scripts, dependencies } = JSON.parse(read("package.json"));
  expect(scripts.serve).toBe("holm serve .");
  expect(Object.keys(dependencies)).toEqual([
    "@colyseus/core",
    "@colyseus/schema",
    "@colyseus/sdk",
    "@colyseus/ws-transport",
    "holm",
  ]);
  expect(read("game.ts")).toMatch(/title: "duel",.*players: \{ min: 2, max: 2 \}/s);
  expect(read("game.test.ts")).toContain("simulateMatch(game");
});
