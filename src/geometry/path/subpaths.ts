import { notFinite } from "../finite.ts";
import type { Curve } from "./curve.ts";
import { CLOSE, coordinateCount, MOVE } from "./verbs.ts";

/**
 * The segments of each subpath in a path's stream. A CLOSE becomes a straight segment, and a MOVE with nothing after it
 * is left out.
 */
export function subpathCurves(data: Float64Array): Curve[][] {
  const subpaths: Curve[][] = [];
  let curves: Curve[] = [];
  let start = 0;
  for (let at = 0; at < data.length; at += 1 + coordinateCount(data[at])) {
    const verb = data[at];
    if (verb === MOVE) {
      curves = [];
      start = at;
      continue;
    }
    const x = [data[at - 2]];
    const y = [data[at - 1]];
    const first = (verb === CLOSE ? start : at) + 1;
    const end = first + coordinateCount(verb === CLOSE ? MOVE : verb);
    for (let i = first; i < end; i += 2) {
      x.push(data[i]);
      y.push(data[i + 1]);
    }
    if (curves.push({ x, y }) === 1) subpaths.push(curves);
  }
  return subpaths;
}

/**
 * The same as `subpathCurves`, for an `operation` that needs finite coordinates.
 * @throws HolmError if a number in the stream is not finite.
 */
export function finiteSubpathCurves(operation: string, data: Float64Array): Curve[][] {
  const bad = data.find((value) => !Number.isFinite(value));
  if (bad !== undefined) throw notFinite(operation, `the coordinate ${bad}`);
  return subpathCurves(data);
}

/** The straight segment that a fill adds from the end of a subpath back to its start. */
export function closingCurve(subpath: readonly Curve[]): Curve {
  const first = subpath[0];
  const { x, y } = subpath[subpath.length - 1];
  return { x: [x[x.length - 1], first.x[0]], y: [y[y.length - 1], first.y[0]] };
}
