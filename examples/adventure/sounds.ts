import { synthesize } from "holm";

export const SOUNDS = {
  focus: synthesize({ wave: "triangle", pitch: "A5", duration: 0.03, volume: 0.15 }),
  accept: synthesize({ wave: "triangle", pitch: "F5 C6", duration: 0.05, volume: 0.2 }),
  letter: synthesize({ wave: "triangle", pitch: "C5", duration: 0.02, volume: 0.08 }),
  gift: synthesize({ wave: "triangle", pitch: "F5 A5 C6 F6 - -", duration: 0.07 }),
  swing: synthesize({ wave: "noise", pitch: 1800, slide: -14, duration: 0.11, release: 0.08, volume: 0.12 }),
  hit: synthesize({ pitch: 260, slide: -16, duration: 0.1, volume: 0.18 }),
  hurt: synthesize({ wave: "saw", pitch: 300, slide: -18, duration: 0.25, release: 0.15, volume: 0.2 }),
  rumble: synthesize({ wave: "noise", pitch: 70, duration: 0.9, release: 0.6 }),
};
