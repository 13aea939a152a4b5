import { addLights, circle, defineEvent, type Lighting, Particles, Sprite, type Vec, vec } from "holm";
import { COLORS, type Stage } from "../setup.ts";
import { MUSIC } from "../sounds.ts";
import { GARDEN, GROUND, TREE } from "./scenery.ts";

/** Asks the scene for a burst of sparks. */
export const sparks = defineEvent<{ at: Vec; count: number; tint: string }>("sparks");

/** The trees of one quarter of the garden, from its centre. */
const TREES = [vec(120, 75), vec(215, 50), vec(70, 165), vec(265, 170)];
const QUARTERS = [vec(1, 1), vec(-1, 1), vec(1, -1), vec(-1, -1)];

/** Adds the ground, the hedge, the trees and the fire, and returns the night that lies over them. */
export function addGarden(scene: Stage): Lighting {
  scene.audio.playMusic(MUSIC, { fadeIn: 1 });
  // Each player's camera takes these from the scene's.
  scene.camera.bounds = GARDEN;
  scene.camera.position = GARDEN.center;
  scene.camera.pixelSnap = true;
  scene.mainLayer.sort = "y";

  scene.add({ graphic: new Sprite(GROUND, { anchor: "top-left" }), z: -2 });
  for (const collider of GARDEN.inset(14).edges) scene.add({ collider, solid: true });
  for (const way of QUARTERS.flatMap((quarter) => TREES.map((tree) => tree.scaled(quarter)))) {
    const graphic = new Sprite(TREE, { anchor: vec(0.5, 0.9) });
    scene.add({ position: GARDEN.center.add(way), graphic, collider: circle(0, 0, 5), solid: true });
  }

  const lights = addLights(scene, { ambient: "#9a98dc" });
  lights.add({ position: GARDEN.center, radius: 170, color: "#ffb870", intensity: 2, castsShadows: false });

  const color = [COLORS.white, COLORS.gold, COLORS.red];
  const flames = new Particles({ life: [0.4, 0.8], speed: [2, 14], gravity: -70, size: [8, 1], color, look: "circle" });
  flames.stream(45, GARDEN.center);
  const bursts = new Particles({ life: [0.2, 0.5], speed: [20, 110], drag: 4, size: [3, 1] });
  scene.on(sparks, ({ at, count, tint }) => bursts.burst(count, at, { tint }));
  const aboveTheDark = scene.addLayer({ z: lights.layer.z + 1 });
  for (const graphic of [flames, bursts]) scene.add({ graphic, layer: aboveTheDark });
  return lights;
}
