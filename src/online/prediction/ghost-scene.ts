import { ScenePointer } from "../../engine/input/pointer.ts";
import type { Control, PlayerState } from "../../engine/players/player-state.ts";
import { NO_LISTENER } from "../../engine/players/seat.ts";
import { applyTouch } from "../../engine/players/touch-signals.ts";
import type { Entity } from "../../engine/scene/entity.ts";
import { SCENE_EVENTS, type SceneEvents } from "../../engine/scene/scene-events.ts";
import { runTick } from "../../engine/scene/schedule.ts";
import { Stage } from "../../engine/scene/stage.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Emitter } from "../../events/emitter.ts";
import { Rect } from "../../geometry/rect.ts";
import { isKey, POINTER_BUTTONS } from "../../input/controls.ts";
import type { Input } from "../../input/input.ts";
import type { PlayerSignal, Signal } from "../../input/signal.ts";
import { copyOfData, inert } from "./stand-ins.ts";

/** Colliders within this many pixels of a ghost's way are copied, for a control that moves it or looks round. */
const REACH = 48;

/**
 * A scene of copies, in which a player's controls are run ahead of the match. It has what the player controls, and the
 * colliders near that, which stand still. It only reads the real scene.
 */
export class GhostScene {
  /** The copy of each entity that is controlled. */
  readonly ghosts = new Map<Entity, Entity>();
  readonly #player: PlayerState;
  readonly #controls: readonly Control[];
  readonly #stage: Stage;
  readonly #input: Input;
  readonly #scenery = new Map<Entity, Entity>();
  #signals: readonly PlayerSignal[] = [];

  constructor(player: PlayerState, controls: readonly Control[]) {
    const { screen, clock } = player.stage;
    this.#player = player;
    this.#controls = controls;
    this.#input = copyOfInput(player.seat.input);
    const deliverInput = (): void => this.#deliver();
    const host = {
      size: screen.size,
      tickRate: screen.tickRate,
      input: this.#input,
      ui: null,
      deliverInput,
      warn() {},
    };
    this.#stage = new Stage(host, Object.assign(new Emitter<SceneEvents>(SCENE_EVENTS), { paused: false }));
    this.#stage.clock.timeScale = clock.timeScale;
    this.#stage.systems.add({ phase: "control", tick: (seconds) => this.#steer(seconds) });
    for (const { entity } of controls) if (!this.ghosts.has(entity)) this.ghosts.set(entity, this.#copy(entity));
    for (const [entity, ghost] of this.ghosts) {
      const { velocity, body, data, graphic } = entity;
      Object.assign(ghost, { velocity, body: body && { ...body }, data: copyOfData(data) });
      // Its setter would have the ghost animate the graphic.
      Object.defineProperty(ghost, "graphic", { value: inert(graphic), writable: true });
      if (ghost.body && body?.ground) ghost.body.ground = this.#sceneryFor(body.ground);
      this.#surround(ghost, 0);
    }
  }

  /** Runs one tick with these signals. Meanwhile the player's `input` and `pointer` are the predicted ones. */
  tick(signals: readonly PlayerSignal[]): void {
    const player = this.#player;
    this.#signals = signals;
    player.seat.predictedInput = this.#input;
    player.predictedPointer = new ScenePointer(this.#input.devices, player.viewed.cameras);
    player.stage.clock.isPredicting = true;
    try {
      runTick([{ stage: this.#stage }], 1 / player.stage.screen.tickRate);
      this.#stage.flush();
    } finally {
      player.seat.predictedInput = player.predictedPointer = null;
      player.stage.clock.isPredicting = false;
    }
  }

  #deliver(): void {
    const input = this.#input;
    input.devices.startTick(NO_LISTENER);
    input.touched?.startTick();
    for (const signal of this.#signals) {
      if (signal[0] === "touchAction" || signal[0] === "touchAxis") applyTouch(input, signal, NO_LISTENER);
      else if (isOfDevice(signal)) input.devices.apply(signal, NO_LISTENER);
    }
  }

  #steer(seconds: number): void {
    for (const { entity, steer } of this.#controls) {
      const ghost = this.ghosts.get(entity);
      if (!ghost) continue;
      const before = poseOf(entity);
      try {
        steer(ghost, this.#input, seconds);
      } catch {
        // The function stops at anything that would change the real scene. A real error comes again in the real tick.
      }
      if (poseOf(entity).some((value, i) => value !== before[i])) {
        const cure = "Change the entity that the function is given, as in (hero, input) => { hero.velocity = … }.";
        throw new HolmError(
          "bad-control",
          `A control function changed ${entity} itself while it was run on a copy. ${cure}`,
        );
      }
      this.#surround(ghost, seconds);
    }
  }

  #surround(ghost: Entity, seconds: number): void {
    const bounds = ghost.collider?.bounds;
    if (!bounds) return;
    const { x, y } = ghost.transform.orientation.worldScale;
    const size = Math.max(bounds.min.length, bounds.max.length) * Math.max(Math.abs(x), Math.abs(y));
    const reach = size + REACH + ghost.velocity.length * seconds;
    const area = new Rect(ghost.position.x - reach, ghost.position.y - reach, 2 * reach, 2 * reach);
    for (const { data: entity } of this.#player.stage.movement.world.near(area))
      if (entity?.transform && !this.#isPartOfGhost(entity)) this.#sceneryFor(entity);
  }

  #isPartOfGhost({ transform }: Entity): boolean {
    for (const entity of this.ghosts.keys()) if (transform.isWithin(entity.transform)) return true;
    return false;
  }

  #sceneryFor(entity: Entity): Entity {
    const copy =
      this.ghosts.get(entity) ??
      this.#scenery.get(entity) ??
      Object.assign(this.#copy(entity), { data: inert(entity.data) });
    this.#scenery.set(entity, copy);
    return copy;
  }

  #copy({ label, position, collider, solid, transform: { orientation } }: Entity): Entity {
    const { worldRotation: rotation, worldScale: scale } = orientation;
    return this.#stage.add({ label, position, rotation, scale, collider, solid: !!collider && solid });
  }
}

function poseOf({ transform, velocity, rotation, scale }: Entity): number[] {
  return [transform.x, transform.y, velocity.x, velocity.y, rotation, scale.x, scale.y];
}

function isOfDevice(signal: PlayerSignal): signal is Signal & PlayerSignal {
  return /^(key|pointer|gamepad|scroll|blur)/.test(signal[0]);
}

/** A new input with the same bindings, and the same controls held. */
function copyOfInput(input: Input): Input {
  const copy = input.copyOfBindings();
  const [from, to] = [input.devices, copy.devices];
  for (const { id, screen, buttons } of from.pointers.values()) {
    to.apply(["pointerMove", id, screen.x, screen.y], NO_LISTENER);
    for (const button of buttons.keys()) to.apply(["pointerDown", id, POINTER_BUTTONS.indexOf(button)], NO_LISTENER);
  }
  to.lastScreen = from.lastScreen;
  for (const key of from.keyboardAndPointers.values.keys()) if (isKey(key)) to.apply(["keyDown", key], NO_LISTENER);
  for (const pad of from.connected) {
    to.apply(["gamepadConnect", pad], NO_LISTENER);
    for (const [control, value] of from.pads.get(pad)?.values ?? []) to.pads.get(pad)?.set(control, value);
  }
  for (const action of input.touched?.heldActions ?? []) applyTouch(copy, ["touchAction", action, 1], NO_LISTENER);
  for (const axis of input.touched?.movedAxes ?? [])
    applyTouch(copy, ["touchAxis", axis, input.touched?.axis(axis) ?? 0], NO_LISTENER);
  return copy;
}
