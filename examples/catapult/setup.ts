import { defineSetup, type Scene, synthesize } from "holm";
import { physicsEngine } from "holm/physics";

export const WIDTH = 480;
export const HEIGHT = 270;
export const GROUND = 240;
export const GRAVITY = 500;

export const setup = defineSetup({
  assets: { physics: physicsEngine() },
  actions: { shoot: ["Space", "Enter", "GamepadA"], restart: ["KeyR", "GamepadY"] },
  axes: {
    angle: { negative: ["ArrowUp", "GamepadLeftStickUp"], positive: ["ArrowDown", "GamepadLeftStickDown"] },
    power: { negative: ["ArrowLeft", "GamepadLeftStickLeft"], positive: ["ArrowRight", "GamepadLeftStickRight"] },
  },
  saves: { best: 0 },
  // `banked` is the score of the levels that have been won, which a failed attempt goes back to.
  state: () => ({ level: 0, score: 0, banked: 0 }),
});

export type Stage<Data = unknown> = Scene<typeof setup, Data>;

export const SOUNDS = {
  shoot: synthesize({ wave: "triangle", pitch: 140, slide: 18, duration: 0.16 }),
  knock: synthesize({ wave: "triangle", pitch: 150, slide: -12, duration: 0.07 }),
  crack: synthesize({ wave: "noise", pitch: 420, slide: -14, duration: 0.14, release: 0.12, volume: 0.2 }),
  tinkle: synthesize({ wave: "sine", pitch: "E7 B6 G7 D7", duration: 0.04, volume: 0.15 }),
  squeak: synthesize({ pitch: 520, slide: 14, duration: 0.15, volume: 0.1 }),
  boom: synthesize({ wave: "noise", pitch: 170, slide: -30, duration: 0.8, release: 0.75, volume: 0.4 }),
  won: synthesize({ wave: "triangle", pitch: "D5 F#5 A5 F#5 D6 - -", duration: 0.1 }),
  lost: synthesize({ wave: "triangle", pitch: "A4 F4 E4 D4 - -", duration: 0.17 }),
};
