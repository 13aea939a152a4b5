import { erasesWithNothing } from "../color/blend.ts";
import { Color } from "../color/color.ts";
import { activeBlendModeOf } from "../draw/active-blend-mode.ts";
import { NO_OPTIONS } from "../draw/options.ts";
import { isGradientOrPattern } from "../draw/paint/paint-kind.ts";
import type { Drawable, Target } from "../draw/target.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Path } from "../geometry/path/path.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { traceGlyphs } from "./font.ts";
import { type Layout, layOut, type TextMeasure, type TextStyle } from "./layout.ts";

// A game draws mostly the same strings in every frame.
const MOST_LAYOUTS = 512;
const layouts = /* @__PURE__ */ new Map<string, { style: TextStyle; layout: Layout }>();
const LAID_OUT_BY = [
  "size",
  "align",
  "anchor",
  "maxWidth",
  "lineHeight",
  "letterSpacing",
  "tabSize",
  "direction",
] as const;

/** Draws text with its anchor at (x, y). That is its top-left corner unless the style says otherwise. */
export function drawText(target: Target, text: string, x: number, y: number, style: TextStyle = NO_OPTIONS): void {
  let known = layouts.get(text);
  if (!known || !sameLayout(known.style, style)) {
    if (layouts.size >= MOST_LAYOUTS) layouts.clear();
    known = {
      style: { ...style, font: Array.isArray(style.font) ? [...style.font] : style.font },
      layout: layOut(text, style, "top-left"),
    };
    layouts.set(text, known);
  }
  drawLayout(target, known.layout, x, y, style);
}

function sameLayout(a: TextStyle, b: TextStyle): boolean {
  for (let i = 0; i < LAID_OUT_BY.length; i++) if (a[LAID_OUT_BY[i]] !== b[LAID_OUT_BY[i]]) return false;
  if (a.font === b.font) return true;
  const [fontsA, fontsB] = [[a.font].flat(), [b.font].flat()];
  return fontsA.length === fontsB.length && fontsA.every((font, i) => font === fontsB[i]);
}

/** The size that text would be drawn at, and its lines. */
export function measureText(text: string, style: TextStyle = {}): TextMeasure {
  const { width, widest, height, lines } = layOut(text, style, "top-left");
  return { width, widest, height, lines };
}

/** The outlines of text, with its anchor at the origin, to stroke, to clip by or to make a region of. */
export function textPath(text: string, style: TextStyle = {}): Path {
  return outlineOf(layOut(text, style, "top-left")).transformed(Matrix.identity.scaled(flipsOf(style)));
}

/** Text that draws itself about its anchor, which is its centre unless the style says otherwise. */
export class Label implements Drawable {
  #text: string;
  #style: Readonly<TextStyle>;
  #layout: Layout;

  constructor(text: string, style: TextStyle = {}) {
    this.#text = text;
    this.#style = Object.freeze({ ...style });
    this.#layout = layOut(text, style, "center");
  }

  /** It is laid out again only when this changes, so setting it every tick is cheap. */
  get text(): string {
    return this.#text;
  }

  set text(text: string) {
    if (text !== this.#text) this.#layout = layOut(text, this.#style, "center");
    this.#text = text;
  }

  /** To change it, set a whole style: `label.style = { ...label.style, color: "red" }`. */
  get style(): Readonly<TextStyle> {
    return this.#style;
  }

  set style(style: TextStyle) {
    this.#layout = layOut(this.#text, style, "center");
    this.#style = Object.freeze({ ...style });
  }

  /** The block of its lines. The flourishes of some fonts reach a little past that. */
  get bounds(): Rect {
    const { bounds } = this.#layout;
    if (!this.#style.flipX && !this.#style.flipY) return bounds;
    const flips = flipsOf(this.#style);
    return Rect.fromCorners(bounds.min.scaled(flips), bounds.max.scaled(flips));
  }

  /** Draws it with its anchor at (x, y), or else at the origin. */
  draw(target: Target, x = 0, y = 0): void {
    drawLayout(target, this.#layout, x, y, this.#style);
  }
}

function flipsOf({ flipX, flipY }: TextStyle): Vec {
  return new Vec(flipX ? -1 : 1, flipY ? -1 : 1);
}

function outlineOf({ inked, bounds }: Layout, x = 0, y = 0): Path {
  const path = new Path();
  for (const each of inked) traceGlyphs(path, each, x + bounds.x, y + bounds.y);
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
    for (let i = 0; i < layout.inked.length; i++) {
      const inked = layout.inked[i];
      inked.font.draw(target, inked, layout.bounds.x, layout.bounds.y, ink);
    }
  } finally {
    target.restore();
  }
}
