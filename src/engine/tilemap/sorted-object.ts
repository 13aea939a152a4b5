import type { BaseLayer } from "../../assets/map/map-layer.ts";
import type { MapObject, ObjectLook } from "../../assets/map/map-object.ts";
import type { Drawable } from "../../draw/target.ts";
import type { EntityOptions } from "../scene/entity.ts";

/**
 * The options of an entity that draws a map's object as its layer would. The entity is at the object's foot, which is
 * what a y-sorted layer orders it by.
 */
export function sortedObject(object: MapObject, look: ObjectLook): EntityOptions {
  const { layer } = object;
  const foot = object.bounds.anchor("bottom");
  const graphic: Drawable = {
    get bounds() {
      return hasParallax(layer) ? null : look.bounds.moved(layer.origin.subtract(foot));
    },
    draw(target) {
      if (!object.visible) return;
      target.save();
      target.translate(-foot.x, -foot.y);
      layer.drawInWorld(target, true, object);
      target.restore();
    },
  };
  return { position: foot, graphic };
}

function hasParallax({ parallax, parent }: BaseLayer): boolean {
  return parallax.x !== 1 || parallax.y !== 1 || (parent !== null && hasParallax(parent));
}
