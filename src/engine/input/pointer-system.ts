import type { Emitter } from "../../events/emitter.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { Vec } from "../../geometry/vec.ts";
import type { PointerButton } from "../../input/controls.ts";
import type { Devices, PointerState } from "../../input/devices.ts";
import type { Press } from "../../input/presses.ts";
import type { Entity } from "../scene/entity.ts";
import type { SceneContext, System } from "../scene/system.ts";
import { pick } from "../view/picking.ts";
import type { View } from "../view/view.ts";
import type { Viewed } from "../view/viewed.ts";
import { GestureRecognizer, type GestureScene, type Stroke } from "./gestures.ts";
import { ScenePointer } from "./pointer.ts";
import { type GamePointerEvent, POINTER_EVENTS, type PointerEvents } from "./pointer-events.ts";
import type { UiGate } from "./ui-gate.ts";

/** What the pointer system needs from the run. */
interface PointerHost {
  readonly input: { readonly devices: Devices };
  readonly ui: Pick<UiGate, "covers"> | null;
  readonly tickRate: number;
  readonly player?: GamePointerEvent["player"];
}

type PointerScene = GestureScene & Viewed & Pick<SceneContext, "warn">;

/** A scene that listens for one of these may act on a press before it is released. */
const PRESS_EVENTS = ["pointerDown", "drag", "longPress", "pinch"] as const;

/** An entity, or with `null` the scene. */
type Receiver = Entity | null;

/** What the scene has made of a button that is held: who got the press, and whether it is a click or a drag. */
interface Gesture extends Stroke {
  readonly button: PointerButton;
  /** The view that the press began in. A drag stays with it, even over another camera's viewport. */
  readonly view: View;
  /** The receivers that got the press before it was stopped, topmost first. */
  readonly reached: Set<Receiver>;
  /**
   * Where the pointer was, on the screen and in each entity's layer, at that entity's last event. Comparing with this lets
   * a drag follow the camera's movement too.
   */
  readonly lastSeen: Map<Receiver, [screen: Vec, world: Vec]>;
  /** The receivers that this gesture is dragging. */
  readonly dragged: Set<Receiver>;
  /** The entities that have moved in answer to its drags. */
  readonly carried: Set<Receiver>;
  /** The receivers that have heard it as a long press. */
  longPressed?: Receiver[];
  canDrag: boolean;
}

/** Where a pointer is, or was, and the view to see that through if it is not the one under the pointer. */
type PointerPosition = Pick<PointerState, "id" | "screen"> & { readonly view?: View };

/** This is made apart from the receivers, so that an event that is kept, such as `lastPress`, keeps no entity. */
function newPropagation(): { stopped: boolean; stop(): void } {
  const propagation = {
    stopped: false,
    stop(): void {
      propagation.stopped = true;
    },
  };
  return propagation;
}

function matrixOf(receiver: Receiver, view: View): Matrix {
  return view.matrixOf(receiver?.layer ?? null);
}

/** Routes the events of the mouse and of touches to a scene's entities, and keeps track of drags and hovering. */
export class PointerSystem implements System {
  readonly phase = "pointer";
  readonly state: ScenePointer;
  /** If true, it fires nothing. A scene's own system is so once each of its players has one. */
  isMuted = false;
  readonly #scene: PointerScene;
  readonly #host: PointerHost;
  readonly #devices: Devices;
  readonly #recognizer: GestureRecognizer;
  /** The entities that listen for any pointer event. Only they are hit-tested. */
  readonly #interactive = new Set<Entity>();
  /** The oldest comes first. */
  readonly #gestures = new Map<Press, Gesture>();
  /** Presses that stay with a scene that covered this one. This scene does not hear their releases. */
  readonly #withheld = new WeakSet<Press>();
  /** Where each pointer was when the scene was last covered. */
  #lastKnown = new Map<PointerState, Vec>();
  /** What is hovered, by which pointer, and whether it stopped the hover from reaching what is below. */
  #hovered = new Map<Receiver, { pointer: PointerState; blocks: boolean }>();

  constructor(scene: PointerScene, host: PointerHost) {
    this.#scene = scene;
    this.#host = host;
    this.#devices = host.input.devices;
    this.#recognizer = new GestureRecognizer(scene, host.tickRate);
    this.state = new ScenePointer(this.#devices, scene.cameras);
  }

  /** Whether the scene or one of its entities listens for the wheel, or the scene has read it. */
  get usesScroll(): boolean {
    const hears = this.#scene.events.hears("scroll") || [...this.#interactive].some((entity) => entity.hears("scroll"));
    return hears || this.state.hasReadScroll;
  }

  listened(entity: Entity, event: unknown): void {
    if (!entity.isDestroyed && POINTER_EVENTS.some((name) => name === event)) this.#interactive.add(entity);
  }

  removed(entity: Entity): void {
    if (!this.#interactive.delete(entity)) return;
    this.#hovered.delete(entity);
    for (const { reached, lastSeen, dragged, carried } of this.#gestures.values())
      for (const receivers of [reached, lastSeen, dragged, carried]) receivers.delete(entity);
  }

  moved(pointer: PointerState, by: Vec): void {
    this.#updateHover();
    this.#send("pointerMove", this.#under(pointer), pointer, null, by);
    if (by.x === 0 && by.y === 0) return;
    // One move is one drag for each receiver, by the button that has been held on it longest.
    const taken = new Set<Receiver>();
    for (const gesture of this.#gestures.values()) {
      if (gesture.pointer !== pointer || !gesture.canDrag) continue;
      const receivers = [...gesture.reached].filter((receiver) => !taken.has(receiver));
      for (const receiver of gesture.reached) {
        // If this button takes over later, it must not repeat what the camera has done in the meantime.
        if (taken.has(receiver)) gesture.lastSeen.delete(receiver);
        else gesture.dragged.add(receiver);
        taken.add(receiver);
      }
      if (receivers.length > 0) this.#send("drag", receivers, pointer, gesture.button, by, gesture);
    }
  }

  scrolled(pointer: PointerState, by: Vec): void {
    this.#send("scroll", this.#under(pointer), pointer, null, by);
  }

  pressed(pointer: PointerState, press: Press<PointerButton>, canClick = true): void {
    if (this.isMuted) return;
    for (const earlier of this.#gestures.values()) if (earlier.pointer === pointer) earlier.canClick = false;
    const gesture: Gesture = {
      pointer,
      button: press.control,
      start: pointer.screen,
      stillSeconds: press.control === "MouseLeft" ? 0 : null,
      view: this.#scene.cameras.viewAt(pointer.screen),
      reached: new Set(),
      lastSeen: new Map(),
      dragged: new Set(),
      carried: new Set(),
      canClick,
      canDrag: true,
    };
    const under = this.#under(pointer);
    const { events } = this.#scene;
    if (under.length > 1 || PRESS_EVENTS.some((name) => events.hears(name))) press.wasNoticed = true;
    const { reached } = this.#send("pointerDown", under, pointer, press.control, Vec.zero, gesture);
    for (const receiver of reached) gesture.reached.add(receiver);
    this.#gestures.set(press, gesture);
    this.#recognizer.pinch(this.#gestures.values());
  }

  released(pointer: PointerState, press: Press<PointerButton>, cancelled: boolean): void {
    if (this.#withheld.has(press)) return;
    const gesture = this.#gestures.get(press);
    this.#recognizer.pinch(this.#gestures.values());
    this.#gestures.delete(press);
    const under = this.#under(pointer);
    this.#send("pointerUp", under, pointer, press.control);
    if (gesture) this.#endDrag(gesture);
    if (!gesture || cancelled) return;
    if (gesture.button === "MouseLeft" && !gesture.longPressed) this.#recognizer.release(gesture);
    if (!gesture.canClick) return;
    const both = under.filter((receiver) => gesture.reached.has(receiver) && !gesture.longPressed?.includes(receiver));
    this.#send("click", both, pointer, press.control);
  }

  /** Ends every drag and hover, since the pointers are about to go to another scene. Releases are still owed. */
  suspend(): void {
    this.#lastKnown = new Map([...this.#devices.pointers.values()].map((pointer) => [pointer, pointer.screen]));
    for (const gesture of this.#gestures.values()) {
      gesture.canClick = gesture.canDrag = false;
      this.#endDrag(gesture);
    }
    this.#hover([]);
  }

  /**
   * Reports the releases that the scene missed while it was covered. Each goes to what got the press, at the position
   * where the scene last saw the pointer, since whatever the pointer did after that was meant for another scene.
   */
  catchUpOnReleases(): void {
    for (const [press, { pointer, button, reached }] of this.#gestures) {
      if (this.#devices.presses.held.has(press)) continue;
      this.#gestures.delete(press);
      const screen = this.#lastKnown.get(pointer) ?? pointer.screen;
      this.#send("pointerUp", [...reached.add(null)], { id: pointer.id, screen }, button);
    }
  }

  /** Reports where pointers have moved to while the scene was covered. The distance was another scene's, so it is zero. */
  catchUpOnMoves(): void {
    for (const pointer of this.#devices.pointers.values())
      if (!this.#lastKnown.get(pointer)?.equals(pointer.screen)) this.moved(pointer, Vec.zero);
  }

  /** Reports or withholds a press that began while the scene was covered, if it is a pointer's. It makes no click. */
  catchUpOnPress(begun: Press, isWithheld: boolean): void {
    for (const pointer of this.#devices.pointers.values()) {
      const press = [...pointer.buttons.values()].find((each) => each === begun);
      if (press && isWithheld) this.#withheld.add(press);
      else if (press) this.pressed(pointer, press, false);
    }
  }

  /** Fires gestures, and hover and drag events for what has moved under pointers that stood still. */
  tick(): void {
    if (this.#hovered.size > 0 || this.#devices.pointers.size > 0) this.#updateHover();
    if (this.#gestures.size > 0) this.#continueGestures();
  }

  #continueGestures(): void {
    this.#recognizer.pinch(this.#gestures.values());
    for (const gesture of this.#gestures.values()) {
      if (this.#recognizer.hold(gesture)) this.#longPress(gesture);
      const { pointer, button, view, dragged, lastSeen } = gesture;
      const shifted: Receiver[] = [];
      for (const [entity, [, was]] of lastSeen)
        if (dragged.has(entity) && !matrixOf(entity, view).unproject(pointer.screen).equals(was)) shifted.push(entity);
      if (shifted.length > 0) this.#send("drag", shifted, pointer, button, Vec.zero, gesture);
    }
  }

  #longPress(gesture: Gesture): void {
    const listeners = [...gesture.reached].filter((receiver) => (receiver ?? this.#scene.events).hears("longPress"));
    if (listeners.length === 0) return;
    const { reached, stopped } = this.#send("longPress", listeners, gesture.pointer, gesture.button);
    gesture.longPressed = reached;
    // A listener that keeps the long press to itself has used the press up.
    if (stopped) gesture.canClick = false;
  }

  #endDrag({ pointer, button, view, reached, dragged, carried }: Gesture): void {
    const receivers = [...reached].filter((receiver) => dragged.has(receiver));
    dragged.clear();
    carried.clear();
    if (receivers.length > 0)
      this.#send("dragEnd", receivers, { id: pointer.id, screen: pointer.screen, view }, button);
  }

  #isCarriedByAnother(receiver: Receiver, gesture: Gesture): boolean {
    for (const other of this.#gestures.values()) if (other !== gesture && other.carried.has(receiver)) return true;
    return false;
  }

  #updateHover(): void {
    const { pointers } = this.#devices;
    // If only the scene itself can be hovered, a mouse that is already over it changes nothing.
    const resting =
      pointers.size === 1 && this.#hovered.size === 1 && this.#hovered.get(null)?.pointer === pointers.get(0);
    if (!resting || !pointers.has(0) || this.#interactive.size > 0) this.#hover(pointers.values());
  }

  #hover(pointers: Iterable<PointerState>): void {
    const before = this.#hovered;
    const now: typeof before = new Map();
    const stacks = [...pointers].map((pointer) => ({ pointer, under: new Set(this.#under(pointer)) }));
    const end = (stays: (receiver: Receiver) => boolean): void => {
      for (const [receiver, { pointer }] of before) {
        if (!stays(receiver) && before.delete(receiver)) this.#send("hoverEnd", [receiver], pointer, null);
      }
    };
    // `hoverEnd` for what a pointer has left comes before `hoverStart` for what it has reached.
    end((receiver) => stacks.some(({ under }) => under.has(receiver)));
    for (const { pointer, under } of stacks) {
      for (const receiver of under) {
        const known = now.get(receiver) ?? before.get(receiver);
        const blocks = known?.blocks ?? this.#send("hoverStart", [receiver], pointer, null).stopped;
        now.set(receiver, { pointer, blocks });
        if (blocks) break;
      }
    }
    end((receiver) => now.has(receiver));
    for (const receiver of now.keys()) if (receiver?.isDestroyed) now.delete(receiver);
    this.#hovered = now;
  }

  #under({ screen }: PointerState): Receiver[] {
    if (this.#interactive.size === 0 || this.isMuted || this.#host.ui?.covers(screen)) return [null];
    return [...pick(this.#scene, screen, this.#interactive, (message) => this.#scene.warn(message)), null];
  }

  #send(
    type: keyof PointerEvents,
    receivers: Receiver[],
    position: PointerPosition,
    button: PointerButton | null,
    by = Vec.zero,
    gesture?: Gesture,
  ): { reached: Receiver[]; stopped: boolean } {
    if (this.isMuted) return { reached: [], stopped: false };
    const { id, screen } = position;
    const { player } = this.#host;
    const view = position.view ?? gesture?.view ?? this.#scene.cameras.viewAt(screen);
    const propagation = newPropagation();
    const drag = type === "drag" ? gesture : undefined;
    const eventFor = (receiver: Receiver): GamePointerEvent => {
      const matrix = matrixOf(receiver, view);
      const world = matrix.unproject(screen);
      const [then, was] = gesture?.lastSeen.get(receiver) ?? [screen, world];
      const from = matrix.unproject(screen.subtract(by)).subtract(was.to(matrix.unproject(then)));
      // An entity that moved by the deltas of two fingers would go twice as far as they do.
      const delta =
        type === "scroll" ? by : drag && this.#isCarriedByAnother(receiver, drag) ? Vec.zero : from.to(world);
      return {
        type,
        pointer: id,
        screen,
        world,
        camera: view.camera,
        button,
        delta,
        ...(player && { player }),
        stopPropagation: propagation.stop,
      };
    };
    if (!type.startsWith("hover")) this.state.lastEvent = eventFor(null);
    if (type === "pointerDown") this.state.lastPress = this.state.lastEvent;
    const heard: Receiver[] = [];
    for (const receiver of receivers) {
      if (propagation.stopped) break;
      heard.push(receiver);
      const before = drag && receiver?.position;
      const emitter: Pick<Emitter<PointerEvents>, "fire"> = receiver ?? this.#scene.events;
      emitter.fire(type, eventFor(receiver));
      const hasFollowed = before && receiver && !receiver.isDestroyed && !receiver.position.equals(before);
      if (hasFollowed && !this.#isCarriedByAnother(receiver, drag)) drag.carried.add(receiver);
    }
    const reached = heard.filter((receiver) => !receiver?.isDestroyed);
    // This is done last, so that a listener that pans the camera gets no drag from its own move.
    for (const receiver of reached)
      if (receiver) gesture?.lastSeen.set(receiver, [screen, matrixOf(receiver, view).unproject(screen)]);
    return { reached, stopped: propagation.stopped };
  }
}
