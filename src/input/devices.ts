import { Vec } from "../geometry/vec.ts";
import { ControlStates } from "./control-states.ts";
import { type Control, GAMEPAD_BUTTONS, POINTER_BUTTONS, type PointerButton, STICK_DIRECTIONS } from "./controls.ts";
import type { Signal } from "./signal.ts";

/** The mouse or one finger. */
export interface PointerState {
  readonly id: number;
  screen: Vec;
  readonly buttons: Set<PointerButton>;
}

/** Who is told of each change, in the order that they happened. */
export interface DeviceListener {
  control(control: Control, change: "down" | "up" | "repeat", pad: number | null): void;
  text(text: string): void;
  gamepad(pad: number, connected: boolean): void;
  pointerMove(pointer: PointerState, by: Vec): void;
  /** `cancelled` is for a release that the user did not make. */
  pointerButton(pointer: PointerState, button: PointerButton, change: "down" | "up" | "cancelled"): void;
  scroll(pointer: PointerState, by: Vec): void;
}

/** The state of the keyboard, pointers and gamepads, worked out from signals alone. */
export class Devices {
  /** The keyboard and the pointers' buttons. */
  readonly desk = new ControlStates();
  /** By number. One that is unplugged stays until the next tick, so that its releases are seen. */
  readonly pads = new Map<number, ControlStates>();
  readonly connected = new Set<number>();
  /** Those that are over the game now. */
  readonly pointers = new Map<number, PointerState>();
  /** Where any pointer last was. */
  lastScreen = Vec.zero;
  text = "";
  scroll = Vec.zero;
  movement = Vec.zero;
  deadZone = 0.2;

  startTick(): void {
    this.desk.startTick();
    if (this.pads.size > 0) {
      for (const [pad, states] of this.pads) {
        if (this.connected.has(pad)) states.startTick();
        else this.pads.delete(pad);
      }
    }
    this.text = "";
    this.scroll = this.movement = Vec.zero;
  }

  apply(signal: Signal, listener: DeviceListener): void {
    switch (signal[0]) {
      case "keyDown":
        if (!this.desk.isHeld(signal[1])) this.#set(null, signal[1], 1, listener);
        else {
          this.desk.repeated.add(signal[1]);
          listener.control(signal[1], "repeat", null);
        }
        break;
      case "keyUp":
        this.#set(null, signal[1], 0, listener);
        break;
      case "text":
        this.text += signal[1];
        listener.text(signal[1]);
        break;
      case "pointerMove": {
        const to = new Vec(signal[2], signal[3]);
        const pointer = this.#pointer(signal[1], to);
        const by = pointer.screen.to(to);
        this.lastScreen = pointer.screen = to;
        this.#move(pointer, by, listener);
        break;
      }
      case "pointerNudge":
        this.#move(this.#pointer(0), new Vec(signal[1], signal[2]), listener);
        break;
      case "pointerDown":
      case "pointerUp":
        this.#press(
          this.#pointer(signal[1]),
          POINTER_BUTTONS[signal[2]],
          signal[0] === "pointerUp" ? "up" : "down",
          listener,
        );
        break;
      case "pointerLeave":
        this.#releasePointer(signal[1], listener);
        this.pointers.delete(signal[1]);
        break;
      case "scroll": {
        const by = new Vec(signal[1], signal[2]);
        this.scroll = this.scroll.add(by);
        listener.scroll(this.#pointer(0), by);
        break;
      }
      case "gamepadConnect":
        this.#connect(signal[1], listener);
        break;
      case "gamepadDisconnect":
        this.#releaseAll(signal[1], listener);
        if (this.connected.delete(signal[1])) listener.gamepad(signal[1], false);
        break;
      case "gamepadButton":
        this.#connect(signal[1], listener);
        this.#set(signal[1], GAMEPAD_BUTTONS[signal[2]], Math.max(0, Math.min(signal[3], 1)), listener);
        break;
      case "gamepadStick":
        this.#connect(signal[1], listener);
        this.#tilt(signal[1], signal[2], new Vec(signal[3], signal[4]), listener);
        break;
      case "blur":
        for (const id of this.pointers.keys()) this.#releasePointer(id, listener);
        this.#releaseAll(null, listener);
    }
  }

  statesOf(pad: number | null): ControlStates | undefined {
    return pad === null ? this.desk : this.pads.get(pad);
  }

  #set(pad: number | null, control: Control, value: number, listener: DeviceListener): void {
    const down = this.statesOf(pad)?.set(control, value) ?? null;
    if (down !== null) listener.control(control, down ? "down" : "up", pad);
  }

  #releaseAll(pad: number | null, listener: DeviceListener): void {
    for (const control of this.statesOf(pad)?.values.keys() ?? []) this.#set(pad, control, 0, listener);
  }

  #connect(pad: number, listener: DeviceListener): void {
    if (this.connected.has(pad)) return;
    this.connected.add(pad);
    if (!this.pads.has(pad)) this.pads.set(pad, new ControlStates());
    listener.gamepad(pad, true);
  }

  /** The dead zone is round, and what is outside it is stretched to start from 0, so that aim has no steps in it. */
  #tilt(pad: number, stick: number, raw: Vec, listener: DeviceListener): void {
    const { x, y } = raw.unit.scaled(Math.max(0, Math.min(raw.length, 1) - this.deadZone) / (1 - this.deadZone));
    for (const [i, value] of [-x, x, -y, y].entries()) this.#set(pad, STICK_DIRECTIONS[4 * stick + i], value, listener);
  }

  #pointer(id: number, screen = this.lastScreen): PointerState {
    const pointer = this.pointers.get(id) ?? { id, screen, buttons: new Set() };
    this.pointers.set(id, pointer);
    return pointer;
  }

  #move(pointer: PointerState, by: Vec, listener: DeviceListener): void {
    this.movement = this.movement.add(by);
    listener.pointerMove(pointer, by);
  }

  #press(
    pointer: PointerState,
    button: PointerButton,
    change: "down" | "up" | "cancelled",
    listener: DeviceListener,
  ): void {
    if (pointer.buttons.has(button) === (change === "down")) return;
    if (change === "down") pointer.buttons.add(button);
    else pointer.buttons.delete(button);
    const held = [...this.pointers.values()].some(({ buttons }) => buttons.has(button));
    this.#set(null, button, held ? 1 : 0, listener);
    listener.pointerButton(pointer, button, change);
  }

  #releasePointer(id: number, listener: DeviceListener): void {
    const pointer = this.pointers.get(id);
    if (pointer) for (const button of pointer.buttons) this.#press(pointer, button, "cancelled", listener);
  }
}
