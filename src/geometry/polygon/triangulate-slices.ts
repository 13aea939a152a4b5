import { turnSign } from "../predicates.ts";
import { type Vec, vec } from "../vec.ts";

interface Side {
  top: Vec;
  bottom: Vec;
  winding: number;
  /** The unfinished trapezoid whose left side this is: its right side, and the y of its top. */
  open: { right: Side; y: number } | null;
}

/**
 * Triangulates rings by trapezoidal decomposition: horizontal cuts make trapezoids, and each becomes two triangles. The
 * rings may touch or nest in any way, provided that they do not cross. It makes more triangles than ear clipping does.
 */
export function sliceIntoTriangles(rings: readonly (readonly Vec[])[]): [Vec, Vec, Vec][] {
  const starting = new Map<number, Side[]>(rings.flat().map((point) => [point.y, []]));
  for (const ring of rings) {
    ring.forEach((a, i) => {
      const b = ring[(i + 1) % ring.length];
      const [top, bottom] = a.y < b.y ? [a, b] : [b, a];
      if (a.y !== b.y) starting.get(top.y)?.push({ top, bottom, winding: Math.sign(b.y - a.y), open: null });
    });
  }

  const triangles: [Vec, Vec, Vec][] = [];
  /**
   * Pairs the side `left` with `right` from `y` downwards, and finishes any trapezoid that `left` had with another
   * side.
   */
  const pair = (left: Side, right: Side | null, y: number): void => {
    const { open } = left;
    if (open?.right === right) return;
    if (open) {
      const [a, b] = [left, open.right].map((side) => vec(xAt(side, open.y), open.y));
      const [c, d] = [open.right, left].map((side) => vec(xAt(side, y), y));
      triangles.push([a, b, c], [a, c, d]);
    }
    left.open = right && { right, y };
  };

  const levels = [...starting.keys()].sort((a, b) => a - b);
  let active: Side[] = [];
  levels.forEach((y, level) => {
    for (const side of active) if (side.bottom.y === y) pair(side, null, y);
    const nextY = levels[level + 1];
    active = active.filter((side) => side.bottom.y > y).concat(starting.get(y) ?? []);
    active.sort((a, b) => xAt(a, y) - xAt(b, y) + (xAt(a, nextY) - xAt(b, nextY)));
    let winding = 0;
    active.forEach((side, i) => {
      winding += side.winding;
      pair(side, winding === 0 ? null : active[i + 1], y);
    });
  });
  return triangles.filter((triangle) => turnSign(...triangle) > 0);
}

function xAt({ top, bottom }: Side, y: number): number {
  return y === bottom.y ? bottom.x : top.x + ((bottom.x - top.x) * (y - top.y)) / (bottom.y - top.y);
}
