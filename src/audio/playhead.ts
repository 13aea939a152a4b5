import { type LoopPoints, wrapped } from "./loop-points.ts";
import type { SampleReader, SampleWindow } from "./streaming.ts";

/** A speaker's playback state for one track. */
export interface Playhead {
  readonly reader: SampleReader;
  /** The read position, counted in the sound's own samples. */
  position: number;
  /** How far the position advances per output sample. */
  step: number;
  /** Whether the position has gone back to the start of the loop at least once. */
  hasLooped: boolean;
  /** The gain of each channel. The slopes are the change of gain per output sample. */
  left: number;
  right: number;
  leftSlope: number;
  rightSlope: number;
}

/** Makes a playhead at a position, with the given gains. */
export function playheadAt(reader: SampleReader, position: number, left: number, right: number): Playhead {
  return { reader, position, step: 1, hasLooped: false, left, right, leftSlope: 0, rightSlope: 0 };
}

/** A reader of samples that are all in memory. */
export function wholeReader(channels: readonly Float32Array[]): SampleReader {
  const { length } = channels[0];
  const whole = { first: channels[0], second: channels[channels.length - 1], start: 0, end: length };
  return { length, maxStep: Infinity, windowOn: () => whole };
}

/** Takes a playhead that has passed the end of a loop back into it. */
export function wrapPlayhead(loop: LoopPoints | null, head: Playhead): void {
  if (!loop || head.position < loop.end) return;
  head.position = wrapped(head.position, loop.start, loop.end);
  head.hasLooped = true;
}

/** Scratch space for the four samples of each channel that interpolation needs near the ends of a sound or a loop. */
const edge = {
  first: /* @__PURE__ */ new Float32Array(4),
  second: /* @__PURE__ */ new Float32Array(4),
  start: 0,
  end: 4,
};

/** Mixes a sound into `left` and `right` at indices `from` up to `to`, and advances its playhead. */
export function addTrack(
  left: Float32Array,
  right: Float32Array,
  from: number,
  to: number,
  loop: LoopPoints | null,
  head: Playhead,
): void {
  const { reader } = head;
  if (head.step > reader.maxStep) {
    head.position += head.step * (to - from);
    return;
  }
  const end = loop?.end ?? reader.length;
  for (let i = from; i < to; ) {
    wrapPlayhead(loop, head);
    if (head.position >= end) return;
    const at = head.position | 0;
    const start = loop && head.hasLooped ? loop.start : 0;
    if (at > start && at + 2 < end) {
      const window = reader.windowOn(at - 1, at + 3);
      i = addResampled(left, right, i, to, window, Math.min(window.end, end), head);
      continue;
    }
    // Beyond its ends, a loop wraps around and any other sound is silent.
    for (let k = 0; k < 4; k++) {
      let index = at + k - 1;
      if (loop && index < start && start === loop.start) index = end - 1;
      else if (loop) index = wrapped(index, loop.start, end);
      const window = index >= 0 && index < end ? reader.windowOn(index, index + 1) : null;
      edge.first[k] = window ? window.first[index - window.start] : 0;
      edge.second[k] = window ? window.second[index - window.start] : 0;
    }
    head.position -= at - 1;
    i = addResampled(left, right, i, to, edge, edge.end, head);
    head.position += at - 1;
  }
}

/**
 * Resamples with Catmull–Rom interpolation and adds to the output, for as long as four source samples before index
 * `limit` surround the position. Returns the output index at which it stopped.
 */
function addResampled(
  left: Float32Array,
  right: Float32Array,
  from: number,
  to: number,
  { first, second, start }: SampleWindow,
  limit: number,
  head: Playhead,
): number {
  const { step, leftSlope, rightSlope } = head;
  const end = limit - 2;
  let { position, left: leftGain, right: rightGain } = head;
  let i = from;
  // Always mix one sample: rounding can put the position exactly at `end` of the edge window, and the caller must progress.
  do {
    const whole = Math.min(position | 0, end - 1);
    const t = position - whole;
    const at = whole - start;
    // Both channels use the same four weights.
    const bow = 0.5 * t * (t - 1);
    const a = bow * (1 - t);
    const b = 1 - t + bow * (3 * t - 2);
    const d = bow * t;
    const c = 1 - a - b - d;
    left[i] += leftGain * (a * first[at - 1] + b * first[at] + c * first[at + 1] + d * first[at + 2]);
    right[i] += rightGain * (a * second[at - 1] + b * second[at] + c * second[at + 1] + d * second[at + 2]);
    position += step;
    leftGain += leftSlope;
    rightGain += rightSlope;
  } while (++i < to && position < end);
  head.position = position;
  head.left = leftGain;
  head.right = rightGain;
  return i;
}
