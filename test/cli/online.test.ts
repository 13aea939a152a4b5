import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildSite } from "../../src/cli/site.ts";
import { scratchFolder } from "../scratch.ts";
import { BALL, folderWith } from "./game-folder.ts";
import { inRepository, runHolm } from "./holm.ts";

const FILES = {
  "ball.png": BALL,
  "speed.ts": "// Pixels a second.\nexport const SPEED = 90;\n",
  "game.ts": `import { defineGame } from "holm";
    import { SPEED } from "./speed.ts";
    export default defineGame({ width: SPEED, height: 48, players: { max: 2 }, root: import.meta.url,
      assets: { ball: "ball.png" }, scenes: { play() {} } });`,
};
const NO_PLAYERS = "export default { width: 1, height: 1, scenes: { play: {} } };";
const OWN_LOBBY = `import { joinMatch } from "holm/online";
  export default { width: 64, height: 48, players: { max: 2, first: "play" }, scenes: { online: (scene) => joinMatch(scene), play() {} } };`;

const build = (files, options) => buildSite(join(folderWith(files), "game.ts"), options);
const codeOf = (site, names = [...site.files.keys()]) =>
  names
    .filter((name) => name.endsWith(".js"))
    .map((name) => Buffer.from(site.files.get(name)))
    .join("");

test("an online site has the lobby and its hash, and a plain site of the same game has nothing of either", async () => {
  const [online, plain] = [await build(FILES, { online: true }), await build(FILES)];
  const words = ["Quick match", online.build, "matchmake"];
  expect(words.map((word) => codeOf(online).includes(word))).toEqual([true, true, true]);
  expect(words.map((word) => codeOf(plain).includes(word))).toEqual([false, false, false]);
});

test("the hash is the same in any folder and with any line endings, and changes with the code and the assets", async () => {
  const hashWith = async (changes) => (await build({ ...FILES, ...changes })).build;
  const first = await hashWith({});
  expect(await hashWith({ "speed.ts": FILES["speed.ts"].replaceAll("\n", "\r\n"), "notes.txt": "" })).toBe(first);
  expect(await hashWith({ "speed.ts": FILES["speed.ts"].replace("90", "91") })).not.toBe(first);
  expect(await hashWith({ "ball.png": readFileSync(inRepository("docs/pictures/breakout.png")) })).not.toBe(first);
});

test("a game that imports holm/online carries its hash in any build, and gets no second lobby", async () => {
  for (const online of [false, true]) {
    const site = await build({ "game.ts": OWN_LOBBY }, { online });
    expect([codeOf(site).includes(site.build), codeOf(site).includes("Quick match")]).toEqual([true, false]);
  }
});

test("a game without players cannot be built or run online", async () => {
  const files = { "game.ts": NO_PLAYERS };
  await expect(build(files, { online: true })).rejects.toThrow(/does not say how many can play/);
  const { status, stderr } = runHolm(folderWith(files), "run", ".", "--online", "http://127.0.0.1:1");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/does not say how many can play/)]);
});

test("holm run --online wants a URL", () => {
  const { status, stderr } = runHolm(folderWith(FILES), "run", ".", "--online", "localhost:4656");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/--online takes a server's address, such as http:/)]);
});

test("without Colyseus's client, one line gives the command that installs it", () => {
  const holm = scratchFolder();
  for (const name of ["package.json", "LICENSE", "bin", "dist"])
    cpSync(inRepository(name), join(holm, name), { recursive: true });
  mkdirSync(join(holm, "node_modules"));
  for (const name of readdirSync(inRepository("node_modules")).filter((name) => name !== "@colyseus"))
    symlinkSync(inRepository(`node_modules/${name}`), join(holm, "node_modules", name), "junction");
  const { status, stderr } = spawnSync(process.execPath, [join(holm, "bin/holm.js"), "build", ".", "-o", "site"], {
    cwd: folderWith({ "game.ts": OWN_LOBBY }),
    env: { ...process.env, NODE_PATH: "" },
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^holm: .*npm install @colyseus\/sdk@0.18\n$/)]);
});

test.each([
  [["--players", "3"], FILES, 1, /starts with 1 to 2 players, not 3/],
  [["--players", "2"], { "game.ts": NO_PLAYERS }, 1, /does not say how many can play/],
  [["--latency", "0.1"], FILES, 2, /--latency is for a match. Give --players too/],
  [["--players", "2", "--latency", "150"], FILES, 2, /--latency takes a number from 0 to 3/],
])("holm dev %j is refused in one line", (flags, files, code, words) => {
  const { status, stderr } = runHolm(folderWith(files), "dev", ".", "--port", "0", ...flags);
  expect([status, stderr.trim().split("\n")]).toEqual([code, [expect.stringMatching(words)]]);
});
