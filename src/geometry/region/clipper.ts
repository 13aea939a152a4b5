// These two files are half the size of the whole package, which a bundler cannot trim.
import { ClipType, FillRule, type Path64, type Point64 } from "clipper2-ts/dist/Core.js";
import { Clipper64 } from "clipper2-ts/dist/Engine.js";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { withoutStraights } from "../polygon/corners.ts";
import { coordinatesOf } from "../polygon/ring.ts";
import { firstFrom } from "../sorted-numbers.ts";
import { type Vec, vec } from "../vec.ts";
import { weld } from "./weld.ts";

/** Which points rings enclose, by how often they wind round them. A ring of positive area winds +1. */
export type WindingRule = "nonzero" | "evenodd" | "positive" | "negative";

/** A way to combine two sets of points. */
export type Operation = "Union" | "Intersection" | "Difference" | "Xor";

/** Rings as bare lists of points. */
export type Outlines = readonly (readonly Vec[])[];

const RULES = { nonzero: "NonZero", evenodd: "EvenOdd", positive: "Positive", negative: "Negative" } as const;

// The clipper works on whole numbers but finds crossings in floating point. This leaves that four bits to spare.
const GRID_REACH = 0x1_0000_0000_0000;
// Keeps the scale finite for an extent that is next to nothing.
const MOST_SCALE = 1e290;

/** The outlines of `subjects` combined with `clips`: solids of positive area and holes of negative, which do not cross. */
export function clip(operation: Operation, subjects: Outlines, clips: Outlines, rule: WindingRule): Vec[][] {
  if (!Object.hasOwn(RULES, rule)) throw unknownName("rule", rule, Object.keys(RULES));
  const [xs, ys] = coordinatesOf([...subjects, ...clips]).map((values) => new GridAxis(values));
  const snapped = (ring: readonly Vec[]): Path64 =>
    withoutStraights(
      ring.map(({ x, y }) => ({ x: xs.snap(x), y: ys.snap(y) })),
      isLevel,
    );
  const clipper = new Sweep();
  // The clipper throws on a ring of no points.
  const prepared = (rings: Outlines): Path64[] => rings.map(snapped).filter((ring) => ring.length >= 3);
  clipper.addSubject(prepared(subjects));
  clipper.addClip(prepared(clips));
  const solution: Path64[] = [];
  if (!clipper.execute(ClipType[operation], FillRule[RULES[rule]], solution)) {
    throw new HolmError("clipping-failed", "The polygon clipper gave up on these rings. Move one a little and retry.");
  }
  return weld(solution).map((ring) => ring.map(({ x, y }) => vec(xs.restore(x), ys.restore(y))));
}

/** The clipper without its tidying of rings, which can take a rounded touch for a crossing and move a whole corner. */
class Sweep extends Clipper64 {
  protected override cleanCollinear(): void {}
}

/** Takes one coordinate to the clipper's whole numbers and back. The scale is a power of two, so it rounds nothing. */
class GridAxis {
  readonly #scale: number;
  readonly #middle: number;
  readonly #values: Float64Array;

  constructor(values: Float64Array) {
    this.#values = values.sort();
    const least = values.at(0) ?? 0;
    const most = values.at(-1) ?? 0;
    const reach = most / 2 - least / 2;
    const magnitude = Math.max(-least, most);
    // Far from the origin, a grid finer than the numbers there would hold points that cannot be given back.
    const fits = (scale: number): boolean =>
      reach * scale <= GRID_REACH && magnitude * scale <= Number.MAX_SAFE_INTEGER && scale < MOST_SCALE;
    let scale = 1;
    while (!fits(scale)) scale /= 2;
    while (fits(2 * scale)) scale *= 2;
    this.#scale = scale;
    this.#middle = Math.round((least + reach) * scale);
  }

  snap(value: number): number {
    return Math.round(value * this.#scale) - this.#middle;
  }

  /** Prefers a value that went in, so that a corner at 0.1 comes back at 0.1, as does a crossing straight above it. */
  restore(snapped: number): number {
    const whole = snapped + this.#middle;
    const original = this.#values[firstFrom(this.#values, (whole - 0.5) / this.#scale, 0, this.#values.length)];
    return this.snap(original) === snapped ? original : whole / this.#scale;
  }
}

/** The clipper loses its way, and area with it, on a level side that doubles back. */
function isLevel(a: Point64, b: Point64, c: Point64): boolean {
  return a.y === b.y && b.y === c.y;
}
