import { clamp } from "../../math/scalar.ts";
import { acos, atan2 } from "../../math/trigonometry.ts";
import { cornersOf } from "../polygon/corners.ts";
import type { Ring } from "../polygon/ring.ts";
import { turnSign } from "../predicates.ts";
import { type Vec, vec } from "../vec.ts";

// The smallest tolerance of an arc, as a fraction of its radius. It limits a full circle to about 7,000 sides.
const MIN_ARC_TOLERANCE = 1e-7;

/** How `Region.inflated` fills the gap that opens at a corner. */
interface JoinStyle {
  join: "miter" | "round";
  miterLimit: number;
  tolerance: number;
}

/**
 * The raw offset of a ring: each side is moved `distance` away from the solid, and loops remain where sides run into
 * each other. Its winding numbers are those of the ring, plus a strip along each side and a wedge at each corner (or
 * minus them, for a negative distance). Resolving it by the positive rule therefore gives the true offset.
 * Clipper2's own offsetting is not used, because it calls `Math.sin`, whose results differ between engines.
 */
export function rawOffset(ring: Ring, distance: number, corners: JoinStyle): Vec[] {
  const radius = Math.abs(distance);
  // A ring that shrinks to nothing would otherwise turn inside out, with every side crossing every other.
  const shrinks = ring.isHole === distance > 0;
  if (shrinks && Math.min(ring.bounds.width, ring.bounds.height) <= 2 * radius) return [];
  const points = cornersOf(ring.vertices);
  if (points.length < 3) return [];
  const sides = points.map((point, i) => point.to(points[(i + 1) % points.length]));
  const widestArc = 2 * acos(1 - clamp(corners.tolerance / radius, MIN_ARC_TOLERANCE, 0.5));
  const result: Vec[] = [];

  points.forEach((corner, i) => {
    const arriving = sides[(i === 0 ? sides.length : i) - 1];
    const from = arriving.unit;
    const to = sides[i].unit;
    /**
     * Adds the corner as it lies on the moved side that has this direction, shifted along that side by `slide` times
     * the offset distance.
     */
    const add = ({ x, y }: Vec, slide = 0): void => {
      result.push(vec(corner.x + y * distance + x * slide * radius, corner.y - x * distance + y * slide * radius));
    };
    // The sine and cosine of half the turn. These formulas stay accurate both when the sides are nearly collinear and
    // when they double back.
    const halfSine = from.distanceTo(to) / 2;
    const halfCosine = from.add(to).length / 2;
    const opensGap = turnSign(points.at(i - 1) ?? corner, corner, points[(i + 1) % points.length]) * distance > 0;

    if (!opensGap) {
      // Trimming both sides to their intersection saves Clipper2 a loop, but gives the same area only if the sides are
      // long enough.
      if (2 * radius * halfSine <= halfCosine * Math.min(arriving.length, sides[i].length)) {
        add(from, -halfSine / halfCosine);
      } else {
        add(from);
        result.push(corner);
        add(to);
      }
    } else if (corners.join === "round") {
      const turn = 2 * atan2(halfSine, halfCosine);
      const steps = Math.ceil(turn / widestArc);
      for (let step = 0; step < steps; step++) add(from.rotated((Math.sign(distance) * turn * step) / steps));
      add(to);
    } else if (halfCosine * corners.miterLimit >= 1 || halfSine === 0) {
      add(from, halfSine / halfCosine);
    } else {
      const slide = (corners.miterLimit - halfCosine) / halfSine;
      add(from, slide);
      add(to, -slide);
    }
  });
  return result;
}
