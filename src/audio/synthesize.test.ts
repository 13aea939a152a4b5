import { expect, test } from "vitest";
import { noteFrequency } from "./notes.ts";
import { synthesize, type Tone } from "./synthesize.ts";

const FLAT = { attack: 0, release: 0, volume: 1, duration: 1 };
const samplesOf = (tones: Tone | Tone[]) => synthesize(tones).channels[0];
const during = (samples: Float32Array, from: number, to: number) => samples.subarray(from * 44_100, to * 44_100);

/** The amplitude of the sine wave of one frequency in some samples. */
function strength(samples: Float32Array, hertz: number) {
  const along = (wave: (angle: number) => number) =>
    samples.reduce((sum, sample, i) => sum + sample * wave((2 * Math.PI * hertz * i) / 44_100), 0);
  return (2 * Math.hypot(along(Math.sin), along(Math.cos))) / samples.length;
}

test.each([
  ["A4", 440],
  ["C4", 261.63],
  ["f#2", 92.5],
  ["Bb3", 233.08],
  ["B#3", 261.63],
])("%s is %d Hz", (note, hertz) => {
  expect(noteFrequency(note)).toBeCloseTo(hertz, 2);
});

test.each<[Tone, number[]]>([
  [{ wave: "sine" }, [1, 0, 0]],
  [{ wave: "square" }, [4 / Math.PI, 0, 4 / Math.PI / 3]],
  [{ duty: 0.25 }, [1, 2, 3].map((n) => (4 / Math.PI / n) * Math.sin((n * Math.PI) / 4))],
  [{ wave: "triangle" }, [8 / Math.PI ** 2, 0, 8 / Math.PI ** 2 / 9]],
  [{ wave: "saw" }, [1, 2, 3].map((n) => 2 / Math.PI / n)],
])("%j has the harmonics of its Fourier series, and no offset", (tone, harmonics) => {
  const samples = samplesOf({ ...FLAT, pitch: 100, ...tone });
  expect([0, 100, 200, 300].map((hertz) => strength(samples, hertz))).toEqual(
    [0, ...harmonics].map((each) => expect.closeTo(each, 2)),
  );
});

test("noise is loud, has no pitch, and is the same every time", () => {
  const samples = samplesOf({ ...FLAT, wave: "noise" });
  expect(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length).toBeCloseTo(1 / 3, 1);
  expect(strength(samples, 440)).toBeLessThan(0.05);
  expect(samplesOf({ ...FLAT, wave: "noise" }).join()).toBe(samples.join());
});

test("the envelope rises, falls to its sustain, and dies away within the note", () => {
  const samples = samplesOf({
    ...FLAT,
    wave: "sine",
    pitch: 1000,
    attack: 0.2,
    decay: 0.2,
    sustain: 0.5,
    release: 0.4,
  });
  const levels = [0.1, 0.3, 0.5, 0.8].map((time) => strength(during(samples, time - 0.01, time + 0.01), 1000));
  expect([samples.length, ...levels]).toEqual([
    44_100,
    ...[0.5, 0.75, 0.5, 0.25].map((level) => expect.closeTo(level, 2)),
  ]);
});

test("a slide of 12 semitones rises evenly by an octave", () => {
  const samples = samplesOf({ ...FLAT, wave: "sine", pitch: 1000, slide: 12 });
  const periods = samples.filter((sample, i) => sample > 0 && samples[i - 1] <= 0).length;
  expect(periods).toBe(Math.ceil(1000 / Math.LN2));
});

test("a tune has holds, rests and chords, and tones in a list play together", () => {
  const tone = { ...FLAT, wave: "sine", duration: 0.5 } as const;
  const samples = samplesOf([
    { ...tone, pitch: "A4 - | . A4+A5" },
    { ...tone, pitch: "A3" },
  ]);
  const heard = [0, 0.5, 1, 1.5].map((time) =>
    [220, 440, 880].filter((hertz) => strength(during(samples, time, time + 0.5), hertz) > 0.9),
  );
  expect(heard).toEqual([[220, 440], [440], [], [440, 880]]);
});

test.each<[object, string]>([
  [{ pitch: "C4 H4" }, 'No note "H4"'],
  [{ wave: "sawtooth" }, 'No wave "sawtooth"'],
  [{ duraton: 1 }, 'Did you mean "duration"?'],
  [{ volume: Number.NaN }, "volume cannot be NaN"],
  [{ duty: 25 }, "duty cannot be 25"],
  [{ duration: 5000 }, "Times are in seconds"],
])("%j is refused", (tone, message) => {
  expect(() => synthesize(tone)).toThrow(message);
});
