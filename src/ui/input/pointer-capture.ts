import type { Vec } from "../../geometry/vec.ts";
import { POINTER_BUTTONS } from "../../input/controls.ts";
import type { Devices } from "../../input/devices.ts";
import type { Signal } from "../../input/signal.ts";
import { Scrolling } from "../layout/scrolling.ts";
import type { UiSystem } from "../ui-system.ts";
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

  /** Ends, for the game, the presses that it had when a modal UI opened. */
  startTick(system: UiSystem | null, apply: (signal: Signal) => void): void {
    if (!system?.modalUi) return;
    for (const { id, screen, buttons } of [...this.#devices.pointers.values()]) {
      if (id === 0 && buttons.size === 0) continue;
      if (id > 0) this.#fingers.set(id, screen);
      else for (const button of buttons.keys()) this.#mouseButtons.add(POINTER_BUTTONS.indexOf(button));
      apply(["pointerLeave", id]);
      if (id === 0) apply(["pointerMove", 0, screen.x, screen.y]);
    }
  }

  move(system: UiSystem | null, pointer: number, position: Vec): boolean {
    if (pointer > 0 && this.#isOnTouchControl(pointer)) return false;
    const known = this.#fingers.get(pointer) ?? this.#devices.pointers.get(pointer)?.screen;
    const takes = this.#fingers.has(pointer) || (pointer > 0 && !known && covers(system, position));
    if (takes) this.#fingers.set(pointer, position);
    // A mouse that the game is dragging with is not also hovering over menus.
    const isFree = pointer === 0 && !this.#devices.pointers.get(0)?.buttons.size;
    if (!system || !(takes || isFree) || known?.equals(position, 0)) return takes;
    system.isUsingKeys = false;
    system.pointers.move(pointer, position);
    return takes;
  }

  down(system: UiSystem | null, pointer: number, button: number, details: ControlDetails): boolean {
    // A press that is reported twice stays with whoever had it.
    if (pointer === 0 && this.#mouseButtons.has(button)) return true;
    if (this.#devices.pointers.get(pointer)?.buttons.has(POINTER_BUTTONS[button])) return false;
    if (pointer > 0 && !this.#fingers.has(pointer)) {
      dropFocusOfHud(system);
      return false;
    }
    const position = this.#positionOf(pointer);
    const [under, modal] = [system?.widgetAt(position, blocks), system?.modalUi];
    if (!ancestry(under ?? null).some((widget) => widget.hasFocus)) dropFocusOfHud(system);
    if (!system || !(under || modal)) return pointer > 0;
    if (pointer === 0) this.#mouseButtons.add(button);
    system.isUsingKeys = false;
    system.tooltip.dismiss();
    if (pointer > 0) system.pointers.forgetMouse();
    if (under && button === 0 && ancestry(under).some((widget) => widget.takesPointer))
      system.pointers.press(pointer, position, under);
    // This is how a click anywhere turns the page of a dialogue, and how a mouse button can be bound to an action.
    else modal?.focused?.onControl(POINTER_BUTTONS[button], { ...details, isTouch: pointer > 0 });
    return true;
  }

  up(system: UiSystem | null, pointer: number, button: number): boolean {
    if (!(pointer > 0 ? this.#fingers.has(pointer) : this.#mouseButtons.delete(button))) return false;
    // A finger that was held until a tooltip showed was only asking for the tooltip.
    const isAsking = pointer > 0 && system?.tooltip.shownFor && system.pointers.touched?.role === "button";
    if (button === 0) system?.pointers.release(pointer, isAsking ? "cancel" : "up");
    return true;
  }

  leave(system: UiSystem | null, pointer: number): boolean {
    system?.pointers.release(pointer, "cancel");
    if (pointer > 0) return this.#fingers.delete(pointer);
    system?.pointers.forgetMouse();
    this.#mouseButtons.clear();
    return false;
  }

  scroll(system: UiSystem | null, distance: number): boolean {
    const position = this.#positionOf(0);
    const views = ancestry(system?.widgetAt(position, blocks) ?? null).filter((widget) => widget instanceof Scrolling);
    for (const view of views) view.halt();
    return views.some((view) => view.isUsable && view.scrollBy(distance)) || covers(system, position);
  }

  blur(system: UiSystem | null): void {
    system?.pointers.cancel();
    this.#mouseButtons.clear();
  }

  #positionOf(pointer: number): Vec {
    return this.#fingers.get(pointer) ?? this.#devices.pointers.get(pointer)?.screen ?? this.#devices.lastScreen;
  }
}

export function covers(system: UiSystem | null, position: Vec): boolean {
  return !!system && (system.modalUi !== null || system.widgetAt(position, blocks) !== null);
}

/** A UI that leaves the keys to the game has the focus only for as long as the player is using that widget. */
function dropFocusOfHud(system: UiSystem | null): void {
  for (const ui of system?.liveUis ?? []) if (ui.options.takesKeys === false) ui.focus.set(null);
}
