import type { Target } from "./target.ts";

/** Calls `draw` with the target's origin moved to (x, y). The target's state is restored even if `draw` throws. */
export function drawTranslated(target: Target, x: number, y: number, draw: (target: Target) => void): void {
  target.save();
  try {
    target.translate(x, y);
    draw(target);
  } finally {
    target.restore();
  }
}
