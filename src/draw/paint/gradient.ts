import { Color, type ColorLike, packedColor } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Vec } from "../../geometry/vec.ts";
import { lerp } from "../../math/scalar.ts";
import { Picture } from "../../picture/picture.ts";
import { numberForChoice } from "../options.ts";

/** A gradient's colours: evenly spaced, or each after its place from 0 to 1. Two at one place make a hard edge. */
export type GradientStops = readonly (ColorLike | readonly [place: number, color: ColorLike])[];

/** What any gradient takes. */
export interface GradientOptions {
  /** What lies past its ends: their colours (`"pad"`, the default), or the gradient over again, or mirrored. */
  spread?: "pad" | "repeat" | "reflect";
}

/** The inner circle of a radial gradient, on which it has its first colour. It must lie inside the outer one. */
export interface RadialGradientOptions extends GradientOptions {
  /** The default is the centre. */
  focus?: Vec;
  /** The default is 0. */
  innerRadius?: number;
}

/** The kernel's numbers. */
const SPREADS = { pad: 0, repeat: 1, reflect: 2 };

// Two colours never have more than 256 steps between them. More colours get enough that a hard edge across a wide
// screen is within a pixel of its place.
const SHORT_RAMP = 256;
const LONG_RAMP = 1024;

/** An immutable paint that changes smoothly, in premultiplied colour, so that a fade to transparent has no grey in it. */
export class Gradient {
  /** @internal Its colours from 0 to 1, as one row. */
  readonly picture: Picture;
  /** @internal From the gradient's own plane, where it runs from x = 0 to 1 or out to radius 1, to the caller's. */
  readonly matrix: Matrix;
  /** @internal */
  readonly spread: number;
  /** @internal In its own plane, whose origin is the focus. A linear gradient has none. */
  readonly circles: { readonly center: Vec; readonly innerRadius: number } | null;

  private constructor(picture: Picture, matrix: Matrix, spread: number, circles: Gradient["circles"]) {
    this.picture = picture;
    this.matrix = matrix;
    this.spread = spread;
    this.circles = circles;
  }

  /** Changes along the line from one point to another. If they are the same point it paints nothing. */
  static linear(from: Vec, to: Vec, stops: GradientStops, options: GradientOptions = {}): Gradient {
    checkOptionNames("gradient option", options, ["spread"]);
    const { spread = "pad" } = options;
    const { x, y } = from.to(to);
    const matrix = new Matrix(x, y, -y, x, from.x, from.y);
    return new Gradient(colorRamp(stops), matrix, numberForChoice("spread", spread, SPREADS), null);
  }

  /** Changes from a point out to a circle round it. With a radius of 0 it paints nothing. */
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

  /** This gradient taken through a matrix, such as one that makes its circles ellipses. */
  transformed(matrix: Matrix): Gradient {
    return new Gradient(this.picture, this.matrix.chained(matrix), this.spread, this.circles);
  }
}

function colorRamp(given: GradientStops): Picture {
  const stops = given.map((stop, i) =>
    typeof stop === "string" || !Array.isArray(stop)
      ? // A stop that is not a pair is a colour, or else something for Color.from to refuse.
        { place: i / Math.max(1, given.length - 1), color: Color.from(stop as ColorLike) }
      : { place: Number(stop[0]), color: Color.from(stop[1]) },
  );
  if (stops.length === 0 || !stops.every(({ place }, i) => place >= (stops[i - 1]?.place ?? 0) && place <= 1)) {
    const places = stops.map(({ place }) => place).join(", ");
    throw new HolmError("bad-gradient", `A gradient needs colours at places that rise from 0 to 1, not [${places}].`);
  }
  const simple = stops.length === 2 && stops[0].place === 0 && stops[1].place === 1;
  const picture = new Picture(simple ? SHORT_RAMP : LONG_RAMP, 1);
  const row = new Int32Array(picture.pixels.buffer);
  let next = 0;
  for (let i = 0; i < row.length; i++) {
    const place = i / (row.length - 1);
    // The very first colour is what pads the start, even if another stands at 0 too.
    while (i > 0 && next < stops.length && stops[next].place <= place) next++;
    const before = stops[Math.max(next - 1, 0)];
    const after = stops[Math.min(next, stops.length - 1)];
    const share = before === after ? 0 : (place - before.place) / (after.place - before.place);
    const from = before.color;
    const to = after.color;
    row[i] = packedColor(
      lerp(from.r, to.r, share),
      lerp(from.g, to.g, share),
      lerp(from.b, to.b, share),
      lerp(from.a, to.a, share),
    );
  }
  return picture;
}
