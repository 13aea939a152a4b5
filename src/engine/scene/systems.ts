import type { System } from "./system.ts";

/** The systems of one scene. */
export class Systems {
  readonly byPhase: Partial<Record<string, System>> = {};
  // These lists are replaced, never changed, so a hook can install another system while one is being walked.
  /** In alphabetical order of phase, so that the order of hooks does not depend on when each system was installed. */
  all: readonly System[] = [];
  // Those that have each hook that is called in every tick. A call that meets only a few classes can be inlined.
  withBeginTick: readonly System[] = [];
  withFlush: readonly System[] = [];

  /** Installs a system, and returns it. That may be done at any time, even in the middle of a tick. */
  add<Added extends System>(system: Added): Added {
    if (this.byPhase[system.phase]) throw new Error(`The phase "${system.phase}" already has a system.`);
    this.byPhase[system.phase] = system;
    this.all = [...this.all, system].sort((a, b) => (a.phase < b.phase ? -1 : 1));
    this.withBeginTick = this.all.filter((each) => each.beginTick);
    this.withFlush = this.all.filter((each) => each.flush);
    return system;
  }
}
