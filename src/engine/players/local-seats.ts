import { showsTouch } from "../../input/gate.ts";
import type { Signal } from "../../input/signal.ts";
import type { UiGate } from "../input/ui-gate.ts";
import { type PlayerRange, profileOf } from "../run/player-options.ts";
import type { Runner } from "../run/runner.ts";
import type { Saves } from "../run/saves.ts";
import type { Identity, Seat } from "./seat.ts";
import { Seats } from "./seats.ts";
import { applyTouch, TouchReporter } from "./touch-signals.ts";

/** A gamepad's number, or the keyboard together with the mouse and the touch screen. */
type Device = number | "keyboard";

/**
 * The seats of players who share one machine. The fewest that the game needs are there from the start. A device takes the
 * first of those that has none, or else a new one, when it is first used in a scene that has players.
 */
export class LocalSeats extends Seats {
  readonly isOnline = false;
  readonly #range: PlayerRange;
  readonly #seatOf = new Map<Device, Seat>();
  readonly #touch = new TouchReporter();
  /** The gamepads that were plugged in during this tick. */
  #pluggedIn: number[] = [];
  /** The seat that last had the pointer. */
  #pointing: Seat | null = null;

  constructor(runner: Runner, range: PlayerRange) {
    super(runner);
    this.#range = range;
    for (let index = 0; index < range.min; index++) this.addSeat(index, this.#identity(index));
  }

  get menus(): UiGate | null {
    return this.runner.ui?.takesKeys ? null : (this.#keyboardSeat?.menus ?? null);
  }

  close(): void {
    for (const signal of this.#touch.changes(this.runner.input.touched)) {
      const seat = (signal[2] !== 0 && this.#claim("keyboard")) || this.#keyboardSeat;
      if (seat) applyTouch(seat.input, signal, this.listenerOf(seat));
    }
    // A gamepad that has only been plugged in may be lying idle, so it leaves the first seat to the keyboard.
    for (const pad of this.#pluggedIn.splice(0))
      if (this.runner.input.devices.connected.has(pad))
        this.#claim(pad, this.#seatOf.has("keyboard") ? 0 : 1)?.deliver(["gamepadConnect", pad]);
  }

  protected savesOf(): Saves {
    return this.runner.saves;
  }

  protected route(signal: Signal): void {
    const device = deviceOf(signal);
    if (device === null) {
      this.pass(signal);
      return;
    }
    const isPress = showsTouch(signal) !== null || signal[0] === "pointerDown";
    const own = isPress ? this.#claim(device) : this.#seatOf.get(device);
    const isPointer = /^(pointer|scroll|blur|focus)/.test(signal[0]);
    const seat = isPointer ? this.#handPointerOver() : own;
    if (signal[0] === "gamepadConnect" && !this.runner.input.devices.connected.has(signal[1]))
      this.#pluggedIn.push(signal[1]);
    seat?.deliver(signal);
    // A player's menu may take the release of a key that the scene saw pressed before the keyboard had a seat.
    if (!seat || signal[0] === "keyUp") this.pass(signal);
    if (seat && signal[0] === "gamepadDisconnect") this.giveUp(seat);
  }

  protected share(_seat: Seat, signal: Signal): void {
    this.pass(signal);
  }

  protected giveUp(seat: Seat): void {
    for (const [device, each] of this.#seatOf) if (each === seat) this.#seatOf.delete(device);
    if (this.taken.length > this.#range.min) {
      this.vacate(seat);
      return;
    }
    // The game cannot do without this seat, so it waits for another device, with everything released.
    const listener = this.listenerOf(seat);
    seat.input.devices.apply(seat.gamepad === null ? ["blur"] : ["gamepadDisconnect", seat.gamepad], listener);
    seat.gamepad = null;
    seat.isLeaving = false;
  }

  /** The keyboard's seat or, until it has one, the first. The pointer always belongs to somebody. */
  get #keyboardSeat(): Seat | undefined {
    return this.#seatOf.get("keyboard") ?? this.#waitingSeat(0) ?? this.taken[0];
  }

  #handPointerOver(): Seat | undefined {
    const [before, seat] = [this.#pointing, this.#keyboardSeat];
    if (before && before !== seat)
      for (const id of [...before.input.devices.pointers.keys()])
        before.input.devices.apply(["pointerLeave", id], this.listenerOf(before));
    this.#pointing = seat ?? null;
    return seat;
  }

  #waitingSeat(first: number): Seat | undefined {
    const claimed = new Set(this.#seatOf.values());
    return this.taken.find((seat) => seat.index >= first && !claimed.has(seat));
  }

  /** A device's seat. If it has none, it is given one from the index `first` on, if there is room. */
  #claim(device: Device, first = 0): Seat | undefined {
    if (this.#seatOf.has(device) || !this.system) return this.#seatOf.get(device);
    const gamepad = device === "keyboard" ? null : device;
    let seat = this.#waitingSeat(first);
    if (seat) seat.gamepad = gamepad;
    else if (this.taken.length < this.#range.max) {
      let index = 0;
      while (this.taken.some((each) => each.index === index)) index++;
      seat = this.join(index, this.#identity(index), gamepad);
    }
    if (seat) this.#seatOf.set(device, seat);
    return seat;
  }

  #identity(index: number): Identity {
    return { name: `Player ${index + 1}`, profile: profileOf(this.runner.game, this.runner.saves) };
  }
}

/** The device that a signal is from, or `null` if it is about the window or the page. */
function deviceOf(signal: Signal): Device | null {
  switch (signal[0]) {
    case "gamepadConnect":
    case "gamepadDisconnect":
    case "gamepadButton":
    case "gamepadStick":
      return signal[1];
    case "message":
    case "resize":
    case "safeArea":
      return null;
    default:
      return "keyboard";
  }
}
