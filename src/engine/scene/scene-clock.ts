/** The time in one scene, and the moment that is being drawn. */
export class SceneClock {
  /** How many ticks have begun since the scene started, counting those in which it was paused or covered. */
  ticks = 0;
  /** The seconds that have passed in the scene. */
  time = 0;
  timeScale = 1;
  /** The seconds of the latest tick, after `timeScale`. */
  tickSeconds = 0;
  isDrawing = false;
  /** How far through the last tick the frame being drawn is, from 0 to 1. It is 1 whenever nothing is being drawn. */
  blend = 1;
  /** Whether a player's control function is being run ahead of an online match, on a copy of its entity. */
  isPredicting = false;

  /** Call this before a change to the scene that a control function might make. It ends a function that is being predicted. */
  stopPrediction(): void {
    if (this.isPredicting) throw new Error("A prediction cannot change the scene.");
  }
}
