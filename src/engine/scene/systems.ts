import { PHASES, type Phase } from "./schedule.ts";
import type { System } from "./system.ts";

/** The systems of one scene, in order of their phases. */
export class Systems {
  #all: readonly System[] = [];
  readonly #byPhase = new Map<Phase, System>();

  /** The list is replaced, never changed, so a hook can install another system while this is being walked. */
  get all(): readonly System[] {
    return this.#all;
  }

  inPhase(phase: Phase): System | undefined {
    return this.#byPhase.get(phase);
  }

  /** Installs a system, and returns it. That may be done at any time, even in the middle of a tick. */
  add<Added extends System>(system: Added): Added {
    if (this.#byPhase.has(system.phase)) throw new Error(`The phase "${system.phase}" already has a system.`);
    this.#byPhase.set(system.phase, system);
    this.#all = PHASES.flatMap(({ name }) => this.#byPhase.get(name) ?? []);
    return system;
  }
}
