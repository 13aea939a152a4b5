import type { Runner } from "../../engine/run/runner.ts";
import { isKey, type Key } from "../../input/controls.ts";
import type { PageShare } from "./page-share.ts";

/** The keys that scroll a page, and that a game is likely to want even if it has not named them. */
const SCROLLING_KEYS = /^(Space|Arrow)/;

/** Forwards keyboard and focus events to the game, until `signal` aborts. `share` is `null` if it fills the window. */
export function listenToKeyboard(
  element: HTMLElement,
  runner: Runner,
  share: PageShare | null,
  signal: AbortSignal,
): void {
  const held = new Set<Key>();
  const release = (key: string): void => {
    if (isKey(key) && held.delete(key)) runner.send(["keyUp", key]);
  };
  const blur = (): void => {
    held.clear();
    runner.send(["blur"]);
  };
  addEventListener(
    "keydown",
    (event) => {
      if (share ? !share.owns(event) : runner.link?.isPaused || isForAnotherElement(event, element)) return;
      const { code, key, altKey } = event;
      const { input, menus: ui, scene } = runner;
      if (share && code === "Tab" && !document.fullscreenElement && !ui?.canTab(event.shiftKey)) {
        // The browser goes on from the canvas, which is the game's one stop for Tab. A menu would wrap round instead.
        element.focus({ preventScroll: true });
        if (!ui?.usesKey(code)) for (const type of ["keyDown", "keyUp"] as const) runner.send([type, code]);
        return;
      }
      // Alt with an arrow or a letter is the browser's, as for going back, unless the game has a use for Alt.
      const isBrowsers =
        share && altKey && !event.ctrlKey && !input.uses("AltLeft") && !input.uses("AltRight") && !ui?.textInput;
      // AltGr arrives as Control and Alt on Windows, and types a character.
      const shortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
      if (isKey(code)) {
        held.add(code);
        runner.send(["keyDown", code]);
        const wouldScroll =
          !altKey &&
          SCROLLING_KEYS.test(code) &&
          (runner.seats ||
            runner.guest ||
            scene?.hears("keyDown") ||
            scene?.hears("keyUp") ||
            scene?.hears("keyRepeat"));
        if (!shortcut && !isBrowsers && (wouldScroll || input.uses(code) || ui?.usesKey(code))) event.preventDefault();
      }
      if (shortcut || [...(key ?? "")].length !== 1) return;
      runner.send(["text", key]);
      if (!isBrowsers && scene?.hears("text")) event.preventDefault();
    },
    { signal },
  );
  addEventListener(
    "keyup",
    ({ code, key }) => {
      // macOS sends no release for a key that comes up while Command is down.
      for (const each of key === "Meta" ? held : [code]) release(each);
    },
    { signal },
  );
  addEventListener("blur", blur, { signal });
  addEventListener("focus", () => runner.send(["focus"]), { signal });
  document.addEventListener("visibilitychange", () => document.hidden && blur(), { signal });
}

/** Whether the key is meant for a form field, a button or another game in the page. */
function isForAnotherElement(event: KeyboardEvent, element: HTMLElement): boolean {
  const [target] = event.composedPath();
  if (!(target instanceof HTMLElement) || target === element) return false;
  // The elements that mirror a game's widgets come straight after its canvas.
  const mirror = target.closest("[data-holm-ui]");
  if (mirror) return mirror.previousElementSibling !== element;
  if (target.isContentEditable || target.matches("input,textarea,select,canvas")) return true;
  return (event.key === " " || event.key === "Enter") && target.matches("button,a,summary");
}
