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
