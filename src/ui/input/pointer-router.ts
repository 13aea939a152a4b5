import { Vec } from "../../geometry/vec.ts";
import { Scrolling } from "../layout/scrolling.ts";
import { Widget } from "../widget.ts";
import type { WidgetPointerEvent } from "../widget-events.ts";
import { ancestry } from "../widget-tree.ts";

/** What the router needs of a scene's UIs. */
interface RouterHost {
  /** The innermost widget at a point, in the topmost UI for which `counts` is true of it or one of its ancestors. */
  widgetAt(point: Vec, counts: (widget: Widget) => boolean): Widget | null;
  /** Whether a widget is in a UI that can be used now. */
  isLive(widget: Widget): boolean;
  /** A pointer has pressed a widget, or the mouse has moved over it. */
  pointedAt(widget: Widget, isPress: boolean): void;
}

/** One press, from going down to coming up. */
interface Gesture {
  /** The widget that gets the events. */
  widget: Widget;
  readonly start: Vec;
  position: Vec;
  /** The view that the press may still turn into a scroll of. */
  scroller: Scrolling<unknown> | null;
}

/** A press that has gone this far, in multiples of the theme's scale, is a drag. */
const DRAG_DISTANCE = 4;

/** Sends the mouse and the fingers to the widgets of a scene. */
export class PointerRouter {
  /** The innermost widget under the mouse, unless keys or a gamepad have been used since it last moved. */
  hovered: Widget | null = null;
  readonly #host: RouterHost;
  readonly #gestures = new Map<number, Gesture>();
  #mouse: Vec | null = null;

  constructor(host: RouterHost) {
    this.#host = host;
  }

  /** The widget that a finger is holding down, or `null`. */
  get touched(): Widget | null {
    for (const [pointer, { widget }] of this.#gestures) if (pointer > 0) return widget;
    return null;
  }

  isHovered(widget: Widget): boolean {
    return widget.isUsable && (this.hovered?.isWithin(widget) ?? false);
  }

  isPressed(widget: Widget): boolean {
    for (const gesture of this.#gestures.values())
      if (gesture.widget === widget && widget.bounds.contains(gesture.position)) return true;
    return false;
  }

  move(pointer: number, position: Vec): void {
    this.#cancelCovered();
    const gesture = this.#gestures.get(pointer);
    if (gesture) this.#drag(pointer, gesture, position);
    if (pointer !== 0) return;
    this.#mouse = position;
    this.update();
    if (this.hovered && !gesture) this.#host.pointedAt(this.hovered, false);
  }

  /** Starts a press on the innermost widget at a point. */
  press(pointer: number, position: Vec, under: Widget): void {
    const usable = ancestry(under).filter((widget) => widget.isUsable);
    const scroller = usable.filter((widget) => widget instanceof Scrolling).find((view) => view.overflows) ?? null;
    const taker = ancestry(under).find((widget) => widget.takesPointer);
    // A press that stops a fling, or is on a disabled widget, can only scroll.
    const widget = scroller?.halt() || !taker?.isUsable ? scroller : taker;
    if (!widget) return;
    this.#host.pointedAt(widget, true);
    // The mouse has a wheel for scrolling, so a widget that follows drags keeps them.
    const keepsDrags =
      widget instanceof Scrolling || (pointer === 0 && widget.onPointer !== Widget.prototype.onPointer);
    const gesture = { widget, start: position, position, scroller: keepsDrags ? null : scroller };
    this.#gestures.set(pointer, gesture);
    this.#send("down", pointer, gesture);
  }

  release(pointer: number, type: "up" | "cancel"): void {
    if (type === "up") this.#cancelCovered();
    const gesture = this.#gestures.get(pointer);
    this.#gestures.delete(pointer);
    if (!gesture) return;
    // A widget that was covered, clipped or disabled in the meantime is not pressed.
    const isInside = gesture.widget.bounds.contains(gesture.position);
    const isThere = !isInside || this.#host.widgetAt(gesture.position, blocks)?.isWithin(gesture.widget);
    this.#send(isThere && gesture.widget.isShown && gesture.widget.isUsable ? type : "cancel", pointer, gesture);
  }

  cancel(): void {
    for (const pointer of [...this.#gestures.keys()]) this.release(pointer, "cancel");
  }

  /** Nothing is hovered until the mouse moves again. */
  forgetMouse(): void {
    this.#mouse = this.hovered = null;
  }

  /** Finds what is under the mouse again, since widgets may have moved. This never moves the focus. */
  update(): void {
    this.hovered = this.#mouse && this.#host.widgetAt(this.#mouse, (widget) => blocks(widget) || widget.tooltip !== "");
  }

  #cancelCovered(): void {
    for (const [pointer, { widget }] of this.#gestures)
      if (!(this.#host.isLive(widget) && widget.isUsable)) this.release(pointer, "cancel");
  }

  #drag(pointer: number, gesture: Gesture, position: Vec): void {
    const { scroller, start } = gesture;
    const moved = start.to(position).mapped(Math.abs);
    if (scroller?.host && Math.max(moved.x, moved.y) > DRAG_DISTANCE * scroller.theme.scale) {
      gesture.scroller = null;
      if (moved.y > moved.x) {
        this.#send("cancel", pointer, gesture);
        Object.assign(gesture, { widget: scroller, position: start });
        this.#send("down", pointer, gesture);
      }
    }
    const delta = gesture.position.to(position);
    gesture.position = position;
    this.#send("drag", pointer, gesture, delta);
  }

  #send(
    type: WidgetPointerEvent["type"],
    pointer: number,
    { widget, start, position }: Gesture,
    delta = Vec.zero,
  ): void {
    if (widget.host) widget.onPointer({ type, position, start, delta, pointer });
  }
}

export function blocks(widget: Widget): boolean {
  return widget.blocksPointer;
}
