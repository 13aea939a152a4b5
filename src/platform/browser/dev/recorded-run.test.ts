import { defineGame, Sound } from "holm";
import { expect, test, vi } from "vitest";
import { Runner } from "../../../engine/run/runner.ts";
import { PlatformGate } from "./platform-gate.ts";
import { RecordedRun } from "./recorded-run.ts";
import { emptyRecording } from "./recording.ts";

const MUSIC = new Sound([new Float32Array(80_000)], 8000);

/** Each press of Space saves `worth` more, and asks for fullscreen and a locked cursor. */
const gameOf = (worth = 1, more = {}) =>
  defineGame({
    width: 8,
    height: 8,
    saves: { score: 0 },
    ...more,
    scenes: {
      play(scene) {
        scene.audio.playMusic(MUSIC);
        scene.on("keyDown", ({ key }) => {
          if (key !== "Space") return;
          scene.saves.set("score", scene.saves.get("score") + worth);
          Object.assign(scene.window, { fullscreen: true, cursor: "locked" });
        });
      },
    },
  });

const textOf = (score) => JSON.stringify({ format: "holm-save", version: 1, values: { score } });

/** A run on a mock platform whose storage holds `text`. */
function start(game, recording, text = null) {
  const real = {
    storage: { read: () => text, write: vi.fn((written) => (text = written)) },
    window: { title: "", fullscreen: false, cursor: "default" },
    speaker: { update: vi.fn() },
    warn: vi.fn(),
  };
  const gate = new PlatformGate(real, recording, "game");
  const runner = new Runner(game, {}, gate.platform, recording.seed);
  const run = new RecordedRun(runner, recording, gate, () => true);
  runner.start();
  const tick = (...signals) => {
    for (const signal of signals) runner.send(signal);
    runner.tick();
  };
  return { ...real, run, runner, tick, catchUp: () => run.catchUp(() => true) };
}

/** Sixty ticks that take the score from 10 to 12, by presses in ticks 20 and 40. */
function played() {
  const recording = emptyRecording(1);
  const { tick, storage } = start(gameOf(), recording, textOf(10));
  const press = [
    ["keyDown", "Space"],
    ["keyUp", "Space"],
  ];
  for (let i = 1; i <= 60; i++) tick(...(i === 20 || i === 40 ? press : []));
  expect(storage.read()).toBe(textOf(12));
  return JSON.parse(JSON.stringify(recording));
}

test("a catch-up starts from the old saved data, touches nothing, and then starts the music at its place", () => {
  const { runner, catchUp, tick, storage, speaker, window } = start(gameOf(), played(), textOf(12));
  catchUp();
  expect([runner.ticks, runner.saves.get("score"), window.cursor]).toEqual([60, 12, "default"]);
  expect(speaker.update).not.toHaveBeenCalled();
  tick();
  expect(speaker.update).toHaveBeenCalledExactlyOnceWith([expect.objectContaining({ time: expect.closeTo(1) })]);
  expect(storage.write).not.toHaveBeenCalled();
  expect(window).toMatchObject({ fullscreen: false, cursor: "locked" });
});

test("what an edited game saves differently is written once, as play goes on", () => {
  const { catchUp, tick, storage } = start(gameOf(5), played(), textOf(12));
  catchUp();
  tick();
  expect(storage.write).toHaveBeenCalledExactlyOnceWith(textOf(20));
});

test("an edit whose migration fails writes nothing", () => {
  const { catchUp, tick, storage } = start(gameOf(1, { saveVersion: 1, migrateSaves() {} }), played(), textOf(12));
  catchUp();
  tick();
  expect(storage.write).not.toHaveBeenCalled();
});

test.each([
  [30, 11, 2],
  [10, 10, 0],
])("playing on from tick %d drops the later input and saves", (position, score, signals) => {
  const recording = { ...played(), position };
  const { catchUp, tick, storage } = start(gameOf(), recording, textOf(12));
  catchUp();
  expect([recording.length, storage.read()]).toEqual([60, textOf(12)]);
  tick();
  expect([recording.length, recording.input.length, storage.read()]).toEqual([position + 1, signals, textOf(score)]);
});

test("what the recording holds is released, and of what the player does meanwhile only held keys count", () => {
  const recording = emptyRecording(1);
  start(gameOf(), recording).tick(
    ["blur"],
    ["keyDown", "KeyA"],
    ["keyDown", "KeyB"],
    ["pointerDown", 0, 0],
    ["pointerMove", 1, 2, 2],
    ["gamepadConnect", 0],
    ["gamepadConnect", 1],
    ["gamepadButton", 0, 0, 1],
    ["gamepadStick", 0, 0, 1, 0],
  );
  const { runner, catchUp, tick } = start(gameOf(), recording);
  const { input } = runner;
  const down = () => ["KeyA", "KeyB", "KeyC", "MouseLeft", "GamepadA"].filter((control) => input.isDown(control));
  runner.send(["keyDown", "KeyB"]);
  runner.send(["keyDown", "KeyC"]);
  runner.send(["keyDown", "Space"]);
  runner.send(["keyUp", "Space"]);
  catchUp();
  expect(down()).toEqual(["KeyA", "KeyB", "MouseLeft", "GamepadA"]);
  tick(["gamepadConnect", 0]);
  const { connected, pointers, hasFocus } = input.devices;
  expect([down(), [...connected], pointers.size, hasFocus]).toEqual([["KeyB", "KeyC"], [0], 0, true]);
  expect(input.devices.rawStick(0, 0).x).toBe(0);
  expect(runner.saves.get("score")).toBe(0);
});
