import type { Emitter } from "../../events/emitter.ts";
import type { Vec } from "../../geometry/vec.ts";
import { AnimationSystem } from "../animation/animation-system.ts";
import { InputEvents, type InputHost } from "../input/input-events.ts";
import { PointerSystem } from "../input/pointer-system.ts";
import { MovementSystem } from "../movement/movement-system.ts";
import { TaskSystem } from "../tasks/task-system.ts";
import { CameraSystem } from "../view/camera-system.ts";
import { LayerSystem } from "../view/layer-system.ts";
import type { Shown } from "../view/viewed.ts";
import { AwakeList } from "./awake-list.ts";
import { Entity, type EntityOptions } from "./entity.ts";
import { EntityStore } from "./entity-store.ts";
import { SceneClock } from "./scene-clock.ts";
import type { SceneEvents } from "./scene-events.ts";
import type { SceneContext } from "./system.ts";
import { Systems } from "./systems.ts";
import { TickListeners } from "./tick-listeners.ts";

/** What the systems of a scene need from the run that it is in. */
export interface StageHost extends InputHost {
  readonly size: Vec;
  readonly tickRate: number;
  warn(message: string): void;
}

/** The inside of a `Scene`: its entities, its clock, and the systems that every scene has. */
export class Stage implements SceneContext {
  readonly entities = new EntityStore();
  readonly clock = new SceneClock();
  readonly systems = new Systems();
  readonly screen: StageHost;
  readonly events: Emitter<SceneEvents> & { readonly paused: boolean };
  readonly awake: AwakeList;
  readonly tasks: TaskSystem;
  readonly movement: MovementSystem;
  readonly layers: LayerSystem;
  readonly cameras: CameraSystem;
  readonly pointer: PointerSystem;
  /** Reads the values that the game asked to have in the checksum. */
  readonly watched: (() => unknown)[] = [];
  /** What frames show and sounds are heard from. */
  shown: Shown = this;
  hasEnded = false;
  readonly #warnings = new Set<string>();

  constructor(host: StageHost, scene: Stage["events"]) {
    const { systems } = this;
    this.screen = host;
    this.events = scene;
    this.awake = systems.add(new AwakeList());
    this.tasks = systems.add(new TaskSystem(this));
    this.movement = systems.add(new MovementSystem(this));
    this.layers = systems.add(new LayerSystem(this));
    this.cameras = systems.add(new CameraSystem(this));
    this.pointer = systems.add(new PointerSystem(this, host));
    systems.add(new InputEvents(this, host, this.pointer));
    systems.add(new TickListeners(this));
    systems.add(new AnimationSystem(this));
  }

  get isPaused(): boolean {
    return this.events.paused;
  }

  warn(message: string): void {
    if (!this.#warnings.has(message)) this.screen.warn(message);
    this.#warnings.add(message);
  }

  add(options: EntityOptions): Entity {
    this.clock.stopPrediction();
    this.#checkNotDrawing();
    const entity = this.entities.add((id) => new Entity(this, id, options));
    this.layers.enter(entity);
    return entity;
  }

  remove(entity: Entity): void {
    this.#checkNotDrawing();
    this.entities.remove(entity);
    for (const system of this.systems.all) system.removed?.(entity);
  }

  listened(entity: Entity, event: unknown): void {
    for (const system of this.systems.all) system.listened?.(entity, event);
  }

  flush(): void {
    const { withFlush } = this.systems;
    for (let i = 0; i < withFlush.length; i++) withFlush[i].flush?.();
  }

  /** Calls a hook that takes no arguments, on every system that has it. */
  notify(hook: "suspend" | "resume" | "end"): void {
    for (const system of this.systems.all) system[hook]?.();
  }

  /** Ends the scene, and with it every listener and task. */
  end(): void {
    this.notify("suspend");
    this.events.fire("end", undefined);
    this.events.forgetListeners();
    this.hasEnded = true;
    this.notify("end");
    for (const entity of this.entities) entity.forgetListeners();
  }

  #checkNotDrawing(): void {
    if (!this.clock.isDrawing) return;
    this.warn('An entity was added or destroyed while a frame was drawn, so replays will differ. Do that in "tick".');
  }
}
