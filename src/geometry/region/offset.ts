import { clamp } from "../../math/scalar.ts";
import { acos, atan2 } from "../../math/trigonometry.ts";
import { cornersOf } from "../polygon/corners.ts";
import type { Ring } from "../polygon/ring.ts";
import { turnSign } from "../predicates.ts";
import { type Vec, vec } from "../vec.ts";

// As a share of the radius. It holds a full circle to about 7,000 sides, however small the tolerance.
const FINEST_ARC = 1e-7;

/** How `Region.inflated` fills the gap that opens at a corner. */
interface Corners {
  join: "miter" | "round";
  miterLimit: number;
  tolerance: number;
}

/**
 * A ring with each side moved `distance` away from the solid, and with loops where the sides run into each other.
 * It winds as the ring does plus a strip along each side and a wedge at each corner (minus them, for a negative
 * distance), so the positive rule makes the true offset of it. The clipper's own offsetting would use `Math.sin`.
 */
export function rawOffset(ring: Ring, distance: number, corners: Corners): Vec[] {
  const reach = Math.abs(distance);
  // A ring that shrinks to nothing would otherwise turn inside out, with every side crossing every other.
  const shrinks = ring.isHole === distance > 0;
  if (shrinks && Math.min(ring.bounds.width, ring.bounds.height) <= 2 * reach) return [];
  const points = cornersOf(ring.vertices);
  if (points.length < 3) return [];
  const sides = points.map((point, i) => point.to(points[(i + 1) % points.length]));
  const widestArc = 2 * acos(1 - clamp(corners.tolerance / reach, FINEST_ARC, 0.5));
  const result: Vec[] = [];

  points.forEach((corner, i) => {
    const arriving = sides[(i === 0 ? sides.length : i) - 1];
    const from = arriving.unit;
    const to = sides[i].unit;
    /** Adds the point beside the corner on a moved side of this direction, and `slide` times the reach along it. */
    const add = ({ x, y }: Vec, slide = 0): void => {
      result.push(vec(corner.x + y * distance + x * slide * reach, corner.y - x * distance + y * slide * reach));
    };
    // Of half the turn. These forms stay accurate both when the sides are nearly in line and when they double back.
    const halfSine = from.distanceTo(to) / 2;
    const halfCosine = from.add(to).length / 2;
    const opensGap = turnSign(points.at(i - 1) ?? corner, corner, points[(i + 1) % points.length]) * distance > 0;

    if (!opensGap) {
      // Cutting both sides where they cross spares the clipper a loop, but is the same only if they are long enough.
      if (2 * reach * halfSine <= halfCosine * Math.min(arriving.length, sides[i].length)) {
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
