import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../error/unknown-name.ts";
import { pow } from "../math/exponential.ts";
import { Random } from "../math/random.ts";
import { sin } from "../math/trigonometry.ts";
import { noteFrequency } from "./notes.ts";
import { Sound } from "./sound.ts";

const WAVES = ["sine", "square", "triangle", "saw", "noise"] as const;

/** One instrument playing one note or a tune. Times are in seconds. */
export interface Tone {
  /** The default is `"square"`. Noise is brighter the higher its pitch. */
  wave?: (typeof WAVES)[number];
  /**
   * A frequency in hertz, or notes with spaces between, such as `"C4 E4 G4"`. Among notes, `.` is a rest, `-` holds
   * the note before, `C4+E4` is a chord, and `|` is ignored. The default is `"A4"`.
   */
  pitch?: number | string;
  /** How many semitones each note rises over its length; below 0 it falls. */
  slide?: number;
  /** Of each note, rest or hold, its release included. The default is 0.2. */
  duration?: number;
  /** How long a note takes to reach its full volume. The default is 0.005. */
  attack?: number;
  /** How long it then takes to fall to `sustain`. The default is 0.1. */
  decay?: number;
  /** The share of its volume that it holds after the decay. The default is 1. */
  sustain?: number;
  /** How long before its end it starts to die away. The default is 0.05. */
  release?: number;
  /** From 0 to 1. The default is 0.3, which leaves room for several at once. */
  volume?: number;
  /** The share of a square wave's period that it is high for. The default is 0.5. */
  duty?: number;
}

const DEFAULTS: Required<Tone> = {
  wave: "square",
  pitch: "A4",
  slide: 0,
  duration: 0.2,
  attack: 0.005,
  decay: 0.1,
  sustain: 1,
  release: 0.05,
  volume: 0.3,
  duty: 0.5,
};

const SAMPLE_RATE = 44_100;
const LONGEST = 3600;
/** Noise takes a new value this many times a period, so that the pitches of notes span rumble to hiss. */
const NOISE_STEPS = 16;

/** A note, with its start and length counted in the tone's durations. A rest has no frequencies. */
interface Note {
  frequencies: number[];
  start: number;
  length: number;
}

/** Makes a sound from nothing: of one tone, or of several played together. It is the same on every machine. */
export function synthesize(tones: Tone | readonly Tone[] = {}): Sound {
  const parts = [tones].flat().map((given) => {
    const tone = checked(given);
    return { tone, notes: notesOf(tone.pitch) };
  });
  const lengths = parts.map(({ tone, notes }) => tone.duration * notes.reduce((sum, { length }) => sum + length, 0));
  const seconds = Math.max(0, ...lengths);
  if (seconds > LONGEST) {
    throw new HolmError(
      "too-large",
      `A sound of ${seconds} seconds is past the limit of an hour. Times are in seconds.`,
    );
  }
  const samples = new Float32Array(Math.round(seconds * SAMPLE_RATE));
  for (const { tone, notes } of parts) {
    const at = (count: number): number => Math.round(count * tone.duration * SAMPLE_RATE);
    for (const { frequencies, start, length } of notes) {
      for (const frequency of frequencies) addNote(samples.subarray(at(start), at(start + length)), frequency, tone);
    }
  }
  return new Sound([samples], SAMPLE_RATE);
}

function checked(given: Tone): Required<Tone> {
  checkOptionNames("tone option", given, Object.keys(DEFAULTS));
  const tone = { ...DEFAULTS };
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    const named = name === "wave" || (name === "pitch" && typeof value === "string");
    if (!(named || (Number.isFinite(value) && (value >= 0 || name === "slide") && (value <= 1 || name !== "duty")))) {
      throw new HolmError("bad-option", `A tone's ${name} cannot be ${value}.`);
    }
    Reflect.set(tone, name, value);
  }
  if (!WAVES.includes(tone.wave)) throw unknownName("wave", tone.wave, WAVES);
  return tone;
}

function notesOf(pitch: number | string): Note[] {
  if (typeof pitch === "number") return [{ frequencies: [pitch], start: 0, length: 1 }];
  const notes: Note[] = [];
  for (const [start, word] of (pitch.match(/[^\s|]+/g) ?? []).entries()) {
    if (word === "-" && start > 0) notes[notes.length - 1].length++;
    else notes.push({ frequencies: word === "." ? [] : word.split("+").map(noteFrequency), start, length: 1 });
  }
  return notes;
}

function addNote(out: Float32Array, frequency: number, tone: Required<Tone>): void {
  const { wave, duty, volume, sustain } = tone;
  // They shrink to fit a short note, which would otherwise never reach its volume.
  const rate = Math.min(SAMPLE_RATE, out.length / (tone.attack + tone.release));
  const [attack, decay, release] = [tone.attack * rate, tone.decay * SAMPLE_RATE, tone.release * rate];
  const random = new Random("noise");
  const bend = pow(2, tone.slide / 12 / out.length);
  let step = frequency / SAMPLE_RATE;
  let phase = 0;
  let noise = 0;
  for (let i = 0; i < out.length; i++, step *= bend) {
    let value = 0;
    if (wave === "noise") {
      if (Math.floor(phase * NOISE_STEPS) !== Math.floor((phase - step) * NOISE_STEPS)) noise = random.range(-1, 1);
      value = noise;
    } else if (step < 0.5) value = waveAt(wave, phase, step, duty);
    const level = i < attack ? i / attack : i < attack + decay ? 1 + ((sustain - 1) * (i - attack)) / decay : sustain;
    out[i] += value * volume * level * Math.min((out.length - i) / release, 1);
    phase = (phase + step) % 1;
  }
}

/** A wave's value at a share of its period, of which one sample is `step`. */
function waveAt(wave: Tone["wave"], phase: number, step: number, duty: number): number {
  if (wave === "sine") return sin(2 * Math.PI * phase);
  if (wave === "triangle") return 1 - 4 * Math.abs(((phase + 0.25) % 1) - 0.5);
  if (wave === "saw") return 2 * phase - 1 - rounding(phase, step);
  // Less its mean, or a narrow pulse would push the loudspeaker to one side.
  return (phase < duty ? 1 : -1) + rounding(phase, step) - rounding((phase + 1 - duty) % 1, step) - (2 * duty - 1);
}

/** What smooths a jump from −1 to 1 at phase 0 over two samples, so that high notes do not whine with false tones. */
function rounding(phase: number, step: number): number {
  if (phase < step) return -(1 - phase / step) * (1 - phase / step);
  const before = 1 - (1 - phase) / step;
  return before > 0 ? before * before : 0;
}
