import { HolmError } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";
import { Vec } from "../geometry/vec.ts";
import type { ControlStates } from "./control-states.ts";
import { allControls, type Control } from "./controls.ts";
import { Devices } from "./devices.ts";
import type { TouchStates } from "./touch-states.ts";

/** The controls that move an axis in each direction. */
export interface AxisBinding {
  /** The controls that move the axis towards −1. */
  readonly negative: readonly Control[];
  /** The controls that move the axis towards 1. */
  readonly positive: readonly Control[];
}

type ControlQuery = (states: ControlStates<string>, control: string) => number | boolean;

const value: ControlQuery = (states, control) => states.value(control);
const held: ControlQuery = (states, control) => states.isHeld(control);
const down: ControlQuery = (states, control) => states.isHeld(control) || states.pressed.has(control);
const pressed: ControlQuery = (states, control) => states.pressed.has(control);
const released: ControlQuery = (states, control) => states.released.has(control);
const repeated: ControlQuery = (states, control) => states.repeated.has(control);

/**
 * The state of the keyboard, mouse buttons and gamepads in the current tick. A query takes the name of an action, or of
 * a single control such as `"Space"`. It covers all devices, unless `pad` gives the number of one gamepad.
 */
export class Input<Action extends string = string, Axis extends string = string> {
  /** @internal */
  readonly devices = new Devices();
  /** @internal `null` until the run has had touch controls. */
  touched: TouchStates | null = null;
  /** @internal The players' inputs, which take on each change of this one's bindings and dead zone. */
  readonly followers = new Set<Input>();
  /** @internal Whether the game has ever called `wasRepeated`, so that a match must be sent repeats. */
  hasReadRepeats = false;
  readonly #actions = new Map<string, readonly Control[]>();
  readonly #axes = new Map<string, AxisBinding>();
  /** Each control that the game has queried by name, stored as a binding of that one control. */
  readonly #queriedControls = new Map<string, readonly Control[]>();
  #hasReadText = false;

  /** @internal */
  constructor(actions: Readonly<Record<string, readonly Control[]>>, axes: Readonly<Record<string, AxisBinding>>) {
    for (const [name, controls] of Object.entries(actions)) this.#actions.set(name, checkedControls(controls));
    for (const [name, binding] of Object.entries(axes)) this.#axes.set(name, checkedAxis(binding));
  }

  /** The text that was typed in this tick, in the player's own keyboard layout. */
  get text(): string {
    this.#hasReadText = true;
    return this.devices.text;
  }

  /** @internal Whether the game has ever read `text`, so that a platform must let the player type. */
  get hasReadText(): boolean {
    return this.#hasReadText || [...this.followers].some((input) => input.hasReadText);
  }

  /** The numbers (0 to 15) of the connected gamepads, in ascending order. */
  get gamepads(): number[] {
    return [...this.devices.connected].sort((a, b) => a - b);
  }

  /**
   * How far a stick must be pushed before it registers, as a fraction of its range. The default is 0.2. A change
   * applies from the next tick, also to a stick that is not moving.
   * @throws HolmError if it is set below 0, or to 1 or more.
   */
  get deadZone(): number {
    return this.devices.deadZone;
  }

  set deadZone(share: number) {
    if (!(share >= 0 && share < 1)) throw new HolmError("bad-option", `A dead zone is from 0 up to 1, not ${share}.`);
    this.devices.deadZone = share;
    for (const input of this.followers) input.deadZone = share;
  }

  /**
   * Whether an action or control is held down. A tap that began and ended between two ticks counts for one tick. A
   * stick or a trigger is down from when its `value` reaches 0.5 until it falls to 0.4.
   * @throws HolmError if `name` is neither an action nor a control.
   * @example
   * ```ts
   * import type { Scene } from "holm";
   * declare const scene: Scene;
   *
   * const speed = scene.input.isDown("ShiftLeft") ? 200 : 100;
   * ```
   */
  isDown(name: Action | Control, pad?: number): boolean {
    return this.#ask(name, down, pad) > 0;
  }

  /**
   * Whether a control, or any control of an action, was pressed since the last tick. Each finger counts, and key
   * repeats do not.
   * @throws HolmError if `name` is neither an action nor a control.
   * @example
   * ```ts
   * import { type Entity, type Scene, vec } from "holm";
   * declare const scene: Scene;
   * declare const hero: Entity;
   *
   * if (scene.input.wasPressed("jump")) hero.velocity = vec(hero.velocity.x, -300);
   * ```
   */
  wasPressed(name: Action | Control, pad?: number): boolean {
    return this.#ask(name, pressed, pad) > 0;
  }

  /**
   * Whether an action or control was released since the last tick. An action counts as released only when none of its
   * controls is still held.
   * @throws HolmError if `name` is neither an action nor a control.
   */
  wasReleased(name: Action | Control, pad?: number): boolean {
    return this.#ask(name, released, pad) > 0 && this.#ask(name, held, pad) === 0;
  }

  /**
   * Whether a key, or any key of an action, auto-repeated since the last tick, as a held key does.
   * @throws HolmError if `name` is neither an action nor a control.
   */
  wasRepeated(name: Action | Control): boolean {
    this.hasReadRepeats = true;
    return this.#ask(name, repeated, undefined) > 0;
  }

  /**
   * How far an action or control is pressed, from 0 to 1. Only triggers and sticks give values in between.
   * @throws HolmError if `name` is neither an action nor a control.
   */
  value(name: Action | Control, pad?: number): number {
    return this.#ask(name, value, pad);
  }

  /**
   * The value of an axis, from −1 to 1. Opposite controls cancel each other out.
   * @throws HolmError if the game has no such axis.
   * @example
   * ```ts
   * import { type Entity, type Scene, vec } from "holm";
   * declare const scene: Scene;
   * declare const hero: Entity;
   *
   * hero.velocity = vec(120 * scene.input.axis("x"), hero.velocity.y);
   * ```
   */
  axis(name: Axis, pad?: number): number {
    const { negative, positive } = this.axisBinding(name);
    return (
      this.#maxOver(positive, value, pad, "positive", name) - this.#maxOver(negative, value, pad, "negative", name)
    );
  }

  /**
   * Combines two axes into a vector whose length is at most 1, so that moving diagonally is no faster.
   * @throws HolmError if the game lacks either axis.
   * @example
   * ```ts
   * import type { Entity, Scene } from "holm";
   * declare const scene: Scene;
   * declare const hero: Entity;
   *
   * hero.velocity = scene.input.direction("x", "y").scaled(120);
   * ```
   */
  direction(x: Axis, y: Axis, pad?: number): Vec {
    const direction = new Vec(this.axis(x, pad), this.axis(y, pad));
    return direction.lengthSquared > 1 ? direction.unit : direction;
  }

  /** The controls that an action is bound to now. */
  binding(action: Action): readonly Control[] {
    return lookUpBinding("action", action, this.#actions);
  }

  /**
   * Replaces the controls of an action, in every scene, until the game quits.
   * @throws HolmError if the game has no such action, or if a control's name is unknown.
   * @example
   * ```ts
   * import type { Scene } from "holm";
   * declare const scene: Scene;
   *
   * scene.input.bind("jump", ["KeyW", "GamepadA"]);
   * ```
   */
  bind(action: Action, controls: readonly Control[]): void {
    this.binding(action);
    this.#actions.set(action, checkedControls(controls));
    for (const input of this.followers) input.bind(action, controls);
  }

  /** The controls that an axis is bound to now. */
  axisBinding(axis: Axis): AxisBinding {
    return lookUpBinding("axis", axis, this.#axes);
  }

  /**
   * Replaces the controls of an axis, in every scene, until the game quits.
   * @throws HolmError if the game has no such axis, or if a control's name is unknown.
   */
  bindAxis(axis: Axis, binding: AxisBinding): void {
    this.axisBinding(axis);
    this.#axes.set(axis, checkedAxis(binding));
    for (const input of this.followers) input.bindAxis(axis, binding);
  }

  /** @internal A new input with the same bindings and dead zone, and nothing pressed. */
  copyOfBindings(): Input {
    const copy = new Input(Object.fromEntries(this.#actions), Object.fromEntries(this.#axes));
    copy.deadZone = this.deadZone;
    return copy;
  }

  /** @internal The actions that a control is bound to. */
  actionsOf(control: Control): string[] {
    const actions: string[] = [];
    for (const [action, controls] of this.#actions) if (controls.includes(control)) actions.push(action);
    return actions;
  }

  /** @internal Whether the game has bound or queried a control. A page prevents the browser's default action if so. */
  uses(control: Control): boolean {
    const isOwn = this.#queriedControls.has(control) || this.actionsOf(control).length > 0 || this.isOnAxis(control);
    return isOwn || [...this.followers].some((input) => input.uses(control));
  }

  /** @internal */
  isOnAxis(control: Control): boolean {
    return [...this.#axes.values()].some(({ negative, positive }) => [...negative, ...positive].includes(control));
  }

  #controls(name: string): readonly Control[] {
    const known = this.#actions.get(name) ?? this.#queriedControls.get(name);
    if (known) return known;
    if (!allControls().has(name)) throw unknownControl("action or key", name, this.#actions.keys());
    const controls = [name as Control]; // allControls() has the name, as checked above.
    this.#queriedControls.set(name, controls);
    return controls;
  }

  #ask(name: string, query: ControlQuery, pad: number | undefined): number {
    return this.#maxOver(this.#controls(name), query, pad, "actions", name);
  }

  /**
   * The largest result of `query` for any of `controls`, on one gamepad or on all devices. All devices include the touch
   * controls, whose state is under `part` and `name`.
   */
  #maxOver(
    controls: readonly Control[],
    query: ControlQuery,
    pad: number | undefined,
    part: "actions" | keyof AxisBinding,
    name: string,
  ): number {
    const { keyboardAndPointers, pads } = this.devices;
    this.devices.presses.askedAbout(controls);
    let max = this.touched && pad === undefined ? +query(this.touched[part], name) : 0;
    if (pad === undefined) max = Math.max(max, maxOn(keyboardAndPointers, controls, query));
    if (pads.size === 0) return max;
    for (const [number, states] of pads)
      if (pad === undefined || pad === number) max = Math.max(max, maxOn(states, controls, query));
    return max;
  }
}

/** The largest result of `query` for any of `controls` on one device. */
function maxOn(states: ControlStates, controls: readonly Control[], query: ControlQuery): number {
  let max = 0;
  if (states.isAtRest) return max;
  for (let i = 0; i < controls.length; i++) max = Math.max(max, +query(states, controls[i]));
  return max;
}

/**
 * The error for an unknown control. It suggests "KeyA", "Digit1" or "ArrowLeft" to someone who wrote "a", "1" or
 * "left".
 */
export function unknownControl(kind: string, name: string, actions: Iterable<string> = []): HolmError {
  const given = name === " " ? "space" : String(name).toLowerCase();
  const spellings = [`key${given}`, `digit${given}`, `arrow${given}`, `${given}left`, given];
  const suggestion = [...allControls()].find((control) => spellings.includes(control.toLowerCase()));
  const error = unknownName(kind, name, [...actions, ...allControls()]);
  return suggestion ? new HolmError(error.code, `No ${kind} "${name}". Did you mean "${suggestion}"?`) : error;
}

function lookUpBinding<Binding>(kind: string, name: string, bindings: Map<string, Binding>): Binding {
  const binding = bindings.get(name);
  if (!binding) throw unknownName(kind, name, bindings.keys());
  return binding;
}

function checkedControls(controls: readonly Control[]): readonly Control[] {
  if (!Array.isArray(controls)) {
    throw new HolmError("bad-binding", `Expected a list of controls, such as ["Space"], but got ${controls}.`);
  }
  for (const control of controls) if (!allControls().has(control)) throw unknownControl("key", control);
  return [...controls];
}

function checkedAxis(binding: AxisBinding): AxisBinding {
  if (Object(binding) !== binding)
    throw new HolmError("bad-binding", `Expected an axis's controls as { negative, positive }, but got ${binding}.`);
  return { negative: checkedControls(binding.negative), positive: checkedControls(binding.positive) };
}
