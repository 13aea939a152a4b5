import { Color } from "../../color/color.ts";
import { Sprite } from "../../draw/drawables/sprite.ts";
import type { Shader } from "../../draw/shader.ts";
import { isShaderTarget } from "../../draw/shader-target.ts";
import type { Drawable, Target } from "../../draw/target.ts";
import { VisibleArea } from "../../draw/visible-area.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { MutableVec } from "../../geometry/mutable-vec.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Entity } from "../scene/entity.ts";
import type { Pose } from "../scene/pose.ts";
import type { DrawList } from "./draw-list.ts";
import type { SceneLayer } from "./scene-layer.ts";
import { tintOf } from "./tint.ts";
import type { View } from "./view.ts";

/** Where the entity that is being drawn appears. */
const shown = /* @__PURE__ */ new MutableVec();
/** Its matrix. A target keeps none, and a new one for each turned sprite makes a frame a fifth slower. */
const placement: { -readonly [Name in keyof Matrix]: Matrix[Name] } = /* @__PURE__ */ new Matrix(1, 0, 0, 1, 0, 0);

/** Draws a view on a target that is in screen coordinates. `drawWorld` is called after the main layer's entities. */
export function drawView(target: Target, view: View, drawWorld: (target: Target) => void): void {
  const density = target.matrix.a;
  for (const layer of view.layers.sorted()) {
    if (!layer.visible) continue;
    drawThrough(target, layer.shader, (inner) => {
      inner.save();
      inner.transform(view.matrixOf(layer, density));
      drawEntities(inner, layer, view.layers.listOf(layer), view.camera.pixelSnap);
      if (layer === view.layers.main) drawWorld(inner);
      layer.fire("draw", inner);
      inner.restore();
    });
  }
}

/** Draws through a shader if there is one and the target can run it, and otherwise directly. */
export function drawThrough(target: Target, shader: Shader | null, draw: (target: Target) => void): void {
  if (shader && isShaderTarget(target)) target.drawThroughShader(shader, draw);
  else draw(target);
}

/** Draws the entities of a layer that are in view, on a target that is in the layer's coordinates. */
function drawEntities(target: Target, layer: SceneLayer, list: DrawList, snaps: boolean): void {
  const entities = list.sorted();
  const count = entities.length;
  if (count === 0) return;
  const { cullCache } = list;
  const { a, b, c } = target.matrix;
  const area = VisibleArea.of(target);
  const pixelsPerUnit = snaps && b === 0 && c === 0 ? Math.abs(a) : 0;
  cullCache.begin(count);
  for (let i = cullCache.next(0, count, area); i < count; i = cullCache.next(i + 1, count, area)) {
    const entity = entities[i];
    if (!entity) continue;
    const { graphic, transform } = entity;
    if (graphic === null || !entity.visible) continue;
    transform.readShownPosition(shown);
    // A subclass of Sprite may draw in its own way, or grow without telling the cache.
    const sprite = graphic instanceof Sprite && graphic.draw === Sprite.prototype.draw ? graphic : null;
    // A sprite whose position is in view is drawn without asking for its bounds, which would cost more than it saved.
    const isInside = Math.abs(shown.x - area.x) < area.halfWidth && Math.abs(shown.y - area.y) < area.halfHeight;
    if (!((sprite && isInside) || mayShow(area, transform, graphic.bounds))) {
      if (sprite?.constructor === Sprite && transform.isStill && layer.sort === "z")
        cullCache.add(i, transform, sprite);
    } else {
      if (pixelsPerUnit !== 0)
        shown.set(
          Math.round(shown.x * pixelsPerUnit) / pixelsPerUnit,
          Math.round(shown.y * pixelsPerUnit) / pixelsPerUnit,
        );
      drawEntity(target, entity, graphic, sprite);
    }
  }
}

/** Whether a graphic with these bounds, drawn at `shown`, may reach the visible area. */
function mayShow(area: VisibleArea, { orientation: { a, b, c, d } }: Pose, bounds: Rect | null | undefined): boolean {
  if (!bounds) return true;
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

/** An entity's opacity times that of its ancestors, or 0 if any of them is hidden. */
function worldOpacity(entity: Entity): number {
  let opacity = 1;
  for (let each: Entity | null = entity; each; each = each.parent) opacity *= each.visible ? each.opacity : 0;
  return opacity;
}

function drawEntity(target: Target, entity: Entity, graphic: Drawable, sprite: Sprite | null): void {
  const { transform } = entity;
  const tint = tintOf(entity);
  const opacity = worldOpacity(entity);
  if (!(opacity > 0)) return;
  const turn = transform.shownTurn;
  if (sprite && transform.orientation.isIdentity && turn === 0 && tint === null && opacity === 1) {
    sprite.draw(target, shown.x, shown.y);
    return;
  }
  target.save();
  if (turn !== 0) {
    target.translate(shown.x, shown.y);
    target.rotate(turn);
    shown.set(0, 0);
  }
  const { a, b, c, d } = transform.orientation;
  placement.a = a;
  placement.b = b;
  placement.c = c;
  placement.d = d;
  placement.e = shown.x;
  placement.f = shown.y;
  target.transform(placement);
  if (tint !== null || opacity !== 1) target.tint(tint ?? Color.white, opacity);
  graphic.draw(target);
  target.restore();
}
