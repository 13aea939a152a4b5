import type { Sound } from "./sound.ts";

/** An unbroken stretch of playing one sound. A voice that is paused and resumed gets a new one. */
export interface Track {
  readonly sound: Sound;
  readonly loop: boolean;
  /** How many seconds into the sound it is, by the game's ticks. A speaker starts there, and then keeps its own time. */
  time: number;
  rate: number;
  /** What each side is multiplied by, with every volume, fade and pan taken in. */
  left: number;
  right: number;
  /** Whether it reached its end by the game's ticks. A speaker that is a little behind lets it ring out. */
  finished: boolean;
}

/** Turns what a game is playing into sound. Nothing goes back the other way, so sound cannot change a game. */
export interface Speaker {
  /** Called at the end of each tick with all that should sound. A track that is no longer among them is stopped. */
  update(tracks: readonly Track[]): void;
}

/** A change of volume is spread over this many seconds, as a sudden one clicks. */
export const GLIDE = 0.008;
