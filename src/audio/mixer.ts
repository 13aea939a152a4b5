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

/** Adds a track to `left` and `right` from `from` up to `to`, by a Catmull–Rom curve, and moves its head on. */
function addTrack(left: Float32Array, right: Float32Array, from: number, to: number, track: Track, head: Head): void {
  const { sound, loop } = track;
  const first = sound.channels[0];
  const second = sound.channels[sound.channels.length - 1];
  const { length } = first;
  const { step, leftSlope, rightSlope } = head;
  let { position, left: leftGain, right: rightGain } = head;
  for (let i = from; i < to; i++, position += step, leftGain += leftSlope, rightGain += rightSlope) {
    if (position >= length) {
      if (!loop) break;
      position %= length;
    }
    const at = position | 0;
    const t = position - at;
    // Both sides share the weights of the four samples round the position.
    const bow = 0.5 * t * (t - 1);
    let a = bow * (1 - t);
    const b = 1 - t + bow * (3 * t - 2);
    let d = bow * t;
    let c = 1 - a - b - d;
    let before = at - 1;
    let next = at + 1;
    let last = at + 2;
    if (before < 0 || last >= length) {
      // Past its ends a loop has its other end, and any other sound has silence.
      if (!loop && before < 0) a = 0;
      if (!loop && next >= length) c = 0;
      if (!loop && last >= length) d = 0;
      before = (before + length) % length;
      next %= length;
      last %= length;
    }
    left[i] += leftGain * (a * first[before] + b * first[at] + c * first[next] + d * first[last]);
    right[i] += rightGain * (a * second[before] + b * second[at] + c * second[next] + d * second[last]);
  }
  head.position = position;
}
