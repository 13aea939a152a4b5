import type { LoopPoints } from "./loop-points.ts";
import type { Sound } from "./sound.ts";

/** One uninterrupted playback of a sound. A voice that is paused and resumed, or seeks, gets a new track. */
export interface Track {
  readonly sound: Sound;
  /** The part of the sound that repeats, or `null` if the sound plays once. */
  readonly loop: LoopPoints | null;
  /** The playback position in seconds, by the game's clock. A speaker starts here, and then follows its own clock. */
  time: number;
  rate: number;
  /** The final gain of the left and right channels, which includes every volume, fade and pan. */
  left: number;
  right: number;
  /** Whether the track has ended by the game's clock. A speaker that lags a little still plays it to the end. */
  finished: boolean;
}

/** An audio output. Data only flows from the game to the speaker, so audio can never affect a game's state. */
export interface Speaker {
  /** Called at the end of each tick, and in each frame of a wait for assets, with every track that should be playing. A track that is no longer listed stops. */
  update(tracks: readonly Track[]): void;
  /** While it is paused, a speaker is silent and every track keeps its place. */
  setPaused?(isPaused: boolean): void;
}

/** A change of gain is ramped over this many seconds, because a sudden change makes a click. */
export const GAIN_RAMP_TIME = 0.008;
