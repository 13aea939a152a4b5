import { addLights, fade, type SceneDefinition, tween, Vec, vec } from "holm";
import { addUi, picture, row, text } from "holm/ui";
import { addHero } from "./hero.ts";
import { addRoom } from "./room.ts";
import type { setup } from "./setup.ts";

const EDGED = { color: "#fff4e0", outline: { color: "#231a38" } };

export const play: SceneDefinition<typeof setup> = {
  start(scene) {
    const { caves, things } = scene.assets;
    const lights = addLights(scene, { ambient: "#7470a4", penetration: 12 });
    for (const level of caves.levels) addRoom(scene, level, lights);

    let room = caves.level("Entrance");
    let home = room.map.findObjects("Start")[0].center.add(room.bounds.min);
    let hasJustEntered = false;
    const hero = addHero(scene, home);
    lights.add({ radius: 64, color: "#ffd9a0" }).attachTo(hero, vec(0, -2));
    scene.camera.position = room.bounds.center;
    scene.camera.pixelSnap = true;

    scene.on("tick", () => {
      const entered = caves.levelAt(hero.position) ?? room;
      if (entered !== room) {
        [room, hasJustEntered] = [entered, true];
        scene.run(tween(scene.camera, { position: room.bounds.center }, { duration: 0.35, ease: "sine-in-out" }));
      }
      // After a mishap, the hero goes back to the first ground that it stood on in this room.
      if (hasJustEntered && hero.onGround) [home, hasJustEntered] = [hero.position, false];
    });

    const allGems = scene.findAll("gem").length;
    const gems = text(() => `${allGems - scene.findAll("gem").length}/${allGems}`, { ...EDGED, grow: 1 });
    const title = text(() => `${room.properties.title}`, EDGED);
    addUi(scene, row([picture(things.animation("gem")), gems, title]), { anchor: "top", fill: "width" });

    hero.on("contactStart", ({ other }) => {
      if (other.label === "gem") other.destroy();
      else if (other.label === "spikes" || other.label === "bat") {
        scene.camera.shake(3);
        hero.teleport(home);
        hero.velocity = Vec.zero;
      } else if (other.label === "sunstone") {
        other.destroy();
        scene.run(tween(lights, { ambient: "#fff4e0" }, { duration: 1.5 }));
        addUi(scene, text("The sun returns to the caves!", EDGED), { anchor: "center" });
        scene.after(5, () => scene.goTo("play", { transition: fade(0.6) }));
      }
    });
  },
};
