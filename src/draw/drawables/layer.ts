import type { BlendMode } from "../../color/blend.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { type Limits, overshootWithin } from "../../math/limits.ts";
import type { Picture } from "../../picture/picture.ts";
import { transformedBounds } from "../bounds.ts";
import { applyEffects, type Effect, marginOf } from "../effect.ts";
import { checkFrame } from "../options.ts";
import type { Shader } from "../shader.ts";
import type { Canvas } from "../software/canvas.ts";
import type { Drawable, Filter, Target } from "../target.ts";
import { expectSetting, isUsablePicture, usable, usableBlend, usableFilter, usableVec } from "./usable.ts";

/** A layer's initial settings. Each can be changed later, as a property of the same name. */
export type LayerOptions = Partial<Omit<Layer, "picture" | "matrix" | "bounds" | "draw" | "scale">> & {
  scale?: number | Vec;
};

/**
 * A drawable that shows a picture with its own transform, effects and shader, like a layer in a paint program. The
 * picture can be a canvas: later changes to it show in the layer.
 */
export class Layer<P extends Picture = Picture> implements Drawable {
  /** @internal */
  static readonly limits: Limits = { opacity: /* @__PURE__ */ overshootWithin(0, 1) };
  /** The picture that the layer shows. */
  picture: P;
  /** The layer's size before `scale`. The picture is stretched to this size, so it can have any resolution. */
  size: Vec;
  /** The position of the layer's top-left corner, before rotation and scaling. */
  offset = Vec.zero;
  /** The rotation about `pivot`, in radians. */
  rotation = 0;
  #scale = new Vec(1, 1);
  /** The point that the layer rotates and scales about, relative to its top-left corner. `null` means its centre. */
  pivot: Vec | null = null;
  /** Whether the layer is mirrored left to right, in place. */
  flipX = false;
  /** Whether the layer is mirrored top to bottom, in place. */
  flipY = false;
  /** How the picture is sampled when it is scaled or rotated. The default is `"nearest"`. */
  filter: Filter = "nearest";
  /** The opacity, from 0 to 1. */
  opacity = 1;
  /** The blend mode, or `null` to use the target's. */
  blend: BlendMode | null = null;
  /** Whether the layer is drawn. */
  visible = true;
  /** The effects, applied in order. The result is cached until the effects or the picture change. */
  effects: readonly Effect[] = [];
  /** A fragment shader that the layer is drawn through, after its effects. The software renderer ignores it. */
  shader: Shader | null = null;
  #cache: { canvas: Canvas; picture: Picture; revision: number; effects: readonly Effect[] } | null = null;

  constructor(picture: P, options: LayerOptions = {}) {
    checkOptionNames("layer option", options, [
      "flipX",
      "flipY",
      "opacity",
      "filter",
      "blend",
      "size",
      "offset",
      "rotation",
      "scale",
      "pivot",
      "visible",
      "effects",
      "shader",
    ]);
    this.picture = picture;
    this.size = checkFrame(picture, undefined).size;
    for (const [name, value] of Object.entries(options)) if (value !== undefined) Reflect.set(this, name, value);
  }

  /** The scale along each axis, about `pivot`. Assign a number to set both. */
  get scale(): Vec {
    return this.#scale;
  }

  set scale(scale: number | Vec) {
    if (Number.isNaN(scale))
      throw new HolmError("not-finite", "A layer's scale cannot be NaN. It reads as a Vec, so use its scaled method.");
    this.#scale = typeof scale === "number" ? new Vec(scale, scale) : usableVec(this, "scale", scale, this.#scale);
  }

  /** The transform from the picture's pixels, counted from its top-left corner, to where they are drawn. */
  get matrix(): Matrix {
    const { picture, flipX, flipY } = this;
    if (!isUsablePicture(this, picture)) return Matrix.identity;
    const size = usableVec(this, "size", this.size, picture.bounds.size);
    const center = size.scaled(0.5);
    const pivot = usableVec(this, "pivot", this.pivot ?? center, center);
    return new Matrix(size.x / picture.width, 0, 0, size.y / picture.height, 0, 0)
      .scaled(new Vec(flipX ? -1 : 1, flipY ? -1 : 1), center)
      .scaled(this.scale, pivot)
      .rotated(this.rotation, pivot)
      .moved(usableVec(this, "offset", this.offset, Vec.zero));
  }

  get bounds(): Rect | null {
    const { matrix, picture } = this;
    if (!isUsablePicture(this, picture)) return null;
    const area = new Rect(0, 0, picture.width, picture.height).inset(-marginOf(this.#usableEffects));
    return matrix.isInvertible ? transformedBounds(area.vertices, matrix) : null;
  }

  /** Draws the layer, transformed by `matrix` and then moved by (x, y). */
  draw(target: Target, x = 0, y = 0): void {
    if (!this.visible || !isUsablePicture(this, this.picture)) return;
    const effects = this.#usableEffects;
    const margin = marginOf(effects);
    const picture = this.#withEffects(effects);
    const shader = this.shader ?? undefined;
    const isShader = !shader || expectSetting(this, "shader", shader, typeof shader.source === "string", "a Shader");
    target.save();
    try {
      target.translate(x, y);
      target.transform(this.matrix);
      target.drawPicture(picture, -margin, -margin, {
        filter: usableFilter(this, this.filter),
        opacity: this.opacity,
        blend: usableBlend(this, this.blend),
        shader: isShader ? shader : undefined,
      });
    } finally {
      target.restore();
    }
  }

  get #usableEffects(): readonly Effect[] {
    return usable(this, "effects", this.effects, marginOf) ?? [];
  }

  #withEffects(effects: readonly Effect[]): Picture {
    const { picture } = this;
    if (effects.length === 0) return picture;
    const cache = this.#cache;
    const same = cache?.effects.length === effects.length && effects.every((effect, i) => effect === cache.effects[i]);
    if (same && cache.picture === picture && cache.revision === picture.revision) return cache.canvas;
    const canvas = applyEffects(picture, effects, cache?.canvas ?? null);
    this.#cache = { canvas, picture, revision: picture.revision, effects: [...effects] };
    return canvas;
  }
}
