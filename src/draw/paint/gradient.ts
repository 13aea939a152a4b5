import { Color, type ColorLike } from "../../color/color.ts";
import { parseCssColor } from "../../color/css-color.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Picture } from "../../picture/picture.ts";
import type { DrawState } from "../draw-state.ts";
import { numberForChoice } from "../options.ts";
import type { Device } from "../software/device.ts";
import { ColorRamp } from "./color-ramp.ts";
import { gradientKernel } from "./gradient-kernel.ts";
import { CONIC, type GradientShape, gradientShape, LINEAR, RADIAL, TWO_CIRCLE } from "./gradient-shape.ts";
import { paintMatrix, setShader } from "./shading.ts";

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
  /**
   * How colours of different opacity mix. `"premultiplied"`, the default, is as in CSS: a fade to transparent has no grey
   * in it. `"straight"` is as in SVG and the HTML canvas: red, green and blue mix regardless of alpha, so even a wholly
   * transparent stop gives its hue. Write such a stop as a CSS string, because a transparent `Color` is always black.
   */
  alpha?: "premultiplied" | "straight";
}

/** The options of a conic gradient. It has no ends, so `spread` makes no difference to it. */
export interface ConicGradientOptions extends GradientOptions {
  /** The direction in which the first colour lies, in radians from +x towards +y. The default is 0. */
  angle?: number;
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
const IS_STRAIGHT = { premultiplied: 0, straight: 1 };
const OPTIONS = ["spread", "alpha"];
const RADIAL_OPTIONS = ["focus", "innerRadius", "spread", "alpha"];
const LINE = /* @__PURE__ */ gradientShape(LINEAR);

/**
 * An immutable paint that blends between colours. By default it interpolates with premultiplied alpha, so a fade to
 * transparent has no grey in it.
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
  /** @internal From the space of `shape` to drawing coordinates. */
  readonly matrix: Matrix;
  /** @internal */
  readonly spread: number;
  /** @internal */
  readonly shape: GradientShape;

  private constructor(ramp: ColorRamp, matrix: Matrix, spread: number, shape: GradientShape) {
    this.ramp = ramp;
    this.matrix = matrix;
    this.spread = spread;
    this.shape = shape;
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
    checkOptionNames("gradient option", options, OPTIONS);
    const { x, y } = from.to(to);
    const matrix = new Matrix(x, y, -y, x, from.x, from.y);
    return new Gradient(colorRamp(stops, options), matrix, spreadOf(options), LINE);
  }

  /**
   * A gradient from a point out to a circle around it. With a radius of 0 it paints nothing.
   * @throws HolmError if the inner circle is not inside the outer one, or the stops are empty or out of order.
   */
  static radial(center: Vec, radius: number, stops: GradientStops, options: RadialGradientOptions = {}): Gradient {
    checkOptionNames("gradient option", options, RADIAL_OPTIONS);
    const { focus = center, innerRadius = 0 } = options;
    const reach = focus.distanceTo(center) + innerRadius;
    if (innerRadius < 0 || (reach >= radius && !(radius === 0 && reach === 0))) {
      const inner = `a radius of ${innerRadius} at ${focus}`;
      const cause = `A gradient's inner circle, ${inner}, is not inside its outer one, a radius of ${radius} at ${center}.`;
      throw new HolmError("bad-gradient", `${cause} Move the focus in, or make the radius larger.`);
    }
    const { x, y } = focus.to(center).scaled(1 / radius);
    const shape = gradientShape(RADIAL, x, y, innerRadius / radius, 1 - innerRadius / radius);
    const matrix = new Matrix(radius, 0, 0, radius, focus.x, focus.y);
    return new Gradient(colorRamp(stops, options), matrix, spreadOf(options), shape);
  }

  /**
   * A gradient that sweeps once round a point, from +x towards +y, as the HTML canvas's `createConicGradient` does.
   * @throws HolmError if there are no stops, or their positions do not rise within 0 to 1.
   * @example
   * ```ts
   * import { circle, Gradient, type Target, vec } from "holm";
   *
   * declare const target: Target;
   * const beam = Gradient.conic(vec(50, 50), ["transparent", "lime"], { angle: -Math.PI / 2 });
   * target.fill(circle(50, 50, 40), beam);
   * ```
   */
  static conic(center: Vec, stops: GradientStops, options: ConicGradientOptions = {}): Gradient {
    checkOptionNames("gradient option", options, ["angle", ...OPTIONS]);
    spreadOf(options);
    const { x, y } = Vec.fromAngle(options.angle ?? 0);
    const matrix = new Matrix(x, y, -y, x, center.x, center.y);
    return new Gradient(colorRamp(stops, options), matrix, SPREADS.pad, gradientShape(CONIC));
  }

  /**
   * A gradient from one circle to another, as the HTML canvas's `createRadialGradient` makes. The circle moves and grows
   * steadily, before the first and beyond the second too, and a point gets the colour of the last circle through it.
   * Unless one circle is inside the other they sweep a cone or a strip, and what is outside that is transparent. If the
   * circles are the same, or both have a radius of 0, it paints nothing.
   * @throws HolmError if a radius is negative, or the stops are empty or out of order.
   * @example
   * ```ts
   * import { Gradient, rect, type Target, vec } from "holm";
   *
   * declare const target: Target;
   * const torch = Gradient.twoCircle(vec(20, 50), 2, vec(140, 50), 40, ["yellow", "transparent"]);
   * target.fill(rect(0, 0, 200, 100), torch);
   * ```
   */
  static twoCircle(
    from: Vec,
    fromRadius: number,
    to: Vec,
    toRadius: number,
    stops: GradientStops,
    options: GradientOptions = {},
  ): Gradient {
    checkOptionNames("gradient option", options, OPTIONS);
    if (fromRadius < 0 || toRadius < 0) {
      const cause = `A gradient's circles cannot have radii of ${fromRadius} and ${toRadius}.`;
      throw new HolmError("bad-gradient", `${cause} Give radii of 0 or more.`);
    }
    const { x, y, length } = from.to(to);
    const isEmpty = fromRadius === toRadius && (length === 0 || toRadius === 0);
    // A matrix that cannot be inverted paints nothing.
    const unit = isEmpty ? 0 : Math.max(length, fromRadius, toRadius);
    const shape = gradientShape(TWO_CIRCLE, x / unit, y / unit, fromRadius / unit, (toRadius - fromRadius) / unit);
    return new Gradient(
      colorRamp(stops, options),
      new Matrix(unit, 0, 0, unit, from.x, from.y),
      spreadOf(options),
      shape,
    );
  }

  /** Returns this gradient transformed by a matrix, for example to make its circles ellipses. */
  transformed(matrix: Matrix): Gradient {
    return new Gradient(this.ramp, this.matrix.chained(matrix), this.spread, this.shape);
  }

  /** @internal Makes this the kernel's paint. Returns false if it can draw nothing. */
  setInKernel(device: Device, state: DrawState<unknown>, opacity: number | undefined): boolean {
    const matrix = paintMatrix(this.matrix, state);
    if (!matrix.isInvertible) return false;
    const { ramp, spread } = this;
    const { kind, x, y, radius, growth, quadratic } = this.shape;
    const { setGradient, rowSlot, colorSlot } = gradientKernel();
    setGradient(ramp.address(device), ramp.length, kind, spread, x, y, radius, growth, quadratic);
    setShader(rowSlot, kind === LINEAR ? colorSlot : 0, matrix, state.packedPaint(undefined, opacity));
    return true;
  }
}

function spreadOf({ spread = "pad" }: GradientOptions): number {
  return numberForChoice("spread", spread, SPREADS);
}

function colorRamp(given: GradientStops, { alpha = "premultiplied" }: GradientOptions): ColorRamp {
  const isStraight = alpha !== "premultiplied" && numberForChoice("alpha", alpha, IS_STRAIGHT) === 1;
  const channelsOf = isStraight ? straightChannels : Color.from;
  const stops = given.map((stop, i) =>
    typeof stop === "string" || !Array.isArray(stop)
      ? // A stop that is not a pair is a colour, or else something for Color.from to refuse.
        { place: i / Math.max(1, given.length - 1), color: channelsOf(stop as ColorLike) }
      : { place: Number(stop[0]), color: channelsOf(stop[1]) },
  );
  if (stops.length === 0 || !stops.every(({ place }, i) => place >= (i === 0 ? 0 : stops[i - 1].place) && place <= 1)) {
    const places = stops.map(({ place }) => place).join(", ");
    throw new HolmError("bad-gradient", `A gradient needs colours at places that rise from 0 to 1, not [${places}].`);
  }
  // Opaque colours mix the same either way, and the premultiplied way is quicker.
  return new ColorRamp(stops, isStraight && stops.some(({ color }) => color.a !== 1));
}

function straightChannels(color: ColorLike): Pick<Color, "r" | "g" | "b" | "a"> {
  const { r, g, b, a } = Color.from(color);
  if (a > 0) return { r: r / a, g: g / a, b: b / a, a };
  // Premultiplying has lost a transparent colour's hue, which only its text still has.
  const [red, green, blue] = typeof color === "string" ? parseCssColor(color) : [0, 0, 0];
  return { r: red, g: green, b: blue, a: 0 };
}
