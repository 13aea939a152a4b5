import type { Vec } from "../../geometry/vec.ts";
import { type Control, type GamepadControl, isKey, type PointerButton } from "../../input/controls.ts";
import type { DeviceListener, PointerState } from "../../input/devices.ts";
import type { Scene } from "../scene/scene.ts";

const KEY_EVENTS = { down: "keyDown", up: "keyUp", repeat: "keyRepeat" } as const;

/** Turns what the devices do into a scene's events. */
export class SceneListener implements DeviceListener {
  readonly #scene: Scene;
  /** What the scene has heard go down and not come up, with the actions that each was bound to then. */
  #held: { control: Control; pad: number | null; actions: string[] }[] = [];

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  control(control: Control, change: "down" | "up" | "repeat", pad: number | null): void {
    const scene = this.#scene;
    const down = change === "down";
    const earlier = this.#held.find((each) => each.control === control && each.pad === pad);
    const actions = down ? scene.input.actionsOf(control) : change === "up" ? earlier?.actions : [];
    if (down) this.#held.push({ control, pad, actions: actions ?? [] });
    if (change === "up") this.#held = this.#held.filter((each) => each !== earlier);
    if (isKey(control)) scene.fire(KEY_EVENTS[change], { key: control });
    // Only a gamepad's controls come with its number.
    if (pad !== null) scene.fire(down ? "gamepadDown" : "gamepadUp", { button: control as GamepadControl, pad });
    for (const action of actions ?? []) scene.fire(down ? "actionDown" : "actionUp", { action, control, pad });
  }

  /** Tells of what was released while another scene had the input. */
  catchUp(): void {
    for (const { control, pad } of this.#held)
      if (!this.#scene.input.devices.statesOf(pad)?.isHeld(control)) this.control(control, "up", pad);
  }

  text(text: string): void {
    this.#scene.fire("text", { text });
  }

  gamepad(pad: number, connected: boolean): void {
    this.#scene.fire(connected ? "gamepadConnect" : "gamepadDisconnect", { pad });
  }

  pointerMove(pointer: PointerState, by: Vec): void {
    this.#scene.router.moved(pointer, by);
  }

  pointerButton(pointer: PointerState, button: PointerButton, change: "down" | "up" | "cancelled"): void {
    if (change === "down") this.#scene.router.pressed(pointer, button);
    else this.#scene.router.released(pointer, button, change === "cancelled");
  }

  scroll(pointer: PointerState, by: Vec): void {
    this.#scene.router.scrolled(pointer, by);
  }
}
