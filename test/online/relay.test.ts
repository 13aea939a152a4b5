import fc from "fast-check";
import { playersOf } from "holm";
import { simulate, simulateMatch } from "holm/testing";
import { describe, expect, test } from "vitest";
import { Connection } from "../../src/online/client/connection.ts";
import { ByteReader, ByteWriter } from "../../src/online/protocol/bytes.ts";
import { LIMITS } from "../../src/online/protocol/limits.ts";
import { describeGame, FROM_CLIENT, FROM_RELAY } from "../../src/online/protocol/messages.ts";
import { asSent, writeSignal } from "../../src/online/protocol/signal-codec.ts";
import { replayOfRecord } from "../../src/online/relay/match-record.ts";
import { Relay } from "../../src/online/relay/relay.ts";
import { walkers } from "./games.ts";

const game = walkers();
const description = describeGame(game, "build 1");
const REQUEST = { game: description, name: "", profile: {}, spectate: false, token: null, logLength: 0 };

function inputOf(tick, ...signals) {
  const writer = new ByteWriter().byte(FROM_CLIENT.INPUT).varint(tick);
  for (const signal of signals) writeSignal(writer, signal);
  return writer.from();
}

/** A relay with a clock of its own, and clients that send what they are told to. */
function room(players, limits = {}) {
  let [now, tokens] = [0, 0];
  const options = { game: description, code: "ROOM", seed: "1", limits: { ...LIMITS, ...limits } };
  const relay = new Relay({ ...options, clock: () => now, newToken: () => `secret ${tokens++}` });
  const wait = (seconds) => {
    now += seconds;
    relay.advance();
  };
  const connect = (request = {}) => {
    const notices = [];
    const send = (bytes) =>
      void (bytes[0] === FROM_RELAY.NOTICE && notices.push(JSON.parse(new ByteReader(bytes.subarray(1)).text())));
    const line = relay.admit({ ...REQUEST, ...request }, { send, close() {} });
    const report = (tick, sum) =>
      line.message(new ByteWriter().byte(FROM_CLIENT.CHECKSUM).varint(tick).varint(sum).from());
    return { ...line, ...notices[0], notices, report, ending: () => notices.find(({ type }) => type === "end") };
  };
  const join = (request) => {
    const client = connect(request);
    client.message(Uint8Array.of(FROM_CLIENT.READY));
    return client;
  };
  const clients = Array.from({ length: players }, () => join());
  wait(0.1);
  const log = () => replayOfRecord(game, relay.record).input.map(([tick, , ...rest]) => [tick, ...rest]);
  return { relay, clients, wait, connect, join, log };
}

describe("input", () => {
  test("goes into the tick that it is stamped for, or the next one if it is late, under the sender's seat", () => {
    const { clients, wait, log } = room(2);
    clients[1].message(inputOf(20, ["keyDown", "KeyA"]));
    clients[0].message(inputOf(2, ["keyDown", "KeyB"]));
    wait(1);
    expect(log().slice(1)).toEqual([
      [7, 0, "keyDown", "KeyB"],
      [20, 1, "keyDown", "KeyA"],
    ]);
  });

  test("keeps its numbers to a quarter of a pixel, and a stick's ends exactly", () => {
    expect(asSent(["pointerMove", 0, -10.13, 2000.6])).toEqual(["pointerMove", 0, -10.25, 2000.5]);
    expect(asSent(["gamepadStick", 0, 1, -1, 1])).toEqual(["gamepadStick", 0, 1, -1, 1]);
    expect(asSent(["text", "\ufeff猫🙂"])).toEqual(["text", "\ufeff猫🙂"]);
  });
});

describe("a client is put out, and the others play on, for a message that", () => {
  test.each([
    ["is empty", [new Uint8Array()], "bad-message"],
    ["is of no known kind", [Uint8Array.of(99)], "bad-message"],
    ["is cut short", [inputOf(7, ["pointerMove", 0, 500, 500]).slice(0, -1)], "bad-message"],
    ["has no such key", [Uint8Array.of(FROM_CLIENT.INPUT, 7, 0, 255, 1)], "bad-message"],
    ["has a finger too many", [inputOf(7, ["pointerDown", 500, 0])], "bad-message"],
    ["has somebody join or leave", [inputOf(7, ["join", '{"name":"","profile":{}}'])], "bad-message"],
    ["binds what is no control", [inputOf(7, ["bind", '{"actions":{"jump":["Nope"]},"axes":{}}'])], "bad-message"],
    ["has a checksum of the future", [Uint8Array.of(FROM_CLIENT.CHECKSUM, 120, 1)], "bad-message"],
    ["is too large", [inputOf(7, ["text", "x".repeat(5000)])], "message-too-large"],
    ["is for the far future", [inputOf(6 + 121, ["keyDown", "KeyA"])], "too-far-ahead"],
    ["comes too often", Array(1000).fill(Uint8Array.of(FROM_CLIENT.PING)), "too-frequent"],
    ["adds up to too much", Array(9).fill(inputOf(7, ["text", "x".repeat(4000)])), "too-frequent"],
  ])("%s", (_, messages, code) => {
    const { clients, wait, log } = room(2);
    for (const message of messages) clients[1].message(message);
    clients[0].message(inputOf(8, ["keyDown", "KeyB"]));
    wait(1);
    expect([clients[0].ending(), clients[1].ending().code]).toEqual([undefined, code]);
    expect(log().slice(1)).toEqual([
      [7, 1, "leave"],
      [8, 0, "keyDown", "KeyB"],
    ]);
  });

  test("has input from a spectator", () => {
    const watcher = room(1).join({ spectate: true });
    watcher.message(inputOf(7, ["keyDown", "KeyA"]));
    expect(watcher.ending().message).toMatch(/somebody who is not playing/);
  });
});

test("whatever bytes a client sends, the relay goes on and the game can play its log", async () => {
  const { relay, join, wait } = room(1);
  const signal = fc.tuple(fc.nat(26), fc.array(fc.nat(20), { maxLength: 4 })).map(([kind, rest]) => [kind, ...rest]);
  let client = join();
  for (const bytes of fc.sample(signal, { numRuns: 3000, seed: 1 })) {
    client.message(Uint8Array.of(FROM_CLIENT.INPUT, 0, ...bytes));
    wait(0.02);
    if (client.ending()) client = join();
  }
  const replay = replayOfRecord(game, relay.record);
  expect(new Set(replay.input.map((entry) => entry[3])).size).toBeGreaterThan(15);
  const sim = await simulate(game, { replay: { ...replay, checksums: [[replay.ticks, "threw"]] } });
  expect(sim.scene.get("hero 0").position.x).toBe(20);
});

test("an honest client stays within the limits, whatever its devices do", async () => {
  const match = await simulateMatch(game);
  const [player] = match.players;
  for (let tick = 0; tick < 900; tick++) {
    for (let pointer = 0; pointer < 20; pointer++) player.pointerMove(1e9 * (tick % 2), tick, { pointer });
    if (tick % 2 === 0) player.type("🙂".repeat(3000));
    match.step();
  }
  expect([player.status, player.error]).toEqual(["playing", null]);
});

describe("joining", () => {
  test.each([
    [null, "other-build"],
    [{ ...REQUEST, game: { ...description, build: "build 2" } }, "other-build"],
    [{ ...REQUEST, game: { ...description, tickRate: 30 } }, "other-build"],
    [{ ...REQUEST, game: { ...description, protocol: 0 } }, "other-build"],
    [{ ...REQUEST, game: { ...description, id: "Chess" } }, "wrong-game"],
    [{ ...REQUEST, name: 7 }, "bad-message"],
    [{ ...REQUEST, profile: [] }, "bad-message"],
    [{ ...REQUEST, logLength: 1e6 }, "bad-message"],
    [{ ...REQUEST, token: "guess" }, "seat-lost"],
  ])("is refused for request %#", (request, code) => {
    expect(() => room(1).relay.admit(request, null)).toThrow(expect.objectContaining({ code }));
  });

  test("a name stays text, without control characters, and is cut between characters", async () => {
    const names = ["<img src=x>\n\u202e", "🙂".repeat(30), " \t "];
    const match = await simulateMatch(game, { players: names.map((name) => ({ name })) });
    expect(playersOf(match.players[0].scene).map(({ name }) => name)).toEqual([
      "<img src=x>",
      "🙂".repeat(24),
      "Player 3",
    ]);
  });

  test("a seat is kept for its token alone, which also takes it from a connection that is still open", () => {
    const { clients, join, wait, log } = room(4);
    clients[2].closed();
    expect(() => join()).toThrow(/no room/);
    expect([join({ token: clients[2].token }).seat, join({ token: clients[3].token }).seat]).toEqual([2, 3]);
    clients[3].message(inputOf(7, ["keyDown", "KeyA"]));
    wait(1);
    expect(clients[3].ending().code).toBe("seat-taken");
    expect(
      log()
        .slice(3)
        .map(([, ...rest]) => rest.join(" ")),
    ).toEqual(["2 away", "2 back", "3 away", "3 back"]);
  });

  test("quick match passes over a room that is full or old", () => {
    const { relay, clients, wait } = room(4);
    const seen = [relay.isOpen];
    clients[0].message(Uint8Array.of(FROM_CLIENT.LEAVE));
    seen.push(relay.isOpen);
    wait(LIMITS.quickJoinSeconds);
    expect([...seen, relay.isOpen]).toEqual([false, true, false]);
  });

  test("spectators are limited", () => {
    const { join } = room(1, { spectators: 1 });
    join({ spectate: true });
    expect(() => join({ spectate: true })).toThrow(/no room for another spectator/);
  });
});

describe("time limits", () => {
  test("a match ends at its longest, on that very tick", () => {
    const { relay, clients, wait } = room(1, { matchSeconds: 10 });
    wait(60);
    expect([clients[0].ending().code, relay.record.ticks]).toEqual(["match-too-long", 600]);
  });

  test("a player who never gets ready loses the seat", () => {
    const { connect, wait } = room(1);
    const idle = connect();
    wait(LIMITS.readySeconds + 1);
    expect(idle.ending().code).toBe("too-slow");
  });

  test("a room that nobody plays in ends", () => {
    const { relay, wait } = room(0);
    wait(LIMITS.waitSeconds);
    expect([relay.hasEnded, relay.record]).toEqual([true, null]);
  });

  test("a match ends for its spectators once its players have gone", () => {
    const { clients, join, wait } = room(1);
    const watcher = join({ spectate: true });
    clients[0].closed();
    wait(LIMITS.reconnectSeconds + 1);
    expect(watcher.ending()).toMatchObject({ code: null });
  });
});

describe("checksums", () => {
  const vote = (sums) => {
    const { clients, wait } = room(sums.length);
    wait(3);
    for (const client of clients) client.report(60, 1);
    for (const [seat, sum] of sums.entries()) clients[seat].report(120, sum);
    return clients;
  };

  test.each([
    [[7, 5, 5], [0]],
    [[5, 5, 7], [2]],
    [[5, 7], [1]],
    [[5, 5, 5, 5], []],
  ])("of %j put out the seats %j", (sums, seats) => {
    expect(
      vote(sums)
        .filter((client) => client.ending())
        .map(({ seat }) => seat),
    ).toEqual(seats);
  });

  test("name the seat and the tick, to that player and to the others", () => {
    const [first, second] = vote([5, 7]);
    const message = "The game of seat 1 differs from the match at tick 120, and agreed at tick 60.";
    expect([second.ending(), first.notices.at(-1)]).toEqual([
      { type: "end", code: "desync", message },
      { type: "warning", message },
    ]);
  });

  test("of spectators decide nothing", () => {
    const { clients, join, wait } = room(1);
    const watchers = [join({ spectate: true }), join({ spectate: true })];
    wait(1);
    for (const watcher of watchers) watcher.report(60, 7);
    clients[0].report(60, 5);
    expect([clients[0], ...watchers].map((client) => client.ending()?.code)).toEqual([undefined, "desync", "desync"]);
  });
});

test("a silent connection is given up after four seconds, but a latecomer's log may take longer", () => {
  const secondsUntilDropped = (...messages) => {
    const listener = { request: () => REQUEST, opened() {}, dropped() {}, notice() {}, ticks() {}, failed() {} };
    const dial = (_, __, client) => {
      client.opened({ send() {}, close() {} });
      for (const message of messages) client.message(message);
    };
    const connection = new Connection(dial, "quick", null, listener);
    let seconds = 0;
    for (connection.open(); connection.isOpen; seconds += 0.25) connection.advance(0.25);
    return seconds;
  };
  const start = new ByteWriter().byte(FROM_RELAY.NOTICE).text('{"type":"start"}').from();
  expect([secondsUntilDropped(start), secondsUntilDropped(start, Uint8Array.of(FROM_RELAY.TICKS, 1, 0))]).toEqual([
    60, 4,
  ]);
});
