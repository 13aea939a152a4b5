import type { Speaker, Track } from "../audio/speaker.ts";
import { Color } from "../color/color.ts";
import type { Offscreen, Target } from "../draw/target.ts";
import type { UiGate } from "../engine/input/ui-gate.ts";
import { changedBindings } from "../engine/players/bindings.ts";
import type { GuestGate } from "../engine/run/gates.ts";
import type { Runner } from "../engine/run/runner.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import type { Signal } from "../input/signal.ts";
import { type ClientOptions, MatchClient } from "./client/match-client.ts";

/** The host's bindings are compared with what the match has every so many ticks. */
const BINDING_TICKS = 20;

/**
 * Plays a match inside this machine's own run, the host: under its scenes, with the input that its menus leave, and through
 * its speaker. The host keeps the saved data, the lobby and the pause menu, none of which the match can see.
 */
export class MatchGuest implements GuestGate {
  readonly client: MatchClient;
  /** Picks the signals that are for the host's scene alone. */
  withholds: (signal: Signal) => boolean = () => false;
  readonly #host: Runner;
  readonly #clock: () => number;
  readonly #speaker: Speaker;
  readonly #onTick: () => void;
  /** A simulated host has no frames, and advances the match in its ticks. */
  #hasFrames = false;
  /** What the match is drawn on while the host's screen has another size. */
  #picture: Offscreen | null = null;

  /** `onTick` is called at the start of each of the host's ticks. */
  constructor(host: Runner, options: Omit<ClientOptions, "game" | "platform" | "saves">, onTick = (): void => {}) {
    const speaker = host.voices.speaker;
    const tracks: [Track[], Track[]] = [[], []];
    const [hostSpeaker, matchSpeaker] = [0, 1].map((side) => ({
      update(sounding: readonly Track[]): void {
        tracks[side] = [...sounding];
        speaker.update(tracks.flat());
      },
    }));
    this.client = new MatchClient({
      ...options,
      game: host.game,
      saves: host.saves,
      platform: { ...host.platform, speaker: matchSpeaker },
      prepare: (run) => {
        run.runner.voices.outer = host.voices;
        options.prepare?.(run);
      },
    });
    this.#host = host;
    this.#clock = options.clock;
    this.#speaker = speaker;
    this.#onTick = onTick;
    host.voices.speaker = hostSpeaker;
    host.guest = this;
    this.client.bind(changedBindings(host.input, host.game));
  }

  get menus(): UiGate | null {
    return this.#host.ui?.takesKeys ? null : this.client.local.menus;
  }

  get isBehind(): boolean {
    return this.client.isBehind;
  }

  open(pass: (signal: Signal) => void): (signal: Signal) => void {
    const { client } = this;
    const { ticks, input, game, safeArea, isUsingTouch } = this.#host;
    // The match never gets a tap that a menu of the lobby took, and must show its touch controls all the same.
    client.local.isUsingTouch = isUsingTouch;
    if (ticks % BINDING_TICKS === 0) client.bind(changedBindings(input, game));
    const { size } = client.local;
    const [min, max] = [safeArea.min, safeArea.max].map((corner) => this.#toMatch(corner));
    const area = Rect.fromCorners(
      min.mapped((at) => Math.max(at, 0)),
      new Vec(Math.min(max.x, size.x), Math.min(max.y, size.y)),
    );
    if (!area.equals(client.local.safeArea)) client.local.safeArea = area;
    this.#onTick();
    return (signal) => {
      const point = signal[0] === "pointerMove" && this.#toMatch(new Vec(signal[2], signal[3]));
      if (!this.withholds(signal)) client.send(point ? ["pointerMove", Number(signal[1]), point.x, point.y] : signal);
      pass(signal);
    };
  }

  close(): void {
    if (!this.#hasFrames) this.client.advance(this.#clock());
  }

  wants(point: Vec): boolean {
    return !!this.client.local.touch?.wants?.(this.#toMatch(point));
  }

  release(): void {
    this.client.release();
  }

  advance(now: number): void {
    this.#hasFrames = true;
    this.client.advance(now);
  }

  draw(target: Target): boolean {
    const { client } = this;
    const runner = client.run?.runner;
    if (!runner) return false;
    const { x, y, width, height } = this.#fitted;
    const density = target.width / this.#host.size.x;
    runner.frameSize = new Vec(width, height).mapped((side) => Math.max(Math.round(side * density), 1));
    if (runner.frameSize.x === target.width && runner.frameSize.y === target.height) return client.draw(target);
    if (this.#picture?.width !== runner.frameSize.x || this.#picture.height !== runner.frameSize.y)
      this.#picture = this.#host.offscreen(runner.frameSize.x, runner.frameSize.y);
    if (!client.draw(this.#picture)) return false;
    target.clear(Color.black);
    target.drawPicture(this.#picture, Math.round(x * density), Math.round(y * density));
    return true;
  }

  /** Leaves the match, and gives the host its screen and speaker back. */
  detach(): void {
    this.client.leave();
    this.#host.voices.speaker = this.#speaker;
    this.#host.guest = null;
  }

  /** Where the match is on the host's screen. A match's size is fixed, and a host in the window mode `"resize"` has another. */
  get #fitted(): Rect {
    const [screen, { size }] = [this.#host.size, this.client.local];
    const fitted = size.scaled(Math.min(screen.x / size.x, screen.y / size.y));
    return new Rect((screen.x - fitted.x) / 2, (screen.y - fitted.y) / 2, fitted.x, fitted.y);
  }

  #toMatch(point: Vec): Vec {
    const area = this.#fitted;
    return area.min.to(point).scaled(this.client.local.size.x / area.width);
  }
}
