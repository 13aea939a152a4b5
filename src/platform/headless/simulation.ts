import { createHash } from "node:crypto";
import type { Sound } from "../../audio/sound.ts";
import type { Target } from "../../draw/target.ts";
import { LONG_PRESS_SECONDS } from "../../engine/input/gestures.ts";
import { Playback } from "../../engine/replay/playback.ts";
import { Recorder } from "../../engine/replay/recorder.ts";
import { formatReplay, isSignal, REPLAY_VERSION, type Replay } from "../../engine/replay/replay-file.ts";
import { type ReplayVersion, VERSIONS } from "../../engine/replay/versions.ts";
import type { Setup } from "../../engine/run/game.ts";
import type { Runner } from "../../engine/run/runner.ts";
import { VERSION_NAME } from "../../engine/run/save-format.ts";
import { Entity } from "../../engine/scene/entity.ts";
import type { Untyped } from "../../engine/scene/entity-types.ts";
import type { Scene } from "../../engine/scene/scene.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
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
import { messageText } from "../../input/message.ts";
import type { Signal } from "../../input/signal.ts";
import { lerp } from "../../math/scalar.ts";
import type { Picture } from "../../picture/picture.ts";
import type { PlayedSound, RecordingSpeaker } from "./recording-speaker.ts";
import type { RecordingWindow, Vibration } from "./recording-window.ts";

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

/**
 * A headless game that a test steps tick by tick, made by `simulate`. Simulated input, such as `keyDown` or `click`, is
 * queued and reaches the game at the next tick.
 */
export class Simulation<S extends Setup = Setup> {
  /** The messages that the game has sent with `scene.send`, oldest first. */
  readonly sent: Untyped[];
  /** @internal */
  readonly runner: Runner;
  readonly #speaker: RecordingSpeaker;
  readonly #window: RecordingWindow;
  readonly #rules: ReplayVersion;
  readonly #recorder: Recorder;
  /** The pointers that the test has on the screen. */
  readonly #pointers = new Set<number>();
  /** The last `resize`, which the game has not had yet if it was in this tick. */
  #resized: { readonly tick: number; readonly size: Vec } | null = null;

  /** @internal */
  constructor(
    runner: Runner,
    speaker: RecordingSpeaker,
    window: RecordingWindow,
    replay: Replay | null,
    sent: Untyped[],
  ) {
    this.sent = sent;
    this.runner = runner;
    this.#speaker = speaker;
    this.#window = window;
    speaker.attach(runner);
    window.attach(runner);
    // A run that plays an old replay stays of that version, so that what it records can be played too.
    const version = replay?.version ?? REPLAY_VERSION;
    this.#rules = VERSIONS[version];
    this.#recorder = new Recorder(runner, version);
    if (replay) new Playback(runner, replay).attach();
    this.#rules.play(() => runner.start());
  }

  /** The scene that is being played. */
  get scene(): Scene<S> {
    return this.runner.scene as Scene<S>; // The runner was made from a Game<S>.
  }

  /** How many ticks have run. */
  get ticks(): number {
    return this.runner.ticks;
  }

  /** Whether the game has quit. Stepping does nothing after that. */
  get hasQuit(): boolean {
    return this.runner.hasQuit;
  }

  /**
   * A copy of what the game has saved, in its stored form, its slots and the player's settings included. Give it to `simulate` as
   * `saves`, to test the next time that the game is played.
   */
  get saves(): Record<string, unknown> {
    const { [VERSION_NAME]: _, ...saves } = this.runner.saveStore.snapshot();
    return structuredClone(saves);
  }

  /** The sounds that the game has started, oldest first. Only the last thousand are kept. */
  get played(): PlayedSound[] {
    return this.#speaker.played;
  }

  /** The game's calls of `vibrate` and `rumble`, oldest first. Only the last thousand are kept. */
  get vibrations(): Vibration[] {
    return this.#window.vibrations;
  }

  /**
   * Advances the game by a number of ticks, without drawing. An error that the game throws is passed on to the caller.
   * @throws HolmError if `ticks` is not a whole number of 0 or more, or if the game diverges from its replay.
   * @example
   * ```ts
   * import type { Simulation } from "holm/testing";
   * declare const sim: Simulation;
   *
   * sim.press("Space");
   * sim.step(30); // half a second, at 60 ticks a second
   * ```
   */
  step(ticks = 1): void {
    checkTicks(ticks);
    this.#rules.play(() => {
      for (let i = 0; i < ticks && !this.hasQuit; i++) this.runner.tick();
    });
  }

  /**
   * Advances the game like `step`, and returns the audio of those ticks, mixed to stereo at 44,100 Hz.
   * @throws HolmError if `ticks` is not a whole number of 0 or more.
   */
  listen(ticks = 1): Sound {
    checkTicks(ticks);
    return this.#speaker.record(this.runner, ticks, () => this.step());
  }

  /**
   * Steps until `condition` returns a truthy value, and returns how many ticks that took. The condition is tested
   * before each tick, so the result can be 0.
   * @throws HolmError if the game quits first, or after `limit` ticks. The default limit is one minute of game time.
   * @example
   * ```ts
   * import type { Simulation } from "holm/testing";
   * declare const sim: Simulation;
   *
   * sim.stepUntil(() => sim.scene.name === "gameOver", { limit: 600 });
   * ```
   */
  stepUntil(condition: () => unknown, { limit = 60 * this.runner.tickRate }: { limit?: number } = {}): number {
    const start = this.ticks;
    while (!condition()) {
      if (this.hasQuit || !(this.ticks - start < limit)) {
        const when = this.hasQuit ? "when the game quit" : `after ${this.ticks - start} ticks`;
        throw new HolmError(
          "never-happened",
          `The condition was still false ${when}, in "${this.scene.name}": ${condition}`,
        );
      }
      this.step();
    }
    return this.ticks - start;
  }

  /**
   * Draws the game's current state with the software renderer, and returns it as a new picture.
   * @example
   * ```ts
   * import type { Simulation } from "holm/testing";
   * declare const sim: Simulation;
   *
   * const topLeftColor = sim.frame().getPixel(0, 0);
   * ```
   */
  frame(): Picture {
    return this.runner.frame();
  }

  /**
   * Draws a moment part of the way through the last tick, as a display that is faster than the tick rate shows it. 0 is
   * the start of that tick, and 1 is the same as `frame`.
   * @throws HolmError unless `blend` is from 0 to 1.
   */
  frameBetween(blend: number): Picture {
    if (!(typeof blend === "number" && blend >= 0 && blend <= 1))
      throw new HolmError("bad-option", `A frame is from 0 to 1 of the way through a tick, not ${blend}.`);
    return this.runner.frame(blend);
  }

  /** Draws the game's current state over the whole of `target`. Unlike `frame`, this lets one canvas be reused. */
  draw(target: Target): void {
    this.runner.draw(target);
  }

  /** Draws the current frame, and returns the SHA-256 hash of its RGBA bytes in hexadecimal. */
  frameHash(): string {
    return createHash("sha256").update(this.frame().toRgba()).digest("hex");
  }

  /**
   * Returns the run so far as the text of a replay file. A replay records input only, so changes that a test made
   * directly to the scene are not in it.
   * @throws HolmError if the simulation was given `data` or `state` that could not be saved, such as a function.
   */
  replay(): string {
    return formatReplay(this.#recorder.replay());
  }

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
    this.#send(["keyDown", checkedKey(key)]);
  }

  /**
   * Releases a key.
   * @throws HolmError if `key` is not the name of a key.
   */
  keyUp(key: Key): void {
    this.#send(["keyUp", checkedKey(key)]);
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
    this.#send(["text", text]);
  }

  /** Shows text in the focused text field as an input method does while it composes. `type` commits the result. */
  compose(text: string): void {
    this.#send(["compose", text]);
  }

  /** Moves a pointer to a point of the screen, in game pixels. */
  pointerMove(x: number, y: number, choice?: PointerChoice): void;
  /** Moves a pointer to a point of the screen, or to the middle of an entity. */
  pointerMove(to: Vec | Entity, choice?: PointerChoice): void;
  /** Moves a pointer to the middle of a widget. */
  pointerMove(to: OnScreen, choice?: PointerChoice): void;
  pointerMove(...args: PointerArguments): void {
    const [x, y, { pointer = 0 }] = this.#toScreenPoint(args);
    this.#send(["pointerMove", pointer, x, y]);
  }

  /** Moves the mouse by a relative amount in game pixels, as under pointer lock: its position does not change. */
  pointerNudge(x: number, y: number): void {
    this.#send(["pointerNudge", x, y]);
  }

  /** Presses a mouse button, or puts a finger down, at the pointer's current position. */
  pointerDown({ pointer = 0, button = "MouseLeft" }: PointerChoice = {}): void {
    this.#send(["pointerDown", pointer, checkedIndex("pointer button", button, POINTER_BUTTONS)]);
  }

  /** Releases a mouse button, or lifts a finger off the screen. */
  pointerUp({ pointer = 0, button = "MouseLeft" }: PointerChoice = {}): void {
    this.#send(["pointerUp", pointer, checkedIndex("pointer button", button, POINTER_BUTTONS)]);
    if (pointer !== 0) this.pointerLeave({ pointer });
  }

  /** Moves a pointer out of the game. Any buttons that it holds are released without a click. */
  pointerLeave({ pointer = 0 }: PointerChoice = {}): void {
    this.#send(["pointerLeave", pointer]);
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
    this.#send(["scroll", x, y]);
  }

  /** Connects a gamepad. `gamepadButton` and `gamepadStick` also connect the gamepad that they use. */
  gamepadConnect(pad = 0): void {
    this.#send(["gamepadConnect", pad]);
  }

  /** Disconnects a gamepad, which releases its buttons and sticks. */
  gamepadDisconnect(pad = 0): void {
    this.#send(["gamepadDisconnect", pad]);
  }

  /** Sets how far a gamepad's button or trigger is pressed, from 0 (released) to 1 (fully pressed). */
  gamepadButton(button: GamepadButtonName, value: number, pad = 0): void {
    this.#send(["gamepadButton", pad, checkedIndex("gamepad button", button, GAMEPAD_BUTTONS), value]);
  }

  /** Holds a gamepad's stick at (x, y), each from −1 to 1. The game's dead zone is then applied to these raw values. */
  gamepadStick(stick: "left" | "right", x: number, y: number, pad = 0): void {
    this.#send(["gamepadStick", pad, checkedIndex("stick", stick, ["left", "right"]), x, y]);
  }

  /** Simulates the window losing focus, which releases every key and pointer button. */
  blur(): void {
    this.#send(["blur"]);
  }

  /** Simulates the window regaining focus. */
  focus(): void {
    this.#send(["focus"]);
  }

  /** Simulates resizing the window. This affects only a game whose `windowMode` is `"resize"`. */
  resize(width: number, height: number): void {
    this.#send(["resize", width, height]);
    if (this.runner.game.windowMode === "resize") this.#resized = { tick: this.ticks, size: new Vec(width, height) };
  }

  /**
   * Simulates a notch or a home bar, by setting `scene.safeArea` from the next tick. After a `resize`, the area keeps its
   * distances from the screen's edges.
   * @throws HolmError unless `area` is a rectangle inside the screen.
   */
  setSafeArea(area: Rect): void {
    const size = this.#resized?.tick === this.ticks ? this.#resized.size : this.runner.size;
    if (
      !(area instanceof Rect && area.width >= 0 && area.height >= 0 && new Rect(0, 0, size.x, size.y).contains(area))
    ) {
      const given = area instanceof Rect ? area : describe(area);
      throw new HolmError("bad-input", `A safe area is a rect inside the ${size.x} × ${size.y} screen, not ${given}.`);
    }
    const [left, top, right, bottom] = [area.x, area.y, size.x - area.right, size.y - area.bottom].map((inset) =>
      Math.max(inset, 0),
    );
    this.#send(["safeArea", left, top, right, bottom]);
  }

  /**
   * Sends a message as a page does. The game's scenes hear it as a `message` event.
   * @throws HolmError if `message` is not JSON data.
   */
  send(message: unknown): void {
    this.#send(["message", messageText(message)]);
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
    if (thing instanceof Entity) return this.scene.stage.cameras.screenPointOf(thing.layer, hitAreaCenter(thing));
    // A rectangle has both bounds and an x and a y, and counts as its corner.
    if (Object(thing) !== thing || "x" in thing) return thing as Vec; // `#send` refuses what is not a point.
    const { bounds, visibleBounds = bounds }: OnScreen & { visibleBounds?: Rect | null } = thing;
    if (visibleBounds === null)
      throw new HolmError("bad-input", `No pointer can reach ${thing}, which is hidden or scrolled out of view.`);
    return visibleBounds?.center;
  }

  #send(signal: Signal): void {
    if (!isSignal(signal))
      throw new HolmError("bad-input", `No device can do ${signal[0]}(${signal.slice(1).join(", ")}).`);
    if (signal[0] === "pointerMove" || signal[0] === "pointerDown") this.#pointers.add(signal[1]);
    if (signal[0] === "pointerLeave") this.#pointers.delete(signal[1]);
    this.runner.send(signal);
  }
}

/** The centre of the area in which a pointer can hit an entity, in the coordinates of the entity's layer. */
function hitAreaCenter({ hitArea, collider, graphic, matrix }: Entity): Vec {
  const bounds: Rect | null | undefined = Object(hitArea ?? collider ?? graphic).bounds;
  return matrix.project(bounds?.center ?? Vec.zero);
}

function checkTicks(ticks: number): void {
  if (!(Number.isInteger(ticks) && ticks >= 0)) throw new HolmError("bad-option", `Cannot step ${ticks} ticks.`);
}

function checkedKey(key: string): Key {
  if (!isKey(key)) throw unknownControl("key", key);
  return key;
}

function checkedIndex(kind: string, name: string, names: readonly string[]): number {
  if (!names.includes(name)) throw unknownName(kind, name, names);
  return names.indexOf(name);
}
