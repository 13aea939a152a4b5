import { Color } from "../../color/color.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { Figure } from "../../geometry/figure.ts";
import type { FillRule } from "../../geometry/path/path.ts";
import type { Rect } from "../../geometry/rect.ts";
import { drawAt } from "../draw-at.ts";
import { checkFigure, isShader } from "../options.ts";
import type { Drawable, Paint, StrokeOptions, Target } from "../target.ts";
import { reachOf } from "./reach.ts";

/** How a sketch is painted: filled, then stroked. */
export interface SketchStyle extends StrokeOptions {
  /** What its inside is painted with, if anything. */
  fill?: Paint;
  /** What counts as inside. The default is `"nonzero"`. */
  rule?: FillRule;
  /** What its outline is painted with, if anything. */
  stroke?: Paint;
}

const STYLES = [
  "fill",
  "rule",
  "stroke",
  "width",
  "cap",
  "join",
  "miterLimit",
  "dash",
  "dashOffset",
  "opacity",
  "blend",
] as const;

function isPaint(style: SketchStyle | Paint): style is Paint {
  return typeof style !== "object" || style instanceof Color || isShader(style);
}

/** A figure with its paint, as a drawable, so that a game needs no pictures to begin with. */
export class Sketch implements Drawable {
  /** What it draws. */
  figure: Figure;
  /** Change its fields as you like. */
  style: SketchStyle;

  /** A paint in place of a style fills it. The default is white. */
  constructor(figure: Figure, style: SketchStyle | Paint = "white") {
    checkFigure(figure);
    this.figure = figure;
    this.style = isPaint(style) ? { fill: style } : { ...style };
    checkOptionNames("sketch style", this.style, STYLES);
  }

  get bounds(): Rect | null {
    return reachOf(this.figure, this.style.stroke ? this.style : undefined);
  }

  /** Draws it with the figure's origin at (x, y). */
  draw(target: Target, x = 0, y = 0): void {
    drawAt(target, x, y, this.#paint);
  }

  readonly #paint = (target: Target): void => {
    const { figure, style } = this;
    if (style.fill) target.fill(figure, style.fill, style);
    if (style.stroke) target.stroke(figure, style.stroke, style);
  };
}
