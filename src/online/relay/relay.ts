import type { StartingPlayer } from "../../engine/players/match-seats.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { PlayerSignal } from "../../input/signal.ts";
import { malformed } from "../protocol/bytes.ts";
import { LIMITS, type Limits } from "../protocol/limits.ts";
import { LogWriter } from "../protocol/match-log.ts";
import type { GameDescription, JoinRequest, Link, LinkListener, Notice } from "../protocol/messages.ts";
import { ChecksumVote } from "./checksum-vote.ts";
import type { ClientMessage } from "./client-message.ts";
import { checkedRequest } from "./join-request.ts";
import type { MatchRecord } from "./match-record.ts";
import { Member } from "./member.ts";

export interface RelayOptions {
  readonly game: GameDescription;
  readonly code: string;
  readonly seed: string;
  /** The time in seconds, by a clock that never goes back. */
  clock(): number;
  /** Makes a secret that nobody can guess. */
  newToken(): string;
  readonly limits?: Limits;
  /** How many players the match waits for before it starts. The default is the game's `min`. */
  readonly startsWith?: number;
  /** Hears of each member who is put out, and why. */
  onRefusal?(seat: number | null, error: HolmError): void;
}

/**
 * One room's side of a match. It keeps the clock and the log, and passes input on. It never runs the game, and knows
 * nothing of sockets or timers: its owner gives it connections, and calls `advance` at the `BATCH_RATE`.
 */
export class Relay {
  hasEnded = false;
  /** Why the match has ended, or `null` if it has not or nothing was wrong. */
  error: HolmError | null = null;
  readonly #options: RelayOptions;
  readonly #limits: Limits;
  readonly #createdAt: number;
  /** The oldest comes first. The list is replaced, never changed. */
  #members: readonly Member[] = [];
  #start: (Notice & { type: "start" }) | null = null;
  /** The last tick whose input is complete. */
  #tick = 0;
  readonly #log = new LogWriter();
  /** Who has joined, left, gone away or come back, for the next tick. */
  readonly #comings: [seat: number, signal: PlayerSignal][] = [];
  readonly #vote = new ChecksumVote<Member>();

  constructor(options: RelayOptions) {
    this.#options = options;
    this.#limits = options.limits ?? LIMITS;
    this.#createdAt = options.clock();
  }

  /** Whether quick match should send a player here. */
  get isOpen(): boolean {
    const isYoung = this.#tick < this.#limits.quickJoinSeconds * this.#options.game.tickRate;
    return !this.hasEnded && isYoung && this.freeSeats.length > 0;
  }

  get hasStarted(): boolean {
    return this.#start !== null;
  }

  /** The seats that can be given away, the lowest first. Somebody who was lost before they had played holds none. */
  get freeSeats(): number[] {
    const free: number[] = [];
    for (let seat = 0; seat < this.#options.game.max; seat++)
      if (!this.#members.some((member) => member.seat === seat && (member.link || member.hasJoined))) free.push(seat);
    return free;
  }

  /** Whether a token would take a place back. */
  knows(token: string): boolean {
    return this.#members.some((member) => member.token === token);
  }

  /** The match so far, or `null` if it has not started. */
  get record(): MatchRecord | null {
    if (!this.#start) return null;
    const { code, seed } = this.#options;
    const [log, checksums] = [this.#log.bytes.from().slice(), new Map(this.#vote.agreed)];
    return { code, seed, players: this.#start.players, ticks: this.#tick, log, checksums };
  }

  /**
   * Lets a client in, and returns what is to hear of its connection. `given` is its request to join, as it was sent.
   * @throws HolmError, with words for the player, if it cannot come in. Nothing has then been sent.
   */
  admit(given: unknown, link: Link): LinkListener {
    if (this.hasEnded) throw new HolmError("no-such-match", "That match is over.");
    const request = checkedRequest(given, this.#options.game, this.#limits);
    if (request.logLength > this.#log.bytes.length) throw malformed("it claims more of the log than there is");
    const member = request.token === null ? this.#addMember(request) : this.#takeBack(request.token);
    member.connect(link, request.logLength, this.#now);
    member.notify({ type: "welcome", code: this.#options.code, seat: member.seat, token: member.token });
    if (this.#start) member.notify(this.#start);
    else this.#tellWaiting();
    return {
      message: (bytes) => void (member.link === link && this.#receive(member, bytes)),
      closed: () => void (member.link === link && this.#lose(member)),
    };
  }

  /** Completes the ticks that are due, sends them to everybody, and ends what has gone on too long. */
  advance(): void {
    if (this.hasEnded) return;
    const now = this.#now;
    const { game } = this.#options;
    const { matchSeconds, waitSeconds, readySeconds, reconnectSeconds } = this.#limits;
    const seconds = this.#start ? Math.min(now - this.#start.at, matchSeconds) : 0;
    const due = Math.floor(seconds * game.tickRate + 1e-6);
    while (this.#tick < due) this.#complete(++this.#tick);
    for (const member of this.#members) {
      member.sendTicks(this.#tick, this.#log.bytes);
      if (!member.link && now - member.since > reconnectSeconds) this.#remove(member);
      else if (member.link && !member.isReady && member.seat !== null && now - member.since > readySeconds)
        this.#refuse(
          member,
          new HolmError("too-slow", `Loading and catching up took more than ${readySeconds} seconds.`),
        );
    }
    if (seconds === matchSeconds)
      this.end(
        new HolmError("match-too-long", `The match has reached this server's limit of ${matchSeconds} seconds.`),
      );
    else if (!this.#start && now > waitSeconds) this.end(new HolmError("nobody-came", "Not enough players came."));
  }

  /** Ends the match for everybody, with a reason if something is wrong. */
  end(error: HolmError | null): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.error = error;
    for (const member of this.#members) this.#dismiss(member, error);
    this.#members = [];
  }

  /** The seconds since the room was made. */
  get #now(): number {
    return this.#options.clock() - this.#createdAt;
  }

  get #readyPlayers(): Member[] {
    return this.#members.filter(({ seat, isReady }) => seat !== null && isReady);
  }

  #addMember({ spectate, name, profile }: JoinRequest): Member {
    const seat = spectate ? null : (this.freeSeats.at(0) ?? null);
    const isFull = spectate
      ? this.#members.filter((each) => each.seat === null).length >= this.#limits.spectators
      : seat === null;
    if (isFull)
      throw new HolmError("match-full", `That match has no room for another ${spectate ? "spectator" : "player"}.`);
    const identity = { name: name || `Player ${(seat ?? 0) + 1}`, profile };
    const member = new Member(seat, identity, this.#options.newToken(), this.#limits, this.#now);
    this.#members = [...this.#members.filter((each) => seat === null || each.seat !== seat), member];
    return member;
  }

  #takeBack(token: string): Member {
    const member = this.#members.find((each) => each.token === token);
    if (!member) throw new HolmError("seat-lost", "Your place in that match is no longer kept for you.");
    member.notify({ type: "end", code: "seat-taken", message: "You have gone on with this match somewhere else." });
    if (member.link) this.#lose(member);
    return member;
  }

  #receive(member: Member, bytes: Uint8Array): void {
    try {
      member.count(bytes.length, this.#now);
      this.#act(member, member.reader.read(bytes));
    } catch (error) {
      if (!(error instanceof HolmError)) throw error;
      this.#refuse(member, error);
    }
  }

  #act(member: Member, message: ClientMessage): void {
    const { tickRate } = this.#options.game;
    if (message.type === "leave") this.#remove(member);
    else if (message.type === "ready") this.#seat(member);
    else if (message.type === "input") {
      if (!(member.hasJoined && member.isReady)) throw malformed("it has input from somebody who is not playing");
      const { leadSeconds } = this.#limits;
      if (message.tick > this.#tick + leadSeconds * tickRate)
        throw new HolmError("too-far-ahead", `Input was sent for more than ${leadSeconds} seconds ahead of the match.`);
      member.input.push(message);
    } else if (message.type === "checksum") {
      if (message.tick > this.#tick || message.tick % Math.ceil(tickRate) !== 0)
        throw malformed(`it has a checksum for tick ${message.tick}`);
      this.#compare(member, message.tick, message.checksum);
    }
  }

  #seat(member: Member): void {
    if (member.isReady) return;
    member.isReady = true;
    if (member.seat === null) return;
    if (this.#start) {
      this.#comings.push([member.seat, member.hasJoined ? ["back"] : ["join", JSON.stringify(member.identity)]]);
      member.hasJoined = true;
    } else if (this.#readyPlayers.length >= this.#needed) this.#begin();
    else this.#tellWaiting();
  }

  get #needed(): number {
    return this.#options.startsWith ?? this.#options.game.min;
  }

  #tellWaiting(): void {
    const names = this.#readyPlayers.map(({ identity }) => identity.name);
    for (const member of this.#members) member.notify({ type: "waiting", names, needed: this.#needed });
  }

  #begin(): void {
    const players: StartingPlayer[] = [];
    for (const member of this.#readyPlayers) {
      member.hasJoined = true;
      players.push({ seat: Number(member.seat), ...member.identity });
    }
    players.sort((a, b) => a.seat - b.seat);
    this.#start = { type: "start", seed: this.#options.seed, players, at: this.#now };
    for (const member of this.#members) member.notify(this.#start);
  }

  /** Input that comes after its tick goes into the next one, so a player who lags delays nobody else. */
  #complete(tick: number): void {
    if (this.#comings.length > 0)
      for (const [seat, signal] of this.#comings.splice(0)) this.#log.add(tick, seat, signal);
    for (const { input, seat } of this.#members)
      while (input.length > 0 && input[0].tick <= tick)
        for (const signal of input.shift()?.signals ?? []) this.#log.add(tick, Number(seat), signal);
  }

  #compare(member: Member, tick: number, checksum: number): void {
    const dissent = this.#vote.report(member, tick, checksum, this.#readyPlayers);
    for (const each of dissent?.voters ?? []) {
      const who = each.seat === null ? "a spectator" : `seat ${each.seat}`;
      const message = `The game of ${who} differs from the match at tick ${tick}, and agreed at tick ${dissent?.agreedTick}.`;
      this.#refuse(each, new HolmError("desync", message));
      for (const other of each.seat === null ? [] : this.#members) other.notify({ type: "warning", message });
    }
  }

  /** The member's connection has closed. Their place is kept. */
  #lose(member: Member): void {
    if (member.hasJoined && member.isReady) this.#comings.push([Number(member.seat), ["away"]]);
    member.disconnect(this.#now);
    if (!this.#start) this.#tellWaiting();
  }

  #refuse(member: Member, error: HolmError): void {
    if (!this.#members.includes(member)) return;
    this.#options.onRefusal?.(member.seat, error);
    this.#remove(member, error);
  }

  #remove(member: Member, error: HolmError | null = null): void {
    this.#members = this.#members.filter((each) => each !== member);
    if (member.hasJoined) this.#comings.push([Number(member.seat), ["leave"]]);
    this.#dismiss(member, error);
    if (!this.#members.some(({ seat }) => seat !== null)) this.end(null);
    else if (!this.#start) this.#tellWaiting();
  }

  #dismiss(member: Member, error: HolmError | null): void {
    member.sendTicks(this.#tick, this.#log.bytes);
    member.notify({ type: "end", code: error?.code ?? null, message: error?.message ?? "" });
    member.disconnect(this.#now);
  }
}
