import { gapBetween } from "../../collision/contact.ts";
import type { ShapeProxy } from "../../collision/shape-proxy.ts";

/** A move or an overlap of less than this many pixels is rounding error. */
export const EPSILON = 1e-7;

/** A body that rests against a solid is at most this many pixels from it, and stays in contact. */
export const RESTING_GAP = 1e-4;

/** An entity that moved at most this far is found by its final position. The few that are faster are compared in pairs. */
export const SLOW = 4;

/**
 * A quick test that is false for shapes whose bounding boxes only touch, as those of a body and a level floor do. Such
 * shapes do not overlap.
 */
export function mayOverlap(a: ShapeProxy, b: ShapeProxy): boolean {
  const { bounds: mine } = a;
  const { bounds: theirs } = b;
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  // The narrow phase ignores an overlap of up to the tolerance, so half of it leaves room for rounding.
  const slack = a.tolerance / 2;
  return (
    theirs.y - mine.bottom + dy < -slack &&
    theirs.bottom - mine.y + dy > slack &&
    theirs.x - mine.right + dx < -slack &&
    theirs.right - mine.x + dx > slack
  );
}

/** Whether two shapes overlap by more than a body that rests on a solid can. */
export function penetrates(a: ShapeProxy, b: ShapeProxy): boolean {
  return gapBetween(a, b).distance < -10 * EPSILON;
}
