import { isKey, type Key } from "../../input/controls.ts";
import type { Signal } from "../../input/signal.ts";
import type { SdlEvent } from "./events.ts";

/** Keys with consecutive scancodes, by the first scancode. A scancode is the USB usage id of a physical key. */
const SCANCODE_RANGES = {
  40: "Enter Escape Backspace Tab Space Minus Equal BracketLeft BracketRight Backslash Backslash Semicolon Quote",
  53: "Backquote Comma Period Slash CapsLock",
  70: "PrintScreen ScrollLock Pause Insert Home PageUp Delete End PageDown ArrowRight ArrowLeft ArrowDown ArrowUp",
  83: "NumLock NumpadDivide NumpadMultiply NumpadSubtract NumpadAdd NumpadEnter",
  99: "NumpadDecimal IntlBackslash ContextMenu",
  103: "NumpadEqual",
  133: "NumpadComma",
  135: "IntlRo",
  137: "IntlYen",
  224: "ControlLeft ShiftLeft AltLeft MetaLeft ControlRight ShiftRight AltRight MetaRight",
};

const CONTROL_OR_META = 0x00c0 | 0x0c00;
/** AltGr arrives as Control and the right Alt on Windows, and types a character. */
const ALT_GRAPH = 0x0200 | 0x4000;

/** What a key does to a text field along with Control or Command. */
export type Shortcut = "copy" | "cut" | "paste" | "selectAll";

const SHORTCUTS: Partial<Record<string, Shortcut>> = { c: "copy", x: "cut", v: "paste", a: "selectAll" };
const SCANCODE_OF_A = 4;

/** Turns a window's keys, text and focus into signals. */
export class Keyboard {
  readonly #keys = keysByScancode();
  #inShortcut = false;
  /** A game assumes that it starts with the focus, so the focus event of a newly opened window is not passed on. */
  #focused = true;

  handle(event: SdlEvent, send: (signal: Signal) => void): void {
    if (event.type === "keyDown" || event.type === "keyUp") {
      this.#inShortcut = isShortcut(event.modifiers);
      const key = this.#keys.get(event.scancode);
      if (key) send(event.type === "keyUp" ? ["keyUp", key] : ["keyDown", key]);
    } else if (event.type === "text") {
      if (!this.#inShortcut) for (const character of event.text) send(["text", character]);
    } else if (event.type === (this.#focused ? "blur" : "focus")) {
      this.#focused = !this.#focused;
      send([this.#focused ? "focus" : "blur"]);
    }
  }
}

/** A shortcut goes by the key's letter in the player's layout, or by its place if that letter is not a Latin one. */
export function shortcutOf({ scancode, keycode, modifiers }: Extract<SdlEvent, { keycode: number }>): Shortcut | null {
  const letter = keycode > 0 && keycode < 128 ? keycode : "a".charCodeAt(0) + scancode - SCANCODE_OF_A;
  return (isShortcut(modifiers) && SHORTCUTS[String.fromCharCode(letter)]) || null;
}

function isShortcut(modifiers: number): boolean {
  return (modifiers & CONTROL_OR_META) !== 0 && (modifiers & ALT_GRAPH) === 0;
}

function keysByScancode(): Map<number, Key> {
  const keys = new Map<number, Key>();
  const add = (first: number, names: string[], prefix = ""): void => {
    for (const [i, name] of names.entries()) {
      const key = prefix + name;
      if (isKey(key)) keys.set(first + i, key);
    }
  };
  const twelveFrom = (first: number): string[] => Array.from({ length: 12 }, (_, i) => `${first + i}`);
  add(4, [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"], "Key");
  add(30, [..."1234567890"], "Digit");
  add(89, [..."1234567890"], "Numpad");
  add(58, twelveFrom(1), "F");
  add(104, twelveFrom(13), "F");
  for (const [first, names] of Object.entries(SCANCODE_RANGES)) add(Number(first), names.split(" "));
  return keys;
}
