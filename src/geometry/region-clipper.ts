import { Clipper64, ClipType, FillRule, type Path64 } from "clipper2-ts";
import { HolmError } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";
import { signedArea } from "./ring.ts";
import { type Vec, vec } from "./vec.ts";

/** Which points rings enclose, by how often they wind round them. A ring of positive area winds +1. */
export type WindingRule = "nonzero" | "evenodd" | "positive" | "negative";

/** A way to combine two sets of points. */
export type Operation = "Union" | "Intersection" | "Difference" | "Xor";

/** Rings as bare lists of points. */
export type Outlines = readonly (readonly Vec[])[];

const RULES = { nonzero: "NonZero", evenodd: "EvenOdd", positive: "Positive", negative: "Negative" } as const;

// The clipper works on whole numbers but finds crossings in floating point. This leaves that six bits to spare.
const GRID_REACH = 0x4000_0000_0000;
// Keeps the scale finite for an extent that is next to nothing.
const MOST_SCALE = 1e290;
// Rounding opens or closes gaps of about a step of the grid. A ring thinner than this many steps is only such a gap.
const THINNEST = 2;

/** The outlines of `subjects` combined with `clips`: solids of positive area and holes of negative, which do not cross. */
export function clip(operation: Operation, subjects: Outlines, clips: Outlines, rule: WindingRule): Vec[][] {
  if (!Object.hasOwn(RULES, rule)) throw unknownName("rule", rule, Object.keys(RULES));
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of [...subjects, ...clips]) {
    for (const { x, y } of ring) {
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    }
  }
  if (!(left < right && top < bottom)) return [];

  const xs = new GridAxis(left, right);
  const ys = new GridAxis(top, bottom);
  const snapped = (ring: readonly Vec[]): Path64 => ring.map(({ x, y }) => ({ x: xs.snap(x), y: ys.snap(y) }));
  const clipper = new Clipper64();
  clipper.preserveCollinear = false;
  clipper.addSubject(subjects.map(snapped));
  clipper.addClip(clips.map(snapped));
  const solution: Path64[] = [];
  if (!clipper.execute(ClipType[operation], FillRule[RULES[rule]], solution)) {
    throw new HolmError("clipping-failed", "The polygon clipper gave up on these rings. Move one a little and retry.");
  }
  return solution.filter(hasThickness).map((ring) => ring.map(({ x, y }) => vec(xs.restore(x), ys.restore(y))));
}

/** Takes one coordinate to the clipper's whole numbers and back. The scale is a power of two, so it rounds nothing. */
class GridAxis {
  readonly #scale: number;
  readonly #middle: number;
  // So that a corner at 0.1 comes back at 0.1, as does a crossing on an upright side through it.
  readonly #originals = new Map<number, number>();

  constructor(least: number, most: number) {
    const reach = most / 2 - least / 2;
    let scale = 1;
    while (reach * scale > GRID_REACH) scale /= 2;
    while (reach * scale * 2 <= GRID_REACH && scale < MOST_SCALE) scale *= 2;
    this.#scale = scale;
    this.#middle = Math.round((least + reach) * scale);
  }

  snap(value: number): number {
    const scaled = value * this.#scale;
    const whole = Math.round(scaled);
    if (whole !== scaled) this.#originals.set(whole, value);
    return whole - this.#middle;
  }

  restore(snapped: number): number {
    const whole = snapped + this.#middle;
    return this.#originals.get(whole) ?? whole / this.#scale;
  }
}

function hasThickness(ring: Path64): boolean {
  let perimeter = 0;
  let previous = ring[ring.length - 1];
  for (const point of ring) {
    perimeter += Math.max(Math.abs(point.x - previous.x), Math.abs(point.y - previous.y));
    previous = point;
  }
  return 2 * Math.abs(signedArea(ring)) > THINNEST * perimeter;
}
