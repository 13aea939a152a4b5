import { Color, type ColorLike } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Picture } from "../../picture/picture.ts";
import { numberForChoice } from "../options.ts";
import { ColorRamp } from "./color-ramp.ts";

/**
 * A gradient's colour stops: colours, which are spaced evenly, or pairs of a position from 0 to 1 and a colour. Two
 * stops at one position make a hard edge.
 */
export type GradientStops = readonly (ColorLike | readonly [place: number, color: ColorLike])[];

/** The options that every gradient takes. */
export interface GradientOptions {
  /**
   * What lies beyond the gradient's ends: the end colours (`"pad"`, the default), or the gradient repeated or mirrored.
   */
  spread?: "pad" | "repeat" | "reflect";
}

/** The options of a radial gradient. Its first colour is on the inner circle, which must lie inside the outer one. */
export interface RadialGradientOptions extends GradientOptions {
  /** The centre of the inner circle. The default is the gradient's centre. */
  focus?: Vec;
  /** The radius of the inner circle. The default is 0. */
  innerRadius?: number;
}

/** The kernel's codes for each spread. */
const SPREADS = { pad: 0, repeat: 1, reflect: 2 };

/**
 * An immutable paint that blends between colours. It interpolates with premultiplied alpha, so a fade to transparent
 * has no grey in it.
 * @example
 * ```ts
 * import { Gradient, rect, type Target, vec } from "holm";
 *
 * declare const target: Target;
 * const sky = Gradient.linear(vec(0, 0), vec(0, 180), ["navy", "orange"]);
 * target.fill(rect(0, 0, 320, 180), sky);
 * ```
 */
export class Gradient {
  /** @internal */
  readonly ramp: ColorRamp;
  /** @internal From gradient space, where the ramp runs from x = 0 to 1 or out to radius 1, to drawing coordinates. */
  readonly matrix: Matrix;
  /** @internal */
  readonly spread: number;
  /** @internal The circles in gradient space, whose origin is the focus. It is `null` for a linear gradient. */
  readonly circles: { readonly center: Vec; readonly innerRadius: number } | null;

  private constructor(ramp: ColorRamp, matrix: Matrix, spread: number, circles: Gradient["circles"]) {
    this.ramp = ramp;
    this.matrix = matrix;
    this.spread = spread;
    this.circles = circles;
  }

  /** @internal The colour ramp as one row of pixels, for a back end that samples it as a texture. */
  get picture(): Picture {
    return this.ramp.picture;
  }

  /**
   * A gradient along the line from one point to another. If the two points are the same it paints nothing.
   * @throws HolmError if there are no stops, or their positions do not rise within 0 to 1.
   */
  static linear(from: Vec, to: Vec, stops: GradientStops, options: GradientOptions = {}): Gradient {
    checkOptionNames("gradient option", options, ["spread"]);
    const { spread = "pad" } = options;
    const { x, y } = from.to(to);
    const matrix = new Matrix(x, y, -y, x, from.x, from.y);
    return new Gradient(colorRamp(stops), matrix, numberForChoice("spread", spread, SPREADS), null);
  }

  /**
   * A gradient from a point out to a circle around it. With a radius of 0 it paints nothing.
   * @throws HolmError if the inner circle is not inside the outer one, or the stops are empty or out of order.
   */
  static radial(center: Vec, radius: number, stops: GradientStops, options: RadialGradientOptions = {}): Gradient {
    checkOptionNames("gradient option", options, ["focus", "innerRadius", "spread"]);
    const { focus = center, innerRadius = 0, spread = "pad" } = options;
    const reach = focus.distanceTo(center) + innerRadius;
    if (innerRadius < 0 || (reach >= radius && !(radius === 0 && reach === 0))) {
      const inner = `a radius of ${innerRadius} at ${focus}`;
      const cause = `A gradient's inner circle, ${inner}, is not inside its outer one, a radius of ${radius} at ${center}.`;
      throw new HolmError("bad-gradient", `${cause} Move the focus in, or make the radius larger.`);
    }
    const circles = { center: focus.to(center).scaled(1 / radius), innerRadius: innerRadius / radius };
    const matrix = new Matrix(radius, 0, 0, radius, focus.x, focus.y);
    return new Gradient(colorRamp(stops), matrix, numberForChoice("spread", spread, SPREADS), circles);
  }

  /** Returns this gradient transformed by a matrix, for example to make its circles ellipses. */
  transformed(matrix: Matrix): Gradient {
    return new Gradient(this.ramp, this.matrix.chained(matrix), this.spread, this.circles);
  }
}

function colorRamp(given: GradientStops): ColorRamp {
  const stops = given.map((stop, i) =>
    typeof stop === "string" || !Array.isArray(stop)
      ? // A stop that is not a pair is a colour, or else something for Color.from to refuse.
        { place: i / Math.max(1, given.length - 1), color: Color.from(stop as ColorLike) }
      : { place: Number(stop[0]), color: Color.from(stop[1]) },
  );
  if (stops.length === 0 || !stops.every(({ place }, i) => place >= (i === 0 ? 0 : stops[i - 1].place) && place <= 1)) {
    const places = stops.map(({ place }) => place).join(", ");
    throw new HolmError("bad-gradient", `A gradient needs colours at places that rise from 0 to 1, not [${places}].`);
  }
  return new ColorRamp(stops);
}
