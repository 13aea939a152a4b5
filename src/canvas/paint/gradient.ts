// biome-ignore-all lint/complexity/noArguments: a missing argument throws, and an undefined one does not

import { Color, type ColorLike } from "../../color/color.ts";
import { Gradient, type GradientStops } from "../../draw/paint/gradient.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Vec } from "../../geometry/vec.ts";
import { CssColor, parseColor } from "../css/color.ts";
import { checkCount, checkInternal, domError, INTERNAL, toFinite } from "../webidl.ts";

/** Makes a gradient of one shape from its stops, or returns `null` if that shape paints nothing. */
type MakeGradient = (stops: GradientStops) => Gradient | null;

/** A canvas mixes colours before it premultiplies them. */
const STRAIGHT = { alpha: "straight" } as const;

/** A gradient for `fillStyle` or `strokeStyle`. Get one from a context, as with `createLinearGradient`. */
export class CanvasGradient {
  /** @internal */
  static readonly isOpaque = true;
  readonly #make: MakeGradient;
  readonly #stops: [place: number, color: ColorLike][] = [];
  #made: Gradient | null = null;

  /** @internal */
  constructor(key: typeof INTERNAL, make: MakeGradient) {
    checkInternal(key, "context.createLinearGradient or one like it");
    this.#make = make;
  }

  /**
   * Adds a colour at an offset from 0 to 1. Two colours at one offset make a hard edge.
   * @throws IndexSizeError if the offset is out of range, and SyntaxError if the colour is not one.
   */
  addColorStop(offset: number, color: string): void {
    checkCount("addColorStop", arguments.length, 2);
    const place = toFinite("addColorStop", offset);
    const parsed = parseColor(`${color}`);
    if (place < 0 || place > 1) throw domError("IndexSizeError", `A colour stop is from 0 to 1, not ${place}.`);
    if (!parsed) throw domError("SyntaxError", `"${color}" is not a CSS colour.`);
    // A transparent `Color` has no hue, which only its text keeps.
    this.#stops.push([place, parsed.alpha > 0 ? parsed.color : `${new CssColor(parsed.rgb, 0)}`]);
    this.#made = null;
  }

  /** @internal Returns the paint as it is now, transformed by a matrix. */
  paint(matrix: Matrix): Gradient | Color {
    if (this.#stops.length > 0) this.#made ??= this.#make(this.#stops.sort(([a], [b]) => a - b));
    return (matrix === Matrix.identity ? this.#made : this.#made?.transformed(matrix)) ?? Color.transparent;
  }
}

export function linearGradient([x0, y0, x1, y1]: number[]): CanvasGradient {
  const [from, to] = [new Vec(x0, y0), new Vec(x1, y1)];
  return new CanvasGradient(INTERNAL, (stops) =>
    from.equals(to, 0) ? null : Gradient.linear(from, to, stops, STRAIGHT),
  );
}

export function radialGradient([x0, y0, r0, x1, y1, r1]: number[]): CanvasGradient {
  if (r0 < 0 || r1 < 0) throw domError("IndexSizeError", `A gradient cannot have a radius of ${Math.min(r0, r1)}.`);
  const [from, to] = [new Vec(x0, y0), new Vec(x1, y1)];
  const isEmpty = r0 === r1 && from.equals(to, 0);
  return new CanvasGradient(INTERNAL, (stops) =>
    isEmpty ? null : Gradient.twoCircle(from, r0, to, r1, stops, STRAIGHT),
  );
}

export function conicGradient([angle, x, y]: number[]): CanvasGradient {
  return new CanvasGradient(INTERNAL, (stops) => Gradient.conic(new Vec(x, y), stops, { ...STRAIGHT, angle }));
}
