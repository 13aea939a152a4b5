import type { DrawingState } from "../drawing-state.ts";
import { lineOf } from "./line-cache.ts";

/** The result of `measureText`. Distances are from the point that `textAlign` and `textBaseline` choose. */
export interface TextMetrics {
  /** How far the text advances. */
  readonly width: number;
  /** How far the ink reaches to the left. */
  readonly actualBoundingBoxLeft: number;
  /** How far the ink reaches to the right. */
  readonly actualBoundingBoxRight: number;
  /** How far the ink reaches up. */
  readonly actualBoundingBoxAscent: number;
  /** How far the ink reaches down. */
  readonly actualBoundingBoxDescent: number;
  /** How far up the font's ascent is. */
  readonly fontBoundingBoxAscent: number;
  /** How far down the font's descent is. */
  readonly fontBoundingBoxDescent: number;
  /** How far up the top of the em square is. */
  readonly emHeightAscent: number;
  /** How far down the bottom of the em square is. */
  readonly emHeightDescent: number;
  /** How far up the hanging baseline is. */
  readonly hangingBaseline: number;
  /** How far up the alphabetic baseline is. */
  readonly alphabeticBaseline: number;
  /** How far up the ideographic baseline is. */
  readonly ideographicBaseline: number;
}

/** Returns the share of a line's width that lies to the left of its x. */
export function alignmentOf({ textAlign, direction }: DrawingState): number {
  if (textAlign === "center") return 0.5;
  return +(textAlign === "right" || textAlign === (direction === "rtl" ? "start" : "end"));
}

export function measure(state: DrawingState, text: string): TextMetrics {
  const { width, ink, baselines } = lineOf(state, text);
  const x = alignmentOf(state) * width;
  const y = baselines[state.textBaseline];
  return {
    width,
    actualBoundingBoxLeft: x - (ink?.left ?? 0),
    actualBoundingBoxRight: (ink?.right ?? 0) - x,
    actualBoundingBoxAscent: 0 - (ink?.top ?? 0) - y,
    actualBoundingBoxDescent: (ink?.bottom ?? 0) + y,
    fontBoundingBoxAscent: baselines.ascent - y,
    fontBoundingBoxDescent: y - baselines.descent,
    emHeightAscent: baselines.top - y,
    emHeightDescent: y - baselines.bottom,
    hangingBaseline: baselines.hanging - y,
    alphabeticBaseline: 0 - y,
    ideographicBaseline: baselines.ideographic - y,
  };
}
