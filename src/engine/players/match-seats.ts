import { Vec } from "../../geometry/vec.ts";
import { isKey } from "../../input/controls.ts";
import type { DeviceListener } from "../../input/devices.ts";
import type { PlayerSignal, Signal, TouchSignal } from "../../input/signal.ts";
import type { UiGate } from "../input/ui-gate.ts";
import type { Runner } from "../run/runner.ts";
import type { Saves } from "../run/saves.ts";
import { insetScreen } from "../run/window-fit.ts";
import { applyBindings } from "./bindings.ts";
import type { Identity, Seat } from "./seat.ts";
import { Seats } from "./seats.ts";
import { applyTouch, touchReleases } from "./touch-signals.ts";

/** A player who is there when a match starts. */
export interface StartingPlayer extends Identity {
  readonly seat: number;
}

/** The seats of an online match. Every signal of its run names a seat, and players join and leave by signals too. */
export class MatchSeats extends Seats {
  readonly isOnline = true;
  /** This machine's seat and saved data, once its player has entered. What happened before that was not theirs to save. */
  own: { readonly index: number; readonly saves: Saves } | null = null;
  /** Takes each player's signals in this tick, past the shared menus. */
  readonly #inlets = new Map<Seat, (signal: Signal) => void>();
  /** The player who is holding a pointer down on a shared menu. It has one pointer, so the others wait. */
  #pressing: Seat | null = null;

  /** Make it before the run starts. */
  constructor(runner: Runner, players: readonly StartingPlayer[]) {
    super(runner);
    for (const { seat, name, profile } of players) this.addSeat(seat, { name, profile: structuredClone(profile) });
    this.viewer = players[0]?.seat ?? null;
  }

  get menus(): UiGate | null {
    return this.at(this.viewer)?.menus ?? null;
  }

  at(index: number | null): Seat | undefined {
    return this.taken.find((seat) => seat.index === index);
  }

  override open(pass: (signal: Signal) => void, listener: DeviceListener): (signal: Signal) => void {
    // Pointers are each player's own, so even a scene that does not ask for players needs them.
    this.systemFor(this.runner.scene);
    this.runner.input.touched?.startTick();
    const route = super.open(pass, listener);
    this.#inlets.clear();
    for (const seat of this.taken) this.#openSharedMenus(seat);
    return route;
  }

  protected savesOf(seat: Seat): Saves | null {
    return seat.index === this.own?.index ? this.own.saves : null;
  }

  protected route(signal: Signal): void {
    if (signal[0] !== "seat") return;
    const [, index, ...own] = signal;
    const seat = this.at(index);
    if (seat) this.#apply(seat, own);
    else if (own[0] === "join") this.#openSharedMenus(this.join(index, JSON.parse(own[1])));
  }

  /** The shared devices have a key down while any player has, and a gamepad for each seat. */
  protected share(seat: Seat, signal: Signal): void {
    const holders = (key: string): number =>
      this.taken.filter(({ input }) => isKey(key) && input.devices.keyboardAndPointers.isHeld(key)).length;
    const { presses, pointers } = this.runner.input.devices;
    switch (signal[0]) {
      case "keyDown":
        if (holders(signal[1]) === 1) this.pass(signal);
        break;
      case "keyUp":
        if (holders(signal[1]) === 0) this.pass(signal);
        break;
      case "gamepadConnect":
      case "gamepadDisconnect":
        this.pass([signal[0], seat.index]);
        break;
      case "gamepadButton":
        this.pass([signal[0], seat.index, signal[2], signal[3]]);
        break;
      case "gamepadStick":
        this.pass([signal[0], seat.index, signal[2], signal[3], signal[4]]);
        break;
      case "blur":
        for (const { control } of [...presses.held])
          if (isKey(control) && holders(control) === 0) this.pass(["keyUp", control]);
        for (const id of [...pointers.keys()])
          if (!this.taken.some(({ input }) => input.devices.pointers.get(id)?.buttons.size))
            this.pass(["pointerLeave", id]);
        return;
      default:
        this.pass(signal);
    }
  }

  protected giveUp(seat: Seat): void {
    this.#release(seat);
    this.vacate(seat);
  }

  #apply(seat: Seat, signal: PlayerSignal): void {
    switch (signal[0]) {
      case "join":
        return;
      case "leave":
        this.giveUp(seat);
        break;
      case "away":
      case "back":
        if (signal[0] === "away") this.#release(seat);
        seat.isConnected = signal[0] === "back";
        this.system?.sync();
        break;
      case "bind":
        applyBindings(seat.input, this.runner.game, signal[1]);
        break;
      case "insets": {
        const [, ...insets] = signal;
        seat.safeArea = insetScreen(this.runner.size, insets);
        return;
      }
      case "seen":
        seat.seenCenter = new Vec(signal[1], signal[2]);
        return;
      case "touchAction":
      case "touchAxis":
        this.#touch(seat, signal);
        break;
      default:
        this.#send(seat, signal);
    }
  }

  #send(seat: Seat, signal: Signal): void {
    const isWaiting = this.#pressing && this.#pressing !== seat && signal[0].startsWith("pointer");
    if (isWaiting && signal[0] === "pointerMove") {
      seat.deliver(signal);
      return;
    }
    const isOnSharedMenu = signal[0] === "pointerDown" && this.#isOnSharedMenu(seat, signal[1]);
    if (isWaiting && isOnSharedMenu) return;
    // A release by a player who is waiting must not end the other's press.
    if (isWaiting && signal[0] === "pointerLeave" && signal[1] === 0) {
      seat.deliver(signal);
      return;
    }
    if (isOnSharedMenu) this.#pressing = seat;
    else if (this.#pressing === seat && /^(pointerUp|pointerLeave|blur)$/.test(signal[0])) this.#pressing = null;
    (this.#inlets.get(seat) ?? seat.deliver)(signal);
  }

  #isOnSharedMenu({ input, sharedMenus }: Seat, id: number): boolean {
    const pointer = input.devices.pointers.get(id);
    // The devices know nothing of a finger that came down on a menu.
    return pointer ? !!sharedMenus?.covers(pointer.screen) : !!sharedMenus?.holds?.(id);
  }

  #touch(seat: Seat, signal: TouchSignal): void {
    const { actions = {}, axes = {} } = this.runner.game;
    if (!Object.hasOwn(signal[0] === "touchAxis" ? axes : actions, signal[1])) return;
    applyTouch(seat.input, signal, this.listenerOf(seat));
    applyTouch(this.runner.input, signal, this.sceneListener);
  }

  /** Lets go of all that a player is holding. */
  #release(seat: Seat): void {
    const { pointers, connected } = seat.input.devices;
    this.#send(seat, ["blur"]);
    for (const id of [...pointers.keys()]) this.#send(seat, ["pointerLeave", id]);
    for (const pad of [...connected]) this.#send(seat, ["gamepadDisconnect", pad]);
    for (const signal of touchReleases(seat.input)) this.#touch(seat, signal);
  }

  #openSharedMenus(seat: Seat): void {
    seat.sharedMenus ??= this.runner.ui?.forPlayer(seat.input, null) ?? null;
    const inlet = seat.sharedMenus?.open((signal) => seat.deliver(signal), this.listenerOf(seat));
    if (inlet) this.#inlets.set(seat, inlet);
  }
}
