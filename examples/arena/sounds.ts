import { synthesize } from "holm";

export const SOUNDS = {
  focus: synthesize({ wave: "triangle", pitch: "A5", duration: 0.03, volume: 0.15 }),
  accept: synthesize({ wave: "triangle", pitch: "E5 B5", duration: 0.05, volume: 0.2 }),
  shot: synthesize({ wave: "triangle", pitch: 900, slide: -14, duration: 0.07, volume: 0.1 }),
  dash: synthesize({ wave: "noise", pitch: 1200, slide: 12, duration: 0.16, release: 0.12, volume: 0.14 }),
  pop: synthesize({ pitch: 300, slide: -18, duration: 0.1, volume: 0.12 }),
  gem: synthesize({ wave: "sine", pitch: "E6 A6", duration: 0.04, volume: 0.12 }),
  hurt: synthesize({ wave: "saw", pitch: 280, slide: -20, duration: 0.25, release: 0.15, volume: 0.2 }),
  heal: synthesize({ wave: "triangle", pitch: "A4 C#5 E5 A5 -", duration: 0.07 }),
  horn: synthesize({ wave: "saw", pitch: "A2+E3 - A2+E3 D3+A3 - - -", duration: 0.12, volume: 0.12 }),
  blast: synthesize({ wave: "noise", pitch: 120, duration: 0.8, release: 0.7 }),
};

export const MUSIC = synthesize([
  { wave: "triangle", pitch: "A2 . A2 E3 F2 . F2 C3 D2 . D2 A2 E2 . E2 G#2", duration: 0.4, volume: 0.16 },
  {
    wave: "sine",
    pitch: "A4 . C5 E5 - . D5 C5 A4 . C5 F5 - . E5 C5 D5 . F5 A5 - . F5 D5 E5 - B4 - G#4 - B4 .",
    duration: 0.2,
    volume: 0.06,
  },
]);
