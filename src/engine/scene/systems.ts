import { PHASES, type Phase } from "./schedule.ts";
import type { System } from "./system.ts";

/** The systems of one scene, in order of their phases. */
export class Systems {
  /** The system of each phase, in the order of `PHASES`, or `null` where the scene has none. */
  readonly byPhase: (System | null)[] = PHASES.map(() => null);
  // These lists are replaced, never changed, so a hook can install another system while one is being walked.
  all: readonly System[] = [];
  /** Those that have the hooks that are called in every tick. */
  withBeginTick: readonly System[] = [];
  withFlush: readonly System[] = [];

  inPhase(phase: Phase): System | null {
    return this.byPhase[indexOf(phase)];
  }

  /** Installs a system, and returns it. That may be done at any time, even in the middle of a tick. */
  add<Added extends System>(system: Added): Added {
    if (this.inPhase(system.phase)) throw new Error(`The phase "${system.phase}" already has a system.`);
    this.byPhase[indexOf(system.phase)] = system;
    this.all = this.byPhase.filter((each) => each !== null);
    this.withBeginTick = this.all.filter((each) => each.beginTick);
    this.withFlush = this.all.filter((each) => each.flush);
    return system;
  }
}

function indexOf(phase: Phase): number {
  return PHASES.findIndex(({ name }) => name === phase);
}
