// The standard's drawing model: a shape is faded, is filtered, casts its shadow, and is then composited within the clip. Most
// shapes need none of that, and go straight to the bitmap.

import { type BlendMode, erasesWithNothing } from "../../color/blend.ts";
import { Color } from "../../color/color.ts";
import { Effect, marginOf } from "../../draw/effect.ts";
import { Canvas, MAX_CANVAS_SIDE } from "../../draw/software/canvas.ts";
import { applyShadow } from "../../draw/software/filters.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { hypot } from "../../math/scalar.ts";
import { MAX_DEVIATION } from "../css/filter.ts";
import type { DrawingState } from "../drawing-state.ts";
import type { Bitmap } from "./bitmap.ts";
import { BLEND_MODES } from "./operations.ts";
import type { Shape } from "./shape.ts";

/** What is farther than this outside the clip is not blurred into it. That bounds the size of a layer. */
const MAX_MARGIN = 3 * MAX_DEVIATION;

/** Draws a shape on a bitmap, with the state's filter, shadow, alpha and operation. */
export function composite(bitmap: Bitmap, state: DrawingState, shape: Shape): void {
  const { target } = bitmap;
  const { left, top, right, bottom } = target.clipBox;
  if (left >= right || top >= bottom) return;
  const blend = BLEND_MODES[state.operation];
  if (hasShadow(state)) drawThroughLayer(target, state, shape, true);
  if (state.effects.length > 0 || (blend !== "over" && erasesWithNothing(blend))) {
    drawThroughLayer(target, state, shape, false);
  } else drawShape(target, shape, state.operation === "clear" ? 1 : state.globalAlpha, blend);
  if (bitmap.isOpaque && blend !== "over") target.fill(target.bounds, Color.black, { blend: "reverse-over" });
}

/** Draws a shape as it is, with no shadow or filter. The blend mode affects only the pixels that the shape covers. */
export function drawShape(target: Canvas, shape: Shape, opacity: number, blend: BlendMode): void {
  if (shape.matrix === Matrix.identity) {
    shape.draw(target, opacity, blend);
    return;
  }
  target.save();
  try {
    target.transform(shape.matrix);
    shape.draw(target, opacity, blend);
  } finally {
    target.restore();
  }
}

/** Draws the filtered shape, or its shadow, on a layer of its own, and composites that. */
function drawThroughLayer(target: Canvas, state: DrawingState, shape: Shape, isShadow: boolean): void {
  // A whole layer that is composited by "clear" clears the whole clip.
  const isClearing = state.operation === "clear";
  const blend = isClearing ? "copy" : BLEND_MODES[state.operation];
  const offset = isShadow ? new Vec(state.shadowOffsetX, state.shadowOffsetY) : Vec.zero;
  const deviation = isShadow ? Math.min(state.shadowBlur / 2, MAX_DEVIATION) : 0;
  const margin = Math.min(marginOf(state.effects) + Effect.blur(deviation).margin, MAX_MARGIN);
  const visible = grownClipBox(target, margin);
  // An operation such as "copy" also changes the pixels that the shape does not reach.
  const area = erasesWithNothing(blend) ? visible : pixelsNear(shape, offset, margin, visible);
  if (!area) return;
  let layer = new Canvas(area.width, area.height);
  layer.translate(offset.x - area.x, offset.y - area.y);
  drawShape(layer, shape, isClearing ? 0 : state.globalAlpha, "over");
  layer.drawState.resetMatrix();
  for (const effect of state.effects) effect.apply(layer);
  if (isShadow) {
    const caster = layer;
    layer = new Canvas(area.width, area.height);
    applyShadow(layer, caster, Vec.zero, deviation, state.shadowColor.color.packed);
    caster.discard();
  }
  target.drawPicture(layer, area.x, area.y, { blend });
  layer.discard();
}

function hasShadow({ shadowColor, shadowBlur, shadowOffsetX, shadowOffsetY }: DrawingState): boolean {
  return shadowColor.alpha > 0 && (shadowBlur > 0 || shadowOffsetX !== 0 || shadowOffsetY !== 0);
}

function grownClipBox({ clipBox: { left, top, right, bottom } }: Canvas, margin: number): Rect {
  const room = (MAX_CANVAS_SIDE - Math.max(right - left, bottom - top)) >> 1;
  return new Rect(left, top, right - left, bottom - top).inset(-Math.min(margin, room));
}

/** Returns the whole pixels of `visible` that are within `margin` of a moved shape, or `null` if there are none. */
function pixelsNear(shape: Shape, offset: Vec, margin: number, visible: Rect): Rect | null {
  const { figure, reach } = shape.extent();
  const { matrix } = shape;
  const box = new Path().add(figure).transformed(matrix).bounds?.moved(offset);
  if (!box) return null;
  // The two extra pixels are for antialiasing, and for text, which is moved to a whole pixel.
  const [growX, growY] = [hypot(matrix.a, matrix.c), hypot(matrix.b, matrix.d)].map(
    (scale) => scale * reach + margin + 2,
  );
  const left = Math.max(Math.floor(box.left - growX), visible.left);
  const top = Math.max(Math.floor(box.top - growY), visible.top);
  const right = Math.min(Math.ceil(box.right + growX), visible.right);
  const bottom = Math.min(Math.ceil(box.bottom + growY), visible.bottom);
  return left < right && top < bottom ? new Rect(left, top, right - left, bottom - top) : null;
}
