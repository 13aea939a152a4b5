import type { Emitter } from "../../events/emitter.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { Vec } from "../../geometry/vec.ts";
import type { PointerButton } from "../../input/controls.ts";
import type { Devices, PointerState } from "../../input/devices.ts";
import type { Entity } from "../scene/entity.ts";
import type { SceneContext, System } from "../scene/system.ts";
import { pick } from "../view/picking.ts";
import type { View } from "../view/view.ts";
import { ScenePointer } from "./pointer.ts";
import { type GamePointerEvent, POINTER_EVENTS, type PointerEvents } from "./pointer-events.ts";

/** An entity, or with `null` the scene. */
type Receiver = Entity | null;

/** A button that is held. */
interface Press {
  /** The receivers that got the press before it was stopped. */
  readonly reached: Receiver[];
  /**
   * Where the pointer was, on the screen and in each entity's layer, at that entity's last event. Comparing with this lets
   * a drag follow the camera's movement too.
   */
  readonly lastSeen: Map<Receiver, [screen: Vec, world: Vec]>;
  canClick: boolean;
  dragged: boolean;
}

/** Routes the events of the mouse and of touches to a scene's entities, and keeps track of drags and hovering. */
export class PointerSystem implements System {
  readonly phase = "pointer";
  readonly state: ScenePointer;
  readonly #scene: SceneContext;
  readonly #view: View;
  readonly #devices: Devices;
  /** The entities that listen for any pointer event. Only they are hit-tested. */
  readonly #interactive = new Set<Entity>();
  readonly #presses = new Map<PointerState, Map<PointerButton, Press>>();
  /** What is hovered, by which pointer, and whether it stopped the hover from reaching what is below. */
  #hovered = new Map<Receiver, { pointer: PointerState; blocks: boolean }>();

  constructor(scene: SceneContext, view: View, devices: Devices) {
    this.#scene = scene;
    this.#view = view;
    this.#devices = devices;
    this.state = new ScenePointer(devices, view.camera);
  }

  listened(entity: Entity, event: unknown): void {
    if (POINTER_EVENTS.some((name) => name === event)) this.#interactive.add(entity);
  }

  removed(entity: Entity): void {
    this.#interactive.delete(entity);
  }

  moved(pointer: PointerState, by: Vec): void {
    this.#updateHover();
    this.#send("pointerMove", this.#under(pointer), pointer, null, by);
    if (by.x === 0 && by.y === 0) return;
    for (const [button, press] of this.#presses.get(pointer) ?? []) {
      press.dragged = true;
      this.#send("drag", press.reached, pointer, button, by, press.lastSeen);
    }
  }

  scrolled(pointer: PointerState, by: Vec): void {
    this.#send("scroll", this.#under(pointer), pointer, null, by);
  }

  pressed(pointer: PointerState, button: PointerButton): void {
    const presses = this.#presses.get(pointer) ?? new Map<PointerButton, Press>();
    for (const earlier of presses.values()) earlier.canClick = false;
    const lastSeen: Press["lastSeen"] = new Map();
    const { reached } = this.#send("pointerDown", this.#under(pointer), pointer, button, Vec.zero, lastSeen);
    this.#presses.set(pointer, presses.set(button, { reached, lastSeen, canClick: true, dragged: false }));
  }

  released(pointer: PointerState, button: PointerButton, cancelled: boolean): void {
    const presses = this.#presses.get(pointer);
    const press = presses?.get(button);
    if (presses?.delete(button) && presses.size === 0) this.#presses.delete(pointer);
    const under = this.#under(pointer);
    this.#send("pointerUp", under, pointer, button);
    if (press?.dragged) this.#send("dragEnd", press.reached, pointer, button);
    if (!press?.canClick || cancelled) return;
    const both = under.filter((receiver) => press.reached.includes(receiver));
    this.#send("click", both, pointer, button);
  }

  /** Ends every drag and hover, since the pointers are about to go to another scene. */
  suspend(): void {
    for (const [pointer, presses] of this.#presses) {
      for (const [button, press] of presses) if (press.dragged) this.#send("dragEnd", press.reached, pointer, button);
    }
    this.#presses.clear();
    this.#hover([]);
  }

  /** Fires hover and drag events for what has moved under pointers that stood still. */
  tick(): void {
    this.#updateHover();
    if (this.#presses.size === 0) return;
    for (const [pointer, presses] of this.#presses) {
      for (const [button, { dragged, lastSeen }] of presses) {
        if (!dragged) continue;
        const shifted: Receiver[] = [];
        for (const [entity, [, was]] of lastSeen)
          if (!this.#matrixOf(entity).unproject(pointer.screen).equals(was)) shifted.push(entity);
        if (shifted.length > 0) this.#send("drag", shifted, pointer, button, Vec.zero, lastSeen);
      }
    }
  }

  #matrixOf(receiver: Receiver): Matrix {
    return this.#view.matrixOf(receiver?.layer ?? null);
  }

  #updateHover(): void {
    const { pointers } = this.#devices;
    if (this.#hovered.size === 0 && pointers.size === 0) return;
    // If only the scene itself can be hovered, a mouse that is already over it changes nothing.
    const resting =
      pointers.size === 1 && this.#hovered.size === 1 && this.#hovered.get(null)?.pointer === pointers.get(0);
    if (!resting || !pointers.has(0) || this.#interactive.size > 0) this.#hover(pointers.values());
  }

  #hover(pointers: Iterable<PointerState>): void {
    const before = this.#hovered;
    const now: typeof before = new Map();
    const stacks = [...pointers].map((pointer) => ({ pointer, under: this.#under(pointer) }));
    const end = (stays: (receiver: Receiver) => boolean): void => {
      for (const [receiver, { pointer }] of before) {
        if (!stays(receiver) && before.delete(receiver)) this.#send("hoverEnd", [receiver], pointer, null);
      }
    };
    // `hoverEnd` for what a pointer has left comes before `hoverStart` for what it has reached.
    end((receiver) => stacks.some(({ under }) => under.includes(receiver)));
    for (const { pointer, under } of stacks) {
      for (const receiver of under) {
        const known = now.get(receiver) ?? before.get(receiver);
        const blocks = known?.blocks ?? this.#send("hoverStart", [receiver], pointer, null).stopped;
        now.set(receiver, { pointer, blocks });
        if (blocks) break;
      }
    }
    end((receiver) => now.has(receiver));
    this.#hovered = now;
  }

  #under({ screen }: PointerState): Receiver[] {
    return [...pick(this.#view, screen, this.#interactive, (message) => this.#scene.warn(message)), null];
  }

  #send(
    type: keyof PointerEvents,
    receivers: Receiver[],
    { id, screen }: PointerState,
    button: PointerButton | null,
    by = Vec.zero,
    lastSeen?: Press["lastSeen"],
  ): { reached: Receiver[]; stopped: boolean } {
    const outcome = { reached: [] as Receiver[], stopped: false };
    const stopPropagation = (): void => {
      outcome.stopped = true;
    };
    const eventFor = (receiver: Receiver): GamePointerEvent => {
      const matrix = this.#matrixOf(receiver);
      const world = matrix.unproject(screen);
      const [then, was] = lastSeen?.get(receiver) ?? [screen, world];
      const from = matrix.unproject(screen.subtract(by)).subtract(was.to(matrix.unproject(then)));
      const delta = type === "scroll" ? by : from.to(world);
      return { type, pointer: id, screen, world, button, delta, stopPropagation };
    };
    if (!type.startsWith("hover")) this.state.lastEvent = eventFor(null);
    if (type === "pointerDown") this.state.lastPress = this.state.lastEvent;
    for (const receiver of receivers) {
      if (outcome.stopped) break;
      outcome.reached.push(receiver);
      const emitter: Emitter<PointerEvents> = receiver ?? this.#scene.events;
      emitter.fire(type, eventFor(receiver));
    }
    // This is done last, so that a listener that pans the camera gets no drag from its own move.
    for (const receiver of lastSeen ? outcome.reached : [])
      if (receiver) lastSeen?.set(receiver, [screen, this.#matrixOf(receiver).unproject(screen)]);
    return outcome;
  }
}
