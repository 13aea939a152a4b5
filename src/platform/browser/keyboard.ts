import type { Runner } from "../../engine/run/runner.ts";
import { isKey, type Key } from "../../input/controls.ts";

/** Forwards keyboard and focus events to the game, until `signal` aborts. */
export function listenToKeyboard(element: HTMLElement, runner: Runner, signal: AbortSignal): void {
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
      if (isForAnotherElement(event, element)) return;
      const { code, key } = event;
      // AltGr arrives as Control and Alt on Windows, and types a character.
      const shortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
      if (isKey(code)) {
        held.add(code);
        runner.send(["keyDown", code]);
        if (!shortcut && (runner.input.uses(code) || runner.ui?.usesKey(code))) event.preventDefault();
      }
      if (shortcut || [...(key ?? "")].length !== 1) return;
      runner.send(["text", key]);
      if (runner.scene?.hears("text")) event.preventDefault();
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
