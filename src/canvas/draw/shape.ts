// What a fill, a stroke or an image looks like by itself, before shadows, filters and compositing.

import type { BlendMode } from "../../color/blend.ts";
import { Color } from "../../color/color.ts";
import type { Canvas } from "../../draw/software/canvas.ts";
import type { Filter, Paint, StrokeOptions } from "../../draw/target.ts";
import type { Figure } from "../../geometry/figure.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { type FillRule, Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import { hypot } from "../../math/scalar.ts";
import { CssColor } from "../css/color.ts";
import type { DrawingState, Style } from "../drawing-state.ts";
import { withoutDots } from "../path/inspect.ts";

/** A line of up to this many pixels, with room for rounding, has summed coverage. Browsers' hairlines do too. */
const MAX_HAIRLINE = 1.000001;
/** So has a line wider than this, whose outline can cross itself so often that exact coverage would take seconds. */
const MAX_EXACT_WIDTH = 64;

/** Something that a context draws. */
export interface Shape {
  /** From the shape's own coordinates to device space. */
  readonly matrix: Matrix;
  /** Returns an outline in the shape's own coordinates, and how far beyond it the shape may paint. */
  extent(): { figure: Figure; reach: number };
  /** Draws on a target that has been given `matrix`. */
  draw(target: Canvas, opacity: number, blend: BlendMode): void;
}

export function filterOf(state: DrawingState): Filter {
  if (!state.imageSmoothingEnabled) return "nearest";
  return state.imageSmoothingQuality === "low" ? "linear" : "mipmap";
}

/** Returns the paint for a style. `matrix` takes the context's coordinates to those of the shape. */
export function paintOf(state: DrawingState, style: Style, matrix = Matrix.identity): Paint {
  if (state.operation === "clear") return Color.black;
  return style instanceof CssColor ? style.color : style.paint(matrix, filterOf(state));
}

/** Browsers follow the fill rule within each pixel. A rectangle has no overlaps, so the quicker way gives it the same. */
export function coverageFor(figure: Figure): "summed" | "exact" {
  return figure instanceof Rect ? "summed" : "exact";
}

export function filled(figure: Figure, matrix: Matrix, paint: Paint, rule: FillRule = "nonzero"): Shape {
  return {
    matrix,
    extent: () => ({ figure, reach: 0 }),
    draw: (target, opacity, blend) =>
      target.fill(figure, paint, { rule, opacity, blend, coverage: coverageFor(figure) }),
  };
}

/** The stroke of a path in the context's coordinates. */
export function stroked(path: Path, state: DrawingState): Shape {
  const figure = strokablePath(path, state);
  const paint = paintOf(state, state.strokeStyle);
  const corner = Math.max(state.lineJoin === "miter" ? state.miterLimit : 1, Math.SQRT2);
  return {
    matrix: state.matrix,
    extent: () => ({ figure, reach: (state.lineWidth / 2) * corner }),
    draw: (target, opacity, blend) => target.stroke(figure, paint, strokeOptionsOf(state, opacity, blend)),
  };
}

export function strokablePath(path: Path, state: DrawingState): Path {
  return state.lineCap === "butt" ? path : withoutDots(path);
}

export function strokeOptionsOf(state: DrawingState, opacity?: number, blend?: BlendMode): StrokeOptions {
  const { lineWidth, lineCap: cap, lineJoin: join, miterLimit, lineDash: dash, lineDashOffset: dashOffset } = state;
  const { a, b, c, d } = state.matrix;
  const pixels = lineWidth * Math.max(hypot(a, b), hypot(c, d));
  const coverage = pixels > MAX_HAIRLINE && pixels <= MAX_EXACT_WIDTH ? "exact" : "summed";
  return { width: lineWidth, cap, join, miterLimit, dash, dashOffset, opacity, blend, coverage };
}

/** The outline that `strokeRect` strokes. With no width or no height it is a line there and back. */
export function outlineOfRect({ x, y, width, height }: Rect): Path {
  if (width !== 0 && height !== 0) return new Path().rect(x, y, width, height);
  return new Path()
    .moveTo(x, y)
    .lineTo(x + width, y + height)
    .close();
}
