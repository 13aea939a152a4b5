import { defineGame } from "holm";
import { simulate } from "holm/testing";
import { addUi } from "holm/ui";

export const SETUP = {
  width: 320,
  height: 180,
  actions: { jump: ["Space", "GamepadA", "MouseLeft"], talk: ["KeyE", "GamepadX"], pause: ["KeyP"] },
  axes: { x: { negative: ["ArrowLeft", "GamepadLeftStickLeft"], positive: ["ArrowRight", "GamepadLeftStickRight"] } },
};

/** A running game with one UI in it, and ways to press things that each take a tick. */
export async function withUi(content, options = {}, game = {}) {
  const sim = await simulate(defineGame({ ...SETUP, scenes: { play: {}, other: {} }, ...game }));
  return { ...driver(sim), ui: content && addUi(sim.scene, content, options) };
}

export function driver(sim) {
  return {
    sim,
    scene: sim.scene,
    keys(...keys) {
      for (const key of keys) {
        sim.press(key);
        sim.step();
      }
    },
    pad(...buttons) {
      for (const button of buttons)
        for (const value of [1, 0]) {
          sim.gamepadButton(button, value);
          sim.step();
        }
    },
    /** Presses at the first point, moves through the others a tick apart, and lets go. Pointer 0 is the mouse. */
    drag(pointer, first, ...others) {
      sim.pointerMove(first, { pointer });
      sim.pointerDown({ pointer });
      for (const point of others) {
        sim.step();
        sim.pointerMove(point, { pointer });
      }
      sim.pointerUp({ pointer });
      sim.step();
    },
  };
}

/** Collects the input that reaches a scene, by events and by polling. */
export function heardBy(scene) {
  const heard = [];
  for (const name of ["keyDown", "actionDown", "text", "gamepadDown", "pointerDown", "pointerUp", "click", "scroll"])
    scene.on(name, (event) => heard.push(`${name} ${event.key ?? event.action ?? event.text ?? event.button}`));
  scene.on("tick", () => {
    if (scene.input.isDown("jump")) heard.push("jump is down");
    if (scene.input.axis("x") !== 0) heard.push("x is moved");
    if (scene.pointer.touches.length > 0) heard.push("a finger is down");
  });
  return heard;
}

export const boxOf = ({ bounds }) => [bounds.x, bounds.y, bounds.width, bounds.height];
