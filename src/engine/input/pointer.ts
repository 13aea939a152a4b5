import type { Matrix } from "../../geometry/matrix.ts";
import { Vec } from "../../geometry/vec.ts";
import type { PointerButton } from "../../input/controls.ts";
import type { Devices, PointerState } from "../../input/devices.ts";
import type { Entity } from "../scene/entity.ts";
import type { Camera } from "../view/camera.ts";

/** Something that the mouse or a finger did. */
export interface GamePointerEvent {
  /** The name that it was listened for by. */
  readonly type: keyof PointerEvents;
  /** 0 for the mouse, and from 1 for touches. */
  readonly pointer: number;
  /** In game pixels. */
  readonly screen: Vec;
  /** The same point in the world; for an entity, in the plane of its layer. */
  readonly world: Vec;
  /** The button that was pressed, released or is dragging, or else `null`. */
  readonly button: PointerButton | null;
  /** For a move or a drag, how far it went, in the same plane as `world`. For a scroll, how far, in pixels. */
  readonly delta: Vec;
  /** Keeps the event from the entities below, and from the scene. */
  stopPropagation(): void;
}

/** The events that go to the entities under a pointer, from the highest down, and then to the scene. */
export interface PointerEvents {
  /** A button was pressed, or a finger touched. */
  pointerDown: GamePointerEvent;
  /** A button was released, or a finger lifted. */
  pointerUp: GamePointerEvent;
  /** A press and release of one button on the same entity, with no other press by that pointer between. */
  click: GamePointerEvent;
  /** The pointer moved, whether or not a button is down. */
  pointerMove: GamePointerEvent;
  /** A move with a button held. It goes to what the press reached, wherever the pointer is. An entity gets one when the camera moves, too. */
  drag: GamePointerEvent;
  /** The button of a drag came up. */
  dragEnd: GamePointerEvent;
  /** The wheel turned, by `delta`. */
  scroll: GamePointerEvent;
  /** A pointer came over it, or it under a pointer. Stopping this keeps what is below from being hovered. */
  hoverStart: GamePointerEvent;
  /** The pointer is no longer over it. */
  hoverEnd: GamePointerEvent;
}

export const POINTER_EVENTS = [
  ...["pointerDown", "pointerUp", "click", "pointerMove", "drag", "dragEnd", "scroll", "hoverStart", "hoverEnd"],
] as const;

/** The mouse and the touches as they are in this tick. Their buttons are in `scene.input`, as `"MouseLeft"` and so on. */
export interface Pointer {
  /** Where the mouse or a finger last was, in game pixels. */
  readonly screen: Vec;
  /** The same point in the world, as the camera is now. */
  readonly world: Vec;
  /** How far it moved since the last tick, in game pixels, even while the cursor is locked. */
  readonly movement: Vec;
  /** How far the wheel turned since the last tick, in pixels. */
  readonly scroll: Vec;
  /** The fingers that are down. */
  readonly touches: { readonly pointer: number; readonly screen: Vec; readonly world: Vec }[];
  /** The last thing that any pointer did in this scene, or `null`. */
  readonly lastEvent: GamePointerEvent | null;
  /** The last press in this scene, or `null`. */
  readonly lastPress: GamePointerEvent | null;
}

/** An entity, or with `null` the scene. */
type Receiver = Entity | null;

interface Press {
  /** Those that the press got to before it was stopped. */
  readonly reached: Receiver[];
  /** Where the pointer was, on the screen and in each entity's plane, when that last heard, so that a drag follows the camera too. */
  readonly heard: Map<Receiver, [screen: Vec, world: Vec]>;
  clicks: boolean;
  dragged: boolean;
}

/** What the router needs of a scene. */
interface PointerScene {
  readonly camera: Camera;
  /** Whether anything in it listens to the pointer. */
  hasPointable(): boolean;
  readonly events: { fire(type: keyof PointerEvents, event: GamePointerEvent): void };
  /** The entities that listen for pointers and are under a point of the screen, the highest first. */
  under(screen: Vec): Entity[];
}

/** Works out who gets each pointer event of one scene. */
export class PointerRouter implements Pointer {
  lastEvent: GamePointerEvent | null = null;
  lastPress: GamePointerEvent | null = null;
  readonly #scene: PointerScene;
  readonly #devices: Devices;
  readonly #presses = new Map<PointerState, Map<PointerButton, Press>>();
  /** What is hovered, by which pointer, and whether it hides what is below. */
  #hovered = new Map<Receiver, { pointer: PointerState; blocks: boolean }>();

  constructor(scene: PointerScene, devices: Devices) {
    this.#scene = scene;
    this.#devices = devices;
  }

  get screen(): Vec {
    return this.#devices.lastScreen;
  }

  get world(): Vec {
    return this.#scene.camera.toWorld(this.screen);
  }

  get movement(): Vec {
    return this.#devices.movement;
  }

  get scroll(): Vec {
    return this.#devices.scroll;
  }

  get touches(): Pointer["touches"] {
    const fingers = [...this.#devices.pointers.values()].filter(({ id }) => id > 0);
    return fingers.map(({ id, screen }) => ({ pointer: id, screen, world: this.#scene.camera.toWorld(screen) }));
  }

  moved(pointer: PointerState, by: Vec): void {
    this.#updateHover();
    this.#send("pointerMove", this.#under(pointer), pointer, null, by);
    if (by.x === 0 && by.y === 0) return;
    for (const [button, press] of this.#presses.get(pointer) ?? []) {
      press.dragged = true;
      this.#send("drag", press.reached, pointer, button, by, press.heard);
    }
  }

  scrolled(pointer: PointerState, by: Vec): void {
    this.#send("scroll", this.#under(pointer), pointer, null, by);
  }

  pressed(pointer: PointerState, button: PointerButton): void {
    const presses = this.#presses.get(pointer) ?? new Map<PointerButton, Press>();
    for (const earlier of presses.values()) earlier.clicks = false;
    const heard: Press["heard"] = new Map();
    const { reached } = this.#send("pointerDown", this.#under(pointer), pointer, button, Vec.zero, heard);
    this.#presses.set(pointer, presses.set(button, { reached, heard, clicks: true, dragged: false }));
  }

  released(pointer: PointerState, button: PointerButton, cancelled: boolean): void {
    const presses = this.#presses.get(pointer);
    const press = presses?.get(button);
    if (presses?.delete(button) && presses.size === 0) this.#presses.delete(pointer);
    const under = this.#under(pointer);
    this.#send("pointerUp", under, pointer, button);
    if (press?.dragged) this.#send("dragEnd", press.reached, pointer, button);
    if (!press?.clicks || cancelled) return;
    const both = under.filter((receiver) => press.reached.includes(receiver));
    this.#send("click", both, pointer, button);
  }

  /** Ends every drag and hover, as when another scene takes over the pointers. */
  letGo(): void {
    for (const [pointer, presses] of this.#presses) {
      for (const [button, press] of presses) if (press.dragged) this.#send("dragEnd", press.reached, pointer, button);
    }
    this.#presses.clear();
    this.#hover([]);
  }

  /** Tells of what has moved under pointers that have not. */
  endTick(): void {
    this.#updateHover();
    if (this.#presses.size === 0) return;
    for (const [pointer, presses] of this.#presses) {
      for (const [button, { dragged, heard }] of presses) {
        if (!dragged) continue;
        const left: Receiver[] = [];
        for (const [entity, [, was]] of heard)
          if (!this.#matrixOf(entity).unproject(pointer.screen).equals(was)) left.push(entity);
        if (left.length > 0) this.#send("drag", left, pointer, button, Vec.zero, heard);
      }
    }
  }

  #matrixOf(receiver: Receiver): Matrix {
    const { camera } = this.#scene;
    return receiver ? receiver.layer.matrix(camera) : camera.matrix;
  }

  #updateHover(): void {
    const { pointers } = this.#devices;
    if (this.#hovered.size === 0 && pointers.size === 0) return;
    // A mouse that rests over a scene in which nothing else can be hovered has no news.
    const resting =
      pointers.size === 1 && this.#hovered.size === 1 && this.#hovered.get(null)?.pointer === pointers.get(0);
    if (!resting || !pointers.has(0) || this.#scene.hasPointable()) this.#hover(pointers.values());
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
    // What the pointer has left hears of it before what it has come to.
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
    return [...this.#scene.under(screen), null];
  }

  #send(
    type: keyof PointerEvents,
    receivers: Receiver[],
    { id, screen }: PointerState,
    button: PointerButton | null,
    by = Vec.zero,
    heard?: Press["heard"],
  ): { reached: Receiver[]; stopped: boolean } {
    const outcome = { reached: [] as Receiver[], stopped: false };
    const stopPropagation = (): void => {
      outcome.stopped = true;
    };
    const eventFor = (receiver: Receiver): GamePointerEvent => {
      const matrix = this.#matrixOf(receiver);
      const world = matrix.unproject(screen);
      const [then, was] = heard?.get(receiver) ?? [screen, world];
      const from = matrix.unproject(screen.subtract(by)).subtract(was.to(matrix.unproject(then)));
      const delta = type === "scroll" ? by : from.to(world);
      return { type, pointer: id, screen, world, button, delta, stopPropagation };
    };
    if (!type.startsWith("hover")) this.lastEvent = eventFor(null);
    if (type === "pointerDown") this.lastPress = this.lastEvent;
    for (const receiver of receivers) {
      if (outcome.stopped) break;
      outcome.reached.push(receiver);
      (receiver ?? this.#scene.events).fire(type, eventFor(receiver));
    }
    // Only now, so that a listener that pans the camera is not told of its own move.
    for (const receiver of heard ? outcome.reached : [])
      if (receiver) heard?.set(receiver, [screen, this.#matrixOf(receiver).unproject(screen)]);
    return outcome;
  }
}
