import type { CameraSystem } from "./camera-system.ts";
import type { LayerSystem } from "./layer-system.ts";

/** What drawing and picking need of a scene. */
export interface Viewed {
  readonly cameras: CameraSystem;
  readonly layers: LayerSystem;
}
