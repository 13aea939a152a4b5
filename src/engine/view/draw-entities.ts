import { Sprite } from "../../draw/drawables/sprite.ts";
import type { Target } from "../../draw/target.ts";
import { VisibleArea } from "../../draw/visible-area.ts";
import { MutableVec } from "../../geometry/mutable-vec.ts";
import { drawComposite } from "./draw-composite.ts";
import { drawGraphic, drawsAsSprite, mayShow, snap } from "./draw-graphic.ts";
import type { DrawList } from "./draw-list.ts";
import { groupOf } from "./groups.ts";
import type { SceneLayer } from "./scene-layer.ts";
import { tintOf } from "./tint.ts";

/** Draws the entities of a layer that are in view, on a target that is in the layer's coordinates. */
export function drawEntities(target: Target, layer: SceneLayer, list: DrawList, snaps: boolean): void {
  const entities = list.sorted();
  const count = entities.length;
  if (count === 0) return;
  const { cullCache } = list;
  const { a, b, c } = target.matrix;
  const area = VisibleArea.of(target);
  const pixelsPerUnit = snaps && b === 0 && c === 0 ? Math.abs(a) : 0;
  const pass = { area, pixelsPerUnit };
  const shown = new MutableVec();
  cullCache.begin(count);
  for (let i = cullCache.next(0, count, area); i < count; i = cullCache.next(i + 1, count, area)) {
    const entity = entities[i];
    if (!entity?.visible) continue;
    const { graphic, transform } = entity;
    // Only the loop's own work is left for the commonest entities, which have no parent and no compositing.
    const isAlone = entity.compositing === null && transform.parent === null;
    if (!isAlone && groupOf(entity)) continue;
    if (entity.compositing !== null) {
      drawComposite(target, entity, pass);
      continue;
    }
    if (graphic === null) continue;
    transform.readShownPosition(shown);
    const sprite = drawsAsSprite(graphic) ? graphic : null;
    // A sprite whose position is in view is drawn without asking for its bounds, which would cost more than it saved.
    const isInside = Math.abs(shown.x - area.x) < area.halfWidth && Math.abs(shown.y - area.y) < area.halfHeight;
    if (!((sprite && isInside) || mayShow(area, shown, transform, graphic.bounds))) {
      // A subclass of Sprite may grow without telling the cache.
      if (sprite?.constructor === Sprite && transform.isStill && layer.sort === "z")
        cullCache.add(i, transform, sprite);
    } else if (isAlone) {
      if (pixelsPerUnit !== 0) snap(shown, pixelsPerUnit);
      const { tint, opacity } = entity;
      if (sprite && tint === null && opacity === 1 && transform.isUpright) sprite.drawAt(target, shown);
      else drawGraphic(target, graphic, transform, shown, tintOf(entity), opacity);
    } else drawComposite(target, entity, pass);
  }
}
