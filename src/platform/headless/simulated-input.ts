import { LONG_PRESS_SECONDS } from "../../engine/input/gestures.ts";
import { isSignal } from "../../engine/replay/signal-checks.ts";
import type { Runner } from "../../engine/run/runner.ts";
import { Entity } from "../../engine/scene/entity.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import type { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import {
  GAMEPAD_BUTTONS,
  type GamepadButtonName,
  isKey,
  type Key,
  POINTER_BUTTONS,
  type PointerButton,
} from "../../input/controls.ts";
import { unknownControl } from "../../input/input.ts";
import type { Signal } from "../../input/signal.ts";
import { lerp } from "../../math/scalar.ts";

/** Selects the pointer, and the button, that a simulated action uses. */
export interface PointerChoice {
  /** The pointer's number: 0, the default, is the mouse, and any other number is a finger. */
  pointer?: number;
  /** The button to press or release. The default is `"MouseLeft"`. */
  button?: PointerButton;
}

/** A widget of `holm/ui`, or anything else that has a rectangle of the screen. */
type OnScreen = { readonly bounds: Rect };

type PointerArguments =
  [x: number, y: number, choice?: PointerChoice] | [at: Vec | Entity | OnScreen, choice?: PointerChoice];

/** Simulated devices. What they do, such as `keyDown` or `click`, is queued and reaches the game at a later tick. */
export abstract class SimulatedInput {
  /** @internal */
  static readonly isOpaque = true;
  /** @internal */
  abstract readonly runner: Runner;
  /** The pointers that the test has on the screen. */
  readonly #pointers = new Set<number>();

  /** Lets some ticks pass. A gesture takes several. */
  abstract step(ticks?: number): void;

  /** @internal */
  protected abstract deliver(signal: Signal): void;

  /**
   * Presses a key and holds it until `keyUp`. If the key is already down, this simulates a key repeat.
   * @throws HolmError if `key` is not the name of a key.
   * @example
   * ```ts
   * import type { Simulation } from "holm/testing";
   * declare const sim: Simulation;
   *
   * sim.keyDown("ArrowRight");
   * sim.step(20);
   * sim.keyUp("ArrowRight");
   * ```
   */
  keyDown(key: Key): void {
    this.signal(["keyDown", checkedKey(key)]);
  }

  /**
   * Releases a key.
   * @throws HolmError if `key` is not the name of a key.
   */
  keyUp(key: Key): void {
    this.signal(["keyUp", checkedKey(key)]);
  }

  /**
   * Taps a key: the game sees both the press and the release in the next tick.
   * @throws HolmError if `key` is not the name of a key.
   */
  press(key: Key): void {
    this.keyDown(key);
    this.keyUp(key);
  }

  /**
   * Types or pastes text. It goes to the text field that has the focus, or else to `input.text` and the `text` event.
   * No key events are sent.
   */
  type(text: string): void {
    this.signal(["text", text]);
  }

  /** Shows text in the focused text field as an input method does while it composes. `type` commits the result. */
  compose(text: string): void {
    this.signal(["compose", text]);
  }

  /** Moves a pointer to a point of the screen, in game pixels. */
  pointerMove(x: number, y: number, choice?: PointerChoice): void;
  /** Moves a pointer to a point of the screen, or to the middle of an entity. */
  pointerMove(to: Vec | Entity, choice?: PointerChoice): void;
  /** Moves a pointer to the middle of a widget. */
  pointerMove(to: OnScreen, choice?: PointerChoice): void;
  pointerMove(...args: PointerArguments): void {
    const [x, y, { pointer = 0 }] = this.#toScreenPoint(args);
    this.signal(["pointerMove", pointer, x, y]);
  }

  /** Moves the mouse by a relative amount in game pixels, as under pointer lock: its position does not change. */
  pointerNudge(x: number, y: number): void {
    this.signal(["pointerNudge", x, y]);
  }

  /** Presses a mouse button, or puts a finger down, at the pointer's current position. */
  pointerDown({ pointer = 0, button = "MouseLeft" }: PointerChoice = {}): void {
    this.signal(["pointerDown", pointer, checkedIndex("pointer button", button, POINTER_BUTTONS)]);
  }

  /** Releases a mouse button, or lifts a finger off the screen. */
  pointerUp({ pointer = 0, button = "MouseLeft" }: PointerChoice = {}): void {
    this.signal(["pointerUp", pointer, checkedIndex("pointer button", button, POINTER_BUTTONS)]);
    if (pointer !== 0) this.pointerLeave({ pointer });
  }

  /** Moves a pointer out of the game. Any buttons that it holds are released without a click. */
  pointerLeave({ pointer = 0 }: PointerChoice = {}): void {
    this.signal(["pointerLeave", pointer]);
  }

  /** Clicks at a point of the screen, in game pixels: moves the pointer there, then presses and releases a button. */
  click(x: number, y: number, choice?: PointerChoice): void;
  /**
   * Clicks at a point of the screen, or on the middle of an entity.
   * @example
   * ```ts
   * import type { Simulation } from "holm/testing";
   * declare const sim: Simulation;
   *
   * const button = sim.scene.find("start");
   * if (button) sim.click(button);
   * sim.step();
   * ```
   */
  click(at: Vec | Entity, choice?: PointerChoice): void;
  /**
   * Clicks on the middle of a widget.
   * @throws HolmError if the widget is hidden, or scrolled out of view.
   */
  click(at: OnScreen, choice?: PointerChoice): void;
  click(...args: PointerArguments): void {
    const [x, y, choice] = this.#toScreenPoint(args);
    this.pointerMove(x, y, choice);
    this.pointerDown(choice);
    this.pointerUp(choice);
  }

  /**
   * Flicks a finger from one point of the screen to another in a tenth of a second, and steps until it has lifted. It is
   * a `swipe` if it is long enough: 8% of the screen's shorter side.
   */
  swipe(from: Vec | Entity | OnScreen, to: Vec | Entity | OnScreen): void {
    const [start, end] = [this.#finitePointOf(from), this.#finitePointOf(to)];
    this.#playFingers(0.1, (share) => [start.lerp(end, share)]);
  }

  /**
   * Spreads two fingers about a point until they are `scale` times as far apart, in a fifth of a second, and steps until
   * they have lifted. The `scale`s of the `pinch` events multiply to this one.
   * @throws HolmError unless `scale` is above 0.
   */
  pinch(center: Vec | Entity | OnScreen, scale: number): void {
    if (!(Number.isFinite(scale) && scale > 0))
      throw new HolmError("bad-input", `A pinch's scale is above 0, such as 2 to zoom in, not ${describe(scale)}.`);
    const middle = this.#finitePointOf(center);
    const reach = (0.1 * Math.min(this.runner.size.x, this.runner.size.y)) / Math.max(scale, 1);
    this.#playFingers(0.2, (share) =>
      [-1, 1].map((side) => middle.add(new Vec(side * reach * lerp(1, scale, share), 0))),
    );
  }

  /** Holds a finger still on a point, an entity or a widget until that is a `longPress`, and steps until it has lifted. */
  longPress(at: Vec | Entity | OnScreen): void {
    const point = this.#finitePointOf(at);
    this.#playFingers(LONG_PRESS_SECONDS, () => [point]);
  }

  /** Scrolls the mouse wheel by a number of pixels. Positive `x` is to the right, and positive `y` is down. */
  scroll(x: number, y: number): void {
    this.signal(["scroll", x, y]);
  }

  /** Connects a gamepad. `gamepadButton` and `gamepadStick` also connect the gamepad that they use. */
  gamepadConnect(pad = 0): void {
    this.signal(["gamepadConnect", pad]);
  }

  /** Disconnects a gamepad, which releases its buttons and sticks. */
  gamepadDisconnect(pad = 0): void {
    this.signal(["gamepadDisconnect", pad]);
  }

  /** Sets how far a gamepad's button or trigger is pressed, from 0 (released) to 1 (fully pressed). */
  gamepadButton(button: GamepadButtonName, value: number, pad = 0): void {
    this.signal(["gamepadButton", pad, checkedIndex("gamepad button", button, GAMEPAD_BUTTONS), value]);
  }

  /** Holds a gamepad's stick at (x, y), each from −1 to 1. The game's dead zone is then applied to these raw values. */
  gamepadStick(stick: "left" | "right", x: number, y: number, pad = 0): void {
    this.signal(["gamepadStick", pad, checkedIndex("stick", stick, ["left", "right"]), x, y]);
  }

  /** Simulates the window losing focus, which releases every key and pointer button. */
  blur(): void {
    this.signal(["blur"]);
  }

  /** Simulates the window regaining focus. */
  focus(): void {
    this.signal(["focus"]);
  }

  /** Puts free fingers down, moves them through `pointsAt` from 0 to 1, and lifts them. Fingers that are down stay so. */
  #playFingers(seconds: number, pointsAt: (share: number) => Vec[]): void {
    const ticks = Math.ceil(seconds * this.runner.tickRate);
    const first = Math.max(0, ...this.#pointers) + 1;
    for (let tick = 0; tick <= ticks + 1; tick++) {
      for (const [i, point] of pointsAt(Math.min(tick / ticks, 1)).entries()) {
        const finger = { pointer: first + i };
        if (tick <= ticks) this.pointerMove(point, finger);
        if (tick === 0) this.pointerDown(finger);
        if (tick > ticks) this.pointerUp(finger);
      }
      this.step();
    }
  }

  #finitePointOf(thing: Vec | Entity | OnScreen): Vec {
    const point = this.#screenPointOf(thing);
    if (Number.isFinite(point?.x) && Number.isFinite(point?.y)) return new Vec(point.x, point.y);
    throw new HolmError("bad-input", `A gesture is at a vec(x, y), an entity or a widget, not ${describe(thing)}.`);
  }

  #toScreenPoint([first, second, third]: PointerArguments): [x: number, y: number, choice: PointerChoice] {
    if (typeof second === "number" || typeof first === "number") return [Number(first), Number(second), third ?? {}];
    const point = this.#screenPointOf(first);
    return [point?.x, point?.y, second ?? {}];
  }

  #screenPointOf(thing: Vec | Entity | OnScreen): Vec {
    if (thing instanceof Entity)
      return this.runner.scene.stage.shown.cameras.screenPointOf(thing.layer, hitAreaCenter(thing));
    // A rectangle has both bounds and an x and a y, and counts as its corner.
    if (Object(thing) !== thing || "x" in thing) return thing as Vec; // `signal` refuses what is not a point.
    const { bounds, visibleBounds = bounds }: OnScreen & { visibleBounds?: Rect | null } = thing;
    if (visibleBounds === null)
      throw new HolmError("bad-input", `No pointer can reach ${thing}, which is hidden or scrolled out of view.`);
    return visibleBounds?.center;
  }

  /** @internal */
  protected signal(signal: Signal): void {
    if (!isSignal(signal))
      throw new HolmError("bad-input", `No device can do ${signal[0]}(${signal.slice(1).join(", ")}).`);
    if (signal[0] === "pointerMove" || signal[0] === "pointerDown") this.#pointers.add(signal[1]);
    if (signal[0] === "pointerLeave") this.#pointers.delete(signal[1]);
    this.deliver(signal);
  }
}

/** The centre of the area in which a pointer can hit an entity, in the coordinates of the entity's layer. */
function hitAreaCenter({ hitArea, collider, graphic, matrix }: Entity): Vec {
  const bounds: Rect | null | undefined = Object(hitArea ?? collider ?? graphic).bounds;
  return matrix.project(bounds?.center ?? Vec.zero);
}

function checkedKey(key: string): Key {
  if (!isKey(key)) throw unknownControl("key", key);
  return key;
}

function checkedIndex(kind: string, name: string, names: readonly string[]): number {
  if (!names.includes(name)) throw unknownName(kind, name, names);
  return names.indexOf(name);
}
