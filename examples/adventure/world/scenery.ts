import { type AddMapOptions, addMap, type MapObject, Sprite, type TileMap } from "holm";
import type { Stage } from "../setup.ts";

/** Adds a map, with scenery that the hero can walk behind, and keeps the camera inside it. */
export function addWorld(scene: Stage, source: TileMap, objects: AddMapOptions["objects"] = {}): TileMap {
  const map = addMap(scene, source, {
    solid: ["wall", "water", "obstacles"],
    objects: { ...objects, scenery: (object) => addScenery(scene, object) },
  });
  scene.mainLayer.sort = "y";
  scene.camera.bounds = map.extent;
  scene.camera.pixelSnap = true;
  return map;
}

/** Everything in the world is placed by its foot, since that is what the layer sorts by. */
function addScenery(scene: Stage, { name, tile, bounds }: MapObject): void {
  if (!tile) return;
  scene.add({
    label: name,
    position: bounds.anchor("bottom"),
    graphic: new Sprite(tile.picture, { anchor: "bottom" }),
  });
}
