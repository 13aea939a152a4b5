import { addCamera, type Entity, type Picture, rect, Sketch, Sprite, type TileMap, vec } from "holm";
import type { Stage } from "../setup.ts";
import { COLORS } from "./theme.ts";

const VIEWPORT = rect(262, 6, 52, 38);

/** A second camera, which follows the hero over a small picture of the map that only it can see. */
export function addMinimap(scene: Stage, map: TileMap, picture: Picture, hero: Entity): void {
  const scale = map.extent.width / picture.width;
  const layer = scene.addLayer();
  const camera = addCamera(scene, {
    viewport: VIEWPORT,
    zoom: 1 / scale,
    bounds: map.extent,
    layers: [layer],
    pixelSnap: true,
  });
  layer.camera = camera;
  camera.follow(hero);

  scene.add({ graphic: new Sprite(picture, { anchor: "top-left" }), scale, layer });
  const dot = new Sketch(rect(-1.5, -1.5, 3, 3), { fill: "white", stroke: COLORS.night });
  scene.add({ graphic: dot, scale, layer }).attachTo(hero, vec(0, 0));

  scene.hud.on("draw", (target) => {
    target.stroke(VIEWPORT.inset(-1.5), COLORS.night, { width: 3 });
    target.stroke(VIEWPORT.inset(-1.5), COLORS.wood);
  });
}
