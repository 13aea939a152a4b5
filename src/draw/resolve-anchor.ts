import { type Anchor, anchorFraction } from "../geometry/anchor.ts";
import type { Vec } from "../geometry/vec.ts";

/** Returns an anchor, named or not, as fractions of a width and a height. */
export function resolveAnchor(anchor: Anchor | Vec): Vec {
  return typeof anchor === "object" ? anchor : anchorFraction(anchor);
}
