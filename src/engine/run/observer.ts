import type { Signal } from "../../input/signal.ts";
import type { Stage } from "../scene/stage.ts";

/** Watches a run without changing its state, as the recorder, the voices and the saved data do. Each hook is optional. */
export interface RunObserver {
  /** The first scene has started, and no tick has run. */
  started?(): void;
  /** A tick is about to run, with these signals as its input. */
  tickStarted?(signals: readonly Signal[]): void;
  /** A tick is over, along with any change of scene. This is not called for a tick that threw. */
  tickEnded?(): void;
  /** The run has stopped in a change of scene to wait for assets. `started` or `tickEnded` comes after the wait. */
  waitStarted?(): void;
  sceneEnded?(stage: Stage): void;
  /** The game has quit, and all its scenes have ended. */
  quit?(): void;
}

/** A run's observers. The lists are replaced, never changed, so a hook can add or remove one while they are walked. */
export class Observers {
  all: readonly RunObserver[] = [];
  // Those that have each hook that is called in every tick. A call that meets only a few classes can be inlined.
  withTickStarted: readonly RunObserver[] = [];
  withTickEnded: readonly RunObserver[] = [];

  /** Adds an observer after the others, and returns a function that removes it. */
  add(observer: RunObserver): () => void {
    this.#replace([...this.all, observer]);
    return () => this.#replace(this.all.filter((each) => each !== observer));
  }

  #replace(all: readonly RunObserver[]): void {
    this.all = all;
    this.withTickStarted = all.filter((each) => each.tickStarted);
    this.withTickEnded = all.filter((each) => each.tickEnded);
  }
}
