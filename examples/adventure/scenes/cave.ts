import { addLights, type Entity, fade, type Lighting, type SceneDefinition, type TileMap, vec } from "holm";
import { say } from "holm/ui";
import { addChest } from "../actors/chest.ts";
import { addGate } from "../actors/gate.ts";
import { addGloom, chaseHero } from "../actors/glooms.ts";
import { fainted } from "../actors/hero.ts";
import { addMoth } from "../actors/moth.ts";
import type { Arrival, Stage, setup } from "../setup.ts";
import { emberTaken, mothTalk } from "../story/moth.ts";
import { onUse, startTalk, type Talk } from "../story/talk.ts";
import { COLORS } from "../ui/theme.ts";
import { addDoor } from "../world/door.ts";
import { explore } from "../world/explore.ts";
import { addWorld } from "../world/scenery.ts";

export const cave: SceneDefinition<typeof setup, Arrival> = {
  needs: ["caveMap", "caveMinimap", "caveMusic", "gloom", "things"],
  start(scene) {
    const { assets } = scene;
    const map = addWorld(scene, assets.caveMap, {
      gloom: ({ position }) => addGloom(scene, position),
      moth: ({ position }) => onUse(scene, addMoth(scene, position), mothTalk),
      chest: (object) => addChest(scene, object),
      door: (object) => addDoor(scene, object, () => leave(scene)),
    });
    const { hero } = explore(scene, "cave", map, assets.caveMinimap);
    const lights = lightCave(scene, hero);
    addGate(scene, map);
    if (!scene.state.bag.includes("ember")) addEmber(scene, map, lights);
    chaseHero(scene, map, hero);
    scene.on(fainted, () => startTalk(scene, wakeInTown));
    scene.audio.playMusic(assets.caveMusic, { fadeIn: 1.5 });
  },
};

function lightCave(scene: Stage, hero: Entity): Lighting {
  const lights = addLights(scene, { ambient: "#2a2a58", occluders: ["wall", "boulder"], penetration: 16 });
  for (const { position } of scene.findAll(["crystal", "plate"])) {
    lights.add({ position: position.add(vec(0, -6)), radius: 48, color: "#58b8e8", castsShadows: false });
  }
  const lantern = lights.add({ radius: 112, intensity: 1.15, color: COLORS.firelight });
  lantern.attachTo(hero, vec(0, 0));
  lantern.every(0.1, () => (lantern.graphic.radius = scene.random.range(109, 115)));
  return lights;
}

/** The Ember burns in the nest. Taking it puts out its light, and wakes more glooms. */
function addEmber(scene: Stage, map: TileMap, lights: Lighting): void {
  const position = scene.get("nest").position.add(vec(0, -18));
  const ember = scene.add({ position, graphic: scene.assets.fire.animation("burn"), z: 1 });
  lights.add({ radius: 70, color: COLORS.firelight }).attachTo(ember, vec(0, 0));
  scene.on(emberTaken, () => {
    ember.destroy();
    for (const { position } of map.findObjects("ambush")) addGloom(scene, position);
  });
}

function leave(scene: Stage): void {
  scene.goTo("town", { data: { at: "entrance" }, transition: fade(0.6) });
}

function* wakeInTown(scene: Stage): Talk {
  yield say(scene, "The lantern slips from your hand. Later, someone drags you out into the daylight.");
  scene.state.health = scene.state.maxHealth;
  leave(scene);
}
