import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { connectPlayer } from "holm/testing";
import { expect, onTestFinished } from "vitest";
import { inRepository } from "../cli/holm.ts";
import { startProcessGroup } from "../process-group.ts";
import { scratchFolder } from "../scratch.ts";
import race from "./fixtures/race.ts";
import { HOLM, ServerProcess } from "./server-process.ts";

export const fixture = (name: string): string => inRepository(`test/serve/fixtures/${name}`);

/** The words that serve the race on a free port. */
export const serveRace = (...flags: string[]): string[] => [HOLM, "serve", fixture("race.ts"), "--port", "0", ...flags];

/** A server that lasts for one test. */
export async function serveForTest(words: string[], env = {}): Promise<ServerProcess> {
  const server = await ServerProcess.start(words, env);
  onTestFinished(() => server.kill());
  return server;
}

/** A player of the race, who leaves when the test ends. */
export async function connect(server: ServerProcess, options = {}) {
  const player = await connectPlayer(race, { server: server.url, ...options });
  onTestFinished(() => player.leave());
  return player;
}

/** Such a player, once they are playing. */
export async function play(server: ServerProcess, options = {}) {
  const player = await connect(server, options);
  await player.until(
    () => player.status === "playing" && (options.spectate || player.scene.find(`hero ${player.seat}`)),
  );
  return player;
}

/** Shows that a match goes on: the first player scores, and all of them see it. */
export async function expectToPlayOn(...players) {
  const [{ seat, scene }] = players;
  const score = scene.state.scores[seat] + 1;
  players[0].press("Space");
  for (const player of players) {
    await player.until(() => player.scene.state.scores[seat] >= score);
    expect(player.error).toBeNull();
  }
}

/** Waits for a player's match to end, and gives the code of its error. */
export async function endOf(player): Promise<string | null> {
  await player.until(() => player.status === "ended", { seconds: 50 });
  return player.error?.code ?? null;
}

/** A port of the loopback address that was free a moment ago. */
export async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Whether the tests that need redis-server are skipped for want of it. With HOLM_NEED_DESKTOP=1 they fail instead. */
export const skipsRedis: boolean =
  process.env.HOLM_NEED_DESKTOP !== "1" && spawnSync("redis-server", ["--version"]).error !== undefined;

/** Starts an empty Redis that keeps nothing on disk, for one test. */
export async function startRedis(port?: number) {
  port ??= await freePort();
  const flags = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", "--dir", scratchFolder()];
  const { stdout, failure, stop } = startProcessGroup(["redis-server", ...flags]);
  onTestFinished(stop);
  const ready = new Promise((resolve) => stdout.on("data", (text) => /Ready to accept/.test(text) && resolve(null)));
  await Promise.race([ready, failure]);
  return { port, url: `redis://127.0.0.1:${port}`, stop };
}
