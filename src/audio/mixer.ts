import { GLIDE, type Speaker, type Track } from "./speaker.ts";

/** A track as the mixer is playing it. */
interface Head {
  /** In the sound's own samples. */
  position: number;
  left: number;
  right: number;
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
        head = { position, left: share * track.left, right: share * track.right, listedIn: 0 };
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
      const stopped = head.listedIn !== this.#updates && !track.finished;
      const step = (track.rate * sampleRate) / this.sampleRate;
      const toLeft = stopped ? 0 : track.left;
      const toRight = stopped ? 0 : track.right;
      addChannel(left, channels[0], track.loop, head.position, step, head.left, toLeft, glide);
      addChannel(right, channels[channels.length - 1], track.loop, head.position, step, head.right, toRight, glide);
      head.left = toLeft;
      head.right = toRight;
      head.position += step * left.length;
      if (track.loop) head.position %= channels[0].length;
      if (stopped || !(head.position < channels[0].length)) this.#heads.delete(track);
    }
  }
}

/** Adds samples from `start` on, `step` apart, by a Catmull–Rom curve. The gain goes `from` `to` in `glide` samples. */
function addChannel(
  out: Float32Array,
  samples: Float32Array,
  loop: boolean,
  start: number,
  step: number,
  from: number,
  to: number,
  glide: number,
): void {
  if (from === 0 && to === 0) return;
  const { length } = samples;
  const slope = (from - to) / glide;
  let position = start;
  for (let i = 0; i < out.length; i++, position += step) {
    if (position >= length) {
      if (!loop) return;
      position %= length;
    }
    const at = position | 0;
    const t = position - at;
    const inside = at > 0 && at + 2 < length;
    const a = inside ? samples[at - 1] : nearEnd(samples, at - 1, loop);
    const b = samples[at];
    const c = inside ? samples[at + 1] : nearEnd(samples, at + 1, loop);
    const d = inside ? samples[at + 2] : nearEnd(samples, at + 2, loop);
    const value = b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    out[i] += value * (i < glide ? to + slope * (glide - i) : to);
  }
}

function nearEnd(samples: Float32Array, at: number, loop: boolean): number {
  if (loop) return samples[(at + samples.length) % samples.length];
  return at >= 0 && at < samples.length ? samples[at] : 0;
}
