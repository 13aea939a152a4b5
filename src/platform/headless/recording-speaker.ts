import { Mixer } from "../../audio/mixer.ts";
import { Sound } from "../../audio/sound.ts";
import type { Speaker, Track } from "../../audio/speaker.ts";
import type { Runner } from "../../engine/run/runner.ts";

const SAMPLE_RATE = 44_100;
const MAX_PLAYED_SOUNDS = 1000;

/** A sound that a game started, with its settings at that moment. */
export interface PlayedSound {
  /** The tick in which the sound started. */
  readonly tick: number;
  /** The same `Sound` or `SoundStream` that was passed to `play`. */
  readonly sound: Sound;
  /** The sound's name in the game's `assets`, or `null` if it is not an asset. */
  readonly name: string | null;
  /** The group that the sound played in: `"effects"`, `"music"` or a name that the game chose. */
  readonly group: string;
  /** The volume that the sound started with, before its group's volume is applied. */
  readonly volume: number;
  /** The pan, from −1 (left) to 1 (right), not counting any pan that comes from the sound's position. */
  readonly pan: number;
  /** The playback rate, where 1 is normal speed. */
  readonly rate: number;
  /** Whether the sound was played as a loop. */
  readonly loop: boolean;
}

/** The speaker of a simulation. It logs every sound that starts, and mixes samples only during `record`. */
export class RecordingSpeaker implements Speaker {
  readonly #played: PlayedSound[] = [];
  #mixer: Mixer | null = null;
  #recording = false;

  get played(): PlayedSound[] {
    return [...this.#played];
  }

  attach(runner: Runner): void {
    // A name is looked up when its sound is first played, because a `later` asset is not there from the start.
    const names = new WeakMap<Sound, string | null>();
    runner.voices.onPlay = ({ sound, group, volume, pan, rate, options: { loop = false } }) => {
      if (!names.has(sound)) {
        names.set(sound, Object.entries(runner.assets).findLast(([, asset]) => asset === sound)?.[0] ?? null);
      }
      const name = names.get(sound) ?? null;
      if (this.#played.push({ tick: runner.ticks, sound, name, group, volume, pan, rate, loop }) > MAX_PLAYED_SOUNDS) {
        this.#played.shift();
      }
    };
  }

  update(tracks: readonly Track[]): void {
    // A mixer that misses a tick has stale playback positions, so it is dropped. A new one reads them from the tracks.
    if (this.#recording) this.#mixer?.update(tracks);
    else this.#mixer = null;
  }

  /** Calls `step` `ticks` times, or until the game quits, and returns the audio mixed during those ticks. */
  record(runner: Runner, ticks: number, step: () => void): Sound {
    const sampleAt = (tick: number): number => Math.round((tick * SAMPLE_RATE) / runner.tickRate);
    const first = sampleAt(runner.ticks);
    const [left, right] = [0, 1].map(() => new Float32Array(sampleAt(runner.ticks + ticks) - first));
    this.#mixer ??= new Mixer(SAMPLE_RATE, (message) => console.warn(message));
    const mixer = this.#mixer;
    let end = 0;
    this.#recording = true;
    try {
      for (let i = 0; i < ticks && !runner.hasQuit; i++) {
        const start = end;
        step();
        end = sampleAt(runner.ticks) - first;
        mixer.mix(left.subarray(start, end), right.subarray(start, end));
      }
    } finally {
      this.#recording = false;
    }
    return new Sound([left.subarray(0, end), right.subarray(0, end)], SAMPLE_RATE);
  }
}
