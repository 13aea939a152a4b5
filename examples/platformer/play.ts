import { addMap, addTouchControls, fade, rect, type SceneDefinition, vec } from "holm";
import { addFox, cheer } from "./fox.ts";
import { addHud } from "./hud.ts";
import { addPuffs, puff } from "./puffs.ts";
import { showResult } from "./result.ts";
import type { Progress, setup } from "./setup.ts";
import { addBeetle, addCoin, addLift, addMushroom } from "./things.ts";

export const play: SceneDefinition<typeof setup> = {
  start(scene) {
    const { assets, audio, camera } = scene;
    const level = addMap(scene, assets.level, {
      solid: ["ground", "walls"],
      oneWay: ["ledges"],
      triggers: ["water", "brambles"],
      objects: {
        coin: (object) => addCoin(scene, object),
        lift: (object) => addLift(scene, object),
        beetle: (object) => addBeetle(scene, object),
        mushroom: (object) => addMushroom(scene, object),
        flag: ({ position }) => {
          const graphic = assets.flag.animation("wave", { anchor: "bottom" });
          scene.add({ label: "flag", position, graphic, collider: rect(-2, -200, 4, 200) });
        },
      },
    });
    for (const { bounds } of level.findObjects("lantern")) {
      scene.add({ label: "lantern", position: bounds.anchor("bottom"), collider: rect(-4, -100, 8, 100) });
    }
    const fox = addFox(scene, level.findObjects("start")[0].position);
    const progress: Progress = { coins: 0, allCoins: level.findObjects("coin").length, seconds: 0 };
    addPuffs(scene);
    const controls = addTouchControls(scene, { pad: { x: "run" }, buttons: { jump: "↑", drop: "↓" } });
    addHud(scene, progress, controls);
    audio.playMusic(assets.tune, { volume: 0.6 });
    camera.bounds = level.extent;
    camera.pixelSnap = true;
    camera.follow(fox, { offset: vec(36, -2), deadZone: vec(12, 28), smoothing: 0.14 });

    const clouds = level.layer("clouds");
    scene.on("tick", (seconds) => {
      clouds.offset = clouds.offset.add(vec(-3 * seconds, 0));
    });
    const stopClock = scene.on("tick", (seconds) => {
      progress.seconds += seconds;
    });

    fox.on("contactStart", ({ other }) => {
      if (other.label === "coin") {
        progress.coins++;
        audio.play(assets.coin, { at: other.position });
        scene.emit(puff, { at: other.position, count: 8, tint: "#ffe770" });
        other.destroy();
      } else if (other.label === "flag") {
        stopClock();
        other.collider = null;
        fox.emit(cheer);
        audio.play(assets.win);
        for (const tint of ["#ffe770", "#ff7b6b", "#7cf0f0"]) {
          scene.emit(puff, { at: other.position.add(vec(0, -48)), count: 25, tint });
        }
        showResult(scene, progress);
      }
    });
    scene.watch(() => progress);
  },
  end: () => ({ transition: fade(0.4) }),
};
