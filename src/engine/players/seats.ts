import type { DeviceListener } from "../../input/devices.ts";
import type { Signal } from "../../input/signal.ts";
import type { UiGate } from "../input/ui-gate.ts";
import type { SeatGate } from "../run/gates.ts";
import type { Runner } from "../run/runner.ts";
import type { Saves } from "../run/saves.ts";
import type { Untyped } from "../scene/entity-types.ts";
import type { Scene } from "../scene/scene.ts";
import { PlayerSystem, playerSystemOf } from "./player-system.ts";
import { type Identity, NO_LISTENER, Seat } from "./seat.ts";

/** Who is playing in a run. It is the gate that gives each player the input that is theirs. */
export abstract class Seats implements SeatGate {
  abstract readonly isOnline: boolean;
  abstract readonly menus: UiGate | null;
  /** The seats that are taken, in order of index. The list is replaced, never changed. */
  taken: readonly Seat[] = [];
  /** In a match, the seat whose view this machine draws. Nothing in a tick may depend on it. */
  viewer: number | null = null;
  /** In a match, moves what is predicted to where it is drawn, and returns a function that moves it back. */
  showPrediction: ((system: PlayerSystem) => () => void) | null = null;
  protected readonly runner: Runner;
  /** Passes a signal on to the devices that all players share, which are `scene.input`. */
  protected pass: (signal: Signal) => void = () => {};
  /** What tells the scene of changes in those devices. */
  protected sceneListener = NO_LISTENER;

  constructor(runner: Runner) {
    this.runner = runner;
    runner.seats = this;
    runner.observe(this);
  }

  /** A scene's player system, which is installed when it is first needed. */
  systemFor(scene: Scene): PlayerSystem {
    const known = playerSystemOf(scene);
    if (known) return known;
    const system = new PlayerSystem(scene, this);
    system.sync();
    return system;
  }

  open(pass: (signal: Signal) => void, listener: DeviceListener): (signal: Signal) => void {
    this.pass = pass;
    this.sceneListener = listener;
    for (const seat of this.taken) {
      seat.ownMenus ??= this.runner.ui?.forPlayer(seat.input, seat.index) ?? null;
      this.#openSeat(seat);
    }
    for (const seat of this.taken) if (seat.isLeaving) this.giveUp(seat);
    return (signal) => this.route(signal);
  }

  tickEnded(): void {
    for (const { input } of this.taken) input.devices.presses.endTick();
  }

  /** Carries out a game's call of `player.save`. An unknown name throws on every machine alike. */
  save(seat: Seat, name: string, update: (value: Untyped) => unknown): void {
    this.runner.saves.get(name);
    const saves = this.savesOf(seat);
    saves?.set(name, update(saves.get(name)));
  }

  /** The saved data of a player's machine, if that is this one. */
  protected abstract savesOf(seat: Seat): Saves | null;

  protected abstract route(signal: Signal): void;

  /** Passes on a signal that a player's input has just had. */
  protected abstract share(seat: Seat, signal: Signal): void;

  /** Carries out a game's call of `player.leave`. */
  protected abstract giveUp(seat: Seat): void;

  /** The player system of the scene that is being played. */
  protected get system(): PlayerSystem | null {
    return playerSystemOf(this.runner.scene);
  }

  protected listenerOf(seat: Seat): DeviceListener {
    return this.system?.listenerOf(seat) ?? NO_LISTENER;
  }

  /** Adds a seat that no scene has heard of yet. */
  protected addSeat(index: number, identity: Identity): Seat {
    const { input } = this.runner;
    const seat = new Seat(index, identity, input.copyOfBindings());
    input.followers.add(seat.input);
    this.taken = [...this.taken, seat].sort((a, b) => a.index - b.index);
    return seat;
  }

  /** Seats a player in the middle of a tick's input. Their menus get none of it, so the press that joins presses no button. */
  protected join(index: number, identity: Identity, gamepad: number | null = null): Seat {
    const seat = this.addSeat(index, identity);
    seat.gamepad = gamepad;
    this.system?.sync();
    this.#openSeat(seat);
    return seat;
  }

  protected vacate(seat: Seat): void {
    this.taken = this.taken.filter((each) => each !== seat);
    this.runner.input.followers.delete(seat.input);
    this.system?.sync();
  }

  #openSeat(seat: Seat): void {
    const { input } = seat;
    const listener = this.listenerOf(seat);
    seat.seenCenter = null;
    input.devices.startTick(listener);
    input.touched?.startTick();
    const apply = (signal: Signal): void => {
      input.devices.apply(signal, this.listenerOf(seat));
      this.share(seat, signal);
    };
    seat.deliver = seat.ownMenus?.open(apply, listener) ?? apply;
  }
}
