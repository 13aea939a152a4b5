import type { Sound } from "holm";
import { type Simulation, simulate } from "holm/testing";
import { uiOf } from "holm/ui";
import { expect, test } from "vitest";
import game from "./game.ts";

/** How strong one frequency is in a sound: a term of its Fourier transform, under a Hann window. */
function strength({ channels: [samples], sampleRate }: Sound, hertz: number): number {
  let [real, imaginary] = [0, 0];
  for (const [i, sample] of samples.entries()) {
    const weighted = sample * (1 - Math.cos((2 * Math.PI * i) / samples.length));
    real += weighted * Math.cos((2 * Math.PI * hertz * i) / sampleRate);
    imaginary += weighted * Math.sin((2 * Math.PI * hertz * i) / sampleRate);
  }
  return (2 * Math.hypot(real, imaginary)) / samples.length;
}

/** From the upward crossings of zero, of which there is one in each period. */
function frequency({ channels: [samples], sampleRate }: Sound): number {
  const crossings = [...samples.keys()].filter((i) => samples[i - 1] < 0 && samples[i] >= 0);
  return ((crossings.length - 1) * sampleRate) / (crossings[crossings.length - 1] - crossings[0]);
}

const peak = ({ channels: [samples] }: Sound) => Math.max(...samples.map(Math.abs));

function touch(sim: Simulation, pointer: number, x: number, y: number): void {
  sim.pointerMove(x, y, { pointer });
  sim.pointerDown({ pointer });
}

test.each([
  ["KeyZ", 130.81],
  ["KeyQ", 261.63],
  ["Digit5", 369.99],
  ["KeyY", 440],
  ["KeyI", 523.25],
] as const)("%s sounds at %d Hz until it is let go", async (key, hertz) => {
  const sim = await simulate(game);
  sim.keyDown(key);
  expect(frequency(sim.listen(30))).toBeCloseTo(hertz, 1);
  sim.keyUp(key);
  sim.step(20);
  expect(peak(sim.listen(5))).toBe(0);
});

test("the mouse and two fingers play a chord, and a finger that slides changes only its own note", async () => {
  const sim = await simulate(game);
  const notes = { C3: 130.81, "D#3": 155.56, G3: 196, A3: 220 };
  const heard = () => {
    const sound = sim.listen(20);
    return Object.keys(notes).filter((note) => strength(sound, notes[note]) > 0.02);
  };
  touch(sim, 0, 30, 240);
  touch(sim, 1, 77, 170);
  touch(sim, 2, 150, 240);
  expect(heard()).toEqual(["C3", "D#3", "G3"]);
  sim.pointerMove(180, 240, { pointer: 2 });
  sim.step(20);
  expect(heard()).toEqual(["C3", "D#3", "A3"]);
  sim.blur();
  sim.step(20);
  expect(heard()).toEqual([]);
});

test("a note that a key and a finger both hold lasts until both let go", async () => {
  const sim = await simulate(game);
  sim.keyDown("KeyZ");
  touch(sim, 1, 30, 240);
  sim.keyUp("KeyZ");
  sim.step(30);
  expect(frequency(sim.listen(30))).toBeCloseTo(130.81, 1);
  expect(sim.played).toHaveLength(1);
});

test("choosing the square wave gives a third harmonic of a third the strength", async () => {
  const sim = await simulate(game);
  sim.click(uiOf(sim.scene).get("square"));
  sim.keyDown("KeyY");
  const sound = sim.listen(30);
  expect(strength(sound, 1320) / strength(sound, 440)).toBeCloseTo(1 / 3, 2);
});

test("choosing the pluck envelope makes a held note die away", async () => {
  const sim = await simulate(game);
  sim.press("ArrowDown");
  sim.step();
  sim.keyDown("KeyY");
  expect(peak(sim.listen(25))).toBeGreaterThan(0.1);
  expect(peak(sim.listen(5))).toBe(0);
});
