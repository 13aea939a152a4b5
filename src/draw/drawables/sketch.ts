import { Color } from "../../color/color.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { Figure } from "../../geometry/figure.ts";
import type { FillRule } from "../../geometry/path/path.ts";
import type { Rect } from "../../geometry/rect.ts";
import { figureBounds } from "../bounds.ts";
import { drawTranslated } from "../draw-translated.ts";
import { checkFigure } from "../options.ts";
import { isGradientOrPattern } from "../paint/paint-kind.ts";
import type { Drawable, Paint, StrokeOptions, Target } from "../target.ts";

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
  return typeof style !== "object" || style instanceof Color || isGradientOrPattern(style);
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
    return figureBounds(this.figure, this.style.stroke ? this.style : undefined);
  }

  /** Draws it with the figure's origin at (x, y). */
  draw(target: Target, x = 0, y = 0): void {
    drawTranslated(target, x, y, this.#drawAtOrigin);
  }

  readonly #drawAtOrigin = (target: Target): void => {
    const { figure, style } = this;
    if (style.fill) target.fill(figure, style.fill, style);
    if (style.stroke) target.stroke(figure, style.stroke, style);
  };
}
