import type { Vec } from "../../geometry/vec.ts";
import { type GamepadControl, isKey, type PointerButton } from "../../input/controls.ts";
import type { DeviceListener, PointerState } from "../../input/devices.ts";
import type { Input } from "../../input/input.ts";
import type { Press } from "../../input/presses.ts";
import type { EventSink, System } from "../scene/system.ts";
import type { PointerSystem } from "./pointer-system.ts";
import type { UiGate } from "./ui-gate.ts";

const KEY_EVENTS = { down: "keyDown", up: "keyUp", repeat: "keyRepeat" } as const;

/** What the input system needs from the run. */
export interface InputHost {
  readonly input: Input;
  /** What takes input for the menus, once the run has had any. */
  ui: UiGate | null;
  /** Applies this tick's signals to the devices, and tells `listener` of each change. */
  deliverInput(listener: DeviceListener): void;
}

/** Turns changes in the devices into the events of a scene, or of a player. */
export class InputEvents implements System, DeviceListener {
  readonly phase = "input";
  readonly #events: EventSink;
  readonly #host: Omit<InputHost, "ui">;
  readonly #pointer: PointerSystem;
  /** The presses that the scene has heard begin and not end, with the actions that each was bound to then. */
  readonly #held = new Map<Press, readonly string[]>();
  /** Presses that stay with a scene that covered this one. This scene hears neither their repeats nor their releases. */
  readonly #withheld = new WeakSet<Press>();
  /** The state of the devices when the scene was last covered. */
  #lastKnown = { pads: new Set<number>(), presses: new Set<Press>(), hasFocus: true };

  constructor(scene: { readonly events: EventSink }, host: Omit<InputHost, "ui">, pointer: PointerSystem) {
    this.#events = scene.events;
    this.#host = host;
    this.#pointer = pointer;
  }

  tick(): void {
    this.#host.deliverInput(this);
  }

  suspend(): void {
    const { connected, presses, hasFocus } = this.#host.input.devices;
    this.#lastKnown = { pads: new Set(connected), presses: new Set(presses.held), hasFocus };
  }

  /** Tells the scene how the devices differ from when it was covered: first what has ended, then what has begun. */
  resume(): void {
    const { connected, presses, hasFocus } = this.#host.input.devices;
    const known = this.#lastKnown;
    for (const [press, actions] of [...this.#held]) {
      // A control that was let go and pressed again is down, just as the scene believes.
      const current = presses.find(press.control, press.pad, press.pointer, press.action);
      if (current) {
        this.#held.delete(press);
        this.#held.set(current, actions);
      } else this.control(press, "up");
    }
    this.#pointer.catchUpOnReleases();
    for (const pad of known.pads) if (!connected.has(pad)) this.gamepad(pad, false);
    if (hasFocus !== known.hasFocus) this.focus(hasFocus);
    for (const pad of connected) if (!known.pads.has(pad)) this.gamepad(pad, true);
    const begun = [...presses.held].filter((press) => !known.presses.has(press));
    const withheld = new Set(begun.filter((press) => presses.mayHaveEndedScene(press)));
    this.#pointer.catchUpOnMoves();
    for (const press of begun) {
      if (!this.#held.has(press)) {
        if (withheld.has(press)) this.#withheld.add(press);
        else this.control(press, "down");
      }
      this.#pointer.catchUpOnPress(press, withheld.has(press));
    }
  }

  control(press: Press, change: "down" | "up" | "repeat"): void {
    if (this.#withheld.has(press)) return;
    const { control, pad } = press;
    const events = this.#events;
    const down = change === "down";
    const actions = down ? this.#actionsOf(press) : (change === "up" && this.#held.get(press)) || [];
    if (down) this.#held.set(press, actions);
    if (change === "up") this.#held.delete(press);
    if (down && this.#listensFor(press, actions)) press.wasNoticed = true;
    if (isKey(control)) events.fire(KEY_EVENTS[change], { key: control });
    // Only a gamepad's controls come with a pad number.
    if (pad !== null) events.fire(down ? "gamepadDown" : "gamepadUp", { button: control as GamepadControl, pad });
    for (const action of actions) events.fire(down ? "actionDown" : "actionUp", { action, control, pad });
  }

  text(text: string): void {
    this.#events.fire("text", { text });
  }

  gamepad(pad: number, connected: boolean): void {
    this.#events.fire(connected ? "gamepadConnect" : "gamepadDisconnect", { pad });
  }

  focus(hasFocus: boolean): void {
    this.#events.fire(hasFocus ? "focus" : "blur", undefined);
  }

  pointerMove(pointer: PointerState, delta: Vec): void {
    this.#pointer.moved(pointer, delta);
  }

  pointerButton(pointer: PointerState, press: Press<PointerButton>, change: "down" | "up" | "cancelled"): void {
    if (change === "down") this.#pointer.pressed(pointer, press);
    else this.#pointer.released(pointer, press, change === "cancelled");
  }

  scroll(pointer: PointerState, delta: Vec): void {
    this.#pointer.scrolled(pointer, delta);
  }

  #actionsOf({ control, action }: Press): string[] {
    return action === undefined ? this.#host.input.actionsOf(control) : [action];
  }

  #listensFor({ control, pad }: Press, actions: readonly string[]): boolean {
    const events = this.#events;
    if (actions.length > 0 && events.hears("actionDown")) return true;
    if (pad !== null) return events.hears("gamepadDown");
    return isKey(control) && (events.hears("keyDown") || events.hears("keyRepeat") || events.hears("text"));
  }
}
