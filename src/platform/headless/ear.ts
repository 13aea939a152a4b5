import { Mixer } from "../../audio/mixer.ts";
import { Sound } from "../../audio/sound.ts";
import type { Speaker, Track } from "../../audio/speaker.ts";
import type { Runner } from "../../engine/runner.ts";

const SAMPLE_RATE = 44_100;
const MOST_KEPT = 1000;

/** A sound that a game started, with its settings at that moment. */
export interface PlayedSound {
  /** The tick in which it started. */
  readonly tick: number;
  /** The very one that was passed to `play`. */
  readonly sound: Sound;
  /** Its name in the game's `assets`, or `null`. */
  readonly name: string | null;
  /** `"effects"`, `"music"` or one of the game's own. */
  readonly group: string;
  /** Its own, before its group's. */
  readonly volume: number;
  /** Its own, before any that its place adds. */
  readonly pan: number;
  /** 1 is its own speed. */
  readonly rate: number;
  /** Whether it was told to repeat. */
  readonly loop: boolean;
}

/** The speaker of a simulation. It notes what is played, and works out samples only while it is asked to listen. */
export class Ear implements Speaker {
  readonly #played: PlayedSound[] = [];
  #mixer: Mixer | null = null;
  #listening = false;

  get played(): PlayedSound[] {
    return [...this.#played];
  }

  attach(runner: Runner): void {
    const names = new Map(Object.entries(runner.assets).map(([name, asset]) => [asset, name]));
    runner.startSounds().onPlay = ({ sound, group, volume, pan, rate, options: { loop = false } }) => {
      const name = names.get(sound) ?? null;
      if (this.#played.push({ tick: runner.ticks, sound, name, group, volume, pan, rate, loop }) > MOST_KEPT) {
        this.#played.shift();
      }
    };
  }

  update(tracks: readonly Track[]): void {
    // A mixer that has missed a tick has lost its place, and a new one finds it again from the tracks.
    if (this.#listening) this.#mixer?.update(tracks);
    else this.#mixer = null;
  }

  /** Calls `step` for each of some ticks, or until the game quits, and gives their sound. */
  listen(runner: Runner, ticks: number, step: () => void): Sound {
    const sampleAt = (tick: number): number => Math.round((tick * SAMPLE_RATE) / runner.tickRate);
    const first = sampleAt(runner.ticks);
    const [left, right] = [0, 1].map(() => new Float32Array(sampleAt(runner.ticks + ticks) - first));
    this.#mixer ??= new Mixer(SAMPLE_RATE);
    const mixer = this.#mixer;
    let end = 0;
    this.#listening = true;
    try {
      for (let i = 0; i < ticks && !runner.hasQuit; i++) {
        const start = end;
        step();
        end = sampleAt(runner.ticks) - first;
        mixer.mix(left.subarray(start, end), right.subarray(start, end));
      }
    } finally {
      this.#listening = false;
    }
    return new Sound([left.subarray(0, end), right.subarray(0, end)], SAMPLE_RATE);
  }
}
