import { GLIDE, type Speaker, type Track } from "./speaker.ts";

/** A track as the mixer is playing it. */
interface Head {
  /** In the sound's own samples. */
  position: number;
  /** How far the position moves with each sample that is mixed. */
  step: number;
  /** The gain of each side, and how much that changes with each sample. */
  left: number;
  right: number;
  leftSlope: number;
  rightSlope: number;
  /** The last update that listed it. */
  listedIn: number;
}

/** The speaker that works out the samples itself, the same on every machine. */
export class Mixer implements Speaker {
  readonly sampleRate: number;
  readonly #heads = new Map<Track, Head>();
  #updates = 0;

  constructor(sampleRate: number) {
    this.sampleRate = sampleRate;
  }

  update(tracks: readonly Track[]): void {
    this.#updates++;
    for (const track of tracks) {
      let head = this.#heads.get(track);
      if (!head) {
        // A sound's own start is left as sharp as it was made. Coming in part of the way through would click.
        const share = track.time === 0 ? 1 : 0;
        const position = track.time * track.sound.sampleRate;
        const [left, right] = [share * track.left, share * track.right];
        head = { position, step: 1, left, right, leftSlope: 0, rightSlope: 0, listedIn: 0 };
        this.#heads.set(track, head);
      }
      head.listedIn = this.#updates;
    }
  }

  /** Fills two arrays of one length with what comes next. Loud moments may go past ±1. */
  mix(left: Float32Array, right: Float32Array): void {
    left.fill(0);
    right.fill(0);
    if (left.length === 0) return;
    const glide = Math.min(Math.ceil(GLIDE * this.sampleRate), left.length);
    for (const [track, head] of this.#heads) {
      const { channels, sampleRate } = track.sound;
      const listed = head.listedIn === this.#updates;
      if (!(head.position < channels[0].length)) {
        // A mixer can be ahead of the game. Forgetting a track that is still listed would start its end again.
        if (!listed) this.#heads.delete(track);
        continue;
      }
      const stopped = !listed && !track.finished;
      head.step = (track.rate * sampleRate) / this.sampleRate;
      const toLeft = stopped ? 0 : track.left;
      const toRight = stopped ? 0 : track.right;
      head.leftSlope = (toLeft - head.left) / glide;
      head.rightSlope = (toRight - head.right) / glide;
      addTrack(left, right, 0, glide, track, head);
      head.left = toLeft;
      head.right = toRight;
      head.leftSlope = head.rightSlope = 0;
      if (toLeft === 0 && toRight === 0) head.position += head.step * (left.length - glide);
      else addTrack(left, right, glide, left.length, track, head);
      if (track.loop) head.position %= channels[0].length;
      if (stopped) this.#heads.delete(track);
    }
  }
}

/** The samples round either end of a sound, in order, for each side. */
const seam = [/* @__PURE__ */ new Float32Array(4), /* @__PURE__ */ new Float32Array(4)];

/** Adds a track to `left` and `right` from `from` up to `to`, and moves its head on. */
function addTrack(left: Float32Array, right: Float32Array, from: number, to: number, track: Track, head: Head): void {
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
      i = addStretch(left, right, i, to, first, second, head);
      continue;
    }
    // Past its ends a loop has its other end, and any other sound has silence.
    for (let k = 0; k < 4; k++) {
      const index = loop ? (at + k - 1 + length) % length : at + k - 1;
      const exists = index >= 0 && index < length;
      seam[0][k] = exists ? first[index] : 0;
      seam[1][k] = exists ? second[index] : 0;
    }
    head.position -= at - 1;
    i = addStretch(left, right, i, to, seam[0], seam[1], head);
    head.position += at - 1;
  }
}

/** Goes on by a Catmull–Rom curve for as long as there are four samples round the position. Gives where it stopped. */
function addStretch(
  left: Float32Array,
  right: Float32Array,
  from: number,
  to: number,
  first: Float32Array,
  second: Float32Array,
  head: Head,
): number {
  const { step, leftSlope, rightSlope } = head;
  const end = first.length - 2;
  let { position, left: leftGain, right: rightGain } = head;
  let i = from;
  // Rounding can leave a position that was moved to the seam just at its end, and that must not stall.
  do {
    const at = Math.min(position | 0, end - 1);
    const t = position - at;
    // Both sides share the weights of the four samples.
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
