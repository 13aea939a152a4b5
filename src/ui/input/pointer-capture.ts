import type { Vec } from "../../geometry/vec.ts";
import { POINTER_BUTTONS } from "../../input/controls.ts";
import type { Devices } from "../../input/devices.ts";
import type { Signal } from "../../input/signal.ts";
import { Scrolling } from "../layout/scrolling.ts";
import type { Menus } from "../menus.ts";
import type { ControlDetails } from "../widget-events.ts";
import { ancestry } from "../widget-tree.ts";
import { blocks } from "./pointer-router.ts";

/**
 * Decides which presses of the mouse, and which fingers, go to the menus. Each method returns whether they take the
 * signal. The game always knows where the mouse is, but knows nothing of a finger that came down on a menu.
 */
export class PointerCapture {
  readonly #devices: Devices;
  /** Where each finger that the menus have is. */
  readonly #fingers = new Map<number, Vec>();
  readonly #mouseButtons = new Set<number>();
  readonly #isOnTouchControl: (finger: number) => boolean;

  constructor(devices: Devices, isOnTouchControl: (finger: number) => boolean) {
    this.#isOnTouchControl = isOnTouchControl;
    this.#devices = devices;
  }

  holds(finger: number): boolean {
    return this.#fingers.has(finger);
  }

  /** Ends, for the game, the presses that it had when a modal UI opened. */
  startTick(menus: Menus | null, apply: (signal: Signal) => void): void {
    if (!menus?.modalUi) return;
    for (const { id, screen, buttons } of [...this.#devices.pointers.values()]) {
      if (id === 0 && buttons.size === 0) continue;
      if (id > 0) this.#fingers.set(id, screen);
      else for (const button of buttons.keys()) this.#mouseButtons.add(POINTER_BUTTONS.indexOf(button));
      apply(["pointerLeave", id]);
      if (id === 0) apply(["pointerMove", 0, screen.x, screen.y]);
    }
  }

  move(menus: Menus | null, pointer: number, position: Vec): boolean {
    if (pointer > 0 && this.#isOnTouchControl(pointer)) return false;
    const known = this.#fingers.get(pointer) ?? this.#devices.pointers.get(pointer)?.screen;
    const takes = this.#fingers.has(pointer) || (pointer > 0 && !known && covers(menus, position));
    if (takes) this.#fingers.set(pointer, position);
    // A mouse that the game is dragging with is not also hovering over menus.
    const isFree = pointer === 0 && !this.#devices.pointers.get(0)?.buttons.size;
    if (!menus || !(takes || isFree) || known?.equals(position, 0)) return takes;
    menus.isUsingKeys = false;
    menus.pointers.move(pointer, position);
    return takes;
  }

  down(menus: Menus | null, pointer: number, button: number, details: ControlDetails): boolean {
    // A press that is reported twice stays with whoever had it.
    if (pointer === 0 && this.#mouseButtons.has(button)) return true;
    if (this.#devices.pointers.get(pointer)?.buttons.has(POINTER_BUTTONS[button])) return false;
    if (pointer > 0 && !this.#fingers.has(pointer)) {
      dropFocusOfHud(menus);
      return false;
    }
    const position = this.#positionOf(pointer);
    const [under, modal] = [menus?.widgetAt(position, blocks), menus?.modalUi];
    if (!ancestry(under ?? null).some((widget) => widget.hasFocus)) dropFocusOfHud(menus);
    if (!menus || !(under || modal)) return pointer > 0;
    if (pointer === 0) this.#mouseButtons.add(button);
    menus.isUsingKeys = false;
    menus.tooltip.dismiss();
    if (pointer > 0) menus.pointers.forgetMouse();
    if (under && button === 0 && ancestry(under).some((widget) => widget.takesPointer))
      menus.pointers.press(pointer, position, under);
    // This is how a click anywhere turns the page of a dialogue, and how a mouse button can be bound to an action.
    else modal?.focused?.onControl(POINTER_BUTTONS[button], { ...details, isTouch: pointer > 0 });
    return true;
  }

  up(menus: Menus | null, pointer: number, button: number): boolean {
    if (!(pointer > 0 ? this.#fingers.has(pointer) : this.#mouseButtons.delete(button))) return false;
    // A finger that was held until a tooltip showed was only asking for the tooltip.
    const isAsking = pointer > 0 && menus?.tooltip.shownFor && menus.pointers.touched?.role === "button";
    if (button === 0) menus?.pointers.release(pointer, isAsking ? "cancel" : "up");
    return true;
  }

  leave(menus: Menus | null, pointer: number): boolean {
    menus?.pointers.release(pointer, "cancel");
    if (pointer > 0) return this.#fingers.delete(pointer);
    menus?.pointers.forgetMouse();
    this.#mouseButtons.clear();
    return false;
  }

  scroll(menus: Menus | null, distance: number): boolean {
    const position = this.#positionOf(0);
    const views = ancestry(menus?.widgetAt(position, blocks) ?? null).filter((widget) => widget instanceof Scrolling);
    for (const view of views) view.halt();
    return views.some((view) => view.isUsable && view.scrollBy(distance)) || covers(menus, position);
  }

  blur(menus: Menus | null): void {
    menus?.pointers.cancel();
    this.#mouseButtons.clear();
  }

  #positionOf(pointer: number): Vec {
    return this.#fingers.get(pointer) ?? this.#devices.pointers.get(pointer)?.screen ?? this.#devices.lastScreen;
  }
}

export function covers(menus: Menus | null, position: Vec): boolean {
  return !!menus && (menus.modalUi !== null || menus.widgetAt(position, blocks) !== null);
}

/** A UI that leaves the keys to the game has the focus only for as long as the player is using that widget. */
function dropFocusOfHud(menus: Menus | null): void {
  for (const ui of menus?.liveUis ?? []) if (ui.options.takesKeys === false) ui.focus.set(null);
}
