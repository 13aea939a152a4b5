import type { Figure } from "../geometry/figure.ts";
import { type FillRule, Path } from "../geometry/path.ts";
import type { Rect } from "../geometry/rect.ts";
import { checkFigure } from "./options.ts";
import type { Drawable, Paint, StrokeOptions, Target } from "./target.ts";

/** How a sketch is painted: filled, then stroked. */
export interface SketchStyle extends StrokeOptions {
  fill?: Paint;
  rule?: FillRule;
  stroke?: Paint;
}

/** A figure with its paint, as a drawable, so that a game needs no pictures to begin with. */
export class Sketch implements Drawable {
  figure: Figure & { readonly bounds?: Rect | null };
  /** Change its fields as you like. */
  style: SketchStyle;

  constructor(figure: Figure, style: SketchStyle = { fill: "white" }) {
    checkFigure(figure);
    this.figure = figure;
    this.style = { ...style };
  }

  get bounds(): Rect | null {
    const { stroke, width = 1, join = "miter", miterLimit = 4 } = this.style;
    const bounds = this.figure.bounds ?? new Path().add(this.figure).bounds;
    return stroke && bounds
      ? bounds.inset((-width / 2) * (join === "miter" ? Math.max(miterLimit, Math.SQRT2) : Math.SQRT2))
      : bounds;
  }

  draw(target: Target): void {
    const { figure, style } = this;
    if (style.fill) target.fill(figure, style.fill, style);
    if (style.stroke) target.stroke(figure, style.stroke, style);
  }
}
