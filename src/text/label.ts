import { erasesWithNothing } from "../color/blend.ts";
import { Color } from "../color/color.ts";
import { activeBlendModeOf } from "../draw/active-blend-mode.ts";
import { usable, usableBlend } from "../draw/drawables/usable.ts";
import { NO_OPTIONS } from "../draw/options.ts";
import { isGradientOrPattern } from "../draw/paint/paint-kind.ts";
import type { Drawable, Target } from "../draw/target.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Path } from "../geometry/path/path.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { traceGlyphs } from "./font.ts";
import { type Layout, layOut, type TextMeasure, type TextStyle } from "./layout.ts";

// Layouts are cached by their text, because a game draws mostly the same strings in every frame.
const MAX_CACHED_LAYOUTS = 512;
const layouts = /* @__PURE__ */ new Map<string, { style: TextStyle; layout: Layout }>();
const LAYOUT_OPTIONS = [
  "size",
  "align",
  "anchor",
  "maxWidth",
  "lineHeight",
  "letterSpacing",
  "tabSize",
  "direction",
] as const;

/**
 * Draws text with its anchor at (x, y). The anchor is the top-left corner unless the style gives another.
 * @throws HolmError if the style has an unknown option or a bad value.
 * @example
 * ```ts
 * import { Canvas, drawText } from "holm";
 *
 * const canvas = new Canvas(320, 180);
 * drawText(canvas, "Score 120", 8, 8, { size: 20, color: "gold" });
 * ```
 */
export function drawText(target: Target, text: string, x: number, y: number, style: TextStyle = NO_OPTIONS): void {
  let cached = layouts.get(text);
  if (!cached || !sameLayout(cached.style, style)) {
    if (layouts.size >= MAX_CACHED_LAYOUTS) layouts.clear();
    cached = {
      style: { ...style, font: Array.isArray(style.font) ? [...style.font] : style.font },
      layout: layOut(text, style, "top-left"),
    };
    layouts.set(text, cached);
  }
  drawLayout(target, cached.layout, x, y, style);
}

function sameLayout(a: TextStyle, b: TextStyle): boolean {
  for (let i = 0; i < LAYOUT_OPTIONS.length; i++) if (a[LAYOUT_OPTIONS[i]] !== b[LAYOUT_OPTIONS[i]]) return false;
  if (a.font === b.font) return true;
  const [fontsA, fontsB] = [[a.font].flat(), [b.font].flat()];
  return fontsA.length === fontsB.length && fontsA.every((font, i) => font === fontsB[i]);
}

/**
 * Measures text without drawing it, and returns its size and its lines after wrapping.
 * @throws HolmError if the style has an unknown option or a bad value.
 * @example
 * ```ts
 * import { measureText } from "holm";
 *
 * const { height, lines } = measureText("A long story", { maxWidth: 40 });
 * ```
 */
export function measureText(text: string, style: TextStyle = {}): TextMeasure {
  const { width, widest, height, lines } = layOut(text, style, "top-left");
  return { width, widest, height, lines };
}

/**
 * Returns the outlines of text as a path, with the anchor at the origin. Use the path to stroke or clip by the text, or
 * to make a region of it.
 * @throws HolmError if the style has an unknown option or a bad value.
 */
export function textPath(text: string, style: TextStyle = {}): Path {
  return outlineOf(layOut(text, style, "top-left")).transformed(Matrix.identity.scaled(flipsOf(style)));
}

/**
 * A piece of text as a drawable, such as an entity's `graphic`. Its anchor is its centre unless the style gives
 * another.
 * @example
 * ```ts
 * import { Label, type Scene, vec } from "holm";
 * declare const scene: Scene;
 *
 * const score = new Label("0", { size: 20 });
 * scene.add({ graphic: score, position: vec(160, 20) });
 * score.text = "120";
 * ```
 */
export class Label implements Drawable {
  #text: string;
  #style: Readonly<TextStyle>;
  /** The style without a colour or a blend mode that would be refused in a frame. */
  #usableStyle: TextStyle;
  #layout: Layout;

  constructor(text: string, style: TextStyle = {}) {
    this.#text = text;
    this.#style = Object.freeze({ ...style });
    this.#layout = layOut(text, style, "center");
    this.#usableStyle = usableStyle(this, style);
  }

  /**
   * The text. The label is laid out again only when the text changes, so setting the same text in every tick is cheap.
   */
  get text(): string {
    return this.#text;
  }

  set text(text: string) {
    if (text !== this.#text) this.#layout = layOut(text, this.#style, "center");
    this.#text = text;
  }

  /**
   * The style, which is frozen. To change one option, set a whole style: `label.style = { ...label.style, color: "red"
   * }`. A bad colour or blend mode is ignored, with a warning.
   */
  get style(): Readonly<TextStyle> {
    return this.#style;
  }

  set style(style: TextStyle) {
    this.#layout = layOut(this.#text, style, "center");
    this.#style = Object.freeze({ ...style });
    this.#usableStyle = usableStyle(this, style);
  }

  /**
   * The rectangle that the lines occupy, with the anchor at the origin. Some fonts' glyphs reach a little outside it.
   */
  get bounds(): Rect {
    const { bounds } = this.#layout;
    if (!this.#style.flipX && !this.#style.flipY) return bounds;
    const flips = flipsOf(this.#style);
    return Rect.fromCorners(bounds.min.scaled(flips), bounds.max.scaled(flips));
  }

  /** Draws the label with its anchor at (x, y), which is the origin by default. */
  draw(target: Target, x = 0, y = 0): void {
    drawLayout(target, this.#layout, x, y, this.#usableStyle);
  }
}

function usableStyle(label: Label, style: TextStyle): TextStyle {
  const color = usable(label, "color", style.color, (paint) => isGradientOrPattern(paint) || Color.from(paint));
  return { ...style, color, blend: usableBlend(label, style.blend) };
}

function flipsOf({ flipX, flipY }: TextStyle): Vec {
  return new Vec(flipX ? -1 : 1, flipY ? -1 : 1);
}

function outlineOf({ batches, bounds }: Layout, x = 0, y = 0): Path {
  const path = new Path();
  for (const each of batches) traceGlyphs(path, each, x + bounds.x, y + bounds.y);
  return path;
}

function drawLayout(target: Target, layout: Layout, x: number, y: number, style: TextStyle): void {
  const { color = Color.white, opacity = 1, blend } = style;
  if (isGradientOrPattern(color) || erasesWithNothing(blend ?? activeBlendModeOf(target))) {
    // The paint stays in the caller's coordinates, as it does for any other figure.
    target.fill(outlineOf(layout, x, y).transformed(Matrix.identity.scaled(flipsOf(style), new Vec(x, y))), color, {
      opacity,
      blend,
    });
    return;
  }
  const given = Color.from(color);
  const ink = opacity >= 1 ? given : (given.a > 1 ? given.withAlpha(1) : given).scaled(opacity);
  target.save();
  try {
    target.translate(x, y);
    if (blend) target.blend(blend);
    if (style.flipX || style.flipY) target.scale(style.flipX ? -1 : 1, style.flipY ? -1 : 1);
    for (let i = 0; i < layout.batches.length; i++) {
      const batches = layout.batches[i];
      batches.font.draw(target, batches, layout.bounds.x, layout.bounds.y, ink, style.snap === true);
    }
  } finally {
    target.restore();
  }
}
