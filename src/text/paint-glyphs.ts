import { type BlendMode, erasesWithNothing } from "../color/blend.ts";
import { Color } from "../color/color.ts";
import { activeBlendModeOf } from "../draw/active-blend-mode.ts";
import { isGradientOrPattern } from "../draw/paint/paint-kind.ts";
import type { Paint, Target } from "../draw/target.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Path } from "../geometry/path/path.ts";
import type { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { type GlyphBatch, splitByColor, traceGlyphs } from "./font.ts";
import type { Ink } from "./lettering.ts";
import type { TextStyle } from "./text-style.ts";

/** Where and how the glyphs of a layout are put on a target. */
export interface Placement {
  /** The position of the anchor. */
  readonly x: number;
  readonly y: number;
  /** The layout's block, with the anchor at the origin. */
  readonly block: Rect;
  /** This gives the flips and `snap`. */
  readonly style: TextStyle;
  readonly blend: BlendMode | undefined;
}

export function flipsOf({ flipX, flipY }: TextStyle): Vec {
  return new Vec(flipX ? -1 : 1, flipY ? -1 : 1);
}

export function shifted(at: Placement, by: Vec): Placement {
  return { x: at.x + by.x, y: at.y + by.y, block: at.block, style: at.style, blend: at.blend };
}

/** Returns the outlines of some glyphs as one path. */
export function pathOf(batches: readonly GlyphBatch[], { x, y, block, style }: Placement): Path {
  const path = new Path();
  for (const each of batches) traceGlyphs(path, each, x + block.x, y + block.y);
  return path.transformed(Matrix.identity.scaled(flipsOf(style), new Vec(x, y)));
}

/** Paints each ink in its own paint, or in `color` if it has none. */
export function paintInks(target: Target, inks: readonly Ink[], at: Placement, color: Paint, opacity: number): void {
  const erases = erasesWithNothing(at.blend ?? activeBlendModeOf(target));
  for (let i = 0; i < inks.length; i++) {
    const { batches, paint = color } = inks[i];
    const faded = inks[i].opacity < 1 ? Math.min(opacity, 1) * inks[i].opacity : opacity;
    // The paint stays in the caller's coordinates, as it does for any other figure.
    if (erases) target.fill(pathOf(batches, at), paint, { opacity: faded, blend: at.blend });
    else if (isGradientOrPattern(paint)) {
      // Emoji keep their own colours, as they do in a browser.
      const splits = batches.map(splitByColor);
      const plain = splits.map((split) => split.plain);
      const colored = splits.flatMap((split) => split.colored ?? []);
      if (colored.length > 0) drawGlyphs(target, colored, at, Color.white, faded);
      target.fill(pathOf(plain, at), paint, { opacity: faded, blend: at.blend });
    } else drawGlyphs(target, batches, at, Color.from(paint), faded);
  }
}

/** Has each batch drawn by its font, in one colour. */
export function drawGlyphs(
  target: Target,
  batches: readonly GlyphBatch[],
  { x, y, block, style, blend }: Placement,
  color: Color,
  opacity: number,
): void {
  const ink = opacity >= 1 ? color : (color.a > 1 ? color.withAlpha(1) : color).scaled(opacity);
  target.save();
  try {
    target.translate(x, y);
    if (blend) target.blend(blend);
    if (style.flipX || style.flipY) target.scale(style.flipX ? -1 : 1, style.flipY ? -1 : 1);
    for (let i = 0; i < batches.length; i++)
      batches[i].font.draw(target, batches[i], block.x, block.y, ink, style.snap === true);
  } finally {
    target.restore();
  }
}
