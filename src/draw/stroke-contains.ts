import type { Figure } from "../geometry/figure.ts";
import type { Vec } from "../geometry/vec.ts";
import { NO_OPTIONS } from "./options.ts";
import { Canvas } from "./software/canvas.ts";
import type { StrokeOptions } from "./target.ts";

/** How many pixels wide the stroke is made, unless it is wider than MAX_WIDTH and so gets more. */
const MAGNIFIED_WIDTH = 1 << 14;
const MAX_WIDTH = 16;

let probe: Canvas | undefined;

/**
 * Whether a point is in the area that `stroke` paints with these options, with its caps, joins, mitre limit and dashes.
 * A point on the edge counts as inside. The answer is right to 1/16,384 of the width, and to a thousandth of a unit for
 * a stroke wider than 16. A figure or point that is not finite gives `false`.
 * @throws HolmError for the figures and options that `stroke` refuses.
 * @example
 * ```ts
 * import { Path, strokeContains, vec } from "holm";
 *
 * const wire = Path.parse("M10 50 Q60 0 110 50");
 * strokeContains(wire, vec(60, 27), { width: 8, cap: "round" }); // true
 * ```
 */
export function strokeContains(figure: Figure, point: Vec, options: StrokeOptions = NO_OPTIONS): boolean {
  // The renderer's own stroker draws one pixel at a huge zoom, so the answer cannot disagree with what is drawn.
  const { width = 1 } = options;
  probe ??= new Canvas(1, 1);
  probe.clear();
  probe.save();
  try {
    probe.translate(0.5, 0.5);
    probe.scale(MAGNIFIED_WIDTH / Math.min(width, MAX_WIDTH));
    probe.translate(-point.x, -point.y);
    probe.stroke(figure, "white", { ...options, opacity: 1, blend: "over" });
  } finally {
    probe.restore();
  }
  return probe.getPixel(0, 0).a > 0;
}
