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
import { usable, warnOfSetting } from "./usable.ts";

/** How a sketch is painted. The fill is drawn first, then the stroke. */
export interface SketchStyle extends StrokeOptions {
  /** The paint for the inside of the figure, if any. */
  fill?: Paint;
  /** The fill rule, which decides what is inside the figure. The default is `"nonzero"`. */
  rule?: FillRule;
  /** The paint for the outline of the figure, if any. */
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
  "coverage",
  "opacity",
  "blend",
] as const;

function isPaint(style: SketchStyle | Paint): style is Paint {
  return typeof style !== "object" || style instanceof Color || isGradientOrPattern(style);
}

/**
 * A drawable made of a figure and its paint, so that a game can start without any pictures.
 * @example
 * ```ts
 * import { circle, type Scene, Sketch } from "holm";
 *
 * declare const scene: Scene;
 * scene.add({ graphic: new Sketch(circle(0, 0, 8), { fill: "gold", stroke: "black" }) });
 * ```
 */
export class Sketch implements Drawable {
  /** The figure that the sketch draws. */
  figure: Figure;
  /**
   * The fill and the stroke. You can change or tween its fields at any time. A width of 0 or less draws no stroke, and
   * a fill or a stroke with a bad setting is left out, with a warning.
   */
  style: SketchStyle;

  /** `style` can be just a paint, which fills the figure. The default is a white fill. */
  constructor(figure: Figure, style: SketchStyle | Paint = "white") {
    checkFigure(figure);
    this.figure = figure;
    this.style = isPaint(style) ? { fill: style } : { ...style };
    checkOptionNames("sketch style", this.style, STYLES);
  }

  get bounds(): Rect | null {
    const figure = usable(this, "figure", this.figure, checkFigure);
    return figure ? figureBounds(figure, this.style?.stroke ? this.style : undefined) : null;
  }

  /** Draws the figure with its origin at (x, y). */
  draw(target: Target, x = 0, y = 0): void {
    drawTranslated(target, x, y, this.#drawAtOrigin);
  }

  readonly #drawAtOrigin = (target: Target): void => {
    const { figure } = this;
    const style = this.style?.dash === null ? { ...this.style, dash: undefined } : this.style;
    try {
      if (style?.fill) target.fill(figure, style.fill, style);
    } catch (error) {
      warnOfSetting(this, "fill", error, "is not drawn");
    }
    try {
      // An easing's overshoot can make the width negative, which is no mistake.
      if (style?.stroke && !((style.width ?? 1) < 0)) target.stroke(figure, style.stroke, style);
    } catch (error) {
      warnOfSetting(this, "stroke", error, "is not drawn");
    }
  };
}
