// Puts the layers of outlined or shadowed text together in a picture, at the target's own resolution. The picture is
// then faded and blended as one, so that no layer shows through another.

import { Color } from "../color/color.ts";
import { isGradientOrPattern } from "../draw/paint/paint-kind.ts";
import { Canvas, MAX_CANVAS_SIDE } from "../draw/software/canvas.ts";
import type { Paint, Target } from "../draw/target.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { type Decoration, isFiniteVec } from "./decoration.ts";
import type { Ink, Lettering } from "./lettering.ts";
import { drawGlyphs, flipsOf, type Placement, paintInks, shifted } from "./paint-glyphs.ts";

/** The most pixels in the picture, which is a little more than a 4K screen has. */
const MAX_AREA = 1 << 23;

/** How some text was last put together. */
export interface TextImage {
  /** All that the picture depends on, apart from the lettering. */
  readonly key: readonly number[];
  /** The picture, if it was kept. */
  readonly canvas: Canvas | null;
}

/** Whether inks hide all that is under them. `color` is the paint of those that have none. */
export function areOpaque(inks: readonly Ink[], color: Paint): boolean {
  return inks.every(
    ({ paint = color, opacity }) => opacity >= 1 && !isGradientOrPattern(paint) && Color.from(paint).a >= 1,
  );
}

/**
 * Draws the letters with their outline and shadow as one picture, which is kept while it would not change. Returns
 * false, having drawn nothing, if the picture would be too large.
 */
export function drawAsImage(target: Target, lettering: Lettering, at: Placement, decoration: Decoration): boolean {
  const { color = Color.white, opacity = 1, flipX, flipY, snap } = at.style;
  const { width, outline, shadow, offset } = decoration;
  const anchor = new Vec(at.x, at.y);
  // A batch has no pixels of its own, so there the picture has those of the text.
  const isBatch = target.width === Infinity;
  const matrix = isBatch ? Matrix.identity.moved(anchor.scaled(-1)) : target.matrix;
  if (!matrix.isInvertible) return true;
  const origin = matrix.project(anchor);
  const { a, b, c, d } = matrix;
  const box = pixelBoxOf(lettering, at, decoration, new Matrix(a, b, c, d, origin.x, origin.y));
  const area = isBatch ? box : box?.intersect(new Rect(0, 0, target.width, target.height));
  if (!area || area.isEmpty) return true;
  const { size } = area;
  if (area.area > MAX_AREA || Math.max(size.x, size.y) > MAX_CANVAS_SIDE) return false;

  const [left, top] = [origin.x - area.x, origin.y - area.y];
  const hasFigurePaint =
    isGradientOrPattern(color) || lettering.letters.some(({ paint }) => isGradientOrPattern(paint));
  // A gradient or a pattern stays in the caller's coordinates, so its picture is never used again.
  const ink = isGradientOrPattern(color) || hasFigurePaint ? NaN : Color.from(color).packed;
  const key = [a, b, c, d, left, top, size.x, size.y, ink, width, outline.packed, shadow.packed, offset.x, offset.y];
  key.push(+!flipX, +!flipY, +!snap);
  const last = lettering.image;
  const isRepeated = last?.key.every((value, i) => value === key[i]) === true;
  const newLayer = (): Canvas => {
    const layer = new Canvas(size.x, size.y);
    layer.transform(new Matrix(a, b, c, d, left, top));
    if (hasFigurePaint) layer.translate(-at.x, -at.y);
    return layer;
  };
  const inLayer = { ...at, ...(hasFigurePaint ? {} : { x: 0, y: 0 }), blend: undefined };
  const canvas = (isRepeated ? last.canvas : null) ?? compose(lettering, inLayer, decoration, newLayer);

  target.save();
  try {
    target.transform(matrix.inverted());
    target.drawPicture(canvas, area.x, area.y, { opacity, blend: at.blend });
  } finally {
    target.restore();
  }
  // Text that is drawn only once must not push pictures out of the software renderer's heap.
  const isKept = isRepeated || !(target instanceof Canvas);
  if (!isKept) canvas.discard();
  lettering.image = { key, canvas: isKept ? canvas : null };
  return true;
}

/** Returns the whole pixels that the layers reach, or `null` if they are nowhere. `matrix` starts from the anchor. */
function pixelBoxOf(lettering: Lettering, at: Placement, { width, offset }: Decoration, matrix: Matrix): Rect | null {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { batches } of [...lettering.letters, ...lettering.silhouettes(width)]) {
    for (const { glyphs, positions, scale } of batches) {
      for (let i = 0; i < glyphs.length; i++) {
        const { bounds } = glyphs[i];
        if (!bounds) continue;
        left = Math.min(left, positions[2 * i] + bounds.left * scale);
        top = Math.min(top, positions[2 * i + 1] + bounds.top * scale);
        right = Math.max(right, positions[2 * i] + bounds.right * scale);
        bottom = Math.max(bottom, positions[2 * i + 1] + bounds.bottom * scale);
      }
    }
  }
  const flips = flipsOf(at.style);
  const ink = new Rect(at.block.x + left, at.block.y + top, right - left, bottom - top);
  const corners = ink.vertices.map((corner) => corner.scaled(flips));
  const points = [...corners, ...corners.map((each) => each.add(offset))].map((each) => matrix.project(each));
  const box = points.every(isFiniteVec) ? Rect.around(points) : null;
  if (!box) return null;
  // Fonts round the positions of glyphs, and may stretch them by a hundredth.
  const margin = 2 + Math.ceil(box.height / 100);
  const [x, y] = [Math.floor(box.left) - margin, Math.floor(box.top) - margin];
  return new Rect(x, y, Math.ceil(box.right) + margin - x, Math.ceil(box.bottom) + margin - y);
}

function compose(lettering: Lettering, at: Placement, decoration: Decoration, newLayer: () => Canvas): Canvas {
  const { color = Color.white } = at.style;
  const { width, outline, shadow, offset } = decoration;
  const { letters } = lettering;
  const knocksOut = outline.a > 0 && !areOpaque(letters, color);
  const image = newLayer();
  paintEvenly(image, lettering.silhouettes(width), shifted(at, offset), shadow);
  // Fading or erasing the outline must leave the shadow alone.
  const front = shadow.a > 0 && outline.a > 0 && (outline.a < 1 || knocksOut) ? newLayer() : image;
  paintEvenly(front, lettering.silhouettes(width), at, outline);
  if (knocksOut) {
    // The letters are added into the hole that they leave, since drawing them over it would leave a seam at their edges.
    const erasing = { ...at, blend: "reverse-out" } as const;
    for (const { batches } of letters) drawGlyphs(front, batches, erasing, Color.white, 1);
    const filled = newLayer();
    paintInks(filled, letters, at, color, 1);
    merge(filled, front, "plus");
  } else paintInks(front, letters, at, color, 1);
  if (front !== image) merge(front, image, "over");
  return image;
}

/** Paints silhouettes on an empty layer, opaque at first and then faded together, so that overlaps are no darker. */
function paintEvenly(layer: Canvas, silhouettes: readonly Ink[], at: Placement, color: Color): void {
  if (!(color.a > 0)) return;
  paintInks(layer, silhouettes, at, color.withAlpha(1), 1);
  if (color.a >= 1) return;
  inOwnPixels(layer, () => layer.fill(layer.bounds, Color.white, { opacity: color.a, blend: "reverse-in" }));
}

/** Draws a layer on another, and gives it up. */
function merge(layer: Canvas, onto: Canvas, blend: "plus" | "over"): void {
  inOwnPixels(onto, () => onto.drawPicture(layer, 0, 0, { blend }));
  layer.discard();
}

function inOwnPixels(layer: Canvas, draw: () => void): void {
  layer.save();
  layer.transform(layer.matrix.inverted());
  draw();
  layer.restore();
}
