import { AnimatedSprite, Canvas } from "holm";
import { expect, test } from "vitest";

function animation(count, options) {
  const frames = Array.from({ length: count }, () => new Canvas(1, 1));
  const [sprite, log] = [new AnimatedSprite(frames, { duration: 1, ...options }), []];
  for (const name of ["frame", "loop", "end"]) sprite.on(name, (index) => log.push(index ?? name));
  return { sprite, log };
}

test.each([
  [1, 1, "end", 1],
  [1, 2, "loop 0 end", 2],
  [2, 1, "1 0 end", 3],
  [2, 2, "1 loop 0 1 0 end", 5],
  [4, 1, "1 2 3 2 1 0 end", 7],
  [3, 3, "1 2 1 loop 0 1 2 1 loop 0 1 2 1 0 end", 13],
])(
  "a ping-pong of %d frames, played %d times, goes %s and ends on its first frame",
  (count, times, events, seconds) => {
    for (const step of [0.25, seconds - 0.25]) {
      const { sprite, log } = animation(count, { mode: "ping-pong", times });
      for (let time = 0; time < seconds - 0.25; time += step) sprite.advance(step);
      expect(sprite.isDone).toBe(false);
      sprite.advance(0.25);
      expect([log.join(" "), sprite.index, sprite.isDone]).toEqual([events, 0, true]);
      sprite.restart();
      sprite.advance(99);
      expect(log.join(" ")).toBe(`${events} ${events}`);
    }
  },
);

test.each([
  [2, "1 0 end"],
  [1, "2 3 2 1 0 end"],
  [3, "2 1 0 end"],
  [0, "1 2 3 2 1 0 end"],
])("a ping-pong that is on its way back at frame 2, and is set to frame %d, goes on %s", (index, events) => {
  const { sprite, log } = animation(4, { mode: "ping-pong", times: 1 });
  sprite.advance(4);
  sprite.index = index;
  log.length = 0;
  sprite.advance(99);
  expect(log.join(" ")).toBe(events);
});

test("a step of any length returns, at the right frame", () => {
  const [endless, counted] = [{}, { times: 1e12, mode: "ping-pong" }].map((options) => animation(4, options).sprite);
  endless.advance(4e12 + 2);
  counted.advance(6e12 - 1);
  expect([endless.index, endless.isDone, counted.index, counted.isDone]).toEqual([2, false, 1, false]);
  counted.advance(2);
  expect([counted.index, counted.isDone]).toEqual([0, true]);
});

test.each(["length", 1.5, -1, 2, null])("%s is refused as the index of one of two frames", (index) => {
  expect(() => Object.assign(animation(2).sprite, { index })).toThrow(/There is no frame/);
});
