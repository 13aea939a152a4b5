// Several processes of `holm serve` that share a Redis.

import { readFileSync } from "node:fs";
import { simulate } from "holm/testing";
import { describe, expect, test } from "vitest";
import { folderWith } from "../cli/game-folder.ts";
import race from "./fixtures/race.ts";
import { eventually, HOLM } from "./server-process.ts";
import {
  connect,
  endOf,
  expectToPlayOn,
  fixture,
  play,
  serveForTest,
  serveRace,
  skipsRedis,
  startRedis,
} from "./serving.ts";

/** On a busy machine, a process may take longer than Colyseus's two seconds to answer another, and be taken for dead. */
const PATIENT = { COLYSEUS_PRESENCE_SHORT_TIMEOUT: "10000" };

/** Tries to join until the server has a way to the room. */
const playOnceFound = (server, options) => eventually(() => play(server, options).catch(() => null));

describe.skipIf(skipsRedis)("with Redis", { timeout: 120_000 }, () => {
  test("processes share their rooms, a full one makes rooms in another, and another build shares none", async () => {
    const { url } = await startRedis();
    const edited = folderWith({ "game.ts": `${readFileSync(fixture("race.ts"), "utf8")}\nexport const edit = 1;` });
    const [first, second, otherBuild] = await Promise.all([
      serveForTest(serveRace("--redis", url, "--rooms", "1"), PATIENT),
      serveForTest(serveRace("--redis", url, "--rooms", "1"), PATIENT),
      serveForTest([HOLM, "serve", edited, "--port", "0", "--redis", url], PATIENT),
    ]);
    const ada = await play(first);
    const bo = await play(second);
    expect(bo.code).toBe(ada.code);
    await expectToPlayOn(bo, ada);

    expect((await connect(otherBuild)).code).not.toBe(ada.code);
    await expect(connect(otherBuild, { code: ada.code })).rejects.toMatchObject({ code: "no-such-match" });

    await play(first, { private: true });
    await expect(connect(first, { private: true })).rejects.toMatchObject({ code: "server-full" });
    expect(await first.health()).toMatchObject({ rooms: 1, connections: 2, redis: "reachable" });
    expect(await second.health()).toMatchObject({ rooms: 1, connections: 1 });
  });

  test("matches go on while Redis is away, seats can be taken back, and rooms are shared again once it is back", async () => {
    const redis = await startRedis();
    const [first, second] = await Promise.all([1, 2].map(() => serveForTest(serveRace("--redis", redis.url), PATIENT)));
    const ada = await play(first);
    const bo = await play(second);
    const quiet = await play(second, { private: true });
    await redis.stop();
    for (const server of [first, second]) await server.printed(/Redis cannot be reached/);
    expect(await second.health()).toMatchObject({ status: "ok", redis: "unreachable" });
    await expect(connect(second)).rejects.toThrow("The server cannot find or start a match just now.");
    bo.drop();
    await bo.until(() => bo.status === "playing");
    await expectToPlayOn(bo, ada);

    await startRedis(redis.port);
    for (const server of [first, second]) await server.printed(/Redis is back/);
    await expectToPlayOn(await playOnceFound(first, { code: quiet.code }), quiet);
    expect((await play(second)).code).toBe(ada.code);
    expect(first.output + second.output).not.toMatch(/not caught|failed/);
  });

  test("when a process is killed, the other's matches go on, and its own players are told and keep their replay", async () => {
    const { url } = await startRedis();
    const [doomed, survivor] = await Promise.all([
      serveForTest(serveRace("--redis", url)),
      serveForTest(serveRace("--redis", url)),
    ]);
    const ada = await play(doomed);
    const bo = await playOnceFound(survivor, { code: ada.code });
    const cy = await play(survivor, { private: true });
    ada.leave();
    await expectToPlayOn(bo);
    await doomed.kill();
    expect(await endOf(bo)).toBe("match-lost");
    expect((await simulate(race, { replay: bo.replay() })).scene.state.scores[bo.seat]).toBe(1);
    await expectToPlayOn(cy);
    expect((await play(survivor)).code).not.toBe(ada.code);
  });
});
