import { advanceOnce, inRound } from "../../draw/drawables/advance-round.ts";
import { Sprite } from "../../draw/drawables/sprite.ts";
import type { Drawable, Target } from "../../draw/target.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Vec } from "../../geometry/vec.ts";
import { Picture } from "../../picture/picture.ts";
import { checkLength, WIDGET_OPTIONS, Widget, type WidgetOptions } from "../widget.ts";

/** The options of a picture widget. With only a `width` or only a `height`, the other keeps the picture's shape. */
export interface PictureWidgetOptions extends WidgetOptions {
  /** What the picture shows, for `ui.get` and for screen readers. Without one, they pass over it. */
  label?: string;
  /**
   * Fits the picture to the height of this many lines of text, so that an icon follows the theme. A small picture is
   * enlarged by a whole factor, which keeps pixel art even.
   */
  lines?: number;
}

/**
 * A picture, or any drawable that has bounds, such as a `Sprite` or an animation. It is centred in its place, and is
 * made smaller if it does not fit. Its `value` is what it shows.
 * @throws HolmError if it is given a drawable that has no bounds.
 */
export function picture(source: Picture | Drawable, options: PictureWidgetOptions = {}): Widget<Picture | Drawable> {
  checkOptionNames("picture option", options, [...WIDGET_OPTIONS, "label", "lines"]);
  checkLength("A picture's lines", options.lines);
  return new PictureWidget(source, options);
}

class PictureWidget extends Widget<Picture | Drawable> {
  readonly #lines: number | undefined;
  #drawable: Drawable;

  constructor(source: Picture | Drawable, options: PictureWidgetOptions) {
    super(options.label, options);
    if (options.label) this.role = "img";
    this.#lines = options.lines;
    this.#drawable = drawableOf(source);
    super.value = source;
  }

  override get value(): Picture | Drawable {
    return super.value;
  }

  override set value(source: Picture | Drawable) {
    this.#drawable = drawableOf(source);
    super.value = source;
    this.invalidate();
  }

  measure(): Vec {
    return this.#drawable.bounds?.size.scaled(this.#scale) ?? Vec.zero;
  }

  draw(target: Target): void {
    const own = this.#drawable.bounds;
    if (!own || own.isEmpty) return;
    const { x, y, width, height } = this.bounds;
    const scale = Math.min(this.#scale, width / own.width, height / own.height);
    target.save();
    target.translate(
      Math.floor(x + (width - own.width * scale) / 2),
      Math.floor(y + (height - own.height * scale) / 2),
    );
    target.scale(scale);
    target.translate(-own.x, -own.y);
    this.#drawable.draw(target);
    target.restore();
  }

  override onTick(seconds: number): void {
    if (this.#drawable.advance) inRound(() => advanceOnce(this.#drawable, seconds));
  }

  get #scale(): number {
    const own = this.#drawable.bounds;
    if (!own || own.isEmpty) return 1;
    const { width = Infinity, height = Infinity } = this.layoutOptions;
    const scale = Math.min(width / own.width, height / own.height);
    if (scale < Infinity) return scale;
    const fitted = this.#lines === undefined ? this.theme.artScale : (this.#lines * this.theme.lineHeight) / own.height;
    return this.#lines !== undefined && fitted > 1 ? Math.floor(fitted) : fitted;
  }
}

function drawableOf(source: Picture | Drawable): Drawable {
  if (source instanceof Picture) return new Sprite(source);
  if (typeof source?.draw === "function" && source.bounds) return source;
  throw new HolmError("bad-picture", `Expected a Picture, or a drawable that has bounds, but got ${describe(source)}.`);
}
