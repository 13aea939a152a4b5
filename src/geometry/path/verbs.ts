// A path is one stream of doubles: each verb, then its coordinates. Every subpath starts with a MOVE.

/** x y */
export const MOVE = 0;
/** x y */
export const LINE = 1;
/** cx cy x y */
export const QUADRATIC = 2;
/** c1x c1y c2x c2y x y */
export const CUBIC = 3;
/** No coordinates. */
export const CLOSE = 4;

/** How many numbers follow `verb` in the stream. */
export function coordinateCount(verb: number): number {
  if (verb === CLOSE) return 0;
  return verb === MOVE ? 2 : 2 * verb;
}
