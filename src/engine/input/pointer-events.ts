import type { Vec } from "../../geometry/vec.ts";
import type { PointerButton } from "../../input/controls.ts";
import type { AnyPlayer } from "../players/player.ts";
import type { Camera } from "../view/camera.ts";

/** An event of the mouse or of a finger. */
export interface GamePointerEvent {
  /** The name of the event. */
  readonly type: keyof PointerEvents;
  /** Which pointer it was: 0 for the mouse, and from 1 up for touches. */
  readonly pointer: number;
  /** The pointer's position on the screen, in game pixels. */
  readonly screen: Vec;
  /** The same point in world coordinates or, for an entity's listener, in those of the entity's layer. */
  readonly world: Vec;
  /** The camera that `world` is by: the one under the pointer or, during a drag, the one where the drag began. */
  readonly camera: Camera;
  /** The button that was pressed, was released or is dragging, and otherwise `null`. */
  readonly button: PointerButton | null;
  /** For a move or a drag, how far the pointer went, in the same coordinates as `world`. For a scroll, in pixels. */
  readonly delta: Vec;
  /** Whose pointer it is, in a scene that has players. */
  readonly player?: AnyPlayer;
  /** Keeps the event from the entities below this one, and from the scene. */
  stopPropagation(): void;
}

/** The events of the mouse and of touches. Each goes to the entities under the pointer, topmost first, then to the scene. */
export interface PointerEvents {
  /** A button was pressed, or a finger touched the screen. */
  pointerDown: GamePointerEvent;
  /** A button was released, or a finger was lifted. */
  pointerUp: GamePointerEvent;
  /** A button was pressed and released on the same entity, with no other press by that pointer in between. */
  click: GamePointerEvent;
  /** A finger or the left button has been held still for half a second. Whatever hears this gets no `click` from it. */
  longPress: GamePointerEvent;
  /** The pointer moved, whether or not a button is down. */
  pointerMove: GamePointerEvent;
  /**
   * The pointer moved with a button held. The event goes to whatever got the press, wherever the pointer is now. An
   * entity also gets one when the camera moves, so one that moves by `delta` stays under the pointer. A move is
   * one drag however many buttons are held, and an entity that follows one finger gets a `delta` of zero from others.
   */
  drag: GamePointerEvent;
  /** The button of a drag was released. */
  dragEnd: GamePointerEvent;
  /** The wheel turned by `delta`. */
  scroll: GamePointerEvent;
  /** A pointer moved over the entity, or the entity moved under a pointer. Stop it to keep those below from hovering. */
  hoverStart: GamePointerEvent;
  /** No pointer is over the entity any more. */
  hoverEnd: GamePointerEvent;
}

export const POINTER_EVENTS = [
  ...["pointerDown", "pointerUp", "click", "pointerMove", "drag", "dragEnd", "scroll", "hoverStart", "hoverEnd"],
  "longPress",
] as const;
