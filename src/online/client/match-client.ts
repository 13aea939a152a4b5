import type { Target } from "../../draw/target.ts";
import type { Game } from "../../engine/run/game.ts";
import type { Platform } from "../../engine/run/platform.ts";
import { loadGameAssets } from "../../engine/run/play.ts";
import type { Saves } from "../../engine/run/saves.ts";
import { HolmError, messageOf } from "../../error/holm-error.ts";
import type { Signal } from "../../input/signal.ts";
import { clamp } from "../../math/scalar.ts";
import { Predictor } from "../prediction/predictor.ts";
import { type ByteReader, ByteWriter } from "../protocol/bytes.ts";
import { readTicksHead } from "../protocol/message-heads.ts";
import { type Dial, describeGame, FROM_CLIENT, type Notice, type RoomChoice } from "../protocol/messages.ts";
import { Connection } from "./connection.ts";
import { LocalInput } from "./local-input.ts";
import { MatchClock } from "./match-clock.ts";
import { Outbox } from "./outbox.ts";
import { sharedPlatform } from "./shared-platform.ts";
import { ConfirmedInput, SharedRun } from "./shared-run.ts";
import { type MatchStats, Meter } from "./stats.ts";

/**
 * What a machine is doing about its match: `"connecting"` and loading, `"waiting"` for enough players, `"catchingUp"` with a
 * match that is under way, `"playing"`, `"reconnecting"`, or nothing more once it has `"ended"`.
 */
export type MatchStatus = "connecting" | "waiting" | "catchingUp" | "playing" | "reconnecting" | "ended";

export interface ClientOptions {
  readonly game: Game;
  readonly platform: Platform;
  readonly dial: Dial;
  /** The time in seconds, by the clock that `advance` is given. */
  clock(): number;
  readonly room: RoomChoice;
  readonly name: string;
  readonly profile: Record<string, unknown>;
  /** This machine's saved data, for `player.save`. */
  readonly saves: Saves;
  readonly spectate?: boolean;
  readonly token?: string | null;
  readonly build?: string | null;
  /** Called with the match's run, just before it starts. */
  prepare?(run: SharedRun): void;
}

/** A client that is further behind than this many seconds catches up in silence, behind a progress bar. */
const BEHIND_SECONDS = 1;
/** Catching up takes at most this many seconds of a frame, or this many ticks, so that the page stays alive. */
const [CATCH_UP_SECONDS, CATCH_UP_TICKS] = [0.03, 2000];
/** A quiet client pings this many seconds apart, to measure the way to the relay. Its first pings come in every frame. */
const [PING_SECONDS, QUICK_PINGS] = [0.2, 8];
/** Input is never stamped more than this many seconds ahead of the last complete tick. The relay allows twice that. */
const MAX_LEAD_SECONDS = 1;

/** One machine's side of a match: it sends its player's input, and plays everybody's as the relay confirms it. */
export class MatchClient {
  /** Why the match has ended, or `null` if it has not or nothing was wrong. */
  error: HolmError | null = null;
  /** This machine's seat. It is `null` for a spectator, and until the relay has answered. */
  seat: number | null = null;
  /** Who is ready, and how many must be, while the match has not started. */
  waiting: { readonly names: readonly string[]; readonly needed: number } | null = null;
  run: SharedRun | null = null;
  /** Resolves once the game's assets have loaded or failed to. */
  readonly loading: Promise<void>;
  readonly local: LocalInput;
  readonly connection: Connection;
  readonly predictor = new Predictor();
  readonly #options: ClientOptions;
  readonly #platform: Platform;
  readonly #tickRate: number;
  readonly #clock: MatchClock;
  readonly #input = new ConfirmedInput();
  readonly #outbox = new Outbox();
  readonly #meter = new Meter();
  #assets: Record<string, unknown> | null = null;
  #start: (Notice & { type: "start" }) | null = null;
  /** How the match is to end, once the ticks that have come are played. */
  #ending: { readonly error: HolmError | null } | null = null;
  #hasEnded = false;
  /** The tick that catching up began at, or `null` while the run is on time. */
  #catchUpFrom: number | null = null;
  #bindings: string | null = null;
  #reportedTick = 0;
  #now: number | null = null;
  #line = newLine();

  constructor(options: ClientOptions) {
    const { game, platform, dial, room, name, profile, spectate = false, token = null, build } = options;
    const description = describeGame(game, build);
    this.#options = options;
    this.#tickRate = description.tickRate;
    this.#clock = new MatchClock(description.tickRate);
    this.local = new LocalInput(game);
    this.#platform = sharedPlatform(platform, game.title ?? "", () => this.#catchUpFrom !== null);
    this.loading = loadGameAssets(game, this.#platform).then(
      (assets) => {
        this.#assets = assets;
      },
      (error) => this.#end(asHolmError(error)),
    );
    this.connection = new Connection(dial, room, token, {
      request: () => ({ game: description, name, profile, spectate, logLength: this.#input.log.length }),
      opened: () => this.#clock.connected(),
      dropped: () => {
        this.#line = newLine();
        this.#outbox.clear();
      },
      notice: (notice) => this.#noticed(notice),
      ticks: (reader) => this.#received(reader),
      failed: (error) => {
        this.#ending ??= { error };
      },
    });
    this.connection.open();
  }

  get status(): MatchStatus {
    if (this.#hasEnded) return "ended";
    if (!this.connection.isOpen && !this.#ending) return this.run || this.waiting ? "reconnecting" : "connecting";
    if (!this.run) return this.#line.isReady ? "waiting" : "connecting";
    return this.#catchUpFrom === null && this.#line.isReady ? "playing" : "catchingUp";
  }

  /** How far catching up has come, from 0 to 1. */
  get progress(): number {
    const from = this.#catchUpFrom;
    if (from === null || !this.run) return +this.#line.isReady;
    return (this.run.runner.ticks - from) / (this.#input.tick - from);
  }

  /** Whether some of the player's input, other than movement, has yet to be played. */
  get isBehind(): boolean {
    return this.#outbox.hasPresses;
  }

  get stats(): MatchStats {
    const { bytesSent, bytesReceived } = this.connection;
    const { inputDelay, stalls } = this.#meter;
    const predictionExact = this.predictor.shareExact;
    return { roundTrip: this.#clock.roundTrip, inputDelay, stalls, predictionExact, bytesSent, bytesReceived };
  }

  /** Takes a signal from this machine's devices. A spectator's choose whom to watch. */
  send(signal: Signal): void {
    if (!this.#options.spectate) this.local.send(signal);
    else if (signal[0] === "keyDown" && signal[1] === "ArrowLeft") this.run?.watchNext(-1);
    else if (signal[1] === "ArrowRight" ? signal[0] === "keyDown" : isTap(signal)) this.run?.watchNext(1);
  }

  /** Lets go of the player's keys, pointers and gamepads, and tells the relay without waiting for a frame. */
  release(): void {
    if (!this.#line.isSending || this.#hasEnded) return;
    this.local.send(["blur"]);
    this.#talk(this.#options.clock());
  }

  /** Sets the player's own controls, as `changedBindings` writes them. */
  bind(json: string): void {
    if (json !== this.#bindings && this.#line.isSending) this.#outbox.add(["bind", json], this.#options.clock());
    this.#bindings = json;
  }

  /** Call this in each frame, with the time in seconds. An error of the game's ends the match, and is the `cause` of `error`. */
  advance(now: number): void {
    if (this.#hasEnded) return;
    this.connection.advance(now - (this.#now ?? now));
    this.#now = now;
    this.#clock.advance(now);
    try {
      if (!this.run && this.#assets && this.#start) this.#begin(this.#assets, this.#start);
      if (this.run) this.#play(this.run, now);
      if (this.#ending && this.#catchUpFrom === null) this.#end(this.#ending.error);
      if (this.#hasEnded) return;
      this.#talk(now);
      if (this.run)
        this.predictor.advance(this.run, this.#outbox.unconfirmed, this.#line.isSending ? this.#stampTime : null, now);
    } catch (error) {
      this.#end(asHolmError(error));
    }
  }

  /** Draws the match as this machine's player sees it, and returns whether there was anything to draw. */
  draw(target: Target): boolean {
    if (!this.run || this.#catchUpFrom !== null || this.run.runner.scenes.length === 0) return false;
    const { runner } = this.run;
    runner.draw(target, this.#hasEnded ? 1 : clamp(this.#clock.playback - runner.ticks, 0, 1));
    return true;
  }

  /** Gives up the seat. */
  leave(): void {
    this.#end(null);
  }

  /** The moment that input is being stamped for, in ticks. It is always after the last complete tick. */
  get #stampTime(): number {
    const { tick } = this.#input;
    return clamp(this.#clock.arrival, tick, tick + MAX_LEAD_SECONDS * this.#tickRate);
  }

  #noticed(notice: Notice): void {
    if (notice.type === "welcome") this.seat = notice.seat;
    else if (notice.type === "waiting") this.waiting = notice;
    else if (notice.type === "warning") this.#platform.warn(notice.message);
    else if (notice.type === "start") {
      this.#start = notice;
      this.#clock.startedAt = notice.at;
      this.waiting = null;
    } else {
      this.#ending ??= { error: notice.code === null ? null : new HolmError(notice.code, notice.message) };
      this.connection.close();
    }
  }

  #received(reader: ByteReader): void {
    const [line, now] = [this.#line, this.#options.clock()];
    const [count, answers] = readTicksHead(reader);
    for (let i = 0; i < answers; i++) {
      line.milliseconds += reader.signed();
      this.#clock.answered(line.milliseconds / 1000, now);
    }
    if (count > 0) this.#clock.received(line.tick + 1, line.tick + count, now);
    line.tick += count;
    line.hasTicks = true;
    this.#input.add(reader, line.tick);
  }

  #begin(assets: Record<string, unknown>, start: Notice & { type: "start" }): void {
    const run = new SharedRun(this.#options.game, assets, this.#platform, start, this.seat);
    const { runner } = run;
    this.run = this.local.run = run;
    runner.touchHost = this.local;
    runner.addInput(this.#input);
    runner.observe({
      tickStarted: (signals) => this.#confirm(signals),
      tickEnded: () => this.predictor.score(runner.ticks),
    });
    run.seats.showPrediction = (system) => this.predictor.show(system);
    if (this.#line.isReady) this.#own(run);
    this.#options.prepare?.(run);
    runner.start();
  }

  #own({ seats }: SharedRun): void {
    if (this.seat !== null) seats.own = { index: this.seat, saves: this.#options.saves };
  }

  /** The relay passes on a seat's signals in order, so each is the oldest that is unconfirmed. */
  #confirm(signals: readonly Signal[]): void {
    if (Number(this.run?.runner.ticks) <= this.#line.sendingSince) return;
    for (const signal of signals) {
      if (signal[0] !== "seat" || signal[1] !== this.seat || /^(join|leave|away|back)$/.test(signal[2])) continue;
      const own = this.#outbox.unconfirmed.shift();
      if (own) this.#meter.noteDelay(Number(this.#now) - own.time);
    }
  }

  #play(run: SharedRun, now: number): void {
    const { runner, seats } = run;
    const due = this.#ending ? this.#input.tick : Math.floor(this.#clock.playback + 1e-6);
    const last = Math.min(due, this.#input.tick);
    if (last - runner.ticks > BEHIND_SECONDS * this.#tickRate) this.#catchUpFrom ??= runner.ticks;
    this.#meter.noteFrame(due > last && this.connection.isOpen);
    runner.skipsTransitions = this.#catchUpFrom !== null;
    const began = Math.max(this.#options.clock(), now);
    for (let count = 0; runner.ticks < last; count++) {
      if (runner.skipsTransitions && (count >= CATCH_UP_TICKS || this.#options.clock() - began > CATCH_UP_SECONDS))
        return;
      if (!seats.own && runner.ticks >= this.#line.sendingSince) this.#own(run);
      runner.tick();
      const isSeated = seats.at(this.seat) !== undefined;
      if (runner.hasQuit || (this.#line.wasSeated && !isSeated)) {
        this.#end(this.#ending?.error ?? null);
        return;
      }
      this.#line.wasSeated = isSeated && runner.ticks > this.#line.sendingSince;
    }
    this.#catchUpFrom = null;
  }

  #talk(now: number): void {
    const line = this.#line;
    const signals = this.local.take(this.predictor.shownCenter);
    if (!this.connection.isOpen) return;
    const isOnTime = this.#start
      ? line.hasTicks && this.#catchUpFrom === null && !!this.run
      : line.pings >= QUICK_PINGS;
    if (!line.isReady && this.#assets && isOnTime) {
      line.isReady = true;
      this.#post(new ByteWriter().byte(FROM_CLIENT.READY), now);
    }
    if (line.isSending) for (const signal of signals) this.#outbox.add(signal, now);
    else if (line.isReady && this.run && this.seat !== null) {
      line.isSending = true;
      line.sendingSince = this.#input.tick;
      if (this.#bindings) this.#outbox.add(["bind", this.#bindings], now);
      for (const signal of this.local.restate()) this.#outbox.add(signal, now);
    }
    const input = this.#outbox.take(Math.floor(this.#stampTime) + 1, now);
    if (input) this.#post(input, now);
    const [tick, checksum] = this.run?.recorder.latestChecksum ?? [0, ""];
    if (tick > this.#reportedTick && this.#catchUpFrom === null) {
      this.#reportedTick = tick;
      this.#post(new ByteWriter().byte(FROM_CLIENT.CHECKSUM).varint(tick).varint(Number.parseInt(checksum, 16)), now);
    }
    if (line.pings >= QUICK_PINGS && now - line.sentAt < PING_SECONDS) return;
    line.pings++;
    this.#post(new ByteWriter().byte(FROM_CLIENT.PING), now);
  }

  #post(message: ByteWriter, now: number): void {
    this.#line.sentAt = now;
    this.#clock.sent(now);
    this.connection.send(message);
  }

  #end(error: HolmError | null): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.error = error;
    this.#catchUpFrom = null;
    this.predictor.forget();
    if (this.connection.isOpen) this.connection.send(new ByteWriter().byte(FROM_CLIENT.LEAVE));
    this.connection.close();
    this.#platform.speaker.update([]);
  }
}

/** What a client knows of one connection. It starts afresh with the next. */
interface Line {
  /** The sums of what the relay has sent as differences. */
  tick: number;
  milliseconds: number;
  /** Whether the log has come, as far as it went when the connection opened. */
  hasTicks: boolean;
  isReady: boolean;
  /** Whether the player's input is being sent, and the last complete tick when that began. Earlier input is another connection's. */
  isSending: boolean;
  sendingSince: number;
  wasSeated: boolean;
  pings: number;
  sentAt: number;
}

function newLine(): Line {
  const counts = { tick: 0, milliseconds: 0, sendingSince: Infinity, pings: 0, sentAt: 0 };
  return { ...counts, hasTicks: false, isReady: false, isSending: false, wasSeated: false };
}

function isTap(signal: Signal): boolean {
  return signal[0] === "pointerDown" || (signal[0] === "gamepadButton" && signal[3] === 1);
}

function asHolmError(cause: unknown): HolmError {
  return new HolmError(cause instanceof HolmError ? cause.code : "game-error", messageOf(cause), { cause });
}
