import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../error/unknown-name.ts";
import { pow } from "../math/exponential.ts";
import { Random } from "../math/random.ts";
import { sin } from "../math/trigonometry.ts";
import { noteFrequency } from "./notes.ts";
import { Sound } from "./sound.ts";

const WAVES = ["sine", "square", "triangle", "saw", "noise"] as const;

/** Describes one synthesized instrument playing a note or a tune, with an ADSR envelope. Times are in seconds. */
export interface Tone {
  /** The waveform. The default is `"square"`. Noise sounds brighter at a higher pitch. */
  wave?: (typeof WAVES)[number];
  /**
   * A frequency in hertz, or notes separated by spaces, such as `"C4 E4 G4"`. Among notes, `.` is a rest, `-` holds the
   * previous note, `C4+E4` is a chord, and `|` is ignored. The default is `"A4"`.
   */
  pitch?: number | string;
  /** How many semitones each note rises over its length. A negative value makes it fall. The default is 0. */
  slide?: number;
  /** The length in seconds of each note, rest or hold, including the release. The default is 0.2. */
  duration?: number;
  /** The seconds that a note takes to reach full volume. The default is 0.005. */
  attack?: number;
  /** The seconds that a note takes, after the attack, to fall to the `sustain` level. The default is 0.1. */
  decay?: number;
  /** The fraction of full volume that a note holds after the decay. The default is 1. */
  sustain?: number;
  /** The seconds over which a note fades out at its end. The default is 0.05. */
  release?: number;
  /** The volume, from 0 to 1. The default is 0.3, which leaves headroom for several sounds at once. */
  volume?: number;
  /** A square wave's duty cycle: the fraction of each period for which the wave is high. The default is 0.5. */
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
const MAX_SECONDS = 3600;
/** Noise takes a new random value this many times per period, so that musical pitches range from a rumble to a hiss. */
const NOISE_STEPS = 16;

/** A note or chord, with `start` and `length` in multiples of the tone's `duration`. A rest has no frequencies. */
interface Note {
  frequencies: number[];
  start: number;
  length: number;
}

/**
 * Synthesizes a mono sound from one tone, or from several tones played together. The samples are the same on every
 * machine.
 * @throws HolmError if an option or a note is invalid, or if the sound would last more than an hour.
 * @example
 * ```ts
 * import { type Scene, synthesize } from "holm";
 * declare const scene: Scene;
 *
 * const coin = synthesize({ pitch: "B5 E6 -", duration: 0.07 });
 * scene.audio.play(coin);
 * ```
 */
export function synthesize(tones: Tone | readonly Tone[] = {}): Sound {
  const parts = [tones].flat().map((given) => {
    const tone = checkedTone(given);
    return { tone, notes: parseNotes(tone.pitch) };
  });
  const lengths = parts.map(({ tone, notes }) => tone.duration * notes.reduce((sum, { length }) => sum + length, 0));
  const seconds = Math.max(0, ...lengths);
  if (seconds > MAX_SECONDS) {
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

function checkedTone(given: Tone): Required<Tone> {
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

function parseNotes(pitch: number | string): Note[] {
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
  // The attack and release are shortened to fit a short note, which would otherwise never reach full volume.
  const rate = Math.min(SAMPLE_RATE, out.length / (tone.attack + tone.release));
  const [attack, decay, release] = [tone.attack * rate, tone.decay * SAMPLE_RATE, tone.release * rate];
  const random = new Random("noise");
  const slideFactor = pow(2, tone.slide / 12 / out.length);
  let step = frequency / SAMPLE_RATE;
  let phase = 0;
  let noise = 0;
  for (let i = 0; i < out.length; i++, step *= slideFactor) {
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

/** A waveform's value at `phase`, from 0 to 1. `step` is how far the phase advances per sample. */
function waveAt(wave: Tone["wave"], phase: number, step: number, duty: number): number {
  if (wave === "sine") return sin(2 * Math.PI * phase);
  if (wave === "triangle") return 1 - 4 * Math.abs(((phase + 0.25) % 1) - 0.5);
  if (wave === "saw") return 2 * phase - 1 - polyBlep(phase, step);
  // The last term removes the DC offset that a duty cycle other than 0.5 would have.
  return (phase < duty ? 1 : -1) + polyBlep(phase, step) - polyBlep((phase + 1 - duty) % 1, step) - (2 * duty - 1);
}

/** The PolyBLEP correction, which smooths a jump from −1 to 1 at phase 0 over two samples to reduce aliasing. */
function polyBlep(phase: number, step: number): number {
  if (phase < step) return -(1 - phase / step) * (1 - phase / step);
  const before = 1 - (1 - phase) / step;
  return before > 0 ? before * before : 0;
}
