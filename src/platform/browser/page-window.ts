import type { Cursor, GameWindow } from "../../engine/run/platform.ts";

/** The window of a game that is shown on `element`, inside `box`. */
export function pageWindow(box: HTMLElement, element: HTMLElement, signal: AbortSignal): GameWindow {
  let cursor: Cursor = "default";
  // Without a user gesture, a browser may refuse pointer lock or fullscreen. The game then carries on unchanged.
  const ignoreRefusal = (request: Promise<void> | undefined): void => void request?.catch(() => {});
  const lock = (): void => {
    if (cursor === "locked" && document.pointerLockElement !== element) ignoreRefusal(element.requestPointerLock?.());
  };
  element.addEventListener("click", lock, { signal });
  return {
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
