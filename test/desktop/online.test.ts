import { readdirSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "holm/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { inRepository } from "../cli/holm.ts";
import { scratchFolder } from "../scratch.ts";
import { HOLM, ServerProcess } from "../serve/server-process.ts";
import pair from "./fixtures/pair.ts";
import { startNode, until } from "./program.ts";
import { missing, startXServer } from "./x-server.ts";

const PAIR = inRepository("test/desktop/fixtures/pair.ts");

/** Runs the game on a screen and in a folder of its own, and waits for its lobby. */
async function openWindow(server: string) {
  const [x, folder] = [await startXServer(700, 400), scratchFolder()];
  onTestFinished(() => x.stop());
  // The focus of a menu follows the mouse, which starts in the middle of the screen.
  x.xdo("mousemove", 0, 0);
  const program = startNode([HOLM, "run", PAIR, "--online", server], { DISPLAY: x.display }, folder);
  const window = await x.find("Pair");
  x.xdo("windowfocus", "--sync", window);
  /** Waits for a number of runs of colour across the window. The game has one, and a panel has many. */
  const shows = (isWanted) => until(() => expect(isWanted(x.middleRow(window).length)).toBe(true));
  await shows((colors) => colors > 5);
  return { ...program, x, folder, shows };
}

test.skipIf(missing)("two native windows meet through the lobby of holm serve, play, and save the replay", async () => {
  const server = await ServerProcess.start([HOLM, "serve", PAIR, "--port", "0"]);
  onTestFinished(() => server.kill());
  const players = await Promise.all([openWindow(server.url), openWindow(server.url)]);
  for (const [seat, { x }] of players.entries()) {
    x.xdo("key", "Return");
    await until(async () => expect(await server.health()).toMatchObject({ rooms: 1, connections: seat + 1 }));
  }
  for (const { says, shows } of players) {
    await says("seat 0 is in", "seat 1 is in");
    await shows((colors) => colors <= 3);
  }
  const [first, second] = players;
  second.x.xdo("key", "a");
  for (const { says } of players) await says("seat 1 pressed KeyA");

  // The menu opens on "Continue", and "Save the replay" is two below it.
  first.x.xdo("key", "Escape");
  await first.shows((colors) => colors > 3);
  first.x.xdo("key", "Down", "Down", "Return");
  const [name] = await until(() => {
    const names = readdirSync(first.folder);
    expect(names).toEqual([expect.stringMatching(/^Pair-[A-Z\d]+\.replay\.json$/)]);
    return names;
  });
  await first.says(`Saved ${join(first.folder, name)}`);
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await simulate(pair, { replay: join(first.folder, name) });
  expect(log).toHaveBeenCalledWith("seat 1 pressed KeyA");
});
