import { Canvas } from "../../draw/software/canvas.ts";
import type { Offscreen, Target } from "../../draw/target.ts";
import type { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { DeviceListener } from "../../input/devices.ts";
import { type InputGate, showsTouch } from "../../input/gate.ts";
import { Input } from "../../input/input.ts";
import type { Signal } from "../../input/signal.ts";
import { Random } from "../../math/random.ts";
import { VoicePool } from "../audio/voice-pool.ts";
import { type InputSource, LiveInput } from "../input/input-source.ts";
import type { UiGate } from "../input/ui-gate.ts";
import type { Scene, SceneHost, SceneRequest } from "../scene/scene.ts";
import { runTick } from "../scene/schedule.ts";
import type { TouchHost } from "../touch/touch-gate.ts";
import { FrameRenderer } from "./frame-renderer.ts";
import type { Game, SceneChange } from "./game.ts";
import type { GuestGate, SeatGate } from "./gates.ts";
import { isLater, needsOf } from "./needs.ts";
import { Observers, type RunObserver } from "./observer.ts";
import type { GameWindow, Platform } from "./platform.ts";
import { PlayerSettings } from "./player-settings.ts";
import { SaveStore } from "./save-store.ts";
import { Saves } from "./saves.ts";
import type { SceneLoader } from "./scene-loader.ts";
import { type SceneChanging, SceneStack } from "./scene-stack.ts";
import { firstScene, freshState, type RunStart } from "./start.ts";
import type { Transition } from "./transitions.ts";
import { frameSize, insetScreen } from "./window-fit.ts";

type StepHook = "started" | "tickEnded";

/** One run of a game, advanced a tick at a time. Its state is a function of its seed, its start, its saved data and its input. */
export class Runner implements SceneHost {
  readonly game: Game;
  readonly platform: Platform;
  /** The assets that are loaded now. `later` ones come and go. */
  readonly assets: Record<string, unknown>;
  readonly seed: number | string;
  /** What the run was told to begin with. */
  readonly startedWith: RunStart;
  state: object | undefined;
  readonly tickRate: number;
  readonly random: Random;
  readonly input: Input;
  readonly saveStore: SaveStore;
  readonly saves: Saves;
  readonly voices: VoicePool;
  readonly settings: PlayerSettings;
  /** `null` unless the game has `later` assets. */
  readonly loader: SceneLoader | null;
  ui: UiGate | null = null;
  touch: InputGate | null = null;
  seats: SeatGate | null = null;
  guest: GuestGate | null = null;
  touchHost: TouchHost = this;
  isUsingTouch = false;
  /** If true, a change of scene is a cut, as when the past is caught up with. */
  skipsTransitions = false;
  safeArea: Rect;
  /** The size of the screen, in game pixels. */
  size: Vec;
  /** The size of the frames that are drawn, which the pictures of a transition must have too. */
  frameSize: Vec;
  ticks = 0;
  hasQuit = false;
  /** If set, it is given each tick's signals from the devices, and returns those that the tick is to have instead. */
  filterInput: ((live: readonly Signal[]) => readonly Signal[]) | null = null;
  /** The program that started the run, which can pause it. A simulation has none. */
  link: { readonly isPaused: boolean; admits(signal: Signal): boolean } | null = null;
  readonly #stack = new SceneStack(this);
  readonly #renderer = new FrameRenderer(this);
  readonly #liveInput = new LiveInput();
  readonly #sources: InputSource[] = [];
  readonly #observers = new Observers();
  /** The change of scene that is waiting for assets, and the hook that tells observers when its step is over. */
  #waiting: { change: SceneChanging; hook: StepHook } | null = null;
  /** What is covered of the left, top, right and bottom of the screen. */
  #insets = [0, 0, 0, 0];
  /** The input of the tick that is running. */
  #signals: readonly Signal[] = [];

  /** The run has no scene until `start` is called. */
  constructor(
    game: Game,
    assets: Record<string, unknown>,
    platform: Platform,
    seed: number | string,
    start: RunStart = {},
  ) {
    this.game = game;
    this.assets = assets;
    this.platform = platform;
    this.seed = seed;
    this.startedWith = start;
    this.state = freshState(game, start);
    this.tickRate = game.tickRate ?? 60;
    this.size = new Vec(game.width, game.height);
    this.frameSize = frameSize(game, this.size);
    this.safeArea = insetScreen(this.size, this.#insets);
    this.random = new Random(seed);
    this.input = new Input(game.actions ?? {}, game.axes ?? {});
    this.saveStore = new SaveStore(game, platform);
    this.saves = new Saves(game.saves ?? {}, this.saveStore);
    this.voices = new VoicePool(platform.speaker, this.tickRate);
    this.settings = new PlayerSettings(this);
    this.observe(this.saveStore);
    this.observe(this.voices);
    this.loader =
      Object.values(game.assets ?? {})
        .find(isLater)
        ?.createSceneLoader(this, platform) ?? null;
    if (this.loader) this.observe(this.loader);
  }

  /** Whether the run has stopped between two ticks for a scene's assets. `tick` does nothing until `resume` succeeds. */
  get isWaiting(): boolean {
    return this.#waiting !== null;
  }

  /** The running scenes, from the bottom up. */
  get scenes(): readonly Scene[] {
    return this.#stack.scenes;
  }

  /** The scene that is being played. */
  get scene(): Scene {
    return this.#stack.top;
  }

  get window(): GameWindow {
    return this.platform.window;
  }

  /** The menus that this machine's keyboard and screen reader are dealing with: a match's, a player's or the run's own. */
  get menus(): UiGate | null {
    return this.guest?.menus ?? this.seats?.menus ?? this.ui;
  }

  /** Adds an observer after the others, and returns a function that removes it. */
  observe(observer: RunObserver): () => void {
    return this.#observers.add(observer);
  }

  /** Adds a source of input, whose signals come after the live ones in each tick. */
  addInput(source: InputSource): void {
    this.#sources.push(source);
  }

  /** Queues a signal from a device for the next tick. */
  send(signal: Signal): void {
    if (signal[0] === "blur") this.guest?.release();
    if (this.link?.admits(signal) !== false) (this.loader?.wait ?? this.#liveInput).send(signal);
  }

  start(): void {
    this.#changeScene(this.#stack.start(firstScene(this.game, this.startedWith), this.startedWith.data), "started");
  }

  tick(): void {
    if (this.hasQuit || this.#waiting) return;
    this.ticks++;
    this.#signals = this.#liveInput.take();
    if (this.filterInput || this.#sources.length > 0) this.#mixInput();
    const { withTickStarted } = this.#observers;
    for (let i = 0; i < withTickStarted.length; i++) withTickStarted[i].tickStarted?.(this.#signals);
    runTick(this.#stack.scenes, 1 / this.tickRate);
    this.input.devices.presses.endTick();
    if (this.#stack.hasPending) this.#changeScene(this.#stack.applyPending(), "tickEnded");
    else this.#endTick();
  }

  /** Completes the change of scene that the run is waiting in, if its assets have loaded. `now` is in seconds. */
  resume(now: number): void {
    if (!this.#waiting) return;
    this.voices.keepSounding();
    this.loader?.wait?.advance(now);
    this.#changeScene(this.#waiting.change, this.#waiting.hook);
  }

  /** Ends every scene, as when the window is closed. */
  quit(): void {
    if (this.hasQuit) return;
    this.hasQuit = true;
    this.#waiting = null;
    this.#stack.endFrom(0);
    for (const observer of this.#observers.all) observer.quit?.();
  }

  /** Draws over the whole of a target. A `blend` of 1 is the present, and less is a moment of the last tick. */
  draw(target: Target, blend = 1): void {
    this.#renderer.draw(target, this.#waiting ? 1 : blend);
  }

  /** Draws on a new canvas. */
  frame(blend = 1): Canvas {
    const canvas = new Canvas(this.frameSize.x, this.frameSize.y);
    this.draw(canvas, blend);
    return canvas;
  }

  // The rest is for the run's own scenes.

  deliverInput(listener: DeviceListener): void {
    this.input.devices.startTick(listener);
    if (this.#signals.length > 0 || this.ui || this.touch || this.seats || this.guest) this.#applySignals(listener);
  }

  request(scene: Scene, request: SceneRequest, change: SceneChange): void {
    this.#stack.request(scene, request, change);
  }

  sendOut(json: string): void {
    this.platform.sendOut?.(json);
  }

  assetsOf(scene: Scene): Record<string, unknown> {
    return this.loader?.assetsOf(scene) ?? this.assets;
  }

  preload(scene: Scene, name: string, data: unknown): void {
    const needs = needsOf(this.game, name, data);
    this.loader?.preload(scene, needs);
  }

  startTransition(transition: Transition): void {
    if (!this.skipsTransitions) this.#renderer.startTransition(transition);
  }

  sceneEnded(scene: Scene): void {
    for (const observer of this.#observers.all) observer.sceneEnded?.(scene.stage);
  }

  offscreen(width: number, height: number): Offscreen {
    return this.platform.offscreen?.(width, height) ?? new Canvas(width, height);
  }

  warn(message: string): void {
    this.platform.warn(message);
  }

  /** Filters the tick's live signals, and adds those of the other sources. */
  #mixInput(): void {
    if (this.filterInput) this.#signals = this.filterInput(this.#signals);
    for (let i = 0; i < this.#sources.length; i++) {
      const more = this.#sources[i].take(this.ticks);
      if (more.length > 0) this.#signals = [...this.#signals, ...more];
    }
  }

  /** Takes a change of scene as far as its assets allow. If it completes, so does the step that `hook` names. */
  #changeScene(change: SceneChanging, hook: StepHook): void {
    const wasWaiting = this.isWaiting;
    this.#waiting = null;
    if (!change.next().done) {
      this.#waiting = { change, hook };
      if (!wasWaiting) for (const observer of this.#observers.all) observer.waitStarted?.();
    } else if (hook === "tickEnded") this.#endTick();
    else {
      this.#flush();
      for (const observer of this.#observers.all) observer.started?.();
    }
  }

  #endTick(): void {
    this.#flush();
    const { withTickEnded } = this.#observers;
    for (let i = 0; i < withTickEnded.length; i++) withTickEnded[i].tickEnded?.();
  }

  /** Does all deferred work now, so that its timing does not depend on whether a frame is drawn. */
  #flush(): void {
    const { scenes } = this.#stack;
    for (let i = 0; i < scenes.length; i++) scenes[i].stage.flush();
  }

  /** A signal meets the menus first, then the touch controls, the players and any match, and then the devices. */
  #applySignals(listener: DeviceListener): void {
    const gates = this.seats?.isOnline ? [this.seats] : [this.guest, this.seats, this.touch, this.ui];
    let apply = (signal: Signal): void => this.#apply(signal, listener);
    for (const gate of gates) apply = gate?.open(apply, listener) ?? apply;
    for (const signal of this.#signals) {
      this.isUsingTouch = showsTouch(signal) ?? this.isUsingTouch;
      apply(signal);
    }
    for (const gate of gates) gate?.close?.();
  }

  #apply(signal: Signal, listener: DeviceListener): void {
    this.input.devices.apply(signal, listener);
    if (signal[0] === "resize" && this.game.windowMode === "resize") this.#resize(new Vec(signal[1], signal[2]));
    if (signal[0] === "message") for (const scene of this.scenes) scene.fire("message", JSON.parse(signal[1]));
    if (signal[0] !== "safeArea") return;
    [, ...this.#insets] = signal;
    this.safeArea = insetScreen(this.size, this.#insets);
  }

  #resize(size: Vec): void {
    this.size = size;
    this.safeArea = insetScreen(size, this.#insets);
    this.frameSize = frameSize(this.game, size);
    for (const scene of this.scenes) scene.fire("resize", size);
  }
}
