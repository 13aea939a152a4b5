import type { Emitter } from "../../events/emitter.ts";
import type { Figure } from "../../geometry/figure.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { AwakeList } from "./awake-list.ts";
import type { Entity } from "./entity.ts";
import type { EntityStore } from "./entity-store.ts";
import type { SceneClock } from "./scene-clock.ts";
import type { SceneEvents } from "./scene-events.ts";

/** One feature of a scene, such as movement or the pointer. The scene calls whichever of these hooks it has. */
export interface System {
  /** The system's name in schedule.ts, which says when `tick` is called. */
  readonly phase: string;
  /** A tick is about to run. This is called even while the scene is paused or covered by another. */
  beginTick?(): void;
  /**
   * Does the system's part of a tick. `seconds` follows the scene's `timeScale`. Tasks are given both kinds of time.
   * A system that is often idle only checks for work here, and does it in another method, so that the check is inlined.
   */
  tick(seconds: number, unscaledSeconds?: number): void;
  /** An entity has gained a listener for `event`, which is a name or a `GameEvent`. */
  listened?(entity: Entity, event: unknown): void;
  /** An entity has been destroyed. Its own `destroy` event has not fired yet. */
  removed?(entity: Entity): void;
  /** Does any work that was put off. It is called after each tick, and before the game looks for entities. */
  flush?(): void;
  /** Adds the system's state to the checksum that replays are compared by. */
  hash?(hash: StateHash): void;
  /** Lines of the world for the debug overlay to draw, in and near an area. */
  debugLines?(area: Rect): { readonly figure: Figure; readonly color: string }[];
  /** The scene is about to stop getting input, because it is being covered or is ending. */
  suspend?(): void;
  /** The scene that covered this one has ended. */
  resume?(): void;
  /** The scene has ended. */
  end?(): void;
}

/** What a system may know of its scene. */
export interface SceneContext {
  readonly entities: EntityStore;
  readonly awake: AwakeList;
  readonly clock: SceneClock;
  readonly screen: { readonly size: Vec };
  /** The scene, as something to fire events on. */
  readonly events: Emitter<SceneEvents>;
  /** Reports what is probably a mistake but might be meant. Each message is reported once. */
  warn(message: string): void;
}

/** What input events are fired on: a scene, or a player. */
export interface EventSink {
  fire<Name extends keyof SceneEvents>(name: Name, event: SceneEvents[Name]): void;
  hears(name: keyof SceneEvents): boolean;
}

/** The part of a checksum that a system writes to. */
export interface StateHash {
  numbers(...numbers: number[]): void;
  text(text: string): void;
}
