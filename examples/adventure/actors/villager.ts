import { circle, type Entity, type MapObject } from "holm";
import type { Stage } from "../setup.ts";
import { FEET } from "./hero.ts";

/** The object's name in the map says who this is, and becomes the entity's label. */
export function addVillager(scene: Stage, { name, position }: Pick<MapObject, "name" | "position">): Entity {
  const graphic = scene.assets.villagers.animation(name, { anchor: FEET });
  return scene.add({ label: name, position, graphic, collider: circle(0, 0, 6), solid: true });
}
