import { finiteMagnitude } from "./finite.ts";
import { type Line, meetingPoints } from "./line.ts";
import { roundingSlack } from "./precision.ts";
import { coreSides, type Primitive, roundedCore } from "./primitive.ts";
import type { Vec } from "./vec.ts";

const JOB = "find crossings";

/**
 * The points where `line` meets the border of `other`, in order from `line.from`, each given once.
 * Ends, corners and tangents count. A stretch that runs along a side gives its two ends. A polygon may be concave.
 */
export function crossings(line: Line, other: Primitive): Vec[] {
  const core = roundedCore(JOB, other);
  const slack = roundingSlack(Math.max(core.magnitude, finiteMagnitude(JOB, [line.from, line.to])));
  const points =
    core.points.length === 1
      ? circleCrossings(line, core.points[0], core.radius, slack)
      : coreSides(core).flatMap((side) => meetingPoints(line, side));
  points.sort((a, b) => line.from.distanceTo(a) - line.from.distanceTo(b));
  return points.filter((point, index) => index === 0 || point.distanceTo(points[index - 1]) > slack);
}

function circleCrossings(line: Line, center: Vec, radius: number, slack: number): Vec[] {
  const { from, to, length } = line;
  const along = from.to(to).unit;
  const offset = along.cross(from.to(center));
  const foot = center.subtract(along.normal.scaled(offset));
  const footDistance = along.dot(from.to(center));
  // -1 inside, 0 on the border, 1 outside. Going by the ends, not by the roots, keeps rounding from losing a point.
  const side = (point: Vec): number => {
    const gap = point.distanceTo(center) - radius;
    return Math.abs(gap) <= slack ? 0 : Math.sign(gap);
  };
  // The line nears the centre up to the foot and then leaves it, so each of those parts meets the border at most once.
  let nearest = foot;
  if (footDistance <= 0) nearest = from;
  else if (footDistance >= length) nearest = to;
  if (side(nearest) > 0) return [];
  if (side(nearest) === 0) return [[from, to].find((end) => side(end) === 0) ?? nearest];
  const halfChord = Math.sqrt((radius - offset) * (radius + offset));
  const towards = (end: Vec, distance: number): Vec[] => {
    if (side(end) < 0) return [];
    return [side(end) === 0 ? end : foot.add(along.scaled(distance))];
  };
  return [...towards(from, -halfChord), ...towards(to, halfChord)];
}
