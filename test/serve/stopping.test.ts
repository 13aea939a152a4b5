// Servers that reach a limit, or are told to stop. Each test has a process of its own.

import { execFile } from "node:child_process";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { describeGame } from "../../src/online/protocol/messages.ts";
import { folderWith } from "../cli/game-folder.ts";
import { inRepository } from "../cli/holm.ts";
import race from "./fixtures/race.ts";
import { askForSeat, joinRequest, RawClient } from "./raw-client.ts";
import { eventually } from "./server-process.ts";
import { connect, endOf, expectToPlayOn, fixture, play, serveForTest, serveRace } from "./serving.ts";

const RESULTS = ["--results", fixture("results.ts")];

test("a server that is stopped makes no new rooms, and exits once its matches have finished and been checked", async () => {
  const server = await serveForTest(serveRace("--stop-seconds", "600", ...RESULTS));
  const ada = await play(server);
  server.child.kill("SIGTERM");
  await eventually(async () => (await fetch(`${server.url}health`)).status === 503);
  expect((await server.health()).status).toBe("stopping");
  await expect(connect(server)).rejects.toMatchObject({ code: "server-stopping" });
  ada.drop();
  await ada.until(() => ada.status === "playing");
  await expectToPlayOn(ada);
  ada.press("KeyQ");
  expect([await endOf(ada), await server.exited]).toEqual([null, 0]);
  expect(server.output).toMatch(new RegExp(`RESULT ${ada.code} .*"hasQuit":true`));
});

test("a match that outlasts the time to stop is ended, and its players are told and keep their replay", async () => {
  const server = await serveForTest(serveRace("--stop-seconds", "1", ...RESULTS));
  const ada = await play(server);
  await expectToPlayOn(ada);
  server.child.kill("SIGINT");
  expect([await endOf(ada), await server.exited]).toEqual(["server-stopping", 0]);
  expect((await simulate(race, { replay: ada.replay() })).scene.state.scores).toEqual([1, 0, 0]);
  expect(server.output).toContain('"endedBy":"server-stopping"');
});

test("a second signal stops a server at once", async () => {
  const server = await serveForTest(serveRace("--stop-seconds", "600"));
  const ada = await play(server);
  await eventually(() => !server.child.kill("SIGINT"));
  expect([await endOf(ada), await server.exited]).toEqual(["server-stopping", 1]);
});

test("rooms are limited for a process, and rooms and players for an address", async () => {
  const server = await serveForTest(serveRace("--rooms", "3", "--per-address", "2", "--proxies", "1"));
  const ask = (room, from) => askForSeat(server.url, { room, request: joinRequest(describeGame(race)) }, from);
  const seats = await Promise.all([1, 2, 3].map(() => ask("private", "192.0.2.1")));
  expect(seats.map(({ status }) => status).sort()).toEqual([200, 200, 429]);
  const [held] = await Promise.all(
    seats.flatMap((seat) => (seat.sessionId ? RawClient.connect(server.url, seat) : [])),
  );

  const ada = await play(server, { private: true });
  expect(await ask("quick", "192.0.2.2")).toMatchObject({ status: 503, code: "server-full" });
  const bo = await play(server, { code: ada.code });
  await expect(connect(server, { code: ada.code })).rejects.toThrow("at most 2 players from one address");
  await expectToPlayOn(ada, bo);

  const LEAVE = 4;
  held.send([LEAVE]);
  await held.closed;
  expect((await ask("quick", "192.0.2.3")).status).toBe(200);
});

test("a match ends at the server's limit, and leaves nothing that keeps a headless client's process alive", async () => {
  const server = await serveForTest(serveRace("--match-seconds", "1"));
  const script = `import { connectPlayer } from "holm/testing";
    const game = { title: "Race", width: 160, height: 90, players: { max: 3 }, scenes: { play() {} } };
    const player = await connectPlayer(game, { server: "${server.url}" });
    process.on("exit", () => console.log(player.ticks, player.error.code));`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], {
    cwd: inRepository(""),
    timeout: 50_000,
  });
  expect(stdout).toBe("60 match-too-long\n");
});

test("a game that loops for ever in its check is given up, while matches go on", async () => {
  const server = await serveForTest(serveRace("--result-seconds", "3", ...RESULTS));
  const [looping, ada] = [await play(server, { private: true, profile: { game: "loops" } }), await play(server)];
  looping.leave();
  await server.printed(new RegExp(`Room ${looping.code} ended`));
  await expectToPlayOn(ada);
  ada.leave();
  await server.printed(new RegExp(`Room ${looping.code} has no result. It took more than 3 seconds.`));
  await server.printed(new RegExp(`RESULT ${ada.code}`));
});

test("a check that runs out of memory is given up, and a match that finds the queue full is logged", async () => {
  // The worker runs the built code, and these limits have no flags.
  const script = `import { ResultQueue } from "./dist/cli/serve/result-queue.js";
    import { compileResultModules } from "./dist/cli/serve/result-modules.js";
    const modules = await compileResultModules(...${JSON.stringify([fixture("race.ts"), fixture("results.ts")])});
    const queue = await ResultQueue.start(modules, { resultSeconds: 50, resultMegabytes: 64, resultQueue: 1 });
    for (const [code, profile] of [["A", { results: "hoards" }], ["B", {}], ["C", {}]]) {
      const players = [{ seat: 0, name: "Ada", profile }];
      queue.add({ record: { code, seed: "1", players, ticks: 5, log: new Uint8Array(), checksums: new Map() }, endedBy: null });
    }
    await queue.finish();`.replaceAll("./dist", pathToFileURL(inRepository("dist")).href);
  const { stdout } = await promisify(execFile)(process.execPath, ["queue.mjs"], {
    cwd: folderWith({ "queue.mjs": script }),
  });
  expect(stdout).toMatch(
    /Room C has no result. 1 matches are already waiting.*Room A has no result.*memory.*Room B has had its result checked/s,
  );
});
