import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";

/** The part of a sound that repeats, in samples: from `start` up to, but not including, `end`. */
export interface LoopPoints {
  readonly start: number;
  readonly end: number;
}

/**
 * Turns loop points in seconds into samples of a sound that has `length` of them. One that is not given is taken from
 * `defaults`.
 * @throws HolmError if a point that is given is outside the sound, or leaves nothing to repeat.
 */
export function loopPoints(
  { loopStart, loopEnd }: { readonly loopStart?: number; readonly loopEnd?: number },
  defaults: LoopPoints,
  length: number,
  sampleRate: number,
): LoopPoints {
  if (loopStart === undefined && loopEnd === undefined) return defaults;
  const sampleAt = (seconds: number): number => (typeof seconds === "number" ? Math.round(seconds * sampleRate) : NaN);
  const start = loopStart === undefined ? defaults.start : sampleAt(loopStart);
  const end = loopEnd === undefined ? defaults.end : sampleAt(loopEnd);
  if (fitsSound({ start, end }, length)) return { start, end };
  const [from, to] = [loopStart, loopEnd].map((given, i) =>
    describe(given === undefined ? [start, end][i] / sampleRate : given),
  );
  const cure = `Give seconds from 0 to ${length / sampleRate}, the sound's duration, with loopStart before loopEnd.`;
  throw new HolmError("bad-loop", `A sound cannot loop with a loopStart of ${from} and a loopEnd of ${to}. ${cure}`);
}

/** Whether a loop has at least one sample, and lies within a sound of `length` samples. */
export function fitsSound({ start, end }: LoopPoints, length: number): boolean {
  return start >= 0 && start < end && end <= length;
}

/** Where playback is when it has gone as far as `position`, if it jumps back to `start` whenever it reaches `end`. */
export function wrapped(position: number, start: number, end: number): number {
  return position < end ? position : start + ((position - start) % (end - start));
}
