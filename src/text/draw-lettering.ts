// Draws text in layers: the shadow, the outline, the letters and the pictures. Opaque layers simply cover each other.
// Where overlaps would show through, the layers are first put together in a picture (text-image.ts), or filled as paths.

import { erasesWithNothing } from "../color/blend.ts";
import { Color, type ColorLike } from "../color/color.ts";
import { activeBlendModeOf } from "../draw/active-blend-mode.ts";
import { activeOpacityOf } from "../draw/active-opacity.ts";
import type { Target } from "../draw/target.ts";
import type { Decoration } from "./decoration.ts";
import { MAX_SEGMENT_LENGTH } from "./font.ts";
import type { Lettering } from "./lettering.ts";
import { drawGlyphs, type Placement, paintInks, pathOf, shifted } from "./paint-glyphs.ts";
import { areOpaque, drawAsImage } from "./text-image.ts";
import type { TextStyle } from "./text-style.ts";

/** Draws text with its anchor at (x, y). */
export function drawLettering(
  target: Target,
  lettering: Lettering,
  x: number,
  y: number,
  style: TextStyle,
  decoration: Decoration | null,
): void {
  const { color = Color.white, opacity = 1, blend } = style;
  const at = { x, y, block: lettering.layout.bounds, style, blend };
  if (decoration) drawDecorated(target, lettering, at, decoration);
  else paintInks(target, lettering.letters, at, color, opacity);
  for (let i = 0; i < lettering.pictures.length; i++) {
    const picture = lettering.pictures[i];
    const tint = (picture.paint ?? Color.white) as ColorLike; // The paint of a picture is its span's tint.
    drawGlyphs(target, picture.batches, at, Color.from(tint), Math.min(opacity, 1) * picture.opacity);
  }
}

function drawDecorated(target: Target, lettering: Lettering, at: Placement, decoration: Decoration): void {
  const { color = Color.white, opacity = 1 } = at.style;
  const { width, outline, shadow, offset } = decoration;
  const blend = at.blend ?? activeBlendModeOf(target);
  const isSolid = blend === "over" && opacity >= 1 && activeOpacityOf(target) >= 1;
  const hidesOutline = isSolid && (width === 0 || areOpaque(lettering.letters, color));
  const hasOverlaps = width > 0 && (isTranslucent(outline) || isTranslucent(shadow)) && !isOnePiece(lettering);
  if (hidesOutline && !hasOverlaps) {
    if (shadow.a > 0) paintInks(target, lettering.silhouettes(width), shifted(at, offset), shadow, 1);
    if (outline.a > 0) paintInks(target, lettering.silhouettes(width), at, outline, 1);
    paintInks(target, lettering.letters, at, color, 1);
    return;
  }
  // A picture would erase around the letters too, and in a batch it would fix the resolution of an outline font.
  const hasResolution = target.width < Infinity || lettering.layout.batches.every(({ font }) => font.isPixelated);
  if (hasResolution && !erasesWithNothing(blend) && drawAsImage(target, lettering, at, decoration)) return;
  drawAsPaths(target, lettering, at, decoration, hidesOutline);
}

function isTranslucent({ a }: Color): boolean {
  return a > 0 && a < 1;
}

/** Whether text is a short line in one outline font, whose glyphs the font adds together before it paints them. */
function isOnePiece({ layout: { lines, batches } }: Lettering): boolean {
  const used = batches.filter(({ glyphs }) => glyphs.length > 0);
  return (
    lines.length === 1 && used.length === 1 && !used[0].font.isPixelated && used[0].glyphs.length <= MAX_SEGMENT_LENGTH
  );
}

/** Fills each layer as one path, which has no overlaps. Letters that do not hide the outline are clipped from it. */
function drawAsPaths(
  target: Target,
  lettering: Lettering,
  at: Placement,
  { width, outline, shadow, offset }: Decoration,
  hidesOutline: boolean,
): void {
  const { color = Color.white, opacity = 1 } = at.style;
  const fillLayer = (where: Placement, paint: Color): void => {
    for (const ink of paint.a > 0 ? lettering.silhouettes(width) : []) {
      target.fill(pathOf(ink.batches, where), paint, { opacity: Math.min(opacity, 1) * ink.opacity, blend: at.blend });
    }
  };
  fillLayer(shifted(at, offset), shadow);
  target.save();
  if (!hidesOutline && outline.a > 0) {
    const letters = pathOf(
      lettering.letters.flatMap(({ batches }) => batches),
      at,
    );
    const bounds = Number.isFinite(at.x + at.y) ? letters.bounds : null;
    if (bounds) target.clip(letters.add(bounds.inset(-2 * width - 1)), { rule: "evenodd" });
  }
  fillLayer(at, outline);
  target.restore();
  paintInks(target, lettering.letters, at, color, opacity);
}
