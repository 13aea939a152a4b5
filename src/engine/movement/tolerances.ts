import { gapBetween } from "../../collision/contact.ts";
import type { ShapeProxy } from "../../collision/shape-proxy.ts";

/** A move or an overlap of less than this many pixels is rounding error. */
export const EPSILON = 1e-7;

/** A body that rests against a solid is at most this many pixels from it, and stays in contact. */
export const RESTING_GAP = 1e-4;

/** An entity that moved at most this far is found by its final position. The few that are faster are compared in pairs. */
export const SLOW = 4;

/** Whether two shapes overlap by more than a body that rests on a solid can. */
export function penetrates(a: ShapeProxy, b: ShapeProxy): boolean {
  return gapBetween(a, b).distance < -10 * EPSILON;
}
