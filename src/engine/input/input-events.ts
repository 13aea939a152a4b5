import type { Vec } from "../../geometry/vec.ts";
import { type Control, type GamepadControl, isKey, type PointerButton } from "../../input/controls.ts";
import type { DeviceListener, PointerState } from "../../input/devices.ts";
import type { Input } from "../../input/input.ts";
import type { SceneContext, System } from "../scene/system.ts";
import type { PointerSystem } from "./pointer-system.ts";

const KEY_EVENTS = { down: "keyDown", up: "keyUp", repeat: "keyRepeat" } as const;

/** What the input system needs from the run. */
export interface InputHost {
  readonly input: Input;
  /** Applies this tick's signals to the devices, and tells `listener` of each change. */
  deliverInput(listener: DeviceListener): void;
}

/** Turns changes in the devices into a scene's events. */
export class InputEvents implements System, DeviceListener {
  readonly phase = "input";
  readonly #events: SceneContext["events"];
  readonly #host: InputHost;
  readonly #pointer: PointerSystem;
  /** The controls that the scene has heard go down and not come up, with the actions that each was bound to then. */
  #held: { control: Control; pad: number | null; actions: string[] }[] = [];

  constructor(scene: SceneContext, host: InputHost, pointer: PointerSystem) {
    this.#events = scene.events;
    this.#host = host;
    this.#pointer = pointer;
  }

  tick(): void {
    this.#host.deliverInput(this);
  }

  /** Reports the controls that were released while another scene had the input. */
  resume(): void {
    for (const { control, pad } of this.#held)
      if (!this.#host.input.devices.statesOf(pad)?.isHeld(control)) this.control(control, "up", pad);
  }

  control(control: Control, change: "down" | "up" | "repeat", pad: number | null): void {
    const events = this.#events;
    const down = change === "down";
    const earlier = this.#held.find((each) => each.control === control && each.pad === pad);
    const actions = down ? this.#host.input.actionsOf(control) : change === "up" ? earlier?.actions : [];
    if (down) this.#held.push({ control, pad, actions: actions ?? [] });
    if (change === "up") this.#held = this.#held.filter((each) => each !== earlier);
    if (isKey(control)) events.fire(KEY_EVENTS[change], { key: control });
    // Only a gamepad's controls come with a pad number.
    if (pad !== null) events.fire(down ? "gamepadDown" : "gamepadUp", { button: control as GamepadControl, pad });
    for (const action of actions ?? []) events.fire(down ? "actionDown" : "actionUp", { action, control, pad });
  }

  text(text: string): void {
    this.#events.fire("text", { text });
  }

  gamepad(pad: number, connected: boolean): void {
    this.#events.fire(connected ? "gamepadConnect" : "gamepadDisconnect", { pad });
  }

  pointerMove(pointer: PointerState, delta: Vec): void {
    this.#pointer.moved(pointer, delta);
  }

  pointerButton(pointer: PointerState, button: PointerButton, change: "down" | "up" | "cancelled"): void {
    if (change === "down") this.#pointer.pressed(pointer, button);
    else this.#pointer.released(pointer, button, change === "cancelled");
  }

  scroll(pointer: PointerState, delta: Vec): void {
    this.#pointer.scrolled(pointer, delta);
  }
}
