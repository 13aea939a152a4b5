import { checkCallback } from "../../error/check-callback.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Emitter } from "../../events/emitter.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Input } from "../../input/input.ts";
import type { Pointer } from "../input/pointer.ts";
import { POINTER_EVENTS } from "../input/pointer-events.ts";
import type { Setup } from "../run/game.ts";
import type { NamesOf, PartOf } from "../run/setup-types.ts";
import { Entity } from "../scene/entity.ts";
import type { Untyped } from "../scene/entity-types.ts";
import type { SceneEvents } from "../scene/scene-events.ts";
import type { Camera } from "../view/camera.ts";
import type { SceneLayer } from "../view/scene-layer.ts";
import type { PlayerState } from "./player-state.ts";

const INPUT_EVENTS = [
  ...POINTER_EVENTS,
  ...["actionDown", "actionUp", "keyDown", "keyUp", "keyRepeat", "text", "gamepadDown", "gamepadUp", "swipe", "pinch"],
] as const;

/** The events of a player, for `player.on`. Those of input are as a scene's, for this player's devices alone. */
export interface PlayerEvents<Action = string> extends Pick<SceneEvents<Action>, (typeof INPUT_EVENTS)[number]> {
  /** The player has gone. Afterwards what is in their `hud` is destroyed and their menus close. The rest is up to the game. */
  leave: undefined;
  /** The player's connection was lost, and all that they held has been released. Their seat is kept for a while. */
  disconnect: undefined;
  /** The player is connected again. */
  reconnect: undefined;
}

/** One of the players of a scene, at this machine or at another. `eachPlayer` gives them. Their listeners end with the scene. */
export class Player<S extends Setup = Setup> extends Emitter<PlayerEvents<NamesOf<S, "actions">>> {
  /** @internal */
  readonly internals: PlayerState;

  /** @internal */
  constructor(state: PlayerState) {
    super([...INPUT_EVENTS, "leave", "disconnect", "reconnect"]);
    this.internals = state;
  }

  /** The player's number, from 0. It stays the same in every scene, and can go to somebody else once they have left. */
  get seat(): number {
    return this.internals.seat.index;
  }

  /** The name that the player gave in the lobby, or one such as `"Player 2"`. */
  get name(): string {
    return this.internals.seat.identity.name;
  }

  /**
   * The JSON data that the player brought, from the game's `players.profile`. Online it comes from their machine, so check
   * it before using it.
   */
  get profile(): Record<string, Untyped> {
    return this.internals.seat.identity.profile;
  }

  /**
   * The game's own state for this player, such as their score. It starts as an empty object, lasts across scenes until they
   * leave, and is part of a replay's checksums.
   */
  get data(): Untyped {
    return this.internals.seat.data;
  }

  set data(data: Untyped) {
    this.internals.seat.data = data;
  }

  /** The state of this player's keys, buttons and sticks in this tick. */
  get input(): Input<NamesOf<S, "actions">, NamesOf<S, "axes">> {
    return this.internals.seat.predictedInput ?? this.internals.seat.input;
  }

  /** Where this player's mouse and fingers are, as seen through their camera. */
  get pointer(): Pointer {
    return this.internals.predictedPointer ?? this.internals.pointers.state;
  }

  /**
   * The camera that this player looks through. Its position, zoom, rotation, bounds and so on follow those of
   * `scene.camera`, each until the game sets it. Its viewport is set by holm.
   */
  get camera(): Camera {
    return this.internals.view.camera;
  }

  /** A layer for this player's score and the like. It is fixed to the screen, with its origin at the corner of `area`. */
  get hud(): SceneLayer {
    return this.internals.hud;
  }

  /** The part of the screen for this player's `hud` and menus: a share of it on one machine, and all of it online. */
  get area(): Rect {
    return this.internals.view.area;
  }

  /** The number of the gamepad that took this seat, as for `rumble`. It is `null` for the keyboard, and online. */
  get gamepad(): number | null {
    return this.internals.seat.gamepad;
  }

  /** False from a `disconnect` event until `reconnect`. */
  get isConnected(): boolean {
    return this.internals.isConnected;
  }

  /** Whether the player has left. */
  get hasLeft(): boolean {
    return this.internals.hasLeft;
  }

  /**
   * Calls a function in each tick, before the `tick` event, to steer an entity by this player's input. It returns a function
   * that stops it. Online, the player's own machine also runs the function ahead of the match, on a copy of the entity, so
   * that it answers at once. It must therefore change nothing but the entity that it is given.
   * @throws HolmError if `entity` is not an entity of this scene.
   * @example
   * ```ts
   * import { type Entity, type Player, vec } from "holm";
   * declare const player: Player, hero: Entity;
   *
   * player.control(hero, (hero, input) => {
   *   const jumps = hero.onGround && input.wasPressed("jump");
   *   hero.velocity = vec(90 * input.axis("x"), jumps ? -300 : hero.velocity.y);
   * });
   * ```
   */
  control<Controlled extends Entity>(
    entity: Controlled,
    steer: (entity: Controlled, input: Input<NamesOf<S, "actions">, NamesOf<S, "axes">>, seconds: number) => void,
  ): () => void {
    if (!(entity instanceof Entity && (entity.isDestroyed || this.internals.stage.entities.has(entity))))
      throw new HolmError("bad-entity", `A player controls an entity of their own scene, not ${describe(entity)}.`);
    checkCallback("A player's control", steer);
    return this.internals.addControl({ entity, steer });
  }

  /**
   * Changes a value of the data that is saved on this player's own machine, which is how something that was won online is
   * kept. `update` is given the old value and returns the new. It runs on that machine alone, so it must do nothing else.
   * @throws HolmError if the game's `saves` has no such name, or the new value is of another type.
   * @example
   * ```ts
   * import type { Player } from "holm";
   * declare const player: Player<{ saves: { best: number } }>, score: number;
   *
   * player.save("best", (best) => Math.max(best, score));
   * ```
   */
  save<Name extends NamesOf<S, "saves">>(
    name: Name,
    update: (value: PartOf<S, "saves">[Name]) => PartOf<S, "saves">[Name],
  ): void {
    const { stage, seats, seat } = this.internals;
    checkCallback("The second argument of player.save", update);
    stage.clock.stopPrediction();
    seats.save(seat, name, update);
  }

  /**
   * Makes the player leave at the next tick. Online, that ends the match for them. On one machine it frees their device, and
   * the seat stays if the game could not do without it.
   */
  leave(): void {
    if (!this.hasLeft) this.internals.seat.isLeaving = true;
  }

  /** @internal Whether this machine shows the player's menus. Nothing in a tick may depend on it. */
  get isShown(): boolean {
    const { cameras, differsByMachine } = this.internals.stage.shown;
    return !differsByMachine || cameras.main === this.internals.view;
  }

  /** A description for messages, such as `player 0 ("Ada")`. */
  override toString(): string {
    return `player ${this.seat} (${JSON.stringify(this.name)})`;
  }
}

/** A player of any game, whatever its actions and axes. */
export type AnyPlayer = Player<Untyped>;
