import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { joinMatch, withLobby } from "holm/online";
import { simulate } from "holm/testing";
import { uiOf } from "holm/ui";
import { expect, test } from "vitest";
import { writeNew } from "../../src/platform/node/files.ts";
import { serverAddress } from "../../src/platform/online/server-address.ts";
import { scratchFolder } from "../scratch.ts";
import { gameOf, walkers } from "./games.ts";

test("under Node, a lobby that knows no server says how to name one", async () => {
  const sim = await simulate(withLobby(walkers()));
  sim.click(uiOf(sim.scene).get("Quick match"));
  sim.step(5);
  expect(JSON.stringify(sim.runner.menus.accessibilityTree())).toMatch(/No server is known.*--online URL/);
});

test.each([
  [{ cod: "ABC" }, /join option.*"cod".*"code"/s],
  [{ server: "localhost:4656" }, /address is a URL such as/],
  [{ spectate: true }, /give the room's code too/],
])("joinMatch refuses %j", async (options, words) => {
  await expect(simulate(gameOf((scene) => void joinMatch(scene, options)))).rejects.toThrow(words);
});

test("withLobby refuses a misspelt option, a bad address and a game without players", () => {
  expect(() => withLobby(walkers(), { word: {} })).toThrow(/lobby option.*"word".*"words"/s);
  expect(() => withLobby(walkers(), { server: 4656 })).toThrow(/address is a URL such as/);
  expect(() => withLobby(walkers(undefined, { players: undefined }))).toThrow(/does not say how many can play/);
});

test("a room's link can be given as a server's address, and so can a WebSocket's", () => {
  expect(["http://localhost:4656/?room=ABC", "wss://example.com/arena"].map(serverAddress)).toEqual([
    "http://localhost:4656/",
    "https://example.com/arena/",
  ]);
});

test("a saved replay never replaces a file", () => {
  const folder = scratchFolder();
  const path = join(folder, "a.replay.json");
  writeFileSync(path, "first");
  for (const text of ["second", "third"]) writeNew(path, text);
  expect(
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")])),
  ).toEqual({
    "a.replay.json": "first",
    "a-2.replay.json": "second",
    "a-3.replay.json": "third",
  });
});
