import { synthesize } from "holm";

export const SOUNDS = {
  bolt: synthesize({ pitch: 1100, slide: -20, duty: 0.2, duration: 0.09, release: 0.07, volume: 0.08 }),
  spit: synthesize({ wave: "saw", pitch: 160, slide: 14, duration: 0.16, volume: 0.18 }),
  hatch: synthesize({ wave: "sine", pitch: 90, slide: 16, duration: 0.3, attack: 0.15, volume: 0.25 }),
  hit: synthesize({ wave: "noise", pitch: 500, duration: 0.05, volume: 0.15 }),
  burst: synthesize([
    { wave: "noise", pitch: 260, slide: -24, duration: 0.3, release: 0.28, volume: 0.25 },
    { wave: "triangle", pitch: 170, slide: -18, duration: 0.18 },
  ]),
  hurt: synthesize({ wave: "saw", pitch: 330, slide: -17, duration: 0.3, release: 0.2 }),
  death: synthesize([
    { wave: "noise", pitch: 200, slide: -36, duration: 1.3, release: 1.2 },
    { wave: "triangle", pitch: "E4 C4 A3 E3 - -", duration: 0.18 },
  ]),
  heart: synthesize({ wave: "triangle", pitch: "A5 C#6 E6 A6 -", duration: 0.06, release: 0.02 }),
  wave: synthesize({ pitch: "A3+E4 . A3+E4 C4+G4 - -", duration: 0.09, sustain: 0.6, volume: 0.09 }),
};
