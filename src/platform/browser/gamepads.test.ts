import { expect, test, vi } from "vitest";
import { GamepadPoller } from "./gamepads.ts";

/** Returns a function that polls a gamepad some times, and gives the signals of its buttons and sticks. */
function plugIn(mapping) {
  const poller = new GamepadPoller();
  return (axes, values, times = 1) => {
    const pad = axes && { connected: true, mapping, axes, buttons: values.map((value) => ({ value })) };
    vi.stubGlobal("navigator", { getGamepads: () => [pad] });
    const signals = [];
    for (let i = 0; i < times; i++) poller.poll((signal) => signals.push(signal.join(" ")));
    return signals.filter((signal) => !/connect/i.test(signal));
  };
}

test("a gamepad with no standard mapping presses nothing at rest, and has its left stick and its buttons", () => {
  const poll = plugIn("");
  expect(poll([0, 0, -1, 0, 0, -1], [0, 0, 1, 0.5], 50)).toEqual([]);
  expect(poll([1, 0, 0, 0, 0, 0], [1, 0, 1, 0.5], 50)).toEqual(["gamepadButton 0 0 1", "gamepadStick 0 0 1 0"]);
  expect(poll([0, 0, -1, -1, 0, -1], [0, 0, 1, 0.5])).toEqual(["gamepadButton 0 0 0", "gamepadStick 0 0 0 0"]);
});

test("what was pushed as such a gamepad appeared counts once it has rested, but a pedal that passes 0 does not", () => {
  const poll = plugIn("");
  expect([...poll([1, -1], [1]), ...poll([0, 0], [0], 2), ...poll([0, -1], [0], 20)]).toEqual([]);
  expect(poll([-1, -1], [1])).toEqual(["gamepadButton 0 0 1", "gamepadStick 0 0 -1 0"]);
  poll(null, []);
  expect(poll([-1, -1], [1])).toEqual([]);
});

test("a standard gamepad is read as it is from the first poll", () => {
  expect(plugIn("standard")([0, 0, -1, 0], [1])).toEqual(["gamepadButton 0 0 1", "gamepadStick 0 1 -1 0"]);
});
