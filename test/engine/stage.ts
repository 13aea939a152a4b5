import { defineGame } from "holm";
import { simulate } from "holm/testing";

/** A running game of one empty scene, for a test to fill. */
export async function emptyStage(options = {}) {
  const sim = await simulate(defineGame({ width: 64, height: 48, scenes: { play: {} }, ...options }));
  return { sim, scene: sim.scene };
}
