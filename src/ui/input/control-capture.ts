import type { Vec } from "../../geometry/vec.ts";
import { DOWN_THRESHOLD, UP_THRESHOLD } from "../../input/control-states.ts";
import { type Control, GAMEPAD_BUTTONS, isKey, type Key, STICK_DIRECTIONS } from "../../input/controls.ts";
import type { Input } from "../../input/input.ts";
import type { Signal } from "../../input/signal.ts";
import { TIME_EPSILON } from "../../math/time-epsilon.ts";
import type { Menus } from "../menus.ts";
import type { Ui } from "../ui.ts";
import type { ControlDetails, UiCommand } from "../widget-events.ts";
import { isDirection, repeats } from "./commands.ts";

type Apply = (signal: Signal) => void;

/** A held direction first repeats after this many seconds, and then this often. */
const [REPEAT_DELAY, REPEAT_INTERVAL] = [0.4, 0.08];
const MODIFIER = /^(Shift|Control|Meta|Alt)(Left|Right)$/;

/** A key or a gamepad's button that the menus have taken. The game does not hear of it until it is pressed again. */
interface Captured {
  readonly control: Control;
  readonly pad: number | null;
  /** The signal that would press it for the game. */
  signal: Signal;
}

/** A stick that the menus have taken, which the game sees at rest. */
interface CapturedStick {
  readonly pad: number;
  readonly stick: number;
  signal: Signal;
  direction: Control | null;
}

/**
 * Decides which keys, gamepad buttons and sticks go to the menus. It lasts for the run, so a key that closes a menu or
 * ends its scene is still kept from the game while it is held.
 */
export class ControlCapture {
  readonly #input: Input;
  readonly #held = new Map<string, Captured>();
  readonly #sticks = new Map<string, CapturedStick>();
  readonly #modifiers = new Set<Key>();
  #repeating: { readonly name: string; readonly ui: Ui; readonly command: UiCommand; secondsLeft: number } | null =
    null;

  constructor(input: Input) {
    this.#input = input;
  }

  details(isRepeat = false): ControlDetails {
    const holds = (...names: string[]): boolean =>
      [...this.#modifiers].some((key) => names.some((name) => key.startsWith(name)));
    // AltGr arrives as Control and Alt on Windows, and types a character.
    return { shift: holds("Shift"), ctrl: holds("Control", "Meta") && !holds("AltRight"), isRepeat, isTouch: false };
  }

  /** Call this before the signals of each tick. */
  startTick(menus: Menus | null, seconds: number, apply: Apply): void {
    this.#takeFromGame(menus, apply);
    this.#giveBackAxes(menus, apply);
    const repeating = this.#repeating;
    if (repeating?.ui !== menus?.activeUi) this.#repeating = null;
    else if (repeating) {
      repeating.secondsLeft -= seconds;
      if (repeating.secondsLeft > TIME_EPSILON) return;
      repeating.secondsLeft += REPEAT_INTERVAL;
      repeating.ui.perform(repeating.command, false);
    }
  }

  /** Returns whether the menus take the key, and whether it went to a widget as it is, without becoming a command. */
  keyDown(menus: Menus | null, signal: Signal, key: Key): "game" | "widget" | "menu" {
    if (MODIFIER.test(key)) this.#modifiers.add(key);
    if (this.#input.devices.presses.find(key, null, null)) return "game";
    if (!this.#held.has(nameOf(key, null))) return this.#press(menus, { control: key, pad: null, signal });
    return menus?.activeUi?.focused?.onControl(key, this.details(true)) ? "widget" : "menu";
  }

  /** Returns whether the menus had the key. */
  keyUp(key: Key): boolean {
    this.#modifiers.delete(key);
    return this.#release(nameOf(key, null));
  }

  /** Returns whether the menus take the change. */
  gamepadButton(menus: Menus | null, signal: Signal, pad: number, button: number, value: number): boolean {
    const control = GAMEPAD_BUTTONS[button];
    const captured = this.#held.get(nameOf(control, pad));
    if (captured) {
      captured.signal = signal;
      if (value <= UP_THRESHOLD) this.#release(nameOf(control, pad));
      return true;
    }
    if (value < DOWN_THRESHOLD) return value > 0 && this.#blocks(menus, control) && !this.#gameHolds(control, pad);
    return !this.#gameHolds(control, pad) && this.#press(menus, { control, pad, signal }) !== "game";
  }

  /** Returns whether the menus take the change. */
  gamepadStick(menus: Menus | null, signal: Signal, pad: number, stick: number, position: Vec, apply: Apply): boolean {
    const name = nameOf(STICK_DIRECTIONS[4 * stick], pad);
    if (!this.#wantsStick(menus, stick)) {
      this.#sticks.delete(name);
      this.#release(name);
      return false;
    }
    const captured = this.#sticks.get(name) ?? this.#takeStick(pad, stick, apply);
    const direction = directionOf(stick, position, captured.direction);
    captured.signal = signal;
    if (direction === captured.direction) return true;
    captured.direction = direction;
    this.#release(name);
    if (direction) this.#offer(menus, direction, name);
    return true;
  }

  /** Forgets what was held on a gamepad that has gone, or with `null` on the keyboard. */
  forgetDevice(pad: number | null): void {
    if (pad === null) this.#modifiers.clear();
    for (const captures of [this.#held, this.#sticks])
      for (const [name, captured] of captures) {
        if (captured.pad !== pad) continue;
        captures.delete(name);
        this.#release(name);
      }
  }

  #press(menus: Menus | null, captured: Captured): "game" | "widget" | "menu" {
    const name = nameOf(captured.control, captured.pad);
    const blocks = this.#blocks(menus, captured.control);
    const taker = this.#offer(menus, captured.control, name) ?? (blocks ? "menu" : "game");
    if (taker !== "game") this.#held.set(name, captured);
    return taker;
  }

  /** Offers a press to the focused widget, and then as a command to its UI. */
  #offer(menus: Menus | null, control: Control, name: string): "widget" | "menu" | null {
    const ui = menus?.activeUi;
    if (!menus || !ui) return null;
    const [{ focused }, details] = [ui, this.details()];
    const command = details.ctrl ? undefined : ui.commandOf(control, details.shift);
    const isRaw = focused?.onControl(control, details) ?? false;
    if (!isRaw && !(command && ui.perform(command, true))) return null;
    menus.isUsingKeys = true;
    menus.pointers.forgetMouse();
    menus.tooltip.dismiss();
    if (isRaw || !command) return "widget";
    if (command === "accept" && focused) menus.showPressed(focused);
    if (repeats(command)) this.#repeating = { name, ui, command, secondsLeft: REPEAT_DELAY };
    return "menu";
  }

  #release(name: string): boolean {
    if (this.#repeating?.name === name) this.#repeating = null;
    return this.#held.delete(name);
  }

  /** Whether a control is kept from the game even if no widget has a use for it. */
  #blocks(menus: Menus | null, control: Control): boolean {
    const modal = menus?.modalUi;
    const letsThrough = modal?.options.letsThrough ?? [];
    return !!modal && !this.#input.actionsOf(control).some((action) => letsThrough.includes(action));
  }

  #gameHolds(control: Control, pad: number): boolean {
    return this.#input.devices.pads.get(pad)?.isHeld(control) ?? false;
  }

  #wantsStick(menus: Menus | null, stick: number): boolean {
    const control = STICK_DIRECTIONS[4 * stick];
    return this.#blocks(menus, control) || (stick === 0 && !!menus?.activeUi?.focused);
  }

  /** A direction that the stick already had for the game is no new press for a menu. */
  #takeStick(pad: number, stick: number, apply: Apply): CapturedStick {
    const controls = STICK_DIRECTIONS.slice(4 * stick, 4 * stick + 4);
    const { x, y } = this.#input.devices.rawStick(pad, stick);
    const direction = controls.find((control) => this.#gameHolds(control, pad)) ?? null;
    const captured: CapturedStick = { pad, stick, signal: ["gamepadStick", pad, stick, x, y], direction };
    this.#sticks.set(nameOf(controls[0], pad), captured);
    apply(["gamepadStick", pad, stick, 0, 0]);
    return captured;
  }

  /** Releases, for the game, what it was holding when a modal UI opened or a text field took the keyboard. */
  #takeFromGame(menus: Menus | null, apply: Apply): void {
    const isTyping = menus?.activeUi?.focused?.role === "textbox";
    if (!isTyping && !menus?.modalUi) return;
    const { presses, pads } = this.#input.devices;
    const buttons: readonly Control[] = GAMEPAD_BUTTONS;
    for (const { control, pad } of [...presses.held]) {
      const button = buttons.indexOf(control);
      if (isKey(control) && (isTyping || this.#blocks(menus, control))) {
        this.#held.set(nameOf(control, null), { control, pad, signal: ["keyDown", control] });
        apply(["keyUp", control]);
      } else if (pad !== null && button >= 0 && this.#blocks(menus, control)) {
        this.#held.set(nameOf(control, pad), { control, pad, signal: ["gamepadButton", pad, button, 1] });
        apply(["gamepadButton", pad, button, 0]);
      }
    }
    for (const [pad, { values }] of pads)
      for (const [i, control] of STICK_DIRECTIONS.entries())
        if (values.has(control) && this.#blocks(menus, control)) this.#takeStick(pad, i >> 2, apply);
  }

  /** A player who is holding a direction as a menu closes means to walk. Any other control must be pressed again. */
  #giveBackAxes(menus: Menus | null, apply: Apply): void {
    for (const [name, { stick, signal }] of this.#sticks) {
      if (this.#wantsStick(menus, stick)) continue;
      this.#sticks.delete(name);
      apply(signal);
    }
    for (const [name, { control, signal }] of this.#held) {
      const ui = menus?.activeUi;
      const command = ui?.focused && ui.commandOf(control, false);
      const isWanted = ui?.options.modal || ui?.focused?.role === "textbox" || (command && isDirection(command));
      if (isWanted || !this.#input.isOnAxis(control)) continue;
      this.#release(name);
      apply(signal);
    }
  }
}

function nameOf(control: Control, pad: number | null): string {
  return `${control} ${pad}`;
}

/** The one direction that a stick points in. It keeps the last until that is clearly over, so a diagonal cannot flicker. */
function directionOf(stick: number, { x, y }: Vec, last: Control | null): Control | null {
  const controls: Control[] = STICK_DIRECTIONS.slice(4 * stick, 4 * stick + 4);
  const values = [-x, x, -y, y];
  if (last && values[controls.indexOf(last)] > UP_THRESHOLD) return last;
  const most = Math.max(...values);
  return most >= DOWN_THRESHOLD ? controls[values.indexOf(most)] : null;
}
