import type { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import { compareDrawn } from "./groups.ts";
import type { Viewed } from "./viewed.ts";

/** The entities of `candidates` that are drawn under a point of the screen, the topmost first. */
export function pick(
  scene: Viewed,
  screen: Vec,
  candidates: Iterable<Entity>,
  warn?: (message: string) => void,
): Entity[] {
  const view = scene.cameras.viewAt(screen);
  const { inViews, overlay } = scene.layers.visible();
  const layers = [...inViews.filter((layer) => view.holds(screen) && view.shows(layer)), ...overlay];
  const points = layers.map((layer) => view.matrixOf(layer).unproject(screen));
  const hit = [...candidates].filter((entity) => {
    const { layer, matrix } = entity;
    if (!layers.includes(layer) || !matrix.isInvertible || !isVisible(entity)) return false;
    const area = entity.hitArea ?? entity.collider ?? entity.graphic?.bounds;
    if (!area && entity.graphic)
      warn?.("An entity listens for the pointer, but its graphic has no bounds. Give it a hitArea.");
    const point = points[layers.indexOf(layer)];
    return area?.contains(matrix.unproject(point)) && isInsideClips(entity, point);
  });
  return hit.sort(
    (a, b) => layers.indexOf(b.layer) - layers.indexOf(a.layer) || compareDrawn(b, a, scene.layers.listOf(a.layer)),
  );
}

/** Whether a point of an entity's layer is inside its clip and those of its ancestors. */
function isInsideClips(entity: Entity, point: Vec): boolean {
  for (let each: Entity | null = entity; each?.layer === entity.layer; each = each.parent)
    if (each.clip && !(each.matrix.isInvertible && each.clip.contains(each.matrix.unproject(point)))) return false;
  return true;
}

function isVisible(entity: Entity | null): boolean {
  return entity === null || (entity.visible && isVisible(entity.parent));
}
