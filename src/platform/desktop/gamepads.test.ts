import { expect, test, vi } from "vitest";
import { Gamepads } from "./gamepads.ts";

test("a rumble goes to SDL for one gamepad or for all, always ends, and does nothing once they are closed", () => {
  const given = {
    NumJoysticks: () => 2,
    JoystickGetDeviceInstanceID: (device) => device,
    IsGameController: () => 1,
    GameControllerOpen: (device) => `pad ${device}`,
    GameControllerRumble: vi.fn(),
  };
  const gamepads = new Gamepads(new Proxy(given, { get: (sdl, name) => sdl[name] ?? (() => 0) }), () => {});
  gamepads.poll(() => {});
  gamepads.rumble({ strength: 0.2, seconds: 0.25, pad: 1 });
  gamepads.rumble({ strength: 1, seconds: 0, pad: null });
  gamepads.close();
  gamepads.rumble({ strength: 1, seconds: 1, pad: null });
  expect(given.GameControllerRumble.mock.calls).toEqual([
    ["pad 1", 13_107, 13_107, 250],
    ["pad 0", 65_535, 65_535, 1],
    ["pad 1", 65_535, 65_535, 1],
  ]);
});
