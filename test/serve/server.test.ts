// One process of `holm serve`, through real sockets.

import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { connectPlayer, simulate } from "holm/testing";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import WebSocket from "ws";
import { describeGame } from "../../src/online/protocol/messages.ts";
import race from "./fixtures/race.ts";
import { askForSeat, joinRequest, RawClient } from "./raw-client.ts";
import { eventually, ServerProcess } from "./server-process.ts";
import { connect, endOf, expectToPlayOn, fixture, freePort, play, serveRace } from "./serving.ts";

const GAME = describeGame(race);
const [INPUT, PING, READY] = [0, 1, 3];
let server: ServerProcess;
let lastAddress = 0;

beforeAll(async () => {
  const planted = ["--import", pathToFileURL(fixture("failing-relay.js")).href];
  const flags = ["--proxies", "1", "--results", fixture("results.ts"), "--per-address", "60"];
  server = await ServerProcess.start([...planted, ...serveRace(...flags)]);
});

afterAll(() => server.kill());

/** An address, of those that are set aside for documentation, that no other test has used. It is only ever put in a header. */
const newAddress = () => `192.0.2.${++lastAddress}`;
const ask = (room, more = {}, from = newAddress()) =>
  askForSeat(server.url, { room, request: joinRequest(GAME, more) }, from);

async function rawClient(room, more = {}, from = newAddress()) {
  const client = await RawClient.connect(server.url, await ask(room, more, from));
  onTestFinished(() => client.socket.terminate());
  return client;
}

describe("the site", () => {
  test("is served compressed, and a browser that has a file is told to keep it", async () => {
    const page = await fetch(`${server.url}?room=X`, { headers: { "accept-encoding": "gzip, br;q=0" } });
    expect(Object.fromEntries(page.headers)).toMatchObject({ "content-encoding": "gzip", "cache-control": "no-cache" });
    const html = await page.text();
    expect(html).toContain("<title>Race</title>");
    expect((await fetch(server.url, { headers: { "if-none-match": page.headers.get("etag") } })).status).toBe(304);

    const chunk = await fetch(server.url + /holm-[A-Z\d]{8}\.js/.exec(html)[0], {
      headers: { "accept-encoding": "br" },
    });
    expect(chunk.headers.get("cache-control")).toContain("immutable");
    expect(Number(chunk.headers.get("content-length"))).toBeLessThan((await chunk.text()).length);
  });

  test.each([
    ["GET", "results.ts", 404],
    ["GET", "race.ts", 404],
    ["GET", "..%2Fserving.ts", 404],
    ["GET", "%E0", 400],
    ["GET", "matchmake", 404],
    ["POST", "matchmake/joinOrCreate/holm", 405],
  ])("answers %s /%s with %i", async (method, path, status) => {
    expect((await fetch(server.url + path, { method })).status).toBe(status);
  });
});

describe("matches", () => {
  test("quick match fills one room at a time, even when everybody asks at once", async () => {
    const players = await Promise.all(Array.from({ length: 6 }, () => connect(server)));
    const codes = [...new Set(players.map(({ code }) => code))];
    const seatsOf = (code) => players.flatMap((player) => (player.code === code ? player.seat : [])).sort();
    expect(codes.map(seatsOf)).toEqual([
      [0, 1, 2],
      [0, 1, 2],
    ]);
    expect(await server.health()).toMatchObject({ status: "ok", rooms: 2, connections: 6, redis: null });

    // A full room is still found by its code, and is offered again once a seat is free.
    const [leaver] = players;
    await expect(connect(server, { code: leaver.code })).rejects.toMatchObject({ code: "match-full" });
    const watcher = await play(server, { code: leaver.code, spectate: true });
    await watcher.until(() => watcher.scene.find(`hero ${leaver.seat}`));
    leaver.leave();
    await watcher.until(() => !watcher.scene.find(`hero ${leaver.seat}`));
    const next = await connect(server);
    expect([next.code, next.seat]).toEqual([leaver.code, leaver.seat]);

    for (const player of [...players, next]) player.leave();
    expect(await endOf(watcher)).toBeNull();
    await eventually(async () => (await server.health()).rooms === 0);
  });

  test("a quick match that loses the last seat of a room gets a seat in another", async () => {
    const [ada, realFetch, rivals] = [await play(server), fetch, []];
    // The rivals come by the room's code, between Bo being promised a seat and connecting to it.
    vi.stubGlobal("fetch", async (...request) => {
      vi.unstubAllGlobals();
      const answer = await realFetch(...request);
      for (const _ of [1, 2]) rivals.push(await connect(server, { code: ada.code }));
      return answer;
    });
    const bo = await connect(server);
    expect([...rivals, bo].map(({ seat, code }) => [seat, code === ada.code])).toEqual([
      [1, true],
      [2, true],
      [0, false],
    ]);
  });

  test("a private room is joined only by its code, however that is typed", async () => {
    const ada = await play(server, { private: true });
    const stranger = await connect(server);
    expect(stranger.code).not.toBe(ada.code);
    const bo = await play(server, { code: ` ${ada.code.slice(0, 5)}-${ada.code.slice(5).toLowerCase()}` });
    await expectToPlayOn(bo, ada);
  });

  test("a player who is dropped comes back to their seat, and catches up", async () => {
    const ada = await play(server, { private: true });
    const bo = await play(server, { code: ada.code });
    bo.drop();
    expect(bo.status).toBe("reconnecting");
    await expectToPlayOn(ada, bo);
    await bo.until(() => bo.status === "playing");
    expect(bo.seat).toBe(1);
    await expectToPlayOn(bo, ada);
  });

  test("taking a seat back needs its token", async () => {
    const ada = await play(server, { private: true });
    await expect(connect(server, { code: ada.code, token: "a guess" })).rejects.toMatchObject({ code: "seat-lost" });
    await expectToPlayOn(ada);
    const again = await play(server, { code: ada.code, token: ada.token });
    expect([again.seat, await endOf(ada)]).toEqual([0, "seat-taken"]);
  });

  test("another build or another game is refused in plain words", async () => {
    await expect(connect(server, { build: "0123456789abcdef" })).rejects.toMatchObject({
      code: "other-build",
      message: "You have another version of the game than this server has. Reload the page, or update the game.",
    });
    await expect(connectPlayer({ ...race, id: "chess" }, { server: server.url })).rejects.toThrow(
      /another game, "Race"/,
    );
    expect((await connect(server, { private: true, build: (await server.health()).build })).seat).toBe(0);
  });

  test("an error in one room ends only that room", async () => {
    const [ada, bo] = [await play(server, { private: true }), await play(server, { private: true })];
    await connect(server, { code: ada.code, name: "Mallory" });
    expect(await endOf(ada)).toBe("server-error");
    await server.printed(new RegExp(`Room ${ada.code} failed. Error: A planted fault`));
    await expectToPlayOn(bo);
  });

  test("a name stays text, for the other players and in the log", async () => {
    const ada = await play(server, { private: true, name: '<b>"Ada"\n\u001b[2J' });
    await expectToPlayOn(ada);
    expect(ada.sent).toEqual([{ scored: '<b>"Ada"[2J' }]);
    await server.printed(/ let in "<b>\\"Ada\\"\[2J"\.\n/);
  });
});

describe("a client that misbehaves", () => {
  test.each([
    ["is of no known kind", (raw) => raw.send([99]), "bad-message"],
    ["is cut short", (raw) => raw.send([INPUT, 200]), "bad-message"],
    ["says that a player has left", (raw) => raw.send([INPUT, 1, 22]), "bad-message"],
    ["is text", (raw) => raw.socket.send("hello"), "bad-message"],
    ["is empty", (raw) => raw.socket.send(new Uint8Array(0)), "bad-message"],
    ["is one of Colyseus's own", (raw) => raw.socket.send(Uint8Array.of(13, 0xdb, 255, 255, 255, 255)), "bad-message"],
    ["is too large", (raw) => raw.send(new Uint8Array(5000)), "message-too-large"],
    ["is for an hour ahead", (raw) => raw.send([INPUT, 0xc0, 0x97, 0x0d]), "too-far-ahead"],
    ["is one of too many", (raw) => Array.from({ length: 2500 }, () => raw.send([PING])), "too-frequent"],
  ])("is put out for a message that %s, and the match goes on", async (_, misbehave, code) => {
    const ada = await play(server, { private: true });
    const raw = await rawClient({ code: ada.code });
    raw.send([READY]);
    await ada.until(() => ada.scene.find("hero 1"));
    misbehave(raw);
    await raw.closed;
    expect(raw.notices.at(-1)).toMatchObject({ type: "end", code });
    await ada.until(() => !ada.scene.find("hero 1"));
    await expectToPlayOn(ada);
  });

  test.each([
    ["a message far over the limit", (socket) => socket.send(new Uint8Array(100_000))],
    ["too many of the socket's own pings", (socket) => Array.from({ length: 3000 }, () => socket.ping())],
  ])("has its socket closed for %s, and the match goes on", async (_, misbehave) => {
    const ada = await play(server, { private: true });
    const raw = await rawClient({ code: ada.code });
    misbehave(raw.socket);
    expect([1006, 1009]).toContain(await raw.closed);
    await expectToPlayOn(ada);
  });

  test.each([
    ["is not JSON", "{", "bad-message"],
    ["is null", "null", "bad-message"],
    ["names no room", { request: joinRequest(GAME) }, "bad-message"],
    [
      "would watch a room that is yet to be made",
      { room: "private", request: joinRequest(GAME, { spectate: true }) },
      "bad-message",
    ],
    [
      "has a large profile",
      { room: "quick", request: joinRequest(GAME, { profile: { a: "x".repeat(2000) } }) },
      "profile-too-large",
    ],
    ["is too large", "x".repeat(20_000), "message-too-large"],
    ["has a code that every object has", { room: { code: "__proto__" }, request: joinRequest(GAME) }, "no-such-match"],
  ])("is refused a seat if its request %s", async (_, body, code) => {
    expect(await askForSeat(server.url, body, newAddress())).toMatchObject({ code });
  });

  test("gets no socket without a seat, whether or not the room exists", async () => {
    const { code } = await connect(server, { private: true });
    for (const path of ["", `p/${code}?sessionId=guess`, "p/BBBBBBBBBB?sessionId=guess"]) {
      const [error] = await once(new WebSocket(server.url + path), "error");
      expect(error.code).toBe("ECONNRESET");
    }
  });

  test("has a limited number of tries at codes, which spoils nothing for a player who has a token", async () => {
    const [ada, from] = [await play(server, { private: true }), newAddress()];
    // Right codes are not counted.
    for (let i = 0; i < 25; i++) expect((await ask({ code: ada.code }, { spectate: true }, from)).status).toBe(200);
    // The client's own word for its address comes before the proxy's.
    const guess = (i) => ask({ code: "BBBBBBBBBB" }, {}, `198.51.100.${i}, ${from}`);
    const answers = await Promise.all(Array.from({ length: 40 }, (_, i) => guess(i)));
    const count = (code) => answers.filter((answer) => answer.code === code).length;
    expect(count("no-such-match")).toBeGreaterThanOrEqual(20);
    expect(count("too-many-tries")).toBeGreaterThan(10);
    // One try comes back every three seconds, and a right code does not use it up.
    await eventually(
      async () => (await guess(0)) && (await ask({ code: ada.code }, { spectate: true }, from)).status === 429,
    );
    expect((await ask({ code: ada.code }, { token: ada.token }, from)).status).toBe(200);
    expect((await ask({ code: ada.code }, { spectate: true })).status).toBe(200);
  });
});

describe("results", () => {
  async function resultOf(player) {
    return JSON.parse((await server.printed(new RegExp(`RESULT ${player.code} (.*)\n`)))[1]);
  }

  async function playAlone(profile) {
    const player = await play(server, { private: true, profile });
    await expectToPlayOn(player);
    player.leave();
    return player;
  }

  test("a finished match is played again on the server, and its result is handed to the host's function", async () => {
    const ada = await play(server, { private: true, name: "Ada", profile: { hat: "fez" } });
    const bo = await play(server, { code: ada.code, name: "Bo" });
    for (const scorer of [bo, ada, bo]) await expectToPlayOn(scorer, ada, bo);
    await ada.until(() => ada.ticks > 70);
    ada.press("KeyQ");
    expect([await endOf(ada), await endOf(bo)]).toEqual([null, null]);
    const { replay, ...result } = await resultOf(ada);
    expect(result).toEqual({
      code: ada.code,
      ticks: ada.ticks,
      hasQuit: true,
      endedBy: null,
      players: [
        { seat: 0, name: "Ada", profile: { hat: "fez" } },
        { seat: 1, name: "Bo", profile: {} },
      ],
      state: { scores: [1, 2, 0] },
      sent: [{ scored: "Bo" }, { scored: "Ada" }, { scored: "Bo" }],
      checksumsAgree: true,
      library: "WebSocket",
    });
    expect(JSON.parse(replay).checksums).toEqual(JSON.parse(bo.replay()).checksums);
    expect((await simulate(race, { replay })).scene.state.scores).toEqual([1, 2, 0]);
  });

  test("a result says when the players saw another match than the server did", async () => {
    const ada = await play(server, { private: true, profile: { game: "differs" } });
    await ada.until(() => ada.ticks > 60);
    ada.leave();
    expect(await resultOf(ada)).toMatchObject({ checksumsAgree: false, hasQuit: false, state: { scores: [0, 0, 99] } });
  });

  test.each([
    [{ game: "throws" }, /The game threw\. \S*race\.ts:\d+:\d+: Error: The game went wrong/],
    [
      { results: "throws", text: "\u001b[2J\nforged" },
      /The results function threw\. .*wrong\. \\u001b\[2J\n {2}forged/,
    ],
    [{ results: "exits" }, /The worker was made to exit/],
  ])("a check that fails for %j is logged, and the next match is checked", async (profile, words) => {
    const [failing, next] = [await playAlone(profile), await playAlone({})];
    await server.printed(new RegExp(`Room ${failing.code} has no result. ${words.source}`));
    expect((await resultOf(next)).state).toEqual({ scores: [1, 0, 0] });
  });
});

describe("connectPlayer", () => {
  test("says when the server cannot be reached, or the room is not there", async () => {
    const nowhere = `ws://127.0.0.1:${await freePort()}/`;
    await expect(connectPlayer(race, { server: nowhere })).rejects.toMatchObject({ code: "unreachable" });
    await expect(connect(server, { code: "BBBBBBBBBB", token: "old" })).rejects.toMatchObject({
      code: "no-such-match",
    });
  });

  test.each([
    [undefined, /A server's address is a URL/],
    [{ server: "localhost:4656" }, /A server's address is a URL/],
    [{ sever: "" }, /Did you mean "server"/],
  ])("refuses the options %j", async (options, words) => {
    await expect(connectPlayer(race, options)).rejects.toThrow(words);
  });

  test("cannot be stepped, and its waits end with their limit or with the match", async () => {
    const ada = await play(server, { private: true });
    expect(() => ada.step()).toThrow(/plays in real time.*player\.until/);
    await expect(ada.until(() => false, { seconds: 0.05 })).rejects.toThrow(/not met in 0.05 seconds. The player is/);
    await expect(ada.until(() => ada.scene.get("nobody"))).rejects.toThrow(/nobody/);
    const waiting = ada.until(() => false);
    ada.leave();
    await expect(waiting).rejects.toThrow("The match ended before the condition was met.");
  });
});
