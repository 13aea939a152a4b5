import type { Entity } from "../engine/scene/entity.ts";
import { DragJoint } from "./joints/drag-joint.ts";
import type { PhysicsSystem } from "./physics-system.ts";

/** Lets the mouse and fingers carry the bodies that are `draggable`. */
export class PointerDrags {
  readonly #system: PhysicsSystem;
  /** By the id of the pointer. */
  readonly #joints = new Map<number, DragJoint>();
  readonly #unlisteners = new WeakMap<Entity, (() => void)[]>();

  constructor(system: PhysicsSystem) {
    this.#system = system;
  }

  setDraggable(entity: Entity, isDraggable: boolean): void {
    if (isDraggable === this.#unlisteners.has(entity)) return;
    for (const unlisten of this.#unlisteners.get(entity) ?? []) unlisten();
    this.#unlisteners.delete(entity);
    for (const joint of this.#joints.values()) if (joint.first === entity) joint.destroy();
    if (!isDraggable) return;
    this.#unlisteners.set(entity, [
      entity.on("pointerDown", (event) => {
        event.stopPropagation();
        this.#joints.get(event.pointer)?.destroy();
        this.#joints.set(event.pointer, new DragJoint(this.#system, entity, { at: event.world }));
      }),
      entity.on("drag", ({ pointer, world }) => {
        const joint = this.#joints.get(pointer);
        if (joint?.first === entity && !joint.isDestroyed) joint.target = world;
      }),
    ]);
  }

  /** A release may happen off the entity and with no move before it, so no event of the entity's tells of them all. */
  endReleased(): void {
    const { pointers } = this.#system.stage.screen.input.devices;
    for (const [pointer, joint] of this.#joints) {
      if (pointers.get(pointer)?.buttons.size) continue;
      joint.destroy();
      this.#joints.delete(pointer);
    }
  }

  endAll(): void {
    for (const joint of this.#joints.values()) joint.destroy();
    this.#joints.clear();
  }
}
