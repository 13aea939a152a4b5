import { unknownName } from "../error/unknown-name.ts";
import { Vec } from "./vec.ts";

const fractions: Vec[] = [];

// The anchors are in reading order, so an anchor's index gives its column and its row.
const ANCHORS: readonly Anchor[] = [
  "top-left",
  "top",
  "top-right",
  "left",
  "center",
  "right",
  "bottom-left",
  "bottom",
  "bottom-right",
];

/** A corner, the middle of a side or the centre of a rectangle. The top is the side with the least y. */
export type Anchor =
  "top-left" | "top" | "top-right" | "left" | "center" | "right" | "bottom-left" | "bottom" | "bottom-right";

/**
 * Where an anchor lies, as a fraction of a size: (0, 0) for `"top-left"` and (1, 1) for `"bottom-right"`.
 * @throws HolmError if `anchor` is not the name of an anchor.
 */
export function anchorFraction(anchor: Anchor): Vec {
  const index = ANCHORS.indexOf(anchor);
  if (index < 0) throw unknownName("anchor", anchor, ANCHORS);
  fractions[index] ??= new Vec((index % 3) / 2, Math.floor(index / 3) / 2);
  return fractions[index];
}
