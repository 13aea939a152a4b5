import { Vec } from "../geometry/vec.ts";
import { ControlStates } from "./control-states.ts";
import { type Control, GAMEPAD_BUTTONS, POINTER_BUTTONS, type PointerButton, STICK_DIRECTIONS } from "./controls.ts";
import { type Press, Presses } from "./presses.ts";
import type { Signal } from "./signal.ts";

/** The mouse or one finger. */
export interface PointerState {
  readonly id: number;
  screen: Vec;
  readonly buttons: Map<PointerButton, Press<PointerButton>>;
}

/** Receives each change of input state, in the order that the changes happened. */
export interface DeviceListener {
  control(press: Press, change: "down" | "up" | "repeat"): void;
  text(text: string): void;
  gamepad(pad: number, connected: boolean): void;
  focus(hasFocus: boolean): void;
  pointerMove(pointer: PointerState, delta: Vec): void;
  /** `"cancelled"` is a release that the user did not make, as when the window loses focus. */
  pointerButton(pointer: PointerState, press: Press<PointerButton>, change: "down" | "up" | "cancelled"): void;
  scroll(pointer: PointerState, delta: Vec): void;
}

/**
 * The state of the keyboard, pointers and gamepads. It depends only on the signals applied, so a replay restores it.
 */
export class Devices {
  /** The state of the keys and of the pointers' buttons. */
  readonly keyboardAndPointers = new ControlStates();
  /**
   * Gamepads by number. A disconnected gamepad stays until the next tick, so that the game sees its buttons released.
   */
  readonly pads = new Map<number, ControlStates>();
  readonly connected = new Set<number>();
  /** The pointers that are over the game now, by id. */
  readonly pointers = new Map<number, PointerState>();
  readonly presses = new Presses();
  hasFocus = true;
  /** The screen position of the pointer that moved last. */
  lastScreen = Vec.zero;
  text = "";
  scroll = Vec.zero;
  /** How far the pointer moved in this tick. If several moved, it is their average. */
  movement = Vec.zero;
  deadZone = 0.2;
  /** The dead zone that the sticks' values were last worked out with. */
  #appliedDeadZone = this.deadZone;
  /** The last raw position of each stick, by gamepad. */
  readonly #sticks = new Map<number, Map<number, Vec>>();
  readonly #movedPointers = new Set<PointerState>();
  #totalMovement = Vec.zero;
  /** Whether the last tick changed anything. Most ticks have no input, and leave nothing to reset. */
  #hasChanged = false;

  startTick(listener: DeviceListener): void {
    this.presses.startTick();
    if (this.#hasChanged) this.#forgetLastTick();
    if (this.deadZone !== this.#appliedDeadZone) this.#applyDeadZone(listener);
  }

  #forgetLastTick(): void {
    this.#hasChanged = false;
    this.keyboardAndPointers.startTick();
    for (const [pad, states] of this.pads) {
      if (this.connected.has(pad)) states.startTick();
      else this.pads.delete(pad);
    }
    this.text = "";
    this.scroll = this.movement = this.#totalMovement = Vec.zero;
    if (this.#movedPointers.size > 0) this.#movedPointers.clear();
  }

  /** A stick at rest sends no signal, so it would otherwise keep the value that the old dead zone gave it. */
  #applyDeadZone(listener: DeviceListener): void {
    this.#appliedDeadZone = this.deadZone;
    this.#hasChanged = true;
    for (const [pad, sticks] of this.#sticks)
      for (const [stick, raw] of sticks) this.#setStick(pad, stick, raw, listener);
  }

  apply(signal: Signal, listener: DeviceListener): void {
    this.#hasChanged = true;
    switch (signal[0]) {
      case "keyDown": {
        const press = this.presses.find(signal[1], null, null);
        if (press) {
          this.keyboardAndPointers.repeated.add(signal[1]);
          listener.control(press, "repeat");
        } else this.#set(null, signal[1], 1, listener);
        break;
      }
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
        const delta = pointer.screen.to(to);
        this.lastScreen = pointer.screen = to;
        this.#reportMove(pointer, delta, listener);
        break;
      }
      case "pointerNudge":
        this.#reportMove(this.#pointer(0), new Vec(signal[1], signal[2]), listener);
        break;
      case "pointerDown":
      case "pointerUp":
        this.#setPointerButton(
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
        const delta = new Vec(signal[1], signal[2]);
        this.scroll = this.scroll.add(delta);
        listener.scroll(this.#pointer(0), delta);
        break;
      }
      case "gamepadConnect":
        this.#connect(signal[1], listener);
        break;
      case "gamepadDisconnect":
        this.#sticks.delete(signal[1]);
        this.#releaseAll(signal[1], listener);
        if (this.connected.delete(signal[1])) listener.gamepad(signal[1], false);
        break;
      case "gamepadButton":
        this.#connect(signal[1], listener);
        this.#set(signal[1], GAMEPAD_BUTTONS[signal[2]], Math.max(0, Math.min(signal[3], 1)), listener);
        break;
      case "gamepadStick":
        this.#connect(signal[1], listener);
        this.#setStick(signal[1], signal[2], new Vec(signal[3], signal[4]), listener);
        break;
      case "focus":
        this.hasFocus = true;
        listener.focus(true);
        break;
      case "blur":
        for (const id of this.pointers.keys()) this.#releasePointer(id, listener);
        this.#releaseAll(null, listener);
        this.hasFocus = false;
        listener.focus(false);
    }
  }

  /** Where a stick was last put, before the dead zone. */
  rawStick(pad: number, stick: number): Vec {
    return this.#sticks.get(pad)?.get(stick) ?? Vec.zero;
  }

  #statesOf(pad: number | null): ControlStates | undefined {
    return pad === null ? this.keyboardAndPointers : this.pads.get(pad);
  }

  #set(pad: number | null, control: Control, value: number, listener: DeviceListener): void {
    const down = this.#statesOf(pad)?.set(control, value) ?? null;
    if (down === null) return;
    const press = this.presses.find(control, pad, null) ?? this.presses.begin(control, pad, null);
    if (!down) this.presses.end(press);
    listener.control(press, down ? "down" : "up");
  }

  #releaseAll(pad: number | null, listener: DeviceListener): void {
    for (const control of this.#statesOf(pad)?.values.keys() ?? []) this.#set(pad, control, 0, listener);
  }

  #connect(pad: number, listener: DeviceListener): void {
    if (this.connected.has(pad)) return;
    this.connected.add(pad);
    if (!this.pads.has(pad)) this.pads.set(pad, new ControlStates());
    listener.gamepad(pad, true);
  }

  /**
   * Applies a radial dead zone. The range outside it is rescaled to start from 0, so the value does not jump at its
   * edge.
   */
  #setStick(pad: number, stick: number, raw: Vec, listener: DeviceListener): void {
    this.#sticks.set(pad, (this.#sticks.get(pad) ?? new Map<number, Vec>()).set(stick, raw));
    const { x, y } = raw.unit.scaled(Math.max(0, Math.min(raw.length, 1) - this.deadZone) / (1 - this.deadZone));
    for (const [i, value] of [-x, x, -y, y].entries()) this.#set(pad, STICK_DIRECTIONS[4 * stick + i], value, listener);
  }

  #pointer(id: number, screen = this.lastScreen): PointerState {
    const pointer = this.pointers.get(id) ?? { id, screen, buttons: new Map() };
    this.pointers.set(id, pointer);
    return pointer;
  }

  #reportMove(pointer: PointerState, delta: Vec, listener: DeviceListener): void {
    if (delta.x !== 0 || delta.y !== 0) {
      this.#movedPointers.add(pointer);
      this.#totalMovement = this.#totalMovement.add(delta);
      this.movement = this.#totalMovement.scaled(1 / this.#movedPointers.size);
    }
    listener.pointerMove(pointer, delta);
  }

  #setPointerButton(
    pointer: PointerState,
    button: PointerButton,
    change: "down" | "up" | "cancelled",
    listener: DeviceListener,
  ): void {
    if (pointer.buttons.has(button) === (change === "down")) return;
    const down = change === "down";
    const press = pointer.buttons.get(button) ?? this.presses.begin(button, null, pointer.id);
    if (down) pointer.buttons.set(button, press);
    else {
      pointer.buttons.delete(button);
      this.presses.end(press);
    }
    const held = [...this.pointers.values()].some(({ buttons }) => buttons.has(button));
    this.keyboardAndPointers.set(button, held ? 1 : 0);
    // Every finger is "MouseLeft", and each one is a press, even while another holds that button down.
    if (down) this.keyboardAndPointers.pressed.add(button);
    listener.control(press, down ? "down" : "up");
    listener.pointerButton(pointer, press, change);
  }

  #releasePointer(id: number, listener: DeviceListener): void {
    const pointer = this.pointers.get(id);
    if (pointer)
      for (const button of pointer.buttons.keys()) this.#setPointerButton(pointer, button, "cancelled", listener);
  }
}
