import type { Runner } from "../../engine/run/runner.ts";
import { Vec } from "../../geometry/vec.ts";
import { POINTER_BUTTONS } from "../../input/controls.ts";

/** Pixels per unit of a wheel event, indexed by `deltaMode`: pixel, line and page. */
const WHEEL_UNITS = [1, 16, 400];

/**
 * Forwards mouse, pen and touch events to the game, until `signal` aborts. A game that `fillsPage` always takes the wheel.
 * What shows of `box` round the element is the bars of a letterboxed game.
 */
export function listenToPointers(
  element: HTMLElement,
  box: HTMLElement,
  runner: Runner,
  fillsPage: boolean,
  signal: AbortSignal,
): void {
  /**
   * Keyed by `pointerId`. A touch gets the lowest free id from 1, so that replays do not depend on the browser's ids.
   */
  const pointers = new Map<number, { id: number; buttons: number; x: number; y: number }>();
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => element.addEventListener(name, listener, { signal, passive: false });
  // A hundredth of a pixel is precise enough for any hand, and keeps replay files small.
  const roundToHundredths = (value: number): number => Math.round(value * 100) / 100;

  const update = (event: PointerEvent): void => {
    let id = event.pointerType === "touch" ? 1 : 0;
    while (id > 0 && [...pointers.values()].some((other) => other.id === id)) id++;
    const pointer = pointers.get(event.pointerId) ?? { id, buttons: 0, x: Number.NaN, y: Number.NaN };
    pointers.set(event.pointerId, pointer);
    const { left, top, width, height } = element.getBoundingClientRect();
    const [scaleX, scaleY] = [runner.size.x / width, runner.size.y / height];
    if (document.pointerLockElement === element) {
      const { movementX, movementY } = event;
      if (movementX || movementY)
        runner.send(["pointerNudge", roundToHundredths(movementX * scaleX), roundToHundredths(movementY * scaleY)]);
    } else {
      const [x, y] = [
        roundToHundredths((event.clientX - left) * scaleX),
        roundToHundredths((event.clientY - top) * scaleY),
      ];
      if ((x !== pointer.x || y !== pointer.y) && Number.isFinite(x + y))
        runner.send(["pointerMove", pointer.id, x, y]);
      Object.assign(pointer, { x, y });
    }
    // Pressing a second button fires pointermove, not pointerdown, so changes are read from the `buttons` bit mask. In
    // that mask, the right button comes before the middle one.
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

  const usesWheel = ({ offsetX, offsetY }: WheelEvent): boolean => {
    const { size, menus: ui, scene, link } = runner;
    const point = new Vec((offsetX * size.x) / element.offsetWidth, (offsetY * size.y) / element.offsetHeight);
    return !link?.isPaused && !!(scene?.stage.pointer.usesScroll || ui?.covers(point));
  };

  on("pointerdown", (event) => {
    // Capturing lets a drag continue outside the canvas. A locked or synthetic pointer cannot be captured.
    if (event.isTrusted && !document.pointerLockElement) element.setPointerCapture(event.pointerId);
    update(event);
  });
  on("pointermove", update);
  on("pointerup", update);
  on("pointerleave", leave);
  on("pointercancel", leave);

  // A finger in the bars is the game's only if a touch control wants it. Any other stays the page's, to scroll by.
  const isWantedInBar = ({ target, clientX, clientY }: PointerEvent): boolean => {
    if (target !== box || runner.link?.isPaused) return false;
    const { left, top, width, height } = element.getBoundingClientRect();
    const share = new Vec((clientX - left) / width, (clientY - top) / height);
    return [runner.touch, runner.guest].some((gate) => gate?.wants?.(share.scaled(runner.size)));
  };
  const barFingers = new Set<number>();
  const followInBar = (event: PointerEvent): void => {
    const { type, pointerType, pointerId } = event;
    if (type === "pointerdown" && pointerType === "touch" && isWantedInBar(event)) barFingers.add(pointerId);
    if (!barFingers.has(pointerId)) return;
    if (type !== "pointercancel") update(event);
    if (type !== "pointercancel" && type !== "pointerup") return;
    barFingers.delete(pointerId);
    leave(event);
  };
  for (const name of ["pointerdown", "pointermove", "pointerup", "pointercancel"] as const)
    box.addEventListener(name, followInBar, { signal });
  // `touch-action` would keep every finger in the bars from scrolling, and cannot be set once one has landed.
  const keepFromScrolling = (event: TouchEvent): void => {
    if (event.target === box && event.cancelable && barFingers.size > 0) event.preventDefault();
  };
  box.addEventListener("touchstart", keepFromScrolling, { signal, passive: false });

  // Losing focus releases the game's buttons, and the browser may never report their real release.
  addEventListener(
    "blur",
    () => {
      for (const pointer of pointers.values()) pointer.buttons = 0;
    },
    { signal },
  );
  on("contextmenu", (event) => event.preventDefault());
  on("mouseup", (event) => event.button > 2 && event.preventDefault());
  on("wheel", (event) => {
    if (event.ctrlKey || !(fillsPage || usesWheel(event))) return;
    event.preventDefault();
    const unit = WHEEL_UNITS[event.deltaMode];
    runner.send(["scroll", roundToHundredths(event.deltaX * unit), roundToHundredths(event.deltaY * unit)]);
  });
}
