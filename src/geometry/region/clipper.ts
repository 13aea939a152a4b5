// Boolean operations on rings, by the Clipper2 library. Only two of its files are imported: they are half the size of
// the whole package, which a bundler cannot tree-shake.
import { ClipType, FillRule, type Path64, type Point64 } from "clipper2-ts/dist/Core.js";
import { Clipper64 } from "clipper2-ts/dist/Engine.js";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { withoutCollinear } from "../polygon/corners.ts";
import { coordinatesOf } from "../polygon/ring.ts";
import { lowerBound } from "../sorted-numbers.ts";
import { type Vec, vec } from "../vec.ts";
import { weld } from "./weld.ts";

/**
 * Which points a set of rings encloses, by their winding number: any but zero, an odd one, a positive one or a negative
 * one. A ring that runs clockwise on screen adds 1 to the winding number of the points inside it.
 */
export type WindingRule = "nonzero" | "evenodd" | "positive" | "negative";

/** A boolean operation, by Clipper2's name for it. */
export type Operation = "Union" | "Intersection" | "Difference" | "Xor";

/** Rings as bare lists of points. */
export type Outlines = readonly (readonly Vec[])[];

const RULES = { nonzero: "NonZero", evenodd: "EvenOdd", positive: "Positive", negative: "Negative" } as const;

// The largest snapped coordinate, 2^48. Clipper2 works on integers but finds intersections in floating point, and this
// leaves those four bits to spare.
const MAX_SNAPPED = 0x1_0000_0000_0000;
// This limit keeps the scale finite when the rings' extent is almost zero.
const MAX_SCALE = 1e290;

/**
 * Combines `subjects` with `clips`. The resulting rings do not cross. Solids have a positive signed area, and holes a
 * negative one.
 */
export function clip(operation: Operation, subjects: Outlines, clips: Outlines, rule: WindingRule): Vec[][] {
  if (!Object.hasOwn(RULES, rule)) throw unknownName("rule", rule, Object.keys(RULES));
  const [xs, ys] = coordinatesOf([...subjects, ...clips]).map((values) => new AxisQuantizer(values));
  const snapped = (ring: readonly Vec[]): Path64 =>
    withoutCollinear(
      ring.map(({ x, y }) => ({ x: xs.snap(x), y: ys.snap(y) })),
      isHorizontal,
    );
  const clipper = new RawClipper();
  // Clipper2 throws on a ring with no points.
  const prepared = (rings: Outlines): Path64[] => rings.map(snapped).filter((ring) => ring.length >= 3);
  clipper.addSubject(prepared(subjects));
  clipper.addClip(prepared(clips));
  const solution: Path64[] = [];
  if (!clipper.execute(ClipType[operation], FillRule[RULES[rule]], solution)) {
    throw new HolmError("clipping-failed", "The polygon clipper gave up on these rings. Move one a little and retry.");
  }
  return weld(solution).map((ring) => ring.map(({ x, y }) => vec(xs.restore(x), ys.restore(y))));
}

/**
 * Clipper2 without its clean-up of the resulting rings, which can mistake a rounded touch for a crossing and move a
 * whole corner. weld.ts cleans up instead.
 */
class RawClipper extends Clipper64 {
  protected override cleanCollinear(): void {}
}

/**
 * Converts the coordinates along one axis to Clipper2's integers and back. The scale is a power of two, so scaling adds
 * no rounding error.
 */
class AxisQuantizer {
  readonly #scale: number;
  readonly #middle: number;
  readonly #values: Float64Array;

  constructor(values: Float64Array) {
    this.#values = values.sort();
    const least = values.at(0) ?? 0;
    const most = values.at(-1) ?? 0;
    const halfExtent = most / 2 - least / 2;
    const magnitude = Math.max(-least, most);
    // Far from the origin, a grid finer than the spacing of doubles would have points that cannot be converted back.
    const fits = (scale: number): boolean =>
      halfExtent * scale <= MAX_SNAPPED && magnitude * scale <= Number.MAX_SAFE_INTEGER && scale < MAX_SCALE;
    let scale = 1;
    while (!fits(scale)) scale /= 2;
    while (fits(2 * scale)) scale *= 2;
    this.#scale = scale;
    this.#middle = Math.round((least + halfExtent) * scale);
  }

  snap(value: number): number {
    return Math.round(value * this.#scale) - this.#middle;
  }

  /**
   * Converts an integer back, preferring an input coordinate that snaps to it. So a vertex at 0.1 comes back at exactly
   * 0.1, and so does an intersection straight above it.
   */
  restore(snapped: number): number {
    const whole = snapped + this.#middle;
    const original = this.#values[lowerBound(this.#values, (whole - 0.5) / this.#scale, 0, this.#values.length)];
    return this.snap(original) === snapped ? original : whole / this.#scale;
  }
}

/**
 * Whether three points lie on one horizontal line. The middle one is then dropped, because Clipper2 loses area where a
 * horizontal side doubles back.
 */
function isHorizontal(a: Point64, b: Point64, c: Point64): boolean {
  return a.y === b.y && b.y === c.y;
}
