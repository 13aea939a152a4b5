import type { SceneClock } from "./scene-clock.ts";
import type { Systems } from "./systems.ts";

/**
 * The phases of a tick, in order. Each belongs to one system, and a scene that lacks that system skips it.
 * Stored replays depend on this order: a new system adds a line, and none of these may move.
 */
export const PHASES = [
  { name: "input", whilePaused: true }, // Key, gamepad and pointer events.
  { name: "tasks" }, // Timers, tweens and scripts.
  { name: "listeners" }, // The scene's `tick` event, and then the entities'.
  { name: "movement" }, // Velocities, bodies and contact events.
  { name: "sleep", whilePaused: true }, // Entities with nothing left to do drop out of the phases above.
  { name: "animation" }, // Graphics play on.
  { name: "camera" }, // Following and shaking.
  { name: "pointer", whilePaused: true }, // Hover and drag events for what moved under a still pointer.
  { name: "layers", whilePaused: true }, // The draw lists close the gaps that destroyed entities left.
] as const;

export type Phase = (typeof PHASES)[number]["name"];

/** What the schedule needs of a scene. */
interface Scheduled {
  readonly clock: SceneClock;
  readonly systems: Systems;
  readonly isPaused: boolean;
}

/** Runs one tick of a stack of scenes. Every scene notes that a tick has begun, but only the last one plays. */
export function runTick(stack: readonly { readonly stage: Scheduled }[], tickSeconds: number): void {
  for (const { stage } of stack) {
    stage.clock.ticks++;
    for (const system of stage.systems.withBeginTick) system.beginTick?.();
  }
  const { stage } = stack[stack.length - 1];
  const { byPhase } = stage.systems;
  byPhase[0]?.tick?.(0);
  // These are read once, after input, so a change made by a timer or a listener applies from the next tick.
  const { isPaused, clock } = stage;
  const seconds = isPaused ? 0 : tickSeconds * clock.timeScale;
  clock.tickSeconds = seconds;
  clock.time += seconds;
  for (let i = 1; i < PHASES.length; i++) if (!isPaused || "whilePaused" in PHASES[i]) byPhase[i]?.tick?.(seconds);
}
