import type { Loaded } from "../../assets/asset.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import type { Shader } from "../../draw/shader.ts";
import type { Offscreen } from "../../draw/target.ts";
import { checkCallback } from "../../error/check-callback.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { Emitter } from "../../events/emitter.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Input } from "../../input/input.ts";
import { messageText } from "../../input/message.ts";
import type { Limits } from "../../math/limits.ts";
import type { Random } from "../../math/random.ts";
import { SceneAudio } from "../audio/scene-audio.ts";
import type { VoicePool } from "../audio/voice-pool.ts";
import type { Pointer } from "../input/pointer.ts";
import type { GameOptions, SceneChange, Setup } from "../run/game.ts";
import type { SeatGate } from "../run/gates.ts";
import type { GameWindow } from "../run/platform.ts";
import type { PlayerSettings } from "../run/player-settings.ts";
import type { Saves } from "../run/saves.ts";
import type {
  ChangeArguments,
  CheckedScene,
  DataArguments,
  DataOf,
  NamesOf,
  NamingScene,
  PartOf,
  SceneWithoutItsData,
  StateOf,
  UncheckedScene,
} from "../run/setup-types.ts";
import type { Motion } from "../tasks/motion.ts";
import type { Script } from "../tasks/script.ts";
import type { Task, TaskOptions } from "../tasks/task.ts";
import type { TouchHost } from "../touch/touch-gate.ts";
import type { Camera } from "../view/camera.ts";
import type { SceneLayer, SceneLayerOptions } from "../view/scene-layer.ts";
import type { Entity, EntityOptions } from "./entity.ts";
import type { AddedEntity, KnownOptions } from "./entity-types.ts";
import { SCENE_EVENTS, type SceneEvents } from "./scene-events.ts";
import { Stage, type StageHost } from "./stage.ts";

/** A game's assets once they are loaded. */
export type AssetsOf<S extends Setup> = {
  readonly [Name in keyof PartOf<S, "assets">]: Loaded<PartOf<S, "assets">[Name]>;
};

export type SceneRequest = "end" | "replace" | "push" | "quit";

/** What a scene needs from the run that it is in. */
export interface SceneHost extends StageHost {
  /** `undefined` if the game has no `state`. */
  state: object | undefined;
  readonly random: Random;
  readonly saves: Saves;
  readonly voices: VoicePool;
  readonly settings: PlayerSettings;
  /** The scene that is being played. */
  readonly scene: Scene;
  readonly game: GameOptions;
  readonly window: GameWindow;
  /** It is a new object whenever it or the screen's size changes. */
  readonly safeArea: Rect;
  readonly touchHost: TouchHost;
  /** What gives each player their input, once the run has had players. */
  readonly seats: SeatGate | null;
  offscreen(width: number, height: number): Offscreen;
  /** Passes the JSON text of a message to the page. */
  sendOut(json: string): void;
  assetsOf(scene: Scene): Record<string, unknown>;
  preload(scene: Scene, name: string, data: unknown): void;
  /** Asks for a change of scene at the end of the tick. */
  request(scene: Scene, request: SceneRequest, change: SceneChange): void;
}

/**
 * A running scene, such as a title screen or a level. Its entities, listeners, timers, tweens and sounds all end with it.
 * @example
 * ```ts
 * import { defineGame, Label, type Scene, vec } from "holm";
 *
 * function title(scene: Scene): void {
 *   scene.add({ position: vec(160, 90), graphic: new Label("Press any key") });
 *   scene.on("keyDown", () => scene.goTo("play"));
 * }
 *
 * export default defineGame({ width: 320, height: 180, scenes: { title, play() {} } });
 * ```
 */
// biome-ignore lint/suspicious/noExplicitAny: a scene's data is whatever the game passes, unless the game says what.
export class Scene<S extends Setup = Setup, Data = any> extends Emitter<SceneEvents<NamesOf<S, "actions">>> {
  /** @internal A tween of the scene's own time would never end if an overshoot took it near 0. */
  static readonly limits: Limits = { timeScale: (scale, isOvershoot) => Math.max(scale, isOvershoot ? 0.01 : 0) };
  /** The scene's name in the game's `scenes`. */
  readonly name: string;
  /** The data that the previous scene passed on, or `undefined`. */
  readonly data: Data;
  /** While true, there are no `tick` events, timers or movement. The scene is still drawn, and gets input events. */
  paused = false;
  /** A fragment shader that the whole scene is drawn through, `hud` included, or `null`. It needs the GPU renderer. */
  shader: Shader | null = null;
  /** @internal */
  readonly stage: Stage;
  readonly #host: SceneHost;
  readonly #audio: SceneAudio;
  /** In a game without `state`, a program may use that name for a property of its own. */
  #ownState: unknown;

  /** @internal */
  constructor(host: SceneHost, name: string, data: Data) {
    super(SCENE_EVENTS);
    this.#host = host;
    this.name = name;
    this.data = data;
    this.stage = new Stage(host, this as Scene); // The systems fire only actions that the game has named.
    this.#audio = new SceneAudio(host.voices, this.stage);
  }

  /** @internal */
  get host(): SceneHost {
    return this.#host;
  }

  /** The game's assets, by their names. Reading a `later` one throws unless this scene, or one under it, `needs` it. */
  get assets(): AssetsOf<S> {
    return this.#host.assetsOf(this) as AssetsOf<S>; // They were loaded from the sources that S describes.
  }

  /**
   * What the game's `state` option made for this run. Every scene shares it. Setting it, as when a saved game is loaded,
   * replaces it for them all.
   * @throws HolmError if the game has a state, and it is set to something that is not an object.
   * @example
   * ```ts
   * import { defineGame } from "holm";
   *
   * export default defineGame({
   *   width: 320,
   *   height: 180,
   *   state: () => ({ coins: 0 }),
   *   scenes: { play: (scene) => void scene.on("keyDown", () => scene.state.coins++) },
   * });
   * ```
   */
  get state(): StateOf<S> {
    return (this.#host.state ?? this.#ownState) as StateOf<S>; // It was made by the function that S describes.
  }

  set state(state: StateOf<S>) {
    if (!this.#host.state) this.#ownState = state;
    else if (typeof state === "object" && state) this.#host.state = state;
    else throw new HolmError("bad-state", `A game's state is an object, not ${state}. Change a field of it instead.`);
  }

  /** The state of the keyboard, mouse buttons and gamepads in this tick. */
  get input(): Input<NamesOf<S, "actions">, NamesOf<S, "axes">> {
    return this.#host.input;
  }

  /** Where the mouse and the touches are. */
  get pointer(): Pointer {
    return this.stage.pointer.state;
  }

  /** The game's seeded random numbers. Numbers that are taken while a frame is drawn do not affect the game. */
  get random(): Random {
    return this.#host.random;
  }

  /** The data that the game keeps between plays. */
  get saves(): Saves<PartOf<S, "saves">> {
    return this.#host.saves as Saves<PartOf<S, "saves">>; // Its defaults are the ones that S describes.
  }

  /** Plays sounds and music, and sets their volumes. */
  get audio(): SceneAudio {
    return this.#audio;
  }

  /** The window's title, fullscreen, the cursor and vibration. */
  get window(): GameWindow {
    return this.#host.window;
  }

  /** The camera, which chooses the part of the world that is on the screen. */
  get camera(): Camera {
    return this.stage.cameras.main.camera;
  }

  /** The entities' colliders, for raycasts and overlap queries. Each collider's `data` is its entity. */
  get world(): CollisionWorld<Entity> {
    return this.stage.movement.world;
  }

  /** The layer that entities are in unless they name another. */
  get mainLayer(): SceneLayer {
    return this.stage.layers.main;
  }

  /** A layer over the others that is fixed to the screen, for scores and menus. */
  get hud(): SceneLayer {
    return this.stage.layers.hud;
  }

  /** The screen's width in game pixels. */
  get width(): number {
    return this.#host.size.x;
  }

  /** The screen's height in game pixels. */
  get height(): number {
    return this.#host.size.y;
  }

  /**
   * The part of the screen, in game pixels, that no notch, rounded corner or home bar covers. It is recorded input: it is
   * the whole screen until the first tick, and can change at any tick, as when a phone is turned.
   */
  get safeArea(): Rect {
    return this.#host.safeArea;
  }

  /** The seconds that have passed in this scene. Pauses do not count, and `timeScale` applies. */
  get time(): number {
    return this.stage.clock.time;
  }

  /**
   * How fast the scene's time runs: 0.5 is slow motion. Ticks come as often as ever, and each is that much shorter.
   * @throws HolmError if it is set to a negative number or one that is not finite.
   */
  get timeScale(): number {
    return this.stage.clock.timeScale;
  }

  set timeScale(scale: number) {
    if (!(scale >= 0 && scale < Infinity)) throw new HolmError("bad-option", `A timeScale is 0 or more, not ${scale}.`);
    this.stage.clock.timeScale = scale;
  }

  /**
   * Creates an entity in this scene, and returns it. Its `graphic`, `body` and `data` have the types that they were given.
   * @throws HolmError if an option is unknown or has a value that it cannot take.
   * @example
   * ```ts
   * import { rect, type Scene, Sketch } from "holm";
   * declare const scene: Scene;
   *
   * const shape = rect(0, 160, 320, 20);
   * scene.add({ label: "floor", graphic: new Sketch(shape, "green"), collider: shape, solid: true });
   * ```
   */
  add<Names extends keyof EntityOptions = never, Graphic = null, Data = undefined>(
    options: KnownOptions<Names, Graphic, Data>,
  ): AddedEntity<Names, Graphic, Data>;
  /** Creates an entity from options whose types are not known exactly. */
  add(options?: EntityOptions): Entity;
  add(options: EntityOptions = {}): Entity {
    return this.stage.add(options);
  }

  /** Returns the oldest living entity with this label, or with one of these labels, or `null` if there is none. */
  find(label: string | readonly string[]): Entity | null {
    this.stage.flush();
    return this.stage.entities.labels.first(label);
  }

  /**
   * Like `find`, for an entity that must exist.
   * @throws HolmError if no entity has the label.
   */
  get(label: string | readonly string[]): Entity {
    const found = this.find(label);
    if (found) return found;
    throw unknownName("entity", label, new Set(this.findAll().flatMap((entity) => entity.label || [])));
  }

  /** Returns all living entities, or those with a label or one of several, in the order that they were added. */
  findAll(label?: string | readonly string[]): Entity[] {
    this.stage.flush();
    return label === undefined ? [...this.stage.entities] : this.stage.entities.labels.all(label);
  }

  /**
   * Creates another layer for entities to be drawn in, such as a parallax background.
   * @example
   * ```ts
   * import type { Drawable, Scene } from "holm";
   * declare const scene: Scene, hills: Drawable;
   *
   * scene.add({ graphic: hills, layer: scene.addLayer({ z: -1, parallax: 0.5 }) });
   * ```
   */
  addLayer(options: SceneLayerOptions = {}): SceneLayer {
    return this.stage.layers.add(options);
  }

  /**
   * Creates a render texture: a transparent target that can be drawn on, and then drawn elsewhere as a picture. It is on
   * the GPU if the screen is, and otherwise it is a `Canvas`.
   */
  offscreen(width: number, height: number): Offscreen {
    return this.#host.offscreen(width, height);
  }

  /**
   * Starts a timer that calls back once, after some seconds of the scene's time.
   * @throws HolmError if `seconds` is negative.
   */
  after(seconds: number, callback: () => void, options?: TaskOptions): Task {
    return this.stage.tasks.timer(seconds, false, callback, null, options);
  }

  /**
   * Starts a timer that calls back every so many seconds, without drifting. With 0, it calls back once a tick.
   * @throws HolmError if `seconds` is negative.
   */
  every(seconds: number, callback: () => void, options?: TaskOptions): Task {
    return this.stage.tasks.timer(seconds, true, callback, null, options);
  }

  /**
   * Starts a motion, such as a `tween`, or a script: a coroutine, written as a generator function.
   * @example
   * ```ts
   * import { type Entity, type Scene, tween } from "holm";
   * declare const scene: Scene, door: Entity;
   *
   * scene.run(function* () {
   *   yield tween(door, { opacity: 0 }, { duration: 0.5 });
   *   yield 1; // Waits for a second.
   *   scene.end();
   * });
   * ```
   */
  run(what: Motion | Script, options?: TaskOptions): Task {
    return this.stage.tasks.run(what, null, options);
  }

  /** Adds a value that is in no entity, such as a score, to the checksum that replays are compared by. */
  watch(read: () => unknown): void {
    checkCallback("What a scene watches", read);
    this.stage.watched.push(read);
  }

  /**
   * Ends this scene, and any that cover it, when the current tick is over. What comes next is up to `change` and, for
   * whatever that leaves out, to the `end` of the scene's definition. By default the scene restarts or, if it was
   * pushed, the scene under it resumes.
   */
  end(change: SceneChange & NamingScene<S, "next"> = {}): void {
    this.#host.request(this, "end", change);
  }

  /**
   * Ends every scene when the current tick is over, and starts the named one. The definition's `end` is not called.
   * @throws HolmError if the game has no such scene.
   */
  goTo(name: UncheckedScene<S> | SceneWithoutItsData<S>, change?: Omit<SceneChange, "next">): void;
  /** In a game with `sceneData`, the name and the data are checked. */
  goTo<Name extends CheckedScene<S>>(name: Name, ...change: ChangeArguments<DataOf<S, Name>>): void;
  goTo(name: string, change: Omit<SceneChange, "next"> = {}): void {
    this.#host.request(this, "replace", { ...change, next: name });
  }

  /**
   * Starts the named scene over this one when the current tick is over, as for a pause menu. This scene is still drawn,
   * but stands still until that one ends.
   * @throws HolmError if the game has no such scene.
   */
  push(name: UncheckedScene<S> | SceneWithoutItsData<S>, change?: Omit<SceneChange, "next">): void;
  /** In a game with `sceneData`, the name and the data are checked. */
  push<Name extends CheckedScene<S>>(name: Name, ...change: ChangeArguments<DataOf<S, Name>>): void;
  push(name: string, change: Omit<SceneChange, "next"> = {}): void {
    this.#host.request(this, "push", { ...change, next: name });
  }

  /**
   * Starts to load what the named scene `needs` when it is given this data, so that going there has no wait. Those assets
   * are kept while this scene runs. It never affects the game's state, and does not let this scene read them.
   * @throws HolmError if the game has no such scene.
   */
  preload(name: UncheckedScene<S> | SceneWithoutItsData<S>, data?: unknown): void;
  /** In a game with `sceneData`, the name and the data are checked. */
  preload<Name extends CheckedScene<S>>(name: Name, ...data: DataArguments<DataOf<S, Name>>): void;
  preload(name: string, data?: unknown): void {
    this.#host.preload(this, name, data);
  }

  /**
   * Sends a copy of some JSON data to the page, or whatever program called `run`, which hears it when the tick is over.
   * @throws HolmError if `message` is not JSON data.
   * @example
   * ```ts
   * import type { Scene } from "holm";
   * declare const scene: Scene;
   *
   * scene.send({ score: 120 });
   * scene.on("message", (reply) => console.log(reply.rank));
   * ```
   */
  send(message: unknown): void {
    this.stage.clock.stopPrediction();
    this.#host.sendOut(messageText(message));
  }

  /** Ends the game when the current tick is over. */
  quit(): void {
    this.#host.request(this, "quit", {});
  }
}
