import type { LaterStore } from "../../assets/later-store.ts";
import type { Target } from "../../draw/target.ts";
import type { HolmError } from "../../error/holm-error.ts";
import type { Signal } from "../../input/signal.ts";
import { Label } from "../../text/label.ts";
import { HeldInput, isPress } from "../input/held-input.ts";
import { drawLoadingScreen, inkOf } from "./loading-screen.ts";
import type { Runner } from "./runner.ts";

/** The old frame stays for this many seconds, so that a quick load does not flash a screen. */
const SCREEN_DELAY = 0.25;
/** The seconds between attempts, once a failure has been reported. They double from the first to the last. */
const FIRST_PAUSE = 2;
const LONGEST_PAUSE = 16;
const FAILURE_TEXT = "Loading failed. Trying again.\nPress a key or tap to try now.";

/** One wait of a run for assets, as the player meets it: the screen, the attempts after a failure, and the input. */
export class LoadingWait {
  readonly input = new HeldInput();
  readonly #runner: Runner;
  readonly #store: LaterStore;
  readonly #names = new Set<string>();
  #scene: string | null = null;
  #began: number | null = null;
  #seconds = 0;
  #pause = FIRST_PAUSE;
  #nextAttempt: number | null = null;
  #hasFailed = false;
  #message: Label | null = null;

  constructor(runner: Runner, store: LaterStore) {
    this.#runner = runner;
    this.#store = store;
  }

  includes(name: string): boolean {
    return this.#names.has(name);
  }

  add(name: string, scene: string): void {
    this.#scene = scene;
    if (this.#names.has(name)) return;
    this.#names.add(name);
    // A preload that failed some time ago says nothing about now.
    this.#store.failures.delete(name);
    this.#store.load(name);
  }

  /** Called in each frame, with the time in seconds. */
  advance(now: number): void {
    this.#began ??= now;
    this.#seconds = now - this.#began;
    const error = this.#error();
    if (!error) return;
    if (!this.#hasFailed) this.#runner.warn(`The game is waiting, and will go on trying. ${error.message}`);
    this.#hasFailed = true;
    if (this.#failed().every((name) => this.#store.loading.has(name))) return;
    this.#nextAttempt ??= now + this.#pause;
    if (now < this.#nextAttempt) return;
    this.#pause = Math.min(2 * this.#pause, LONGEST_PAUSE);
    this.#retry();
  }

  send(signal: Signal): void {
    if (isPress(signal) && this.#error()) this.#retry();
    else this.input.add(signal);
  }

  /** Draws the loading screen if it is due, and returns whether it did. */
  draw(target: Target): boolean {
    if (this.#seconds < SCREEN_DELAY && !this.#hasFailed) return false;
    const { game, size, assets } = this.#runner;
    const progress = [...this.#names].filter((name) => this.#store.has(name)).length / this.#names.size;
    const error = this.#error();
    const seconds = this.#seconds;
    drawLoadingScreen(target, game, {
      progress,
      scene: this.#scene,
      error,
      width: size.x,
      height: size.y,
      seconds,
      assets: { ...assets },
    });
    if (error && !game.loading) this.#drawFailure(target);
    return true;
  }

  #failed(): string[] {
    return [...this.#names].filter((name) => this.#store.failures.has(name));
  }

  #error(): HolmError | null {
    return this.#store.failures.get(this.#failed()[0]) ?? null;
  }

  #retry(): void {
    this.#nextAttempt = null;
    for (const name of this.#failed()) this.#store.load(name);
  }

  #drawFailure(target: Target): void {
    this.#message ??= new Label(FAILURE_TEXT, { color: inkOf(this.#runner.game), align: "center", anchor: "top" });
    // Whole multiples keep the built-in font sharp. Only a screen too narrow for it gets a fraction.
    const fit = target.width / this.#message.bounds.width;
    const scale = Math.min(Math.max(Math.floor(fit / 2), 1), fit);
    target.save();
    target.translate(Math.round(target.width / 2), Math.round(0.56 * target.height));
    target.scale(scale, scale);
    this.#message.draw(target);
    target.restore();
  }
}
