import type { Speaker } from "../../audio/speaker.ts";
import { Emitter } from "../../events/emitter.ts";
import { messageText } from "../../input/message.ts";
import type { Signal } from "../../input/signal.ts";
import type { Untyped } from "../scene/entity-types.ts";
import type { Runner } from "./runner.ts";

/**
 * A game that `run` has started. As a promise, it resolves when the game quits or is aborted, and rejects with any
 * error that the game throws.
 * @example
 * ```ts
 * import { type Game, run } from "holm";
 * declare const game: Game;
 *
 * const running = run(game);
 * running.on("message", (message) => console.log(message.score));
 * running.send({ name: "Ada" });
 * await running;
 * ```
 */
export interface RunningGame extends Promise<void> {
  /**
   * While true, the game has no ticks, sound or input, and its last frame stays. It goes on from where it was, and hears
   * `blur` and then `focus`, with every control released.
   */
  paused: boolean;
  /**
   * Sends a copy of some JSON data to the game, whose scenes hear it as a `message` event at the start of the next tick.
   * After the game has ended, it goes nowhere.
   * @throws HolmError if `message` is not JSON data.
   */
  send(message: unknown): void;
  /** Listens for what the game sends with `scene.send`, and returns a function that removes the listener. */
  on(name: "message", listener: (message: Untyped) => void): () => void;
}

/** The signals that a paused game still gets, once it goes on. */
const KEPT_IN_PAUSE = /^(message|resize|safeArea|pointerLeave|gamepadConnect|gamepadDisconnect)$/;

/** Joins a game to the program that started it. It lasts from before loading, and under `holm dev` for many runs. */
export class RunLink {
  readonly signal: AbortSignal | undefined;
  isPaused = false;
  readonly #events = new Emitter<{ message: Untyped }>(["message"]);
  #runner: Runner | undefined;
  #speaker: Speaker | undefined;
  /** The messages that wait for a run, or `null` once the game has ended. */
  #early: Signal[] | null = [];
  /** The signal that releases each button and stick of a gamepad that has been moved. A `blur` releases the rest. */
  readonly #padReleases = new Map<string, Signal>();
  /** Whether the window has the focus, and whether the game has been told that it has. */
  #hasFocus = true;
  #gameHasFocus = true;

  constructor(signal?: AbortSignal) {
    this.signal = signal;
  }

  /** Takes the JSON text of a message from the game. Listeners run after the tick, where they cannot disturb it. */
  readonly receive = (json: string): void => queueMicrotask(() => this.#events.fire("message", JSON.parse(json)));

  /** Makes the program's handle from the promise of the whole game. */
  handle(playing: Promise<void>): RunningGame {
    const methods: Pick<RunningGame, "send" | "on"> = {
      send: (message) => {
        const signal: Signal = ["message", messageText(message)];
        if (this.#runner?.hasQuit === false) this.#runner.send(signal);
        else this.#early?.push(signal);
      },
      on: (name, listener) => this.#events.on(name, listener),
    };
    const done = playing.finally(() => {
      this.#early = null;
      this.#runner = this.#speaker = undefined;
    });
    const paused = { get: () => this.isPaused, set: (value: boolean) => this.#pause(!!value) };
    return Object.defineProperty(Object.assign(done, methods), "paused", paused) as RunningGame; // It now has all three.
  }

  /** Resolves as `work` does, or with nothing as soon as the signal is aborted. */
  unlessAborted<Result>(work: Promise<Result>): Promise<Result | undefined> {
    const { signal } = this;
    return new Promise((resolve, reject) => {
      const stop = (): void => resolve(undefined);
      if (signal?.aborted) stop();
      else signal?.addEventListener("abort", stop, { once: true });
      work.finally(() => signal?.removeEventListener("abort", stop)).then(resolve, reject);
    });
  }

  /** Call this before a run starts. */
  attach(runner: Runner, speaker: Speaker): void {
    this.#runner = runner;
    this.#speaker = speaker;
    speaker.setPaused?.(this.isPaused);
    runner.link = this;
    for (const signal of this.#early ?? []) runner.send(signal);
    this.#early = [];
  }

  /** Notes a signal from a device, and returns whether the run is to get it. */
  admits(signal: Signal): boolean {
    const [type, pad, index] = signal;
    if (type === "focus" || type === "blur") {
      this.#hasFocus = type === "focus";
      if (!this.isPaused) this.#gameHasFocus = this.#hasFocus;
    } else if (type === "gamepadDisconnect") {
      for (const [key, release] of this.#padReleases) if (release[1] === pad) this.#padReleases.delete(key);
    }
    if (this.isPaused) return KEPT_IN_PAUSE.test(type);
    if (type === "gamepadButton") this.#padReleases.set(`${pad} ${index}`, [type, pad, index, 0]);
    if (type === "gamepadStick") this.#padReleases.set(`${pad} stick ${index}`, [type, pad, index, 0, 0]);
    return true;
  }

  #pause(isPaused: boolean): void {
    if (isPaused === this.isPaused) return;
    const hasFocus = this.#hasFocus;
    this.isPaused = false;
    if (isPaused) for (const signal of [...this.#padReleases.values(), ["blur"] as const]) this.#runner?.send(signal);
    else if (hasFocus !== this.#gameHasFocus) this.#runner?.send([hasFocus ? "focus" : "blur"]);
    this.#padReleases.clear();
    this.#hasFocus = hasFocus;
    this.isPaused = isPaused;
    this.#speaker?.setPaused?.(isPaused);
  }
}
