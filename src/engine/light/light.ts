import { Color, type ColorLike } from "../../color/color.ts";
import { Gradient } from "../../draw/paint/gradient.ts";
import { Canvas } from "../../draw/software/canvas.ts";
import type { Drawable, Target } from "../../draw/target.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { type Limits, overshootWithin } from "../../math/limits.ts";
import { type Edge, litArea } from "./lit-area.ts";
import { shine } from "./software-lights.ts";

/** How a light shines. Each option can be changed later, as a property of the light entity's `graphic`. */
export type LightOptions = Partial<Pick<Light, "radius" | "intensity" | "spread" | "castsShadows">> & {
  /** The colour of the light. The default is white. */
  color?: ColorLike;
};

export const LIGHT_OPTIONS = ["radius", "color", "intensity", "spread", "castsShadows"] as const;

/** As a gradient, the falloff is followed in this many straight steps. */
const FALLOFF_STEPS = 16;
/** A canvas draws at once. Any other target may keep the path that it is given. */
const scratchPath = /* @__PURE__ */ new Path();

/** The graphic of a light's entity, which `lights.add` makes. The entity gives it its place and its direction. */
export class Light implements Drawable {
  /** @internal A checksum does not walk its fields. */
  static readonly isOpaque = true;
  /** @internal */
  static readonly limits: Limits = {
    radius: /* @__PURE__ */ overshootWithin(0, Infinity),
    intensity: /* @__PURE__ */ overshootWithin(0, Infinity),
    spread: /* @__PURE__ */ overshootWithin(0, Infinity),
  };
  /** Whether colliders block the light. The default is true. */
  castsShadows = true;
  readonly #findEdges: (radius: number) => Edge[];
  #radius = 100;
  #color = Color.white;
  #intensity = 1;
  #spread = 2 * Math.PI;
  /** The light's colours out to a radius of 1, until they next change. */
  #gradient: Gradient | null = null;

  /** @internal `findEdges` gives the edges within a radius that block this light, in its own coordinates. */
  constructor(options: LightOptions, findEdges: (radius: number) => Edge[]) {
    this.#findEdges = findEdges;
    for (const name of LIGHT_OPTIONS) if (options[name] !== undefined) Reflect.set(this, name, options[name]);
  }

  /**
   * How far the light reaches, fading smoothly to nothing. The default is 100.
   * @throws HolmError if it is set to a negative number, or one that is not finite.
   */
  get radius(): number {
    return this.#radius;
  }

  set radius(radius: number) {
    this.#radius = checkedAmount("radius", radius);
  }

  /**
   * The colour of the light.
   * @throws HolmError if it is set to something that is not a colour.
   */
  get color(): Color {
    return this.#color;
  }

  set color(color: ColorLike) {
    this.#color = Color.from(color);
    this.#gradient = null;
  }

  /**
   * The brightness at the centre. The default is 1. More widens the part that is fully lit, since nothing gets brighter
   * than its own colours.
   * @throws HolmError if it is set to a negative number, or one that is not finite.
   */
  get intensity(): number {
    return this.#intensity;
  }

  set intensity(intensity: number) {
    if (intensity !== this.#intensity) this.#gradient = null;
    this.#intensity = checkedAmount("intensity", intensity);
  }

  /**
   * The angle that the light covers, in radians. The default is a full turn. Less makes a cone, which points along the
   * entity's `rotation`.
   * @throws HolmError if it is set to a negative number, or one that is not finite.
   */
  get spread(): number {
    return this.#spread;
  }

  set spread(spread: number) {
    this.#spread = checkedAmount("spread", spread);
  }

  get bounds(): Rect {
    return new Rect(-this.#radius, -this.#radius, 2 * this.#radius, 2 * this.#radius);
  }

  draw(target: Target): void {
    const radius = this.#radius;
    if (radius === 0 || this.#spread === 0 || !target.matrix.isInvertible) return;
    const edges = this.castsShadows ? this.#findEdges(radius) : [];
    if (target instanceof Canvas && target.activeBlendMode === "screen") {
      shine(target, litArea(edges, radius, this.#spread, scratchPath.reset()), this.#color, radius, this.#intensity);
      return;
    }
    this.#gradient ??= this.#makeGradient();
    const area = litArea(edges, radius, this.#spread, new Path());
    target.fill(area, this.#gradient.transformed(Matrix.identity.scaled(radius)));
  }

  #makeGradient(): Gradient {
    const stops = Array.from({ length: FALLOFF_STEPS + 1 }, (_, i) => {
      const fade = 1 - (i * i) / (FALLOFF_STEPS * FALLOFF_STEPS);
      return this.#color.scaled(Math.min(this.#intensity * fade * fade, 1));
    });
    return Gradient.radial(Vec.zero, 1, stops);
  }
}

/** Returns a setting of a light or of the lighting, and throws unless it is a finite number of 0 or more. */
export function checkedAmount(name: string, amount: number): number {
  if (Number.isFinite(amount) && amount >= 0) return amount;
  throw new HolmError("bad-option", `A light's ${name} is a finite number, 0 or more, not ${describe(amount)}.`);
}
