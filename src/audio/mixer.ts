import { GAIN_RAMP_TIME, type Speaker, type Track } from "./speaker.ts";

/** The mixer's playback state for one track. */
interface Playhead {
  /** The read position, counted in the sound's own samples. */
  position: number;
  /** How far the position advances per output sample. */
  step: number;
  /** The gain of each channel. The slopes are the change of gain per output sample. */
  left: number;
  right: number;
  leftSlope: number;
  rightSlope: number;
  /** The number of the last `update` call that included this track. */
  lastUpdate: number;
}

/** A software mixer, which gives the same samples on every machine. */
export class Mixer implements Speaker {
  readonly sampleRate: number;
  readonly #playheads = new Map<Track, Playhead>();
  #updates = 0;

  constructor(sampleRate: number) {
    this.sampleRate = sampleRate;
  }

  update(tracks: readonly Track[]): void {
    this.#updates++;
    for (const track of tracks) {
      let head = this.#playheads.get(track);
      if (!head) {
        // A sound played from its start keeps its attack. One that starts part of the way in is faded in, to avoid a
        // click.
        const startGain = track.time === 0 ? 1 : 0;
        const position = track.time * track.sound.sampleRate;
        const [left, right] = [startGain * track.left, startGain * track.right];
        head = { position, step: 1, left, right, leftSlope: 0, rightSlope: 0, lastUpdate: 0 };
        this.#playheads.set(track, head);
      }
      head.lastUpdate = this.#updates;
    }
  }

  /** Fills two arrays of equal length with the next samples. The output is not clipped, so it may exceed ±1. */
  mix(left: Float32Array, right: Float32Array): void {
    left.fill(0);
    right.fill(0);
    if (left.length === 0) return;
    const rampLength = Math.min(Math.ceil(GAIN_RAMP_TIME * this.sampleRate), left.length);
    for (const [track, head] of this.#playheads) {
      const { channels, sampleRate } = track.sound;
      const listed = head.lastUpdate === this.#updates;
      if (!(head.position < channels[0].length)) {
        // The mixer can run ahead of the game. If it dropped a track that is still listed, the next update would replay
        // the track's end.
        if (!listed) this.#playheads.delete(track);
        continue;
      }
      const stopped = !listed && !track.finished;
      head.step = (track.rate * sampleRate) / this.sampleRate;
      const toLeft = stopped ? 0 : track.left;
      const toRight = stopped ? 0 : track.right;
      head.leftSlope = (toLeft - head.left) / rampLength;
      head.rightSlope = (toRight - head.right) / rampLength;
      addTrack(left, right, 0, rampLength, track, head);
      head.left = toLeft;
      head.right = toRight;
      head.leftSlope = head.rightSlope = 0;
      if (toLeft === 0 && toRight === 0) head.position += head.step * (left.length - rampLength);
      else addTrack(left, right, rampLength, left.length, track, head);
      if (track.loop) head.position %= channels[0].length;
      if (stopped) this.#playheads.delete(track);
    }
  }
}

/** Scratch space for the four samples of each channel that interpolation needs near a sound's start or end. */
const edgeSamples = [/* @__PURE__ */ new Float32Array(4), /* @__PURE__ */ new Float32Array(4)];

/** Mixes a track into `left` and `right` at indices `from` up to `to`, and advances its playhead. */
function addTrack(
  left: Float32Array,
  right: Float32Array,
  from: number,
  to: number,
  track: Track,
  head: Playhead,
): void {
  const { sound, loop } = track;
  const first = sound.channels[0];
  const second = sound.channels[sound.channels.length - 1];
  const { length } = first;
  for (let i = from; i < to; ) {
    if (head.position >= length) {
      if (!loop) return;
      head.position %= length;
    }
    const at = head.position | 0;
    if (at >= 1 && at + 2 < length) {
      i = addResampled(left, right, i, to, first, second, head);
      continue;
    }
    // Beyond its ends, a looping sound wraps around and any other sound is silent.
    for (let k = 0; k < 4; k++) {
      const index = loop ? (at + k - 1 + length) % length : at + k - 1;
      const exists = index >= 0 && index < length;
      edgeSamples[0][k] = exists ? first[index] : 0;
      edgeSamples[1][k] = exists ? second[index] : 0;
    }
    head.position -= at - 1;
    i = addResampled(left, right, i, to, edgeSamples[0], edgeSamples[1], head);
    head.position += at - 1;
  }
}

/**
 * Resamples with Catmull–Rom interpolation and adds to the output, for as long as four source samples surround the
 * position. Returns the output index at which it stopped.
 */
function addResampled(
  left: Float32Array,
  right: Float32Array,
  from: number,
  to: number,
  first: Float32Array,
  second: Float32Array,
  head: Playhead,
): number {
  const { step, leftSlope, rightSlope } = head;
  const end = first.length - 2;
  let { position, left: leftGain, right: rightGain } = head;
  let i = from;
  // Always mix one sample: rounding can put the position exactly at `end` of edgeSamples, and the caller must progress.
  do {
    const at = Math.min(position | 0, end - 1);
    const t = position - at;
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
