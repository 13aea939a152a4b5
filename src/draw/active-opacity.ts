import type { Target } from "./target.ts";

/** The opacity of a target's current tint. All of holm's own targets tell it, and any other is assumed to have none. */
export function activeOpacityOf(target: Target): number {
  return "activeOpacity" in target ? Number(target.activeOpacity) : 1;
}
