import { fade, type Scene } from "holm";
import { say } from "holm/ui";
import { addHammer } from "../actors/hammer.ts";
import { addVillager } from "../actors/villager.ts";
import type { Arrival, Stage, setup } from "../setup.ts";
import { hasFire } from "../state.ts";
import { onUse, startTalk, type Talk } from "../story/talk.ts";
import { TALKS } from "../story/villagers.ts";
import { welcome } from "../story/welcome.ts";
import { addDoor } from "../world/door.ts";
import { explore } from "../world/explore.ts";
import { addWorld } from "../world/scenery.ts";

export function town(scene: Scene<typeof setup, Arrival>): void {
  const { assets } = scene;
  const map = addWorld(scene, assets.townMap, {
    villager: (object) => onUse(scene, addVillager(scene, object), TALKS[object.name]),
    hammer: (object) => addHammer(scene, object),
    door: (object) => addDoor(scene, object, () => enterCave(scene)),
  });
  const { touch } = explore(scene, "town", map, assets.townMinimap);
  onUse(scene, scene.get("beacon"), lightBeacon);
  scene.audio.playMusic(assets.townMusic, { fadeIn: 1.5 });
  if (scene.data.at === "start") startTalk(scene, () => welcome(scene, touch.isShown));
}

function enterCave(scene: Stage): void {
  if (scene.state.bag.includes("lantern")) scene.goTo("cave", { data: { at: "entrance" }, transition: fade(0.6) });
  else startTalk(scene, tooDark);
}

function* tooDark(scene: Stage): Talk {
  yield say(scene, "It is pitch black in there. You need a lantern.");
}

function* lightBeacon(scene: Stage): Talk {
  if (hasFire(scene.state)) scene.goTo("ending", { transition: fade(1.5) });
  else yield say(scene, "The beacon's bowl is cold. Maren will know what to do.");
}
