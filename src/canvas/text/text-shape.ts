// Places a line of text, and makes the shapes that fill and stroke it.

import { Color } from "../../color/color.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import { type GlyphBatch, splitByColor, traceGlyphs } from "../../text/font.ts";
import { paintOf, type Shape, stroked } from "../draw/shape.ts";
import type { DrawingState } from "../drawing-state.ts";
import { areFinite } from "../webidl.ts";
import { lineOf } from "./line-cache.ts";
import { SLANT, type TextLine } from "./text-line.ts";
import { alignmentOf } from "./text-metrics.ts";

/** A line, and the matrix from its own coordinates to the context's. */
interface PlacedText {
  readonly line: TextLine;
  readonly placement: Matrix;
}

/** Returns `null` if the arguments ask for nothing to be drawn. */
export function placeText(
  state: DrawingState,
  text: string,
  x: number,
  y: number,
  maxWidth?: number,
): PlacedText | null {
  const limit = maxWidth === undefined ? Number.MAX_VALUE : +maxWidth;
  if (!areFinite(x, y, limit) || limit <= 0) return null;
  const line = lineOf(state, text);
  const squeeze = line.width > limit ? limit / line.width : 1;
  const left = x - alignmentOf(state) * line.width * squeeze;
  const placement = new Matrix(squeeze, 0, 0, 1, left, y + line.baselines[state.textBaseline]);
  return placement.isInvertible ? { line, placement } : null;
}

export function filledText({ line, placement }: PlacedText, state: DrawingState): Shape {
  const paint = paintOf(state, state.fillStyle, placement.inverted());
  return {
    matrix: placement.chained(state.matrix),
    extent: () => ({ figure: line.ink ?? new Rect(0, 0, 0, 0), reach: 0 }),
    draw(target, opacity, blend) {
      const isPlain = paint instanceof Color;
      // With a gradient or a pattern, fonts draw only their emoji, which keep their own colours.
      const color = (isPlain ? paint : Color.white).scaled(opacity);
      const drawAll = (batches: readonly GlyphBatch[]): void => {
        for (const whole of batches) {
          const batch = isPlain ? whole : splitByColor(whole).colored;
          batch?.font.draw(target, batch, 0, 0, color, false);
        }
      };
      target.save();
      try {
        target.blend(blend);
        if (!isPlain)
          target.fill(
            outlineOf(line, (batch) => splitByColor(batch).plain),
            paint,
            { opacity },
          );
        drawAll(line.upright);
        if (line.slanted.length > 0) target.transform(SLANT);
        drawAll(line.slanted);
      } finally {
        target.restore();
      }
    },
  };
}

export function strokedText({ line, placement }: PlacedText, state: DrawingState): Shape {
  return stroked(outlineOf(line, (batch) => batch).transformed(placement), state);
}

/** Returns the outlines of the glyphs that `choose` takes from each batch. */
function outlineOf({ upright, slanted }: TextLine, choose: (batch: GlyphBatch) => GlyphBatch): Path {
  const [straight, leaning] = [upright, slanted].map((batches) => {
    const path = new Path();
    for (const batch of batches) traceGlyphs(path, choose(batch), 0, 0);
    return path;
  });
  return straight.add(leaning.transformed(SLANT));
}
