import { Color } from "../../color/color.ts";
import { Sprite } from "../../draw/drawables/sprite.ts";
import type { Drawable, Target } from "../../draw/target.ts";
import type { VisibleArea } from "../../draw/visible-area.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { MutableVec, Xy } from "../../geometry/mutable-vec.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Pose } from "../scene/pose.ts";

/** The matrix of the graphic being drawn. A target keeps none, and a new one for each makes a frame a fifth slower. */
const placement: { -readonly [Name in keyof Matrix]: Matrix[Name] } = /* @__PURE__ */ new Matrix(1, 0, 0, 1, 0, 0);

/** Draws an entity's graphic at `shown`, turned and scaled by its pose. */
export function drawGraphic(
  target: Target,
  graphic: Drawable,
  pose: Pose,
  shown: Xy,
  tint: Color | null,
  opacity: number,
): void {
  if (!(opacity > 0)) return;
  const isTinted = tint !== null || opacity !== 1;
  if (!isTinted && pose.isUpright && drawsAsSprite(graphic)) {
    graphic.drawAt(target, shown);
    return;
  }
  const turn = pose.shownTurn;
  target.save();
  if (turn !== 0) {
    target.translate(shown.x, shown.y);
    target.rotate(turn);
  }
  const { a, b, c, d } = pose.orientation;
  placement.a = a;
  placement.b = b;
  placement.c = c;
  placement.d = d;
  placement.e = turn === 0 ? shown.x : 0;
  placement.f = turn === 0 ? shown.y : 0;
  target.transform(placement);
  if (isTinted) target.tint(tint ?? Color.white, opacity);
  graphic.draw(target);
  target.restore();
}

/** Whether a graphic is a sprite, and not of a subclass that draws in its own way. */
export function drawsAsSprite(graphic: Drawable): graphic is Sprite {
  return graphic.draw === Sprite.prototype.draw;
}

/** Moves a point to the nearest whole pixel of the target. */
export function snap(point: MutableVec, pixelsPerUnit: number): void {
  point.set(Math.round(point.x * pixelsPerUnit) / pixelsPerUnit, Math.round(point.y * pixelsPerUnit) / pixelsPerUnit);
}

/** Whether a graphic with these bounds, drawn at `shown`, may reach the visible area. */
export function mayShow(area: VisibleArea, shown: Xy, pose: Pose, bounds: Rect | null | undefined): boolean {
  if (!bounds) return true;
  const { a, b, c, d } = pose.orientation;
  const halfWidth = bounds.width / 2;
  const halfHeight = bounds.height / 2;
  const middleX = bounds.x + halfWidth;
  const middleY = bounds.y + halfHeight;
  // The test is negated so that infinite bounds, whose middle is NaN, count as visible.
  return !(
    Math.abs(shown.x + a * middleX + c * middleY - area.x) >
      area.halfWidth + 1 + Math.abs(a) * halfWidth + Math.abs(c) * halfHeight ||
    Math.abs(shown.y + b * middleX + d * middleY - area.y) >
      area.halfHeight + 1 + Math.abs(b) * halfWidth + Math.abs(d) * halfHeight
  );
}
