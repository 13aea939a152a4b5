import type { Shader } from "../../draw/shader.ts";
import type { Target } from "../../draw/target.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Emitter } from "../../events/emitter.ts";
import type { Vec } from "../../geometry/vec.ts";
import { type Limits, overshootWithin } from "../../math/limits.ts";
import type { Camera } from "./camera.ts";

/** What a layer starts with. Each option can be changed later, as a property of the same name. */
export type SceneLayerOptions = Partial<
  Pick<SceneLayer, "z" | "parallax" | "fixed" | "sort" | "visible" | "opacity" | "shader" | "camera">
>;

/** A plane of a scene that entities are drawn in. `scene.addLayer` makes one. Layers do not affect collisions. */
export class SceneLayer extends Emitter<{
  /** Fires each frame, after the layer's entities are drawn, with a target in its coordinates. Change no state. */
  draw: Target;
}> {
  /** @internal */
  static readonly limits: Limits = { opacity: /* @__PURE__ */ overshootWithin(0, 1) };
  /** Layers with a higher z are drawn later. The main layer is at 0, and the `hud` at 1000. */
  z: number;
  /** The share of the camera's movement that the layer follows: under 1 looks far away. A `Vec` sets each axis. */
  parallax: number | Vec;
  /** Whether the layer ignores the camera, so that its coordinates are the screen's. */
  fixed: boolean;
  /** `"y"` draws entities of equal z from the top of the world down, as top-down games need. The default is `"z"`. */
  sort: "z" | "y";
  /** If false, the layer's entities are not drawn and get no pointer events. They still collide. */
  visible: boolean;
  /**
   * From 0 (invisible) to 1. The layer fades as one picture, so its entities do not show through each other. While it
   * is below 1, their blend modes see only what is in this layer.
   */
  opacity: number;
  /** A fragment shader that the whole layer is drawn through, or `null`. It needs the GPU renderer. */
  shader: Shader | null;
  /**
   * The only camera that shows the layer, or `null` for any. A `fixed` layer with a camera is that camera's own HUD: its
   * origin is the corner of the viewport.
   */
  camera: Camera | null;
  /** @internal Puts the layer's drawing on a target in a way of its own, as lights do. `draw` draws the entities. */
  composite: ((target: Target, draw: (target: Target) => void) => void) | null = null;

  /** @internal */
  constructor(options: SceneLayerOptions) {
    checkOptionNames("layer option", options, [
      "visible",
      "opacity",
      "shader",
      "z",
      "parallax",
      "fixed",
      "sort",
      "camera",
    ]);
    const { z = 0, parallax = 1, fixed = false, sort = "z", visible = true, opacity = 1, shader = null } = options;
    if (sort !== "z" && sort !== "y") throw unknownName("sort", sort, ["z", "y"]);
    super(["draw"]);
    this.z = z;
    this.parallax = parallax;
    this.fixed = fixed;
    this.sort = sort;
    this.visible = visible;
    this.opacity = opacity;
    this.shader = shader;
    this.camera = options.camera ?? null;
  }
}
