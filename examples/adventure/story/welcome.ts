import type { Control } from "holm";
import { controlName, say } from "holm/ui";
import type { Stage } from "../setup.ts";
import type { Talk } from "./talk.ts";

/** Names the controls as they are now, since the player may have changed them in the settings. */
export function* welcome(scene: Stage, isByTouch: boolean): Talk {
  const talk = scene.input.binding("use").map(describe).join(", ");
  const sword = scene.input.binding("attack").map(describe).join(", ");
  const controls = isByTouch
    ? "Walk with your left thumb.\nTalk and Sword are on the right."
    : `Talk: ${talk}\nSword: ${sword}`;
  yield say(scene, `The beacon is out, and Maren is waiting beside it.\n${controls}`);
}

function describe(control: Control): string {
  return control.startsWith("Gamepad") ? `gamepad ${controlName(control)}` : controlName(control);
}
