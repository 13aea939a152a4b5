import type { SceneClock } from "./scene-clock.ts";
import type { Systems } from "./systems.ts";

/** What the schedule needs of a scene. */
interface Scheduled {
  readonly clock: SceneClock;
  readonly systems: Systems;
  readonly isPaused: boolean;
}

/** Runs one tick of a stack of scenes. Every scene notes that a tick has begun, but only the last one plays. */
export function runTick(stack: readonly { readonly stage: Scheduled }[], tickSeconds: number): void {
  for (let i = 0; i < stack.length; i++) {
    const { clock, systems } = stack[i].stage;
    clock.ticks++;
    const { withBeginTick } = systems;
    for (let k = 0; k < withBeginTick.length; k++) withBeginTick[k].beginTick?.();
  }
  runPhases(stack[stack.length - 1].stage, tickSeconds);
}

/**
 * The phases of a tick, in order. Each belongs to one system, and a scene that lacks that system skips it.
 * Stored replays depend on this order: a new system adds a line, and none of these may move.
 */
function runPhases(stage: Scheduled, tickSeconds: number): void {
  const phases = stage.systems.byPhase;
  phases.input?.tick(0); // Key, gamepad and pointer events.
  // These are read once, after input, so a change made by a timer or a listener applies from the next tick.
  const { isPaused, clock } = stage;
  const seconds = isPaused ? 0 : tickSeconds * clock.timeScale;
  clock.tickSeconds = seconds;
  clock.time += seconds;
  if (!isPaused) {
    phases.tasks?.tick(seconds, tickSeconds); // Timers, tweens and scripts.
    phases.control?.tick(seconds); // Players steer their entities.
    phases.listeners?.tick(seconds); // The scene's `tick` event, and then the entities'.
    phases.movement?.tick(seconds); // Velocities, swept bodies and contact events.
    phases.physics?.tick(seconds); // Rigid bodies. In a scene that has this phase, contact events wait for it.
  }
  phases.sleep?.tick(seconds); // Entities with nothing left to do drop out of the phases above.
  if (!isPaused) {
    phases.animation?.tick(seconds); // Graphics play on.
    phases.camera?.tick(seconds); // Following and shaking.
  }
  phases.ui?.tick(tickSeconds); // Menus animate and are laid out, whatever the scene's pause and time scale.
  phases.pointer?.tick(seconds); // Gestures, and hover and drag events for what moved under a still pointer.
  phases.players?.tick(seconds); // The screen is shared out, and each player's camera and pointer have their turn.
  phases.layers?.tick(seconds); // The draw lists close the gaps that destroyed entities left.
}
