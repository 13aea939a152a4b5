import type { Loaded } from "../../assets/asset.ts";
import { isAmong } from "../../collision/among.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import type { Shader } from "../../draw/shader.ts";
import { isShaderTarget, type ShaderTarget } from "../../draw/shader-target.ts";
import type { Offscreen, Target } from "../../draw/target.ts";
import { checkCallback } from "../../error/check-callback.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { Emitter } from "../../events/emitter.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Control, GamepadControl, Key } from "../../input/controls.ts";
import type { Input } from "../../input/input.ts";
import type { Random } from "../../math/random.ts";
import { SceneAudio } from "../audio/scene-audio.ts";
import { SceneListener } from "../input/input-events.ts";
import { POINTER_EVENTS, type Pointer, type PointerEvents, PointerRouter } from "../input/pointer.ts";
import type { SceneChange, Setup } from "../run/game.ts";
import type { GameWindow } from "../run/platform.ts";
import type { Runner } from "../run/runner.ts";
import type { Saves } from "../run/saves.ts";
import type { Motion, Script, Task } from "../tasks/tasks.ts";
import type { Camera } from "../view/camera.ts";
import type { SceneLayer, SceneLayerOptions } from "../view/scene-layer.ts";
import type { Entity, EntityOptions } from "./entity.ts";
import { Stage } from "./stage.ts";

type PartOf<S extends Setup, Name extends keyof Setup> = Name extends keyof S
  ? NonNullable<S[Name]>
  : Record<never, never>;
type NamesOf<S extends Setup, Name extends keyof Setup> = keyof PartOf<S, Name> & string;

/** A game's assets once they are loaded. */
export type AssetsOf<S extends Setup> = {
  readonly [Name in keyof PartOf<S, "assets">]: Loaded<PartOf<S, "assets">[Name]>;
};

/** The events of a scene. Those of input come at the start of a tick, in the order that they happened. */
export interface SceneEvents<Action = string> extends PointerEvents {
  /** Each tick, with its seconds: after input and timers, and before anything moves. Not while paused. */
  tick: number;
  /** Each frame, with the target in world coordinates, over the main layer's entities. Change no state here. */
  draw: Target;
  /** A key was pressed. Holding it gives `keyRepeat`. */
  keyDown: { readonly key: Key };
  /** A key was released. */
  keyUp: { readonly key: Key };
  /** The keyboard repeated a key that is held. */
  keyRepeat: { readonly key: Key };
  /** Something was typed. */
  text: { readonly text: string };
  /** A button was pressed, or a stick pushed half-way, on the gamepad numbered `pad`. */
  gamepadDown: { readonly button: GamepadControl; readonly pad: number };
  /** A button or a stick of a gamepad was released. */
  gamepadUp: { readonly button: GamepadControl; readonly pad: number };
  /** A gamepad was plugged in. */
  gamepadConnect: { readonly pad: number };
  /** A gamepad was unplugged. */
  gamepadDisconnect: { readonly pad: number };
  /** One of an action's controls went down, on a gamepad if `pad` is not `null`. */
  actionDown: { readonly action: Action; readonly control: Control; readonly pad: number | null };
  /** The control of an `actionDown` was released. A scene that was covered then hears when it resumes. */
  actionUp: { readonly action: Action; readonly control: Control; readonly pad: number | null };
  /** The window has the focus again. */
  focus: undefined;
  /** The window lost focus. The keys and pointer buttons that were held have been released. */
  blur: undefined;
  /** The screen has a new size, under the window mode `"resize"`. */
  resize: Vec;
  /** The scene that was pushed over this one has ended, with this data. */
  resume: unknown;
  /** It is over, for whatever reason. */
  end: undefined;
}

const EVENTS = [
  ...POINTER_EVENTS,
  ...["tick", "draw", "keyDown", "keyUp", "keyRepeat", "text", "gamepadDown", "gamepadUp", "gamepadConnect"],
  ...["gamepadDisconnect", "actionDown", "actionUp", "focus", "blur", "resize", "resume", "end"],
] as const;

/** One run of a scene. Its entities, listeners, timers, tweens and sounds all end with it. */
// biome-ignore lint/suspicious/noExplicitAny: a scene's data is whatever the game passes, unless the game says what.
export class Scene<S extends Setup = Setup, Data = any> extends Emitter<SceneEvents<NamesOf<S, "actions">>> {
  /** Its name in the game's `scenes`. */
  readonly name: string;
  /** What the last scene passed on, or `undefined`. */
  readonly data: Data;
  /** While true, time stands still: no ticks, timers or movement. It is still drawn, and still gets input events. */
  paused = false;
  /** A fragment shader that all of it is drawn through, its `hud` too, or `null`. Without WebGL2 it is left out. */
  shader: Shader | null = null;
  /** @internal */
  readonly stage: Stage;
  /** @internal */
  readonly router: PointerRouter;
  /** @internal Values that the game asked to have in its checksum. */
  readonly watched: (() => unknown)[] = [];
  /** @internal */
  readonly listener: SceneListener = new SceneListener(this);
  readonly #runner: Runner;
  readonly #drawWorld = (target: Target): void => this.fire("draw", target);
  #audio: SceneAudio | null = null;
  #timeScale = 1;
  #time = 0;

  /** @internal */
  constructor(runner: Runner, name: string, data: Data) {
    super(EVENTS);
    this.#runner = runner;
    this.name = name;
    this.data = data;
    const stage = new Stage(runner, runner.platform.warn);
    this.stage = stage;
    const under = (screen: Vec): Entity[] => stage.under(screen);
    this.router = new PointerRouter(
      { camera: stage.camera, events: this, under, hasPointable: () => stage.hasPointable },
      runner.input.devices,
    );
  }

  /** The game's loaded assets, by their names. */
  get assets(): AssetsOf<S> {
    return this.#runner.assets as AssetsOf<S>; // They were loaded from the sources that S describes.
  }

  /** The keyboard, buttons and gamepads. */
  get input(): Input<NamesOf<S, "actions">, NamesOf<S, "axes">> {
    return this.#runner.input;
  }

  /** Where the mouse and the touches are. */
  get pointer(): Pointer {
    return this.router;
  }

  /** The game's seeded random numbers. While a frame is drawn it is another generator, so drawing changes nothing. */
  get random(): Random {
    return this.#runner.random;
  }

  /** What the game keeps between plays. */
  get saves(): Saves<PartOf<S, "saves">> {
    return this.#runner.saves as Saves<PartOf<S, "saves">>; // Its defaults are the ones that S describes.
  }

  /** Plays sounds and music, and sets their volumes. */
  get audio(): SceneAudio {
    this.#audio ??= new SceneAudio(this.#runner.startSounds(), this.stage);
    return this.#audio;
  }

  /** The title, fullscreen and the cursor. */
  get window(): GameWindow {
    return this.#runner.platform.window;
  }

  /** What the screen shows of its world. */
  get camera(): Camera {
    return this.stage.camera;
  }

  /** Its entities' colliders, for rays and other queries. Each one's `data` is its entity. */
  get world(): CollisionWorld<Entity> {
    return this.stage.startPhysics().world;
  }

  /** The layer that entities are in unless they name another. */
  get mainLayer(): SceneLayer {
    return this.stage.mainLayer;
  }

  /** A layer over the others that is fixed to the screen, for scores and menus. */
  get hud(): SceneLayer {
    return this.stage.hud;
  }

  /** The screen's width in game pixels. */
  get width(): number {
    return this.#runner.size.x;
  }

  /** The screen's height in game pixels. */
  get height(): number {
    return this.#runner.size.y;
  }

  /** The seconds that have passed in it, which leave out pauses and follow `timeScale`. */
  get time(): number {
    return this.#time;
  }

  /** How fast its time runs: 0.5 is slow motion. Ticks come as often, and each is that much shorter. */
  get timeScale(): number {
    return this.#timeScale;
  }

  set timeScale(scale: number) {
    if (!(scale >= 0 && scale < Infinity)) throw new HolmError("bad-option", `A timeScale is 0 or more, not ${scale}.`);
    this.#timeScale = scale;
  }

  /** Puts a new entity in the scene. */
  add(options: EntityOptions = {}): Entity {
    return this.stage.add(options);
  }

  /** The first entity that was added with this label, or one of these, and is not destroyed; or `null`. */
  find(label: string | readonly string[]): Entity | null {
    this.stage.physics?.world.settle();
    for (const entity of this.stage.entities) if (isAmong(entity.label, label)) return entity;
    return null;
  }

  /** The same as `find`, for one that must be there. It throws if it is not. */
  get(label: string | readonly string[]): Entity {
    const found = this.find(label);
    if (found) return found;
    throw unknownName("entity", label, new Set(this.findAll().flatMap((entity) => entity.label || [])));
  }

  /** All entities, or those with a label or one of several, in the order that they were added. */
  findAll(label?: string | readonly string[]): Entity[] {
    this.stage.physics?.world.settle();
    return [...this.stage.entities].filter((entity) => label === undefined || isAmong(entity.label, label));
  }

  /** Makes another layer to put entities in. */
  addLayer(options: SceneLayerOptions = {}): SceneLayer {
    return this.stage.addLayer(options);
  }

  /** A new clear target to draw on and then draw elsewhere. It is on the GPU if the screen is, and else a `Canvas`. */
  offscreen(width: number, height: number): Offscreen {
    return this.#runner.offscreen(width, height);
  }

  /** Calls back once, after some seconds. */
  after(seconds: number, callback: () => void): Task {
    return this.stage.tasks.timer(seconds, false, callback);
  }

  /** Calls back every so many seconds, without drifting. With 0, it is once a tick. */
  every(seconds: number, callback: () => void): Task {
    return this.stage.tasks.timer(seconds, true, callback);
  }

  /** Starts a motion, such as a `tween`, or a script. */
  run(what: Motion | Script): Task {
    return this.stage.tasks.run(what);
  }

  /** Adds a value that is in no entity, such as a score, to the checksum that replays are compared by. */
  watch(read: () => unknown): void {
    checkCallback("What a scene watches", read);
    this.watched.push(read);
  }

  /** Ends it, and any over it, when this tick is over. Its definition's `end` says what comes next, but for what `change` says. */
  end(change: SceneChange = {}): void {
    this.#runner.request(this, "end", change);
  }

  /** Ends it, and any scene under it, when this tick is over, and starts the named one. Does not ask `end`. */
  goTo(name: string, change: Omit<SceneChange, "next"> = {}): void {
    this.#runner.request(this, "replace", { ...change, next: name });
  }

  /** Starts the named scene over this one when this tick is over. This one is drawn but stands still until that ends. */
  push(name: string, change: Omit<SceneChange, "next"> = {}): void {
    this.#runner.request(this, "push", { ...change, next: name });
  }

  /** Ends the game when this tick is over. */
  quit(): void {
    this.#runner.request(this, "quit", {});
  }

  /** @internal The part of a tick that comes after input. `tasks` is how many were running before the input. */
  advance(tickSeconds: number, tasks: number): void {
    const { stage } = this;
    if (!this.paused) {
      const seconds = tickSeconds * this.#timeScale;
      this.#time += seconds;
      stage.tasks.advance(seconds, tasks);
      this.fire("tick", seconds);
      stage.advance(seconds);
      stage.camera.endTick(seconds);
    }
    this.router.endTick();
    stage.tidy();
  }

  /** @internal `target` is in the screen's coordinates. */
  draw(target: Target, blend: number): void {
    const { stage, shader } = this;
    const shown = stage.ticks > 0 ? blend : 1;
    if (shader && isShaderTarget(target)) this.#drawShaded(target, shader, shown);
    else stage.draw(target, shown, this.#drawWorld);
  }

  #drawShaded(target: ShaderTarget, shader: Shader, blend: number): void {
    target.drawThroughShader(shader, (spare) => this.stage.draw(spare, blend, this.#drawWorld));
  }

  /** @internal */
  finish(): void {
    this.router.letGo();
    this.fire("end", undefined);
    this.forgetListeners();
    this.stage.end();
    this.#runner.sounds?.endScene(this.stage);
  }
}
