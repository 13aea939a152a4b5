import { addTrack, type Playhead, playheadAt, wholeReader, wrapPlayhead } from "./playhead.ts";
import { GAIN_RAMP_TIME, type Speaker, type Track } from "./speaker.ts";

/** A software mixer, which gives the same samples on every machine. */
export class Mixer implements Speaker {
  readonly sampleRate: number;
  readonly #warn: (message: string) => void;
  /** `lastUpdate` is the number of the last `update` call that included the track. */
  readonly #playing = new Map<Track, { readonly head: Playhead; lastUpdate: number }>();
  #updates = 0;

  constructor(sampleRate: number, warn: (message: string) => void) {
    this.sampleRate = sampleRate;
    this.#warn = warn;
  }

  update(tracks: readonly Track[]): void {
    this.#updates++;
    for (const track of tracks) {
      let playing = this.#playing.get(track);
      if (!playing) {
        // A sound played from its start keeps its attack. One that starts part of the way in is faded in, to avoid a
        // click.
        const startGain = track.time === 0 ? 1 : 0;
        const { sound, time, left, right } = track;
        const reader = sound.streaming?.reader(this.#warn) ?? wholeReader(sound.channels);
        playing = {
          head: playheadAt(reader, time * sound.sampleRate, startGain * left, startGain * right),
          lastUpdate: 0,
        };
        this.#playing.set(track, playing);
      }
      playing.lastUpdate = this.#updates;
    }
  }

  /** Fills two arrays of equal length with the next samples. The output is not clipped, so it may exceed ±1. */
  mix(left: Float32Array, right: Float32Array): void {
    left.fill(0);
    right.fill(0);
    if (left.length === 0) return;
    const rampLength = Math.min(Math.ceil(GAIN_RAMP_TIME * this.sampleRate), left.length);
    for (const [track, { head, lastUpdate }] of this.#playing) {
      const listed = lastUpdate === this.#updates;
      wrapPlayhead(track.loop, head);
      if (!(head.position < head.reader.length)) {
        // The mixer can run ahead of the game. If it dropped a track that is still listed, the next update would replay
        // the track's end.
        if (!listed) this.#playing.delete(track);
        continue;
      }
      const stopped = !listed && !track.finished;
      head.step = (track.rate * track.sound.sampleRate) / this.sampleRate;
      const toLeft = stopped ? 0 : track.left;
      const toRight = stopped ? 0 : track.right;
      head.leftSlope = (toLeft - head.left) / rampLength;
      head.rightSlope = (toRight - head.right) / rampLength;
      addTrack(left, right, 0, rampLength, track.loop, head);
      head.left = toLeft;
      head.right = toRight;
      head.leftSlope = head.rightSlope = 0;
      if (toLeft === 0 && toRight === 0) head.position += head.step * (left.length - rampLength);
      else addTrack(left, right, rampLength, left.length, track.loop, head);
      if (stopped) this.#playing.delete(track);
    }
  }
}
