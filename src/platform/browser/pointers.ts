import type { Runner } from "../../engine/run/runner.ts";
import { POINTER_BUTTONS } from "../../input/controls.ts";

/** Pixels for each of a wheel event's units: a pixel, a line and a page. */
const WHEEL_UNITS = [1, 16, 400];

/** Passes on the mouse, pens and touches, until `signal` aborts. */
export function listenToPointers(element: HTMLElement, runner: Runner, signal: AbortSignal): void {
  /** By the browser's id. Touches take the lowest free number from 1, so that a replay does not depend on those ids. */
  const pointers = new Map<number, { id: number; buttons: number; x: number; y: number }>();
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => element.addEventListener(name, listener, { signal, passive: false });
  // A hundredth of a pixel is finer than any hand, and keeps replays short.
  const tidy = (value: number): number => Math.round(value * 100) / 100;

  const update = (event: PointerEvent): void => {
    let id = event.pointerType === "touch" ? 1 : 0;
    while (id > 0 && [...pointers.values()].some((other) => other.id === id)) id++;
    const pointer = pointers.get(event.pointerId) ?? { id, buttons: 0, x: Number.NaN, y: Number.NaN };
    pointers.set(event.pointerId, pointer);
    const { left, top, width, height } = element.getBoundingClientRect();
    const [scaleX, scaleY] = [runner.size.x / width, runner.size.y / height];
    if (document.pointerLockElement === element) {
      const { movementX, movementY } = event;
      if (movementX || movementY) runner.send(["pointerNudge", tidy(movementX * scaleX), tidy(movementY * scaleY)]);
    } else {
      const [x, y] = [tidy((event.clientX - left) * scaleX), tidy((event.clientY - top) * scaleY)];
      if ((x !== pointer.x || y !== pointer.y) && Number.isFinite(x + y))
        runner.send(["pointerMove", pointer.id, x, y]);
      Object.assign(pointer, { x, y });
    }
    // A second button comes as a move, so buttons are read from their bits, in which right comes before middle.
    if (event.type === "pointermove" && event.button < 0) return;
    for (let button = 0; button < POINTER_BUTTONS.length; button++) {
      const bit = 1 << (button === 1 ? 2 : button === 2 ? 1 : button);
      if ((event.buttons ^ pointer.buttons) & bit) {
        runner.send([event.buttons & bit ? "pointerDown" : "pointerUp", pointer.id, button]);
      }
    }
    pointer.buttons = event.buttons;
  };
  const leave = ({ pointerId }: PointerEvent): void => {
    const pointer = pointers.get(pointerId);
    if (pointer) runner.send(["pointerLeave", pointer.id]);
    pointers.delete(pointerId);
  };

  on("pointerdown", (event) => {
    // A drag then goes on outside the canvas. There is nothing to capture for a locked or a made-up pointer.
    if (event.isTrusted && !document.pointerLockElement) element.setPointerCapture(event.pointerId);
    update(event);
  });
  on("pointermove", update);
  on("pointerup", update);
  on("pointerleave", leave);
  on("pointercancel", leave);
  on("contextmenu", (event) => event.preventDefault());
  on("mouseup", (event) => event.button > 2 && event.preventDefault());
  on("wheel", (event) => {
    if (event.ctrlKey) return;
    event.preventDefault();
    const unit = WHEEL_UNITS[event.deltaMode];
    runner.send(["scroll", tidy(event.deltaX * unit), tidy(event.deltaY * unit)]);
  });
}
