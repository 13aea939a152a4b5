import type { Vec } from "../../geometry/vec.ts";
import type { Signal } from "../../input/signal.ts";
import { clamp } from "../../math/scalar.ts";

const SIDES = ["left", "top", "right", "bottom"];

/**
 * Returns a function, to be called in each frame, that reports any change in how much of the canvas is covered by a
 * notch or a home bar. There is no event for that, since the canvas can also scroll under one.
 */
export function safeAreaPoller(element: HTMLElement): (size: Vec, send: (signal: Signal) => void) => void {
  // A script can read env() only through a computed style, and this property does not affect the layout.
  for (const side of SIDES) element.style.setProperty(`scroll-margin-${side}`, `env(safe-area-inset-${side},0px)`);
  const style = getComputedStyle(element);
  let reported = "0,0,0,0";
  return (size, send) => {
    let insets = SIDES.map((side) => Number.parseFloat(style.getPropertyValue(`scroll-margin-${side}`)) || 0);
    if (insets.some(Boolean)) {
      const { left, top, right, bottom, width, height } = element.getBoundingClientRect();
      if (width * height === 0) return;
      const gaps = [left, top, innerWidth - right, innerHeight - bottom];
      const scales = [size.x / width, size.y / height];
      // They are whole game pixels, so that what is anchored to them stays sharp. Rounding errors must not add one.
      insets = insets.map((inset, i) =>
        Math.max(Math.ceil(clamp(inset - gaps[i], 0, inset) * scales[i % 2] - 0.01), 0),
      );
    }
    if (reported !== `${insets}`) send(["safeArea", insets[0], insets[1], insets[2], insets[3]]);
    reported = `${insets}`;
  };
}
