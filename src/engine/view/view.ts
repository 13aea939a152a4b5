import { describe } from "../../error/describe.ts";
import { warnOnce } from "../../error/warn.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Camera } from "./camera.ts";
import type { CameraRig } from "./camera-rig.ts";
import type { SceneLayer } from "./scene-layer.ts";
import { type CameraPose, viewMatrix } from "./view-matrix.ts";

/** A camera, the rectangle of the screen that it fills, and the layers that it shows. Drawing and picking take one. */
export class View {
  readonly rig: CameraRig;
  readonly camera: Camera;

  constructor(rig: CameraRig) {
    this.rig = rig;
    this.camera = rig.camera;
  }

  shows(layer: SceneLayer): boolean {
    return layer.camera ? layer.camera === this.camera : (this.rig.layers?.includes(layer) ?? true);
  }

  /** Whether a point of the screen is in the view. A view of the whole screen also has the points beyond its edges. */
  holds({ x, y }: Vec): boolean {
    const area = this.rig.ownViewport;
    return this.camera.visible && (!area || (x >= area.x && x < area.right && y >= area.y && y < area.bottom));
  }

  /**
   * The matrix from a layer's coordinates, or with `null` from the world's, to the screen at the moment being drawn.
   * `density` is how many of the target's pixels one game pixel is, which matters only for snapping.
   */
  matrixOf(layer: SceneLayer | null, density = 1): Matrix {
    if (layer?.fixed) return layer.camera ? Matrix.identity.moved(layer.camera.viewport.min) : Matrix.identity;
    return viewMatrix(this.pose(), layer ? parallaxOf(layer) : 1, density);
  }

  protected pose(): CameraPose {
    return this.rig.pose();
  }
}

/** A layer's parallax, which is a plain field and so may have been set to anything. */
function parallaxOf(layer: SceneLayer): number | Vec {
  const { parallax } = layer;
  if (Number.isFinite(typeof parallax === "number" ? parallax : parallax?.x + parallax?.y)) return parallax;
  warnOnce(
    layer,
    "parallax",
    `A layer's parallax is a number or a vec(x, y), not ${describe(parallax)}. It is taken as 1.`,
  );
  return 1;
}
