import type { DeviceListener } from "../../input/devices.ts";
import type { Entity } from "../scene/entity.ts";
import type { Scene } from "../scene/scene.ts";
import type { Stage } from "../scene/stage.ts";
import type { StateHash, System } from "../scene/system.ts";
import type { Player } from "./player.ts";
import { PlayerState } from "./player-state.ts";
import type { Seat } from "./seat.ts";
import type { Seats } from "./seats.ts";
import { SplitScreen } from "./split-screen.ts";

/** A scene's players: who has joined and left, and their controls, cameras and pointers. It installs itself. */
export class PlayerSystem implements System {
  readonly phase = "players";
  /** In order of seat. The list is replaced, never changed, so players can come and go while it is walked. */
  states: readonly PlayerState[] = [];
  readonly #stage: Stage;
  readonly #seats: Seats;
  readonly #screen: SplitScreen;
  #greeters: readonly ((player: Player) => void)[] = [];
  #hasTicked = false;

  constructor(scene: Scene, seats: Seats) {
    const { stage } = scene;
    const { isOnline } = seats;
    const screen = new SplitScreen(stage, isOnline);
    this.#stage = stage;
    this.#seats = seats;
    this.#screen = screen;
    stage.systems.add(this);
    stage.systems.add({ phase: "control", tick: (seconds) => this.#steer(seconds) });
    stage.watched.push(() => seats.taken.map(({ data }) => data));
    // Each player's pointer is routed by a system of their own, through their camera.
    stage.pointer.isMuted = true;
    stage.shown = {
      ...screen.seenThrough(() => (isOnline ? this.#watchedViews() : screen.localViews)),
      differsByMachine: isOnline,
      beginFrame: () => seats.showPrediction?.(this),
    };
  }

  /** The player whose view this machine draws in a match. A spectator's is the first until they choose another. */
  get watched(): PlayerState | undefined {
    return this.states.find(({ seat }) => seat.index === this.#seats.viewer) ?? this.states[0];
  }

  listenerOf(seat: Seat): DeviceListener | undefined {
    return this.states.find((state) => state.seat === seat)?.events;
  }

  /** Calls back for each player who is there, and for each who joins. It returns a function that stops that. */
  greet(callback: (player: Player) => void): () => void {
    const greeter = (player: Player): void => callback(player);
    this.#greeters = [...this.#greeters, greeter];
    for (const { player } of this.states) greeter(player);
    this.#screen.arrange();
    return () => {
      this.#greeters = this.#greeters.filter((each) => each !== greeter);
    };
  }

  /** Tells the scene who has left, been disconnected, come back or joined since it last heard. */
  sync(): void {
    if (this.#stage.hasEnded) return;
    const { taken } = this.#seats;
    for (const state of this.states) {
      if (state.hasLeft) continue;
      if (!taken.includes(state.seat)) {
        this.#replace(this.states.filter((each) => each !== state));
        state.leave();
      } else if (state.isConnected !== state.seat.isConnected) {
        state.isConnected = state.seat.isConnected;
        state.player.fire(state.isConnected ? "reconnect" : "disconnect", undefined);
      }
    }
    for (const seat of taken) {
      if (this.listenerOf(seat)) continue;
      const state = new PlayerState(seat, this.#seats, this.#stage, this.#screen);
      this.#replace([...this.states, state].sort((a, b) => a.seat.index - b.seat.index));
      for (const greeter of this.#greeters) greeter(state.player);
    }
  }

  beginTick(): void {
    for (const { view } of this.states) view.rig.beginTick();
  }

  tick(seconds: number): void {
    this.#hasTicked = true;
    this.#screen.arrange();
    if (!this.#stage.isPaused) for (const { view } of this.states) view.rig.tick(seconds);
    for (const { pointers } of this.states) pointers.tick();
  }

  /** A scene's `start` may set its cameras up after it has asked for its players, and is drawn before its first tick. */
  flush(): void {
    if (!this.#hasTicked) this.#screen.arrange();
  }

  listened(entity: Entity, event: unknown): void {
    for (const { pointers } of this.states) pointers.listened(entity, event);
  }

  removed(entity: Entity): void {
    for (const state of this.states) state.removed(entity);
  }

  hash(hash: StateHash): void {
    for (const { seat, view, isConnected } of this.states) {
      hash.numbers(seat.index, +isConnected);
      view.rig.hash(hash);
    }
  }

  suspend(): void {
    for (const { events, pointers } of this.states) {
      events.suspend();
      pointers.suspend();
    }
  }

  resume(): void {
    for (const { events, seat } of this.states) if (this.#seats.taken.includes(seat)) events.resume();
    this.sync();
  }

  end(): void {
    for (const { player } of this.states) player.forgetListeners();
  }

  #replace(states: readonly PlayerState[]): void {
    this.states = states;
    this.#screen.views = states.map(({ view }) => view);
    this.#screen.arrange();
  }

  #watchedViews(): PlayerState["view"][] {
    const { watched } = this;
    return watched ? [watched.view] : [];
  }

  #steer(seconds: number): void {
    for (const state of this.states)
      for (const control of state.controls)
        if (state.controls.includes(control)) control.steer(control.entity, state.seat.input, seconds);
  }
}

/** A scene's player system, or `null` if it has none. */
export function playerSystemOf(scene: { readonly stage: Stage }): PlayerSystem | null {
  const system = scene.stage.systems.byPhase.players;
  return system instanceof PlayerSystem ? system : null;
}
