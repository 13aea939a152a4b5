import type { Vec } from "../../geometry/vec.ts";
import type { Input } from "../../input/input.ts";
import { InputEvents } from "../input/input-events.ts";
import type { Pointer } from "../input/pointer.ts";
import { POINTER_EVENTS } from "../input/pointer-events.ts";
import { PointerSystem } from "../input/pointer-system.ts";
import type { Entity } from "../scene/entity.ts";
import type { Stage } from "../scene/stage.ts";
import type { EventSink } from "../scene/system.ts";
import type { SceneLayer } from "../view/scene-layer.ts";
import type { Viewed } from "../view/viewed.ts";
import { Player } from "./player.ts";
import { PlayerView } from "./player-view.ts";
import type { Seat } from "./seat.ts";
import type { Seats } from "./seats.ts";
import type { SplitScreen } from "./split-screen.ts";

/** One call of `player.control`. */
export interface Control {
  readonly entity: Entity;
  steer(entity: Entity, input: Input, seconds: number): void;
}

/** The inside of a `Player`: what one seat has in one scene. */
export class PlayerState {
  readonly player: Player = new Player(this);
  readonly seat: Seat;
  readonly seats: Seats;
  readonly stage: Stage;
  readonly view: PlayerView;
  /** The scene as this player sees it. */
  readonly viewed: Viewed;
  readonly hud: SceneLayer;
  readonly pointers: PointerSystem;
  /** Turns changes in the player's devices into their events. */
  readonly events: InputEvents;
  /** The list is replaced, never changed, so controls can come and go while it is walked. */
  controls: readonly Control[] = [];
  /** While a prediction runs, the pointer that it is run on. */
  predictedPointer: Pointer | null = null;
  isConnected: boolean;
  hasLeft = false;

  constructor(seat: Seat, seats: Seats, stage: Stage, screen: SplitScreen) {
    this.seats = seats;
    this.seat = seat;
    this.stage = stage;
    this.isConnected = seat.isConnected;
    this.view = new PlayerView(stage, seat, screen);
    this.viewed = screen.seenThrough(() => [this.view]);
    this.hud = stage.layers.add({ z: stage.layers.hud.z, fixed: true, camera: this.view.camera });
    const own: EventSink = this.player as EventSink; // It has no listeners for a scene's other events.
    // The scene hears each player's pointer too. It hears their keys from the devices that they all share.
    const both: EventSink = {
      hears: (name) => own.hears(name) || stage.events.hears(name),
      fire(name, event) {
        own.fire(name, event);
        stage.events.fire(name, event);
      },
    };
    const host = {
      input: seat.input,
      tickRate: stage.screen.tickRate,
      player: this.player,
      ui: { covers: (point: Vec) => [stage.screen.ui, seat.ownMenus].some((menus) => menus?.covers(point)) },
      deliverInput() {},
    };
    const warn = (message: string): void => stage.warn(message);
    this.pointers = new PointerSystem({ ...this.viewed, screen: stage.screen, events: both, warn }, host);
    this.events = new InputEvents({ events: own }, host, this.pointers);
    for (const entity of stage.entities)
      for (const name of POINTER_EVENTS) if (entity.hears(name)) this.pointers.listened(entity, name);
  }

  /** Adds a control, and returns a function that removes it. */
  addControl(control: Control): () => void {
    if (!this.hasLeft && !control.entity.isDestroyed) this.controls = [...this.controls, control];
    return () => {
      this.controls = this.controls.filter((each) => each !== control);
    };
  }

  removed(entity: Entity): void {
    this.pointers.removed(entity);
    this.view.rig.removed(entity);
    if (this.controls.some((control) => control.entity === entity))
      this.controls = this.controls.filter((control) => control.entity !== entity);
  }

  leave(): void {
    this.pointers.suspend();
    this.hasLeft = true;
    this.controls = [];
    this.player.fire("leave", undefined);
    this.player.forgetListeners();
    this.hud.visible = false;
    for (const entity of [...this.stage.entities]) if (entity.layer === this.hud) entity.destroy();
  }
}
