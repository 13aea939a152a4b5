// Looks through a path's verbs and points for the cases that a canvas draws specially.

import type { Figure } from "../../geometry/figure.ts";
import { Path } from "../../geometry/path/path.ts";
import { CLOSE, CUBIC, coordinateCount, LINE, MOVE, QUADRATIC } from "../../geometry/path/verbs.ts";
import { Rect } from "../../geometry/rect.ts";

/** Returns the rectangle that a path is, if it is an upright one, since that is quicker to fill and to clip by. */
export function simplestFigure(path: Path): Figure {
  const { data } = path;
  if (data.length !== 13 || data[3] !== LINE || data[6] !== LINE || data[9] !== LINE || data[12] !== CLOSE) return path;
  const isUpright = data[2] === data[5] && data[4] === data[7] && data[8] === data[11] && data[10] === data[1];
  return isUpright ? new Rect(data[1], data[2], data[7] - data[1], data[8] - data[2]) : path;
}

/** Leaves out the subpaths that have no length. A canvas gives them no caps, where SVG and holm draw a dot. */
export function withoutDots(path: Path): Path {
  const { data } = path;
  const kept: [start: number, end: number][] = [];
  let hasDots = false;
  for (let start = 0, at = 3; start < data.length; start = at, at += 3) {
    let hasLength = false;
    while (at < data.length && data[at] !== MOVE) {
      const end = at + coordinateCount(data[at]);
      for (at++; at < end; at += 2) hasLength ||= data[at] !== data[start + 1] || data[at + 1] !== data[start + 2];
    }
    if (hasLength) kept.push([start, at]);
    else hasDots ||= at > start + 3;
  }
  if (!hasDots) return path;
  const pruned = new Path();
  for (const [start, end] of kept) copyVerbs(data.subarray(start, end), pruned);
  return pruned;
}

function copyVerbs(data: Float64Array, path: Path): void {
  for (let at = 0; at < data.length; at += 1 + coordinateCount(data[at])) {
    const [verb, a, b, c, d, e, f] = data.subarray(at, at + 7);
    if (verb === MOVE) path.moveTo(a, b);
    else if (verb === LINE) path.lineTo(a, b);
    else if (verb === QUADRATIC) path.quadraticTo(a, b, c, d);
    else if (verb === CUBIC) path.cubicTo(a, b, c, d, e, f);
    else path.close();
  }
}
