import { createHash } from "node:crypto";
import type { Sound } from "../../audio/sound.ts";
import type { Target } from "../../draw/target.ts";
import { Entity } from "../../engine/entity.ts";
import { checkGame, type Game, type Setup } from "../../engine/game.ts";
import { loadGame } from "../../engine/play.ts";
import { Playback, Recorder } from "../../engine/replay.ts";
import { formatReplay, isSignal, parseReplay, type Replay } from "../../engine/replay-file.ts";
import type { Runner } from "../../engine/runner.ts";
import type { Scene } from "../../engine/scene.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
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
import type { Picture } from "../../picture/picture.ts";
import { diskFile } from "../node/files.ts";
import { Ear, type PlayedSound } from "./ear.ts";
import { headlessPlatform } from "./platform.ts";

/** How to start a simulation. */
export interface SimulateOptions {
  /** The default is 1. */
  seed?: number | string;
  /** The saved data that the game finds. The default is none. */
  saves?: Record<string, unknown>;
  /** A replay to play, which brings its own seed and saved data: its path or URL, its text or bytes, or parsed JSON. */
  replay?: string | URL | Uint8Array | object;
  /** How many ticks to run before returning. The default is all of the replay, or else none. */
  ticks?: number;
}

/** Which pointer, and which of its buttons. */
export interface PointerChoice {
  /** 0, the default, is the mouse. Any other number is a finger. */
  pointer?: number;
  /** The default is `"MouseLeft"`. */
  button?: PointerButton;
}

type Place = [x: number, y: number, choice?: PointerChoice] | [at: Vec | Entity, choice?: PointerChoice];

/** Starts a game with no display, clock or devices. It stands still between calls to `step`. */
export async function simulate<S extends Setup>(game: Game<S>, options: SimulateOptions = {}): Promise<Simulation<S>> {
  checkOptionNames("simulation option", options, ["seed", "saves", "replay", "ticks"]);
  checkGame(game);
  const replay = options.replay === undefined ? null : await readReplay(options.replay);
  const { seed = 1, saves = {} } = replay ?? options;
  if (!replay) checkOptionNames("saved value", saves, Object.keys(game.saves ?? {}));
  const ear = new Ear();
  const runner = await loadGame(game, headlessPlatform(game.title ?? "", saves, ear), seed);
  const simulation = new Simulation<S>(runner, ear, replay);
  simulation.step(options.ticks ?? replay?.ticks ?? 0);
  return simulation;
}

export async function readReplay(source: string | URL | Uint8Array | object): Promise<Replay> {
  if (!(source instanceof URL || (typeof source === "string" && !/^\s*(\{|$)/.test(source))))
    return parseReplay(source);
  const file = diskFile(source);
  return parseReplay(await file.bytes(), file.name);
}

/** A game under a test's control. What the devices are told to do reaches it at the next tick. */
export class Simulation<S extends Setup = Setup> {
  /** @internal */
  readonly runner: Runner;
  readonly #ear: Ear;
  readonly #recorder: Recorder;
  readonly #playback: Playback | null;

  /** @internal */
  constructor(runner: Runner, ear: Ear, replay: Replay | null) {
    this.runner = runner;
    this.#ear = ear;
    ear.attach(runner);
    this.#recorder = new Recorder(runner);
    this.#playback = replay && new Playback(runner, replay);
    runner.start();
    this.#playback?.compare();
  }

  /** The scene that is being played. */
  get scene(): Scene<S> {
    return this.runner.scene as Scene<S>; // The runner was made from a Game<S>.
  }

  /** How many ticks have run. */
  get ticks(): number {
    return this.runner.ticks;
  }

  /** Whether the game has quit, after which stepping does nothing. */
  get hasQuit(): boolean {
    return this.runner.hasQuit;
  }

  /** The sounds that the game has started, oldest first. Only the last thousand are kept. */
  get played(): PlayedSound[] {
    return this.#ear.played;
  }

  /** Runs some ticks, without drawing. */
  step(ticks = 1): void {
    checkTicks(ticks);
    for (let i = 0; i < ticks && !this.hasQuit; i++) (this.#playback ?? this.runner).tick();
  }

  /** Runs some ticks, and gives all that was heard in them: in stereo, at 44,100 samples a second. */
  listen(ticks = 1): Sound {
    checkTicks(ticks);
    return this.#ear.listen(this.runner, ticks, () => this.step());
  }

  /** Steps until a condition holds, and gives the ticks that it took. Throws after `limit`, by default a minute's. */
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

  /** A new picture of this moment. */
  frame(): Picture {
    return this.runner.frame();
  }

  /** Draws this moment over the whole of a target, such as a canvas that is used again and again. */
  draw(target: Target): void {
    this.runner.draw(target);
  }

  /** The SHA-256 of the frame's RGBA bytes, in hex. */
  frameHash(): string {
    return createHash("sha256").update(this.frame().toRgba()).digest("hex");
  }

  /** The run so far, as the text of a replay file. It holds input only, not what a test did to the scene itself. */
  replay(): string {
    return formatReplay(this.#recorder.replay());
  }

  /** Presses a key. For one that is already down, this is the keyboard repeating it. */
  keyDown(key: Key): void {
    this.#send(["keyDown", checkedKey(key)]);
  }

  /** Releases a key. */
  keyUp(key: Key): void {
    this.#send(["keyUp", checkedKey(key)]);
  }

  /** Presses a key and releases it at once. */
  press(key: Key): void {
    this.keyDown(key);
    this.keyUp(key);
  }

  /** Enters text, with no key events. */
  type(text: string): void {
    this.#send(["text", text]);
  }

  /** Moves a pointer to a point, in game pixels. */
  pointerMove(x: number, y: number, choice?: PointerChoice): void;
  /** Moves a pointer to a point of the screen, or to the middle of an entity. */
  pointerMove(to: Vec | Entity, choice?: PointerChoice): void;
  pointerMove(...place: Place): void {
    const [x, y, { pointer = 0 }] = this.#onScreen(place);
    this.#send(["pointerMove", pointer, x, y]);
  }

  /** Moves a locked mouse by some game pixels. */
  pointerNudge(x: number, y: number): void {
    this.#send(["pointerNudge", x, y]);
  }

  /** Presses a button, or touches, where the pointer is. */
  pointerDown({ pointer = 0, button = "MouseLeft" }: PointerChoice = {}): void {
    this.#send(["pointerDown", pointer, indexOf("pointer button", button, POINTER_BUTTONS)]);
  }

  /** Releases a button. A finger also leaves the screen. */
  pointerUp({ pointer = 0, button = "MouseLeft" }: PointerChoice = {}): void {
    this.#send(["pointerUp", pointer, indexOf("pointer button", button, POINTER_BUTTONS)]);
    if (pointer !== 0) this.pointerLeave({ pointer });
  }

  /** Takes a pointer off the game. */
  pointerLeave({ pointer = 0 }: PointerChoice = {}): void {
    this.#send(["pointerLeave", pointer]);
  }

  /** Moves to a point in game pixels, presses and releases. */
  click(x: number, y: number, choice?: PointerChoice): void;
  /** Moves to a point of the screen or to an entity, presses and releases. */
  click(at: Vec | Entity, choice?: PointerChoice): void;
  click(...place: Place): void {
    const [x, y, choice] = this.#onScreen(place);
    this.pointerMove(x, y, choice);
    this.pointerDown(choice);
    this.pointerUp(choice);
  }

  /** Turns the wheel by some pixels, to the right and down. */
  scroll(x: number, y: number): void {
    this.#send(["scroll", x, y]);
  }

  /** Plugs a gamepad in. Using one does that too. */
  gamepadConnect(pad = 0): void {
    this.#send(["gamepadConnect", pad]);
  }

  /** Unplugs a gamepad. */
  gamepadDisconnect(pad = 0): void {
    this.#send(["gamepadDisconnect", pad]);
  }

  /** Holds a button or a trigger: 1 is right down, and 0 releases it. */
  gamepadButton(button: GamepadButtonName, value: number, pad = 0): void {
    this.#send(["gamepadButton", pad, indexOf("gamepad button", button, GAMEPAD_BUTTONS), value]);
  }

  /** Holds a stick at (x, y), each from −1 to 1, before the dead zone. */
  gamepadStick(stick: "left" | "right", x: number, y: number, pad = 0): void {
    this.#send(["gamepadStick", pad, indexOf("stick", stick, ["left", "right"]), x, y]);
  }

  /** Takes the focus from the window. */
  blur(): void {
    this.#send(["blur"]);
  }

  /** Gives the window the focus again. */
  focus(): void {
    this.#send(["focus"]);
  }

  /** Resizes the window, which only a game in the window mode `"resize"` notices. */
  resize(width: number, height: number): void {
    this.#send(["resize", width, height]);
  }

  #onScreen([first, second, third]: Place): [x: number, y: number, choice: PointerChoice] {
    if (typeof second === "number" || typeof first === "number") return [Number(first), Number(second), third ?? {}];
    const point = first instanceof Entity ? first.layer.matrix(this.scene.camera).project(middleOf(first)) : first;
    return [point?.x, point?.y, second ?? {}];
  }

  #send(signal: Signal): void {
    if (!isSignal(signal))
      throw new HolmError("bad-input", `No device can do ${signal[0]}(${signal.slice(1).join(", ")}).`);
    this.runner.send(signal);
  }
}

/** The middle of what the pointer can hit of an entity, in its layer. */
function middleOf({ hitArea, collider, graphic, matrix }: Entity): Vec {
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

function indexOf(kind: string, name: string, names: readonly string[]): number {
  if (!names.includes(name)) throw unknownName(kind, name, names);
  return names.indexOf(name);
}
