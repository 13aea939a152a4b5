import { execFileSync } from "node:child_process";
import { encodeWav, Sound, synthesize, type Tone } from "holm";

const CHORDS: Record<string, string> = {
  F: "F2 F3 A3 C4",
  C: "C3 E3 G3 C4",
  Dm: "D3 F3 A3 D4",
  Bb: "A#2 F3 A#3 D4",
  Gm: "G2 G3 A#3 D4",
  Am: "A2 E3 A3 C4",
  A: "A2 E3 A3 C#4",
};

/** A bar for each chord, in which the digits of a pattern stand for the chord's notes from the bass up. */
function accompany(chords: string, pattern: string): string {
  return chords
    .split(" ")
    .map((chord) => pattern.replace(/\d/g, (digit) => CHORDS[chord].split(" ")[Number(digit)]))
    .join(" | ");
}

/** A waltz in F major: sixteen bars, and eight that lead back to them. */
function town(): Tone[] {
  const chords = "F C Dm Bb F Gm C C F C Dm Bb Gm C F F Bb C Am Dm Gm Am Bb C";
  const melody = `
    C5 - F5 - G5 A5 | G5 - - - E5 C5 | D5 - F5 - A5 G5 | F5 - - - D5 - | C5 - A4 - C5 F5 | A#5 - A5 - G5 F5 | E5 - G5 - D5 E5 | C5 - - - . . |
    C5 - F5 - G5 A5 | C6 - - - G5 E5 | F5 - A5 - D6 C6 | A#5 - - - F5 - | G5 - A#5 - A5 G5 | E5 - C5 - D5 E5 | F5 - - - - - | . . . . F5 E5 |
    D5 - F5 - A#5 - | C6 - - A#5 G5 - | A5 - E5 - C5 E5 | F5 - - E5 D5 - | A#4 - D5 - G5 - | A5 - - G5 E5 - | F5 - D5 - F5 A5 | G5 - - - E5 D5`;
  const tones: Tone[] = [
    { wave: "triangle", pitch: melody, attack: 0.015, decay: 0.3, sustain: 0.6, release: 0.08, volume: 0.26 },
    { duty: 0.25, pitch: melody, attack: 0.03, decay: 0.2, sustain: 0.4, release: 0.08, volume: 0.035 },
    { wave: "triangle", pitch: accompany(chords, "0 - - - - ."), decay: 0.6, sustain: 0.5, release: 0.1, volume: 0.26 },
    {
      wave: "sine",
      pitch: accompany(chords, ". . 1+2+3 . 2+3 1"),
      decay: 0.18,
      sustain: 0.2,
      release: 0.04,
      volume: 0.13,
    },
  ];
  return tones.map((tone) => ({ ...tone, duration: 0.22 }));
}

/** Sixteen slow bars in D minor, for a bell over a broken chord. */
function cave(): Tone[] {
  const chords = "Dm Dm Bb A Dm F Gm A Bb F Gm Dm Bb Gm A A";
  const melody = `
    A4 - - - D5 - E5 - | F5 - - - - - E5 D5 | F5 - - - D5 - A#4 - | C#5 - - - - - . . | A4 - - - D5 - F5 - | A5 - - - - - G5 F5 | G5 - - - A#4 - D5 - | E5 - - - - - . . |
    F5 - - - A#5 - A5 G5 | A5 - - - F5 - C5 - | D5 - G5 - A#5 - A5 G5 | F5 - - - D5 - . . | D5 - - - F5 - E5 D5 | A#4 - - - D5 - G5 - | E5 - - - C#5 - - - | A4 - - - - - . .`;
  const tones: Tone[] = [
    { wave: "sine", pitch: melody, decay: 0.7, sustain: 0.25, release: 0.15, volume: 0.3 },
    { wave: "triangle", pitch: accompany(chords, "0 - - - - - - -"), attack: 0.3, release: 0.4, volume: 0.17 },
    {
      wave: "triangle",
      pitch: accompany(chords, "1 2 3 2 1 2 3 2"),
      decay: 0.2,
      sustain: 0.1,
      release: 0.04,
      volume: 0.12,
    },
  ];
  return tones.map((tone) => ({ ...tone, duration: 0.28 }));
}

/** Adds echoes that wrap round from the end to the start, so that the loop has no seam. */
function withEcho({ channels: [dry], sampleRate }: Sound, seconds: number, strength: number): Sound {
  const delay = Math.round(seconds * sampleRate);
  const wet = dry.map((_, i) =>
    [0, 1, 2, 3].reduce((sum, n) => sum + strength ** n * dry[(i - n * delay + dry.length) % dry.length], 0),
  );
  return new Sound([wet], sampleRate);
}

/** At half the usual sample rate, since the examples are part of the package. */
function ogg(sound: Sound): Uint8Array {
  const options = "-loglevel error -i - -ar 22050 -c:a libvorbis -q:a 0 -fflags +bitexact -flags:a +bitexact -f ogg -";
  return execFileSync("ffmpeg", options.split(" "), { input: encodeWav(sound) });
}

export function musicFiles(): Record<string, Uint8Array> {
  return {
    "town.ogg": ogg(withEcho(synthesize(town()), 0.22, 0.2)),
    "cave.ogg": ogg(withEcho(synthesize(cave()), 0.42, 0.36)),
  };
}
