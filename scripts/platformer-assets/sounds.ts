import { execFileSync } from "node:child_process";
import { encodeWav, synthesize, type Tone } from "holm";

const EFFECTS: Record<string, Tone | Tone[]> = {
  jump: { pitch: 290, slide: 11, duty: 0.25, duration: 0.13, volume: 0.16 },
  coin: { pitch: "G5 D6 - -", duration: 0.05, sustain: 0.4, release: 0.03, volume: 0.16 },
  stomp: [
    { wave: "triangle", pitch: 330, slide: -20, duration: 0.14, volume: 0.5 },
    { wave: "noise", pitch: 240, duration: 0.07, volume: 0.2 },
  ],
  spring: { wave: "triangle", pitch: 140, slide: 28, duration: 0.28, release: 0.15, volume: 0.5 },
  hurt: [
    { wave: "saw", pitch: 420, slide: -22, duration: 0.3, release: 0.2, volume: 0.2 },
    { wave: "noise", pitch: 300, slide: -14, duration: 0.3, release: 0.28, volume: 0.2 },
  ],
  win: [
    { pitch: "G4 B4 D5 G5 - D5 G5+B5 - - -", duty: 0.25, duration: 0.09, sustain: 0.6, volume: 0.15 },
    { wave: "triangle", pitch: "G3 - - D3 - - G3 - - -", duration: 0.09 },
  ],
};

/** Eight bars in G major, in quavers. */
const TUNE: Tone[] = [
  {
    pitch: `G4 - B4 D5 G5 - D5 B4 | E5 - - D5 B4 - G4 . | C5 - E5 G5 A5 - G5 E5 | F#5 - D5 - A4 - . . |
            B4 - D5 G5 B5 - A5 G5 | E5 - G5 E5 B4 - D5 . | C5 E5 A5 - F#5 D5 E5 F#5 | G5 - - - . . D4 . `,
    duty: 0.25,
    sustain: 0.5,
    volume: 0.13,
  },
  {
    wave: "triangle",
    pitch: `G2 . D3 . G2 . D3 . | E2 . B2 . E2 . B2 . | C3 . G3 . C3 . G3 . | D3 . A2 . D3 . F#2 . |
            G2 . D3 . G2 . D3 . | E2 . B2 . E2 . B2 . | A2 . E3 . D3 . A2 . | G2 . D3 . G2 . . . `,
  },
  {
    wave: "sine",
    pitch: ["B3+D4", "B3+E4", "C4+E4", "A3+F#4", "B3+D4", "B3+E4", "C4+A4", "B3+G4"]
      .map((chord) => `. ${chord} `.repeat(4))
      .join(""),
    sustain: 0.3,
    volume: 0.08,
  },
  { wave: "noise", pitch: ". . C7 . . . C7 C8 ".repeat(8), decay: 0.05, sustain: 0, volume: 0.08 },
];

export function soundFiles(): Record<string, Uint8Array> {
  const input = encodeWav(synthesize(TUNE.map((tone) => ({ ...tone, duration: 0.2 }))));
  const tune = execFileSync("oggenc", ["--quiet", "--serial", "1", "--quality", "0", "--resample", "22050", "-"], {
    input,
  });
  const effects = Object.entries(EFFECTS).map(([name, tone]) => [`sounds/${name}.wav`, encodeWav(synthesize(tone))]);
  return { ...Object.fromEntries(effects), "sounds/tune.ogg": tune };
}
