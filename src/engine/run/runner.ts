import { Canvas } from "../../draw/software/canvas.ts";
import type { Offscreen, Target } from "../../draw/target.ts";
import { Vec } from "../../geometry/vec.ts";
import type { DeviceListener } from "../../input/devices.ts";
import { Input } from "../../input/input.ts";
import type { Signal } from "../../input/signal.ts";
import { Random } from "../../math/random.ts";
import { VoicePool } from "../audio/voice-pool.ts";
import { type InputSource, LiveInput } from "../input/input-source.ts";
import type { UiGate } from "../input/ui-gate.ts";
import type { Scene, SceneHost, SceneRequest } from "../scene/scene.ts";
import { runTick } from "../scene/schedule.ts";
import { FrameRenderer } from "./frame-renderer.ts";
import type { Game, SceneChange } from "./game.ts";
import type { RunObserver } from "./observer.ts";
import type { GameWindow, Platform } from "./platform.ts";
import { PlayerSettings } from "./player-settings.ts";
import { SaveStore } from "./save-store.ts";
import { Saves } from "./saves.ts";
import { SceneStack } from "./scene-stack.ts";
import { firstScene, freshState, type RunStart } from "./start.ts";
import type { Transition } from "./transitions.ts";
import { frameSize } from "./window-fit.ts";

/** One run of a game, advanced a tick at a time. Its state is a function of its seed, its start, its saved data and its input. */
export class Runner implements SceneHost {
  readonly game: Game;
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
  ui: UiGate | null = null;
  /** The size of the screen, in game pixels. */
  size: Vec;
  /** The size of the frames that are drawn, which the pictures of a transition must have too. */
  frameSize: Vec;
  ticks = 0;
  hasQuit = false;
  readonly #platform: Platform;
  readonly #stack = new SceneStack(this);
  readonly #renderer = new FrameRenderer(this);
  readonly #liveInput = new LiveInput();
  readonly #sources: InputSource[] = [];
  #observers: readonly RunObserver[];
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
    this.#platform = platform;
    this.seed = seed;
    this.startedWith = start;
    this.state = freshState(game, start);
    this.tickRate = game.tickRate ?? 60;
    this.size = new Vec(game.width, game.height);
    this.frameSize = frameSize(game, this.size);
    this.random = new Random(seed);
    this.input = new Input(game.actions ?? {}, game.axes ?? {});
    this.saveStore = new SaveStore(game, platform);
    this.saves = new Saves(game.saves ?? {}, this.saveStore);
    this.voices = new VoicePool(platform.speaker, this.tickRate);
    this.settings = new PlayerSettings(this);
    this.#observers = [this.saveStore, this.voices];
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
    return this.#platform.window;
  }

  /** Adds an observer after the others, and returns a function that removes it. */
  observe(observer: RunObserver): () => void {
    this.#observers = [...this.#observers, observer];
    return () => {
      this.#observers = this.#observers.filter((each) => each !== observer);
    };
  }

  /** Adds a source of input, whose signals come after the live ones in each tick. */
  addInput(source: InputSource): void {
    this.#sources.push(source);
  }

  /** Queues a signal from a device for the next tick. */
  send(signal: Signal): void {
    this.#liveInput.send(signal);
  }

  start(): void {
    this.#stack.open(firstScene(this.game, this.startedWith), this.startedWith.data);
    this.#finishStep();
    for (const observer of this.#observers) observer.started?.();
  }

  tick(): void {
    if (this.hasQuit) return;
    this.ticks++;
    this.#signals = this.#liveInput.take();
    for (const source of this.#sources) {
      const more = source.take(this.ticks);
      if (more.length > 0) this.#signals = [...this.#signals, ...more];
    }
    for (const observer of this.#observers) observer.tickStarted?.(this.#signals);
    runTick(this.#stack.scenes, 1 / this.tickRate);
    this.input.devices.presses.endTick();
    this.#finishStep();
    for (const observer of this.#observers) observer.tickEnded?.();
  }

  /** Ends every scene, as when the window is closed. */
  quit(): void {
    if (this.hasQuit) return;
    this.hasQuit = true;
    this.#stack.endFrom(0);
    for (const observer of this.#observers) observer.quit?.();
  }

  /** Draws over the whole of a target. A `blend` of 1 is the present, and less is a moment of the last tick. */
  draw(target: Target, blend = 1): void {
    this.#renderer.draw(target, blend);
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
    if (this.ui || this.#signals.length > 0) this.#applySignals(listener);
  }

  request(scene: Scene, request: SceneRequest, change: SceneChange): void {
    this.#stack.request(scene, request, change);
  }

  startTransition(transition: Transition): void {
    this.#renderer.startTransition(transition);
  }

  sceneEnded(scene: Scene): void {
    for (const observer of this.#observers) observer.sceneEnded?.(scene.stage);
  }

  offscreen(width: number, height: number): Offscreen {
    return this.#platform.offscreen?.(width, height) ?? new Canvas(width, height);
  }

  warn(message: string): void {
    this.#platform.warn(message);
  }

  /** Changes scene, and does all deferred work now, so that its timing does not depend on whether a frame is drawn. */
  #finishStep(): void {
    this.#stack.applyPending();
    for (const { stage } of this.scenes) stage.flush();
  }

  #applySignals(listener: DeviceListener): void {
    const apply = (signal: Signal): void => {
      this.input.devices.apply(signal, listener);
      if (signal[0] === "resize" && this.game.windowMode === "resize") this.#resize(new Vec(signal[1], signal[2]));
    };
    if (this.ui) this.ui.deliver(this.#signals, apply);
    else for (const signal of this.#signals) apply(signal);
  }

  #resize(size: Vec): void {
    this.size = size;
    this.frameSize = frameSize(this.game, size);
    for (const scene of this.scenes) scene.fire("resize", size);
  }
}
