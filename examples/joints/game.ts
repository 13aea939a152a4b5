// Every joint of holm/physics, with limits, motors and breaking, and a car to drive over slopes and a hinged bridge.
// - Left and right arrows, or the touch pad: drive
// - The mouse or a finger: drag anything
// - V: show what the solver sees
// - R: start again

import { addTouchControls, defineGame, drawText, vec } from "holm";
import { addPhysics, physicsEngine } from "holm/physics";
import { addExhibits } from "./exhibits.ts";
import { addCar, addRoad } from "./road.ts";

export default defineGame({
  title: "Joints",
  width: 480,
  height: 272,
  resolution: "screen",
  background: "#1d2340",
  assets: { physics: physicsEngine() },
  actions: { debug: ["KeyV", "GamepadX"], restart: ["KeyR", "GamepadY"] },
  axes: {
    drive: {
      negative: ["ArrowLeft", "KeyA", "GamepadLeftStickLeft"],
      positive: ["ArrowRight", "KeyD", "GamepadLeftStickRight"],
    },
  },
  scenes: {
    play(scene) {
      const physics = addPhysics(scene, scene.assets.physics, { gravity: 600 });
      addExhibits(scene);
      addRoad(scene);
      const car = addCar(scene, vec(110, 204), () => scene.input.axis("drive"));
      scene.camera.follow(car, { offset: vec(60, 0), smoothing: 0.2 });
      addTouchControls(scene, { pad: { x: "drive" }, buttons: { restart: "R", debug: "V" } });

      const debug = scene.add({ label: "debug", graphic: physics.debugView, z: 1000, visible: false });
      scene.on("tick", () => {
        if (scene.input.wasPressed("debug")) debug.visible = !debug.visible;
        if (scene.input.wasPressed("restart") || car.position.y > 400) scene.end();
      });
      scene.hud.on("draw", (target) => {
        const hint = "← → drive    Drag anything    V: the solver's view    R: start again";
        drawText(target, hint, 240, 260, { size: 10, anchor: "center" });
      });
    },
  },
});
