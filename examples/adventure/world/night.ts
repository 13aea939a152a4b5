import { addLights, type Lighting, Particles, vec } from "holm";
import type { Stage } from "../setup.ts";
import { COLORS } from "../ui/theme.ts";
import { addWorld } from "./scenery.ts";

/** The town by night, as the backdrop of the title and the ending. */
export function addNightTown(scene: Stage): Lighting {
  addWorld(scene, scene.assets.townMap);
  scene.camera.teleport(scene.get("beacon").position.add(vec(0, -40)));

  const lights = addLights(scene, { ambient: "#4a4c8c", occluders: [] });
  for (const { position } of scene.findAll(["lamp", "hall", "bakery", "cottage"])) {
    lights.add({ position: position.add(vec(0, -18)), radius: 52, color: COLORS.firelight });
  }

  const fireflies = new Particles({ life: [2, 4], speed: [2, 8], size: [0, 2, 0], color: COLORS.gold });
  fireflies.stream(8, scene.camera.view);
  scene.add({ graphic: fireflies, layer: scene.addLayer({ z: lights.layer.z + 1 }) });
  return lights;
}
