import { HolmError } from "../../error/holm-error.ts";
import type { Drawable } from "../target.ts";

/** The key of the drawables that a group or a switch draws. A symbol cannot clash with a name in a game's own class. */
export const PARTS = /* @__PURE__ */ Symbol("parts");

type Container = Drawable & { readonly [PARTS]?: Iterable<Drawable> };

/** Throws if drawing `part` would draw `container`, which is about to hold it. Such a drawing would never end. */
export function checkNesting(container: Drawable, part: Container): void {
  if (part === container) {
    const cure = "Put its members in another group instead.";
    throw new HolmError("group-in-itself", `A group or a switch cannot hold itself. ${cure}`);
  }
  for (const each of part[PARTS] ?? []) checkNesting(container, each);
}
