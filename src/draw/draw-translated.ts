import type { Target } from "./target.ts";

/** Calls `draw` with the target's origin at (x, y), and leaves the target as it was, even if that throws. */
export function drawTranslated(target: Target, x: number, y: number, draw: (target: Target) => void): void {
  target.save();
  try {
    target.translate(x, y);
    draw(target);
  } finally {
    target.restore();
  }
}
