import { NO_OPTIONS } from "../draw/options.ts";
import type { Target } from "../draw/target.ts";
import type { Path } from "../geometry/path/path.ts";
import { decorationOf } from "./decoration.ts";
import { drawLettering } from "./draw-lettering.ts";
import { layOut, type TextMeasure } from "./layout.ts";
import { Lettering } from "./lettering.ts";
import { pathOf } from "./paint-glyphs.ts";
import { type Content, contentOf, isSameText, plainTextOf, type RichText } from "./rich-text.ts";
import { isSameOption, type TextStyle } from "./text-style.ts";

/** Some text that was drawn lately, with a copy of the style that it was laid out in. */
interface Cached {
  readonly content: Content;
  readonly style: TextStyle;
  readonly lettering: Lettering;
}

// Layouts are cached by their text, because a game draws mostly the same strings in every frame.
const MAX_CACHED_LAYOUTS = 512;
const layouts = /* @__PURE__ */ new Map<string, Cached>();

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
export function drawText(target: Target, text: RichText, x: number, y: number, style: TextStyle = NO_OPTIONS): void {
  const key = typeof text === "string" ? text : plainTextOf(text);
  let cached = layouts.get(key);
  const isKnown = cached && (key === text ? cached.content.spans === null : isSameText(cached.content, text));
  if (!cached || !isKnown || !sameLayout(cached.style, style)) {
    if (layouts.size >= MAX_CACHED_LAYOUTS) layouts.clear();
    const content = contentOf(text);
    const lettering = new Lettering(layOut(content, style, "top-left", content.spans !== null), content);
    const copy = { ...style };
    if (Array.isArray(style.font)) copy.font = [...style.font];
    if (style.axes) copy.axes = { ...style.axes };
    cached = { content, style: copy, lettering };
    layouts.set(key, cached);
  }
  drawLettering(target, cached.lettering, x, y, style, decorationOf(style));
}

function sameLayout(a: TextStyle, b: TextStyle): boolean {
  return (
    a.size === b.size &&
    a.align === b.align &&
    a.anchor === b.anchor &&
    a.maxWidth === b.maxWidth &&
    a.maxHeight === b.maxHeight &&
    a.maxLines === b.maxLines &&
    a.overflow === b.overflow &&
    a.minSize === b.minSize &&
    a.lineHeight === b.lineHeight &&
    a.letterSpacing === b.letterSpacing &&
    a.tabSize === b.tabSize &&
    a.direction === b.direction &&
    a.weight === b.weight &&
    isSameOption(a.axes, b.axes) &&
    isSameOption(a.font, b.font)
  );
}

/**
 * Measures text without drawing it, and returns its size and its lines after wrapping. An outline or a shadow
 * does not count.
 * @throws HolmError if the style has an unknown option or a bad value.
 * @example
 * ```ts
 * import { measureText } from "holm";
 *
 * const { height, lines } = measureText("A long story", { maxWidth: 40 });
 * ```
 */
export function measureText(text: RichText, style: TextStyle = {}): TextMeasure {
  const { width, widest, height, lines } = layOut(contentOf(text), style, "top-left");
  decorationOf(style);
  return { width, widest, height, lines };
}

/**
 * Returns the outlines of text as a path, with the anchor at the origin. Use the path to stroke or clip by the text, or
 * to make a region of it. The path has no `outline` or `shadow`, and a picture adds the pixels that are at least
 * half opaque.
 * @throws HolmError if the style has an unknown option or a bad value.
 */
export function textPath(text: RichText, style: TextStyle = {}): Path {
  const { batches, bounds } = layOut(contentOf(text), style, "top-left");
  decorationOf(style);
  return pathOf(batches, { x: 0, y: 0, block: bounds, style, blend: undefined });
}
