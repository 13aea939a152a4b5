import type { Vec } from "../vec.ts";

/**
 * Simplifies a ring by the Ramer–Douglas–Peucker algorithm: every dropped point is within `tolerance` of the sides that
 * remain. It starts from the first point, which must be a true corner, and the point farthest from that one.
 */
export function simplifyRing(points: readonly Vec[], tolerance: number): Vec[] {
  const count = points.length;
  const kept = new Uint8Array(count);
  const far = farthest(points, 0, count).index;
  const halves: [number, number][] = [
    [0, far],
    [far, count],
  ];
  kept[0] = 1;
  kept[far] = 1;

  // A ring thinner than the tolerance would collapse to a line, so that a thin wall would vanish. Such a ring keeps its
  // farthest point on each side.
  const isThin = halves.every(([from, to]) => farthest(points, from, to).distanceSquared <= tolerance * tolerance);
  const spans = halves.slice();
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [from, to] = span;
    const { index, distanceSquared } = farthest(points, from, to);
    if (distanceSquared <= (isThin && halves.includes(span) ? 0 : tolerance * tolerance)) continue;
    kept[index] = 1;
    spans.push([from, index], [index, to]);
  }
  return points.filter((_, i) => kept[i] === 1);
}

/**
 * Of the points between the indices `from` and `to`, finds the one farthest from the segment that joins those two. `to`
 * may be one past the last index.
 */
function farthest(points: readonly Vec[], from: number, to: number): { index: number; distanceSquared: number } {
  const start = points[from];
  const { x: dx, y: dy } = start.to(points[to % points.length]);
  const lengthSquared = dx * dx + dy * dy;
  let index = from;
  let most = 0;
  for (let i = from + 1; i < to; i++) {
    const x = points[i].x - start.x;
    const y = points[i].y - start.y;
    const along = x * dx + y * dy;
    const across = x * dy - y * dx;
    let distanceSquared = (across * across) / lengthSquared;
    if (along <= 0) distanceSquared = x * x + y * y;
    else if (along >= lengthSquared) distanceSquared = (x - dx) * (x - dx) + (y - dy) * (y - dy);
    // A tie goes to the point nearest the middle, because splitting a comb at its first tooth each time would take
    // quadratic time.
    if (distanceSquared > most || (distanceSquared === most && 2 * i <= from + to)) {
      index = i;
      most = distanceSquared;
    }
  }
  return { index, distanceSquared: most };
}
