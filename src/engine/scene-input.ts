import { GAMEPAD_BUTTONS, isKey } from "../input/controls.ts";
import type { DeviceListener } from "../input/devices.ts";
import type { Scene } from "./scene.ts";

const KEY_EVENTS = { down: "keyDown", up: "keyUp", repeat: "keyRepeat" } as const;

/** Turns what the devices do into a scene's events. */
export function deviceListener(scene: Scene): DeviceListener {
  return {
    control(control, change, pad) {
      if (isKey(control)) scene.fire(KEY_EVENTS[change], { key: control });
      if (change === "repeat") return;
      const down = change === "down";
      const button = GAMEPAD_BUTTONS.find((name) => name === control);
      if (button && pad !== null) scene.fire(down ? "gamepadDown" : "gamepadUp", { button, pad });
      for (const action of scene.input.actionsOf(control)) {
        scene.fire(down ? "actionDown" : "actionUp", { action, control, pad });
      }
    },
    text: (text) => scene.fire("text", { text }),
    gamepad: (pad, connected) => scene.fire(connected ? "gamepadConnect" : "gamepadDisconnect", { pad }),
    pointerMove: (pointer, by) => scene.router.moved(pointer, by),
    pointerButton(pointer, button, change) {
      if (change === "down") scene.router.pressed(pointer, button);
      else scene.router.released(pointer, button, change === "cancelled");
    },
    scroll: (pointer, by) => scene.router.scrolled(pointer, by),
  };
}
