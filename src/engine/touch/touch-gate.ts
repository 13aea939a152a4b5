import { Vec } from "../../geometry/vec.ts";
import type { DeviceListener } from "../../input/devices.ts";
import type { InputGate } from "../../input/gate.ts";
import type { Input } from "../../input/input.ts";
import type { Signal } from "../../input/signal.ts";
import { TouchStates } from "../../input/touch-states.ts";
import { pulledIn, type TouchControl, type TouchScreen } from "./layout.ts";
import { controlAt, Thumb } from "./thumb.ts";

/** One call's controls, as the gate sees them. */
export interface ControlSet {
  /** The controls that can be used now. There are none while they are switched off, or under a modal UI. */
  readonly live: readonly TouchControl[];
  readonly isOnScreen: boolean;
}

/** The screen that touch controls are on, and the input that they feed. It is their run's, except in an online match. */
export interface TouchHost extends TouchScreen {
  /** What takes fingers for touch controls, after the menus, once the run has had any. */
  touch: InputGate | null;
  /** Whether the screen has been touched since a key or a gamepad was last used. */
  readonly isUsingTouch: boolean;
  readonly menus: { readonly isModal: boolean } | null;
  readonly input: Input;
  /** The scene that is being played. */
  readonly scene: object;
}

/**
 * Takes the fingers that land on touch controls, and turns them into the game's actions and axes. It lasts for the run,
 * so a thumb is still known after the scene has changed.
 */
export class TouchGate implements InputGate {
  /** By pointer id. */
  readonly thumbs = new Map<number, Thumb>();
  readonly #host: TouchHost;
  readonly #sets = new WeakMap<object, ControlSet[]>();
  readonly #states: TouchStates;

  constructor(host: TouchHost) {
    this.#host = host;
    this.#states = host.input.touched = new TouchStates(host.input.devices.presses);
  }

  /** Gives a scene some controls, in front of any that it has. */
  add(scene: object, set: ControlSet): void {
    this.#sets.set(scene, [set, ...(this.#sets.get(scene) ?? [])]);
  }

  remove(scene: object, set: ControlSet): void {
    this.#sets.set(scene, this.#sets.get(scene)?.filter((each) => each !== set) ?? []);
  }

  holds(finger: number): boolean {
    return this.thumbs.has(finger);
  }

  wants(point: Vec): boolean {
    return !!this.#freeControlAt(point, false);
  }

  /** The thumb that is pressing a control, if any. */
  thumbOn(control: TouchControl): Thumb | undefined {
    return [...this.thumbs.values()].find((thumb) => thumb.isOn(control));
  }

  open(pass: (signal: Signal) => void, listener: DeviceListener): (signal: Signal) => void {
    this.#states.startTick();
    if (this.thumbs.size > 0) this.#update(listener);
    return (signal) => {
      const hadThumbs = this.thumbs.size > 0;
      const takes = this.#takes(signal, pass);
      if (hadThumbs || takes) this.#update(listener);
      if (!takes) pass(signal);
    };
  }

  #controls(isForMouse = false): TouchControl[] {
    return this.#sets.get(this.#host.scene)?.flatMap((set) => (isForMouse && !set.isOnScreen ? [] : set.live)) ?? [];
  }

  /** The game always knows where the mouse is, but knows nothing of a finger that came down on a control. */
  #takes(signal: Signal, pass: (signal: Signal) => void): boolean {
    const { thumbs } = this;
    switch (signal[0]) {
      case "pointerMove": {
        const [, id, x, y] = signal;
        const thumb = thumbs.get(id);
        const point = new Vec(x, y);
        if (thumb) thumb.moveTo(point, pulledIn(point, this.#host), this.#controls());
        else if (id > 0 && !this.#host.input.devices.pointers.has(id)) this.#land(id, point);
        return id > 0 && thumbs.has(id);
      }
      case "pointerDown":
        return signal[2] === 0 ? this.#press(signal[1], pass) : signal[1] > 0 && thumbs.has(signal[1]);
      case "pointerUp": {
        const [, id, button] = signal;
        if (id === 0) return button === 0 && thumbs.delete(0);
        const thumb = thumbs.get(id);
        if (thumb && button === 0) thumb.isDown = false;
        return !!thumb;
      }
      case "pointerLeave":
        return thumbs.delete(signal[1]) && signal[1] > 0;
      case "blur":
        thumbs.clear();
        return false;
      default:
        return false;
    }
  }

  /** The control that a pointer would land on. A stick that has a thumb takes no second one. */
  #freeControlAt(point: Vec, isMouse: boolean): TouchControl | undefined {
    const free = this.#controls(isMouse).filter((control) => !(control.zone && this.thumbOn(control)));
    // The mouse is precise, and has other things to click on.
    if (isMouse) return free.find(({ bounds }) => bounds.contains(point));
    const onScreen = pulledIn(point, this.#host);
    return controlAt(free, onScreen, !onScreen.equals(point, 0));
  }

  /** Makes a thumb of a pointer if it is on a control. */
  #land(id: number, position: Vec): Thumb | undefined {
    const control = this.#freeControlAt(position, id === 0);
    if (control) this.thumbs.set(id, new Thumb(control, position, pulledIn(position, this.#host)));
    else this.thumbs.delete(id);
    return this.thumbs.get(id);
  }

  #press(id: number, pass: (signal: Signal) => void): boolean {
    const known = this.thumbs.get(id);
    if (known?.isDown) return true;
    const mouse = id === 0 ? this.#host.input.devices.pointers.get(0) : undefined;
    const position = known?.position ?? (mouse?.buttons.has("MouseLeft") ? undefined : mouse?.screen);
    if (!position) return false;
    const thumb = this.#land(id, position);
    if (thumb) thumb.isDown = true;
    else if (id > 0) pass(["pointerMove", id, position.x, position.y]);
    return !!thumb;
  }

  /** Makes the actions and axes agree with the thumbs. */
  #update(listener: DeviceListener): void {
    const controls = this.#controls();
    const actions = new Set<string>();
    const axes = new Map<string, number>();
    for (const thumb of this.thumbs.values()) {
      const control = controls.find((each) => thumb.isOn(each));
      // A direction comes back with its control, as a held key does after a menu. A button must be pressed again.
      if (!control && thumb.kind === "button" && thumb.name !== null) thumb.isDown = false;
      if (control?.kind === "button") actions.add(control.name);
      else if (control) {
        const { x, y } = this.#pastDeadZone(thumb.tilt(control));
        if (control.x !== undefined && x !== 0) axes.set(control.x, x);
        if (control.y !== undefined && y !== 0) axes.set(control.y, y);
      }
    }
    const states = this.#states;
    for (const axis of [...states.movedAxes, ...axes.keys()]) states.setAxis(axis, axes.get(axis) ?? 0);
    for (const action of [...states.heldActions, ...actions]) states.setAction(action, actions.has(action), listener);
  }

  /** As for a gamepad, the range outside the dead zone is rescaled to start from 0. */
  #pastDeadZone(tilt: Vec): Vec {
    const { deadZone } = this.#host.input;
    return tilt.length >= 1 ? tilt : tilt.unit.scaled(Math.max(tilt.length - deadZone, 0) / (1 - deadZone));
  }
}
