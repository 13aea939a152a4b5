import type { Vec } from "../vec.ts";

/**
 * Some of a ring's points, such that all the others are within `tolerance` of the sides between them: the method of
 * Ramer, Douglas and Peucker. It starts from the first point, which must be a real corner, and the one farthest from it.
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

  // A ring thinner than the tolerance would flatten to a line, and a thin wall would vanish. It keeps its width instead.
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

/** Of the points between two, the one farthest from the segment that joins them. `to` may be one past the last. */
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
    // Of equals, the one nearest the middle: splitting a comb at its first tooth each time would take quadratic time.
    if (distanceSquared > most || (distanceSquared === most && 2 * i <= from + to)) {
      index = i;
      most = distanceSquared;
    }
  }
  return { index, distanceSquared: most };
}
