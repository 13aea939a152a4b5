import type { Sound } from "../../audio/sound.ts";
import type { Target } from "../../draw/target.ts";
import { MatchSeats } from "../../engine/players/match-seats.ts";
import { Playback } from "../../engine/replay/playback.ts";
import { Recorder } from "../../engine/replay/recorder.ts";
import { formatReplay, REPLAY_VERSION, type Replay } from "../../engine/replay/replay-file.ts";
import { type ReplayVersion, VERSIONS } from "../../engine/replay/versions.ts";
import type { Setup } from "../../engine/run/game.ts";
import type { Runner } from "../../engine/run/runner.ts";
import type { Untyped } from "../../engine/scene/entity-types.ts";
import type { Scene } from "../../engine/scene/scene.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { messageText } from "../../input/message.ts";
import type { Signal } from "../../input/signal.ts";
import type { Picture } from "../../picture/picture.ts";
import type { PlayedSound, RecordingSpeaker } from "./recording-speaker.ts";
import type { RecordingWindow, Vibration } from "./recording-window.ts";
import { SimulatedInput } from "./simulated-input.ts";
import { storedSaves } from "./starting-saves.ts";
import { checkTicks, pictureHash, stepUntil } from "./stepping.ts";

/**
 * A headless game that a test steps tick by tick, made by `simulate`. Simulated input, such as `keyDown` or `click`, is
 * queued and reaches the game at the next tick.
 */
export class Simulation<S extends Setup = Setup> extends SimulatedInput {
  /** The messages that the game has sent with `scene.send`, oldest first. */
  readonly sent: Untyped[];
  /** @internal */
  readonly runner: Runner;
  readonly #speaker: RecordingSpeaker;
  readonly #window: RecordingWindow;
  readonly #rules: ReplayVersion;
  readonly #recorder: Recorder;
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
    super();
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
    if (replay?.players) new MatchSeats(runner, replay.players);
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
    return storedSaves(this.runner.saveStore);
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
    return stepUntil(this, condition, limit);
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
    return pictureHash(this.frame());
  }

  /**
   * Returns the run so far as the text of a replay file. A replay records input only, so changes that a test made
   * directly to the scene are not in it.
   * @throws HolmError if the simulation was given `data` or `state` that could not be saved, such as a function.
   */
  replay(): string {
    return formatReplay(this.#recorder.replay());
  }

  /** Simulates resizing the window. This affects only a game whose `windowMode` is `"resize"`. */
  resize(width: number, height: number): void {
    this.signal(["resize", width, height]);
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
    this.signal(["safeArea", left, top, right, bottom]);
  }

  /**
   * Sends a message as a page does. The game's scenes hear it as a `message` event.
   * @throws HolmError if `message` is not JSON data.
   */
  send(message: unknown): void {
    this.signal(["message", messageText(message)]);
  }

  /** @internal */
  protected deliver(signal: Signal): void {
    this.runner.send(signal);
  }
}
