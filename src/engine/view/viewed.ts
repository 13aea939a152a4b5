import type { LayerSystem } from "./layer-system.ts";
import type { ViewList } from "./view-list.ts";

/** What drawing and picking need of a scene. */
export interface Viewed {
  readonly cameras: ViewList;
  readonly layers: LayerSystem;
}

/** A scene as this machine shows it. With several players, that is through their cameras. */
export interface Shown extends Viewed {
  /** Whether each machine of a match shows something else, so that the game's state must not depend on it. */
  readonly differsByMachine?: boolean;
  /** Called before the scene is drawn. Any function that it returns is called afterwards. */
  beginFrame?(): (() => void) | undefined;
}
