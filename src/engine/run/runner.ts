import { Color } from "../../color/color.ts";
import { Canvas } from "../../draw/software/canvas.ts";
import type { Offscreen, Target } from "../../draw/target.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Vec } from "../../geometry/vec.ts";
import { Input } from "../../input/input.ts";
import type { Signal } from "../../input/signal.ts";
import { Random } from "../../math/random.ts";
import { SoundDesk } from "../audio/voice-pool.ts";
import { Scene } from "../scene/scene.ts";
import { ROUNDING } from "../tasks/tasks.ts";
import type { Game, SceneChange, SceneDefinition } from "./game.ts";
import type { Platform } from "./platform.ts";
import { Saves } from "./saves.ts";
import type { Transition } from "./transitions.ts";

type Request = "end" | "replace" | "push" | "quit";

type Wish = { scene: Scene; request: Request; change: SceneChange };

/** A pause menu that opens as the game ends must not make the game forget that it ended. */
const WEIGHTS: Record<Request, number> = { push: 0, end: 1, replace: 1, quit: 2 };

/** One run of a game: a function of its seed, its saved data and its signals, advanced a tick at a time. */
export class Runner {
  readonly game: Game;
  readonly assets: Record<string, unknown>;
  readonly platform: Platform;
  readonly seed: number | string;
  readonly input: Input;
  readonly saves: Saves;
  /** `null` until a scene asks for sound. */
  sounds: SoundDesk | null = null;
  readonly tickRate: number;
  /** The last is the one being played. */
  readonly scenes: Scene[] = [];
  /** The screen's, in game pixels. */
  size: Vec;
  ticks = 0;
  hasQuit = false;
  /** Told at the start of each tick of the signals that it brings, and at its end. */
  observers: readonly { start?(signals: readonly Signal[]): void; end(): void }[] = [];
  /** The size of the frames that it is drawn at, which the first picture of a transition must have. */
  frameSize: Vec;
  readonly #random: Random;
  #drawingRandom: Random | null = null;
  #drawing = false;
  #signals: Signal[] = [];
  #requested: Wish | null = null;
  #transition: { effect: Transition; from: Offscreen; to: Offscreen; start: number } | null = null;

  /** The game has no scene until `start`. */
  constructor(game: Game, assets: Record<string, unknown>, platform: Platform, seed: number | string) {
    this.game = game;
    this.assets = assets;
    this.platform = platform;
    this.seed = seed;
    this.tickRate = game.tickRate ?? 60;
    this.size = new Vec(game.width, game.height);
    this.frameSize = frameSize(game, this.size);
    this.#random = new Random(seed);
    this.input = new Input(game.actions ?? {}, game.axes ?? {});
    this.saves = new Saves(game.saves ?? {}, platform);
  }

  get scene(): Scene {
    return this.scenes[this.scenes.length - 1];
  }

  get random(): Random {
    if (!this.#drawing) return this.#random;
    this.#drawingRandom ??= new Random(this.ticks);
    return this.#drawingRandom;
  }

  start(): void {
    this.#open(this.game.first ?? Object.keys(this.game.scenes)[0], undefined);
    this.#changeScenes();
    this.#settle();
  }

  /** Queues what a device did for the next tick. */
  send(signal: Signal): void {
    this.#signals.push(signal);
  }

  tick(): void {
    if (this.hasQuit) return;
    const { scene, input } = this;
    const signals = this.#signals;
    const tasks = scene.stage.tasks.count;
    this.ticks++;
    for (let i = 0; i < this.observers.length; i++) this.observers[i].start?.(signals);
    for (let i = 0; i < this.scenes.length; i++) {
      const { stage } = this.scenes[i];
      stage.ticks++;
      stage.camera.startTick();
    }
    input.devices.startTick();
    if (signals.length > 0) this.#deliver(signals, scene);
    scene.advance(1 / this.tickRate, tasks);
    if (this.#requested) this.#changeScenes();
    this.#settle();
    this.sounds?.advance(1 / this.tickRate, this.platform.speaker);
    for (let i = 0; i < this.observers.length; i++) this.observers[i].end();
  }

  /** Draws the present, or with a `blend` under 1 a moment of the last tick, over the whole of a target. */
  draw(target: Target, blend = 1): void {
    const transition = this.#transition;
    const elapsed = transition ? Math.max(this.ticks - transition.start - 1 + blend, 0) / this.tickRate : 0;
    if (transition && elapsed >= transition.effect.duration - ROUNDING) this.#transition = null;
    if (!transition || !this.#transition) {
      this.#drawScenes(target, blend);
      return;
    }
    const { effect, from, to } = transition;
    this.#drawScenes(to, blend);
    target.clear(this.game.background ?? Color.black);
    target.save();
    target.scale(target.width / to.width, target.height / to.height);
    effect.draw(target, from, to, elapsed / effect.duration);
    target.restore();
  }

  /** A new canvas with a picture of the present. */
  frame(): Canvas {
    const canvas = new Canvas(this.frameSize.x, this.frameSize.y);
    this.draw(canvas);
    return canvas;
  }

  startSounds(): SoundDesk {
    this.sounds ??= new SoundDesk();
    return this.sounds;
  }

  offscreen(width: number, height: number): Offscreen {
    return this.platform.offscreen?.(width, height) ?? new Canvas(width, height);
  }

  /** Notes what a scene wants done when the tick is over. The weightiest wish counts, and of equals the first. */
  request(scene: Scene, request: Request, change: SceneChange): void {
    this.#checked(change);
    if (!this.scenes.includes(scene)) return;
    if (!this.#requested || WEIGHTS[request] > WEIGHTS[this.#requested.request])
      this.#requested = { scene, request, change };
  }

  /** Ends every scene, as when the window is closed. */
  quit(): void {
    if (this.hasQuit) return;
    this.hasQuit = true;
    for (const scene of this.scenes.toReversed()) scene.finish();
    this.sounds?.stop();
    this.saves.flush();
  }

  #deliver(signals: Signal[], scene: Scene): void {
    this.#signals = [];
    for (const signal of signals) {
      this.input.devices.apply(signal, scene.listener);
      if (signal[0] === "focus" || signal[0] === "blur") scene.fire(signal[0], undefined);
      if (signal[0] !== "resize" || this.game.windowMode !== "resize") continue;
      this.size = new Vec(signal[1], signal[2]);
      this.frameSize = frameSize(this.game, this.size);
      for (const each of this.scenes) each.fire("resize", this.size);
    }
  }

  /** A scene that ends as it starts is seen to in the next tick, so that scenes cannot go round for ever within one. */
  #changeScenes(): void {
    const { scene: asker, request, change } = this.#requested ?? {};
    if (request === "quit") this.quit();
    else if (asker && request && change) {
      const { scenes } = this;
      const scene = request === "end" ? asker : this.scene;
      this.#requested = null;
      const usual = (request === "end" && this.#definition(scene.name).end?.(scene)) || {};
      // The definition's `end` may have called `goTo`.
      const { next, data, transition } = { ...this.#checked(usual), ...this.#wish?.change, ...change };
      if (transition) {
        const [from, to] = [0, 1].map(() => this.offscreen(this.frameSize.x, this.frameSize.y));
        this.draw(from);
        this.#transition = { effect: transition, from, to, start: this.ticks };
      }
      const resumes = request === "end" && next === undefined && scene !== scenes[0];
      const kept = request === "push" ? scenes.length : resumes ? scenes.indexOf(scene) : 0;
      if (request === "push") scene.router.letGo();
      for (const ended of scenes.slice(kept).reverse()) ended.finish();
      scenes.length = kept;
      if (this.#wish?.request !== "quit") this.#requested = null;
      if (resumes) {
        this.scene.listener.catchUp();
        this.scene.fire("resume", data);
      } else {
        // A scene that restarts gets the same data again, unless it is given other data.
        this.#open(next ?? scene.name, next === undefined && data === undefined ? scene.data : data);
      }
    }
  }

  /** Does what was put off, so that whether a frame is drawn makes no difference to when it is done. */
  #settle(): void {
    for (let i = 0; i < this.scenes.length; i++) this.scenes[i].stage.physics?.world.settle();
    this.saves.flush();
  }

  /** `#requested`, which the game's own code may have set since it was last read. */
  get #wish(): Wish | null {
    return this.#requested;
  }

  #checked(change: SceneChange): SceneChange {
    checkOptionNames("scene change option", change, ["next", "data", "transition"]);
    if (change.next !== undefined) this.#definition(change.next);
    const { transition } = change;
    if (transition && !(transition.duration >= 0 && transition.draw))
      throw new HolmError("bad-transition", "A transition needs its seconds, as in fade(0.5).");
    return change;
  }

  #definition(name: string): SceneDefinition {
    const { scenes } = this.game;
    if (!Object.hasOwn(scenes, name)) throw unknownName("scene", name, Object.keys(scenes));
    const definition = scenes[name];
    return typeof definition === "function" ? { start: definition } : definition;
  }

  #open(name: string, data: unknown): void {
    const scene = new Scene(this, name, data);
    this.scenes.push(scene);
    this.#definition(name).start?.(scene);
  }

  #drawScenes(target: Target, blend: number): void {
    target.clear(this.game.background ?? Color.black);
    this.#drawing = true;
    this.#drawingRandom = null;
    try {
      for (let i = 0; i < this.scenes.length; i++) {
        const scene = this.scenes[i];
        target.save();
        target.scale(target.width / this.size.x, target.height / this.size.y);
        scene.draw(target, blend);
        target.restore();
      }
    } finally {
      this.#drawing = false;
    }
  }
}

/** How many pixels are drawn for a screen of this size, where there is no window to match. */
export function frameSize({ resolution }: Pick<Game, "resolution">, size: Vec): Vec {
  return size.scaled(typeof resolution === "number" ? resolution : 1).mapped((side) => Math.max(Math.round(side), 1));
}
