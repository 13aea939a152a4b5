import { describe } from "../../error/describe.ts";
import { warnOnce } from "../../error/warn.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Camera } from "./camera.ts";
import type { CameraSystem } from "./camera-system.ts";
import type { LayerSystem } from "./layer-system.ts";
import type { SceneLayer } from "./scene-layer.ts";
import { viewMatrix } from "./view-matrix.ts";

/** A camera, the rectangle of the screen that it fills, and the layers that it shows. Drawing and picking take one. */
export class View {
  readonly layers: LayerSystem;
  readonly #camera: CameraSystem;

  constructor(camera: CameraSystem, layers: LayerSystem) {
    this.#camera = camera;
    this.layers = layers;
  }

  get camera(): Camera {
    return this.#camera.camera;
  }

  /** The part of the screen that the view fills, in game pixels. */
  get viewport(): Rect {
    return this.#camera.viewport;
  }

  /**
   * The matrix from a layer's coordinates, or with `null` from the world's, to the screen at the moment being drawn.
   * `density` is how many of the target's pixels one game pixel is, which matters only for snapping.
   */
  matrixOf(layer: SceneLayer | null, density = 1): Matrix {
    if (layer?.fixed) return Matrix.identity;
    return viewMatrix(this.#camera.pose(), layer ? parallaxOf(layer) : 1, density);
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
