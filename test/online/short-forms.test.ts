import fc from "fast-check";
import { simulateMatch } from "holm/testing";
import { expect, test } from "vitest";
import { ByteReader, ByteWriter } from "../../src/online/protocol/bytes.ts";
import { readTicksHead, ticksHead } from "../../src/online/protocol/message-heads.ts";
import { asSent, writeSignal } from "../../src/online/protocol/signal-codec.ts";
import { SignalStream } from "../../src/online/protocol/signal-stream.ts";
import { ClientMessageReader } from "../../src/online/relay/client-message.ts";
import { walkers } from "./games.ts";

test("a stream of signals is read as each would be if it were sent by itself", () => {
  const [which, unit] = [fc.integer({ min: 0, max: 1 }), fc.double({ min: -1, max: 1, noNaN: true })];
  const point = fc.oneof(
    fc.integer({ min: -999, max: 999 }).map((tenths) => tenths / 10),
    fc.double({ min: -1e9, max: 1e9, noNaN: true }),
  );
  const signal = fc.oneof(
    fc.tuple(fc.constant("pointerMove"), which, point, point),
    fc.tuple(fc.constant("gamepadStick"), which, which, unit, unit),
    fc.constant(["keyDown", "KeyA"]),
  );
  fc.assert(
    fc.property(fc.array(signal), (signals) => {
      const [bytes, writing, reading] = [new ByteWriter(), new SignalStream(), new SignalStream()];
      for (const each of signals) writing.write(bytes, each);
      const reader = new ByteReader(bytes.from());
      expect(signals.map(() => reading.read(reader))).toEqual(signals.map(asSent));
      expect(reader.remaining).toBe(0);
    }),
  );
});

test("the counts of ticks and answers are kept, whichever form they take", () => {
  for (const ticks of [0, 2, 7, 8, 5000])
    for (const answers of [0, 1, 15, 16, 300])
      expect(readTicksHead(new ByteReader(ticksHead(ticks, answers).from()))).toEqual([ticks, answers]);
});

test.each([
  ["a pointer that has not been placed", [], 64, 1],
  ["a stick that has not been named", [["pointerMove", 0, 1, 1]], 65, 1],
  ["a pointer out of range", [["pointerMove", 0, 1, 1]], 64, 2 ** 26],
  ["a stick beyond its end", [["gamepadStick", 0, 0, 0, 0]], 65, 64],
])("a short form that moves %s is malformed", (_, earlier, kind, steps) => {
  const message = new ByteWriter().byte(128);
  for (const signal of earlier) writeSignal(message, signal);
  expect(() => new ClientMessageReader().read(message.byte(kind).signed(steps).signed(0).from())).toThrow(
    /malformed: it moves/,
  );
});

test("a pointer is where it was put for everybody, after a reconnection and for a latecomer", async () => {
  const game = walkers((_scene, player, hero) => hero.on("tick", () => (hero.data = player.pointer.screen)));
  const match = await simulateMatch(game, { players: 2, latency: 0.1 });
  const [ada] = match.players;
  const sweep = (y) => {
    for (let x = 10; x <= 200; x += 10) {
      ada.pointerMove(x, y);
      match.step();
    }
  };
  sweep(20);
  ada.drop();
  sweep(40);
  ada.rejoin();
  match.stepUntil(() => ada.status === "playing");
  sweep(60.25);
  await match.join();
  match.step(60);
  for (const { scene } of match.players) expect(scene.get("hero 0").data).toMatchObject({ x: 200, y: 60.25 });
});

test("a mouse that never rests costs each of two players under 500 bytes a second, with WebSocket's and Colyseus's framing", async () => {
  const match = await simulateMatch(walkers(), { players: 2 });
  const [ada] = match.players;
  const before = ada.stats;
  for (let tick = 0; tick < 600; tick++) {
    for (const player of match.players) player.pointerMove(Math.abs(((5 * tick) % 600) - 300), 90);
    match.step();
  }
  // Thirty messages go each way, and a checksum goes up. A client's frame has a mask of four bytes.
  expect((ada.stats.bytesSent - before.bytesSent) / 10 + 31 * (6 + 2)).toBeLessThan(500);
  expect((ada.stats.bytesReceived - before.bytesReceived) / 10 + 30 * (2 + 2)).toBeLessThan(500);
});
