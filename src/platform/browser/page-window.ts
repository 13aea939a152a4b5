import type { Cursor, GameWindow } from "../../engine/run/platform.ts";
import { checkedPattern, checkedRumble } from "../../engine/run/vibration.ts";
import { pageGamepads } from "./gamepads.ts";

/** The window of a game that is shown on `element`, inside `box`. */
export function pageWindow(box: HTMLElement, element: HTMLElement, signal: AbortSignal): GameWindow {
  let cursor: Cursor = "default";
  // Without a user gesture, a browser may refuse pointer lock or fullscreen. The game then carries on unchanged.
  const ignoreRefusal = (request: Promise<unknown> | undefined): void => void request?.catch(() => {});
  const lock = (): void => {
    if (cursor === "locked" && document.pointerLockElement !== element) ignoreRefusal(element.requestPointerLock?.());
  };
  element.addEventListener("click", lock, { signal });
  return {
    canFullscreen: !!document.fullscreenEnabled,
    canLockPointer: !!element.requestPointerLock,
    vibrate(seconds) {
      const pattern = checkedPattern(seconds).map((length) => Math.round(1000 * length));
      navigator.vibrate?.(pattern);
    },
    rumble(options) {
      const { strength, seconds, pad } = checkedRumble(options);
      const effect = { duration: 1000 * seconds, strongMagnitude: strength, weakMagnitude: strength };
      for (const [number, gamepad] of [...pageGamepads()].entries())
        if (number === (pad ?? number)) ignoreRefusal(gamepad?.vibrationActuator?.playEffect?.("dual-rumble", effect));
    },
    get title() {
      return document.title;
    },
    set title(title) {
      document.title = title;
    },
    get fullscreen() {
      return document.fullscreenElement === box;
    },
    set fullscreen(wanted) {
      if (wanted !== this.fullscreen) ignoreRefusal(wanted ? box.requestFullscreen?.() : document.exitFullscreen());
    },
    get cursor() {
      return cursor;
    },
    set cursor(wanted) {
      if (wanted === cursor) return;
      cursor = wanted;
      element.style.cursor = wanted === "hidden" ? "none" : wanted === "pointer" ? wanted : "";
      if (document.pointerLockElement === element) document.exitPointerLock();
      lock();
    },
  };
}
