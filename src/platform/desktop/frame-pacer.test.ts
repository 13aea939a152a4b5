import { expect, test } from "vitest";
import { FramePacer } from "./frame-pacer.ts";

/** Ten seconds of frames that take 3 ms, on timers that are 1 ms late. `present` gives the time at which it returns. */
function play(reportedRate, present) {
  const pacer = new FramePacer();
  const waits = [];
  for (let began = 0; began < 10_000; ) {
    const now = present(began + 3);
    waits.push(now - (began + 3));
    began = Math.max(pacer.next(reportedRate, began, now, waits.at(-1)), now) + 1;
  }
  return waits;
}

test.each([60, 144])("with nothing to wait for, late timers still give %d frames a second", (rate) => {
  expect(Math.abs(play(rate, (now) => now).length - 10 * rate)).toBeLessThanOrEqual(1);
});

test("on a screen of 59.94 Hz that says 59, no refresh is missed, and Node is held up for little over half of each", () => {
  const period = 1000 / 59.94;
  const waits = play(59, (now) => Math.ceil(now / period) * period);
  expect(waits.length).toBeGreaterThanOrEqual(599);
  expect(Math.max(...waits.slice(2))).toBeLessThan(0.55 * period);
});

test("frames that were lost to a stall are not made up", () => {
  const stalled = play(60, (now) => (now > 1000 && now < 6000 ? 6000 : now));
  expect(Math.abs(stalled.length - 5 * 60)).toBeLessThanOrEqual(3);
});
