import { HolmError } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";
import { Vec } from "../geometry/vec.ts";
import type { ControlStates } from "./control-states.ts";
import { allControls, type Control } from "./controls.ts";
import { Devices } from "./devices.ts";

/** The controls that push an axis towards −1 and towards +1. */
export interface AxisBinding {
  /** The controls that pull it towards −1. */
  readonly negative: readonly Control[];
  /** The controls that pull it towards 1. */
  readonly positive: readonly Control[];
}

type Question = (states: ControlStates, control: Control) => number | boolean;

const value: Question = (states, control) => states.value(control);
const held: Question = (states, control) => states.isHeld(control);
const pressed: Question = (states, control) => states.pressed.has(control);
const released: Question = (states, control) => states.released.has(control);
const repeated: Question = (states, control) => states.repeated.has(control);

/**
 * The keyboard, the mouse's buttons and the gamepads as they are in this tick. Every question takes an action or one
 * control, and asks of all devices, or with `pad` only of the gamepad with that number.
 */
export class Input<Action extends string = string, Axis extends string = string> {
  /** @internal */
  readonly devices = new Devices();
  readonly #actions = new Map<string, readonly Control[]>();
  readonly #axes = new Map<string, AxisBinding>();
  /** Each control that was asked for by name, as a binding of its own. */
  readonly #asked = new Map<string, readonly Control[]>();

  /** @internal */
  constructor(actions: Readonly<Record<string, readonly Control[]>>, axes: Readonly<Record<string, AxisBinding>>) {
    for (const [name, controls] of Object.entries(actions)) this.#actions.set(name, checked(controls));
    for (const [name, binding] of Object.entries(axes)) this.#axes.set(name, checkedAxis(binding));
  }

  /** What was typed in this tick, in the user's own keyboard layout. */
  get text(): string {
    return this.devices.text;
  }

  /** The numbers, from 0 to 15, of the gamepads that are plugged in. */
  get gamepads(): number[] {
    return [...this.devices.connected].sort((a, b) => a - b);
  }

  /** How far a stick must be pushed to count at all, from 0 up to 1. It starts as 0.2. */
  get deadZone(): number {
    return this.devices.deadZone;
  }

  set deadZone(share: number) {
    if (!(share >= 0 && share < 1)) throw new HolmError("bad-option", `A dead zone is from 0 up to 1, not ${share}.`);
    this.devices.deadZone = share;
  }

  /** Whether it is held. A tap that was over before the tick began counts for that one tick. */
  isDown(name: Action | Control, pad?: number): boolean {
    return this.value(name, pad) >= 0.5;
  }

  /** Whether it went down since the last tick. */
  wasPressed(name: Action | Control, pad?: number): boolean {
    return this.#most(this.#controls(name), pressed, pad) > 0;
  }

  /** Whether it came up since the last tick, and none of its controls is held now. */
  wasReleased(name: Action | Control, pad?: number): boolean {
    const controls = this.#controls(name);
    return this.#most(controls, released, pad) > 0 && this.#most(controls, held, pad) === 0;
  }

  /** Whether the keyboard repeated it since the last tick, as it does while a key is held. */
  wasRepeated(name: Action | Control): boolean {
    return this.#most(this.#controls(name), repeated, undefined) > 0;
  }

  /** How far it is held, from 0 to 1. Only triggers and sticks are ever in between. */
  value(name: Action | Control, pad?: number): number {
    return this.#most(this.#controls(name), value, pad);
  }

  /** Where an axis is, from −1 to 1. */
  axis(name: Axis, pad?: number): number {
    const { negative, positive } = this.axisBinding(name);
    return this.#most(positive, value, pad) - this.#most(negative, value, pad);
  }

  /** Two axes as a vector no longer than 1, so that going diagonally is no faster. */
  direction(x: Axis, y: Axis, pad?: number): Vec {
    const direction = new Vec(this.axis(x, pad), this.axis(y, pad));
    return direction.lengthSquared > 1 ? direction.unit : direction;
  }

  /** The controls that an action is bound to now. */
  binding(action: Action): readonly Control[] {
    return found("action", action, this.#actions);
  }

  /** Binds an action to other controls, for the rest of the game. */
  bind(action: Action, controls: readonly Control[]): void {
    this.binding(action);
    this.#actions.set(action, checked(controls));
  }

  /** The controls that an axis is bound to now. */
  axisBinding(axis: Axis): AxisBinding {
    return found("axis", axis, this.#axes);
  }

  /** Binds an axis to other controls, for the rest of the game. */
  bindAxis(axis: Axis, binding: AxisBinding): void {
    this.axisBinding(axis);
    this.#axes.set(axis, checkedAxis(binding));
  }

  /** @internal The actions that a control is bound to. */
  actionsOf(control: Control): string[] {
    return [...this.#actions].filter(([, controls]) => controls.includes(control)).map(([action]) => action);
  }

  /** @internal Whether the game has bound a control or asked about it, so that a page should not act on it as well. */
  uses(control: Control): boolean {
    const axes = [...this.#axes.values()].flatMap(({ negative, positive }) => [...negative, ...positive]);
    return this.#asked.has(control) || this.actionsOf(control).length > 0 || axes.includes(control);
  }

  #controls(name: string): readonly Control[] {
    const known = this.#actions.get(name) ?? this.#asked.get(name);
    if (known) return known;
    if (!allControls().has(name)) throw unknownControl("action or key", name, this.#actions.keys());
    const controls = [name as Control]; // It was just found among them.
    this.#asked.set(name, controls);
    return controls;
  }

  #most(controls: readonly Control[], ask: Question, pad: number | undefined): number {
    const { desk, pads } = this.devices;
    let most = 0;
    for (const control of controls) {
      if (pad === undefined) most = Math.max(most, +ask(desk, control));
      if (pads.size === 0) continue;
      for (const [number, states] of pads) {
        if (pad === undefined || pad === number) most = Math.max(most, +ask(states, control));
      }
    }
    return most;
  }
}

/** The error for a name that is no control. People often write "a", "1" or "left" for "KeyA", "Digit1" or "ArrowLeft". */
export function unknownControl(kind: string, name: string, actions: Iterable<string> = []): HolmError {
  const given = name === " " ? "space" : String(name).toLowerCase();
  const spellings = [`key${given}`, `digit${given}`, `arrow${given}`, `${given}left`, given];
  const meant = [...allControls()].find((control) => spellings.includes(control.toLowerCase()));
  const error = unknownName(kind, name, [...actions, ...allControls()]);
  return meant ? new HolmError(error.code, `No ${kind} "${name}". Did you mean "${meant}"?`) : error;
}

function found<Binding>(kind: string, name: string, bindings: Map<string, Binding>): Binding {
  const binding = bindings.get(name);
  if (!binding) throw unknownName(kind, name, bindings.keys());
  return binding;
}

function checked(controls: readonly Control[]): readonly Control[] {
  if (!Array.isArray(controls)) {
    throw new HolmError("bad-binding", `Expected a list of controls, such as ["Space"], but got ${controls}.`);
  }
  for (const control of controls) if (!allControls().has(control)) throw unknownControl("key", control);
  return [...controls];
}

function checkedAxis({ negative, positive }: AxisBinding): AxisBinding {
  return { negative: checked(negative), positive: checked(positive) };
}
