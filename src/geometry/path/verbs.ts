// A path is one stream of doubles: each verb, then its coordinates. Every subpath starts with a MOVE.

/** Starts a subpath. It is followed by x and y. */
export const MOVE = 0;
/** A straight line. It is followed by the end point's x and y. */
export const LINE = 1;
/** A quadratic curve. It is followed by the control point and then the end point. */
export const QUADRATIC = 2;
/** A cubic curve. It is followed by the two control points and then the end point. */
export const CUBIC = 3;
/** Closes the subpath. No coordinates follow it. */
export const CLOSE = 4;

/** How many numbers follow `verb` in the stream. */
export function coordinateCount(verb: number): number {
  if (verb === CLOSE) return 0;
  return verb === MOVE ? 2 : 2 * verb;
}
