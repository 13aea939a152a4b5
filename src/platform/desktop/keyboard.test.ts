import { expect, test } from "vitest";
import { allControls, isKey } from "../../input/controls.ts";
import { Keyboard, shortcutOf } from "./keyboard.ts";

function signalsOf(...events) {
  const [keyboard, signals] = [new Keyboard(), []];
  for (const event of events) keyboard.handle(event, (signal) => signals.push(signal));
  return signals;
}
const down = (scancode, modifiers = 0) => ({ type: "keyDown", scancode, modifiers });

test("every key that a game can name has a scancode", () => {
  const keys = signalsOf(...Array.from({ length: 512 }, (_, scancode) => down(scancode))).map(([, key]) => key);
  expect(new Set(keys)).toEqual(new Set([...allControls()].filter(isKey)));
});

test("the last key of each run has the scancode that SDL_scancode.h gives it", () => {
  const keys = { 29: "KeyZ", 39: "Digit0", 52: "Quote", 57: "CapsLock", 69: "F12", 82: "ArrowUp", 88: "NumpadEnter" };
  Object.assign(keys, { 98: "Numpad0", 101: "ContextMenu", 115: "F24", 231: "MetaRight" });
  const signals = signalsOf(...Object.keys(keys).map((scancode) => down(Number(scancode))));
  expect(signals.map(([, key]) => key)).toEqual(Object.values(keys));
});

test("AltGr types although it comes with Control, and text is sent a character at a time", () => {
  const signals = signalsOf(down(8, 0x40 | 0x200), { type: "text", text: "€😀" });
  expect(signals.slice(1)).toEqual([
    ["text", "€"],
    ["text", "😀"],
  ]);
});

test.each([
  ["Control with Dvorak's C", 12, "c", 0x40, "copy"],
  ["Control with Dvorak's J, where C usually is", 6, "j", 0x40, null],
  ["Command with AZERTY's A", 20, "a", 0x400, "selectAll"],
  ["Control with the Cyrillic letter where V usually is", 25, "м", 0x40, "paste"],
  ["AltGr with V", 25, "v", 0x40 | 0x200, null],
  ["X alone", 27, "x", 0, null],
])("a shortcut goes by the key's letter: %s", (_, scancode, letter, modifiers, expected) => {
  expect(shortcutOf({ ...down(scancode, modifiers), keycode: letter.charCodeAt(0) })).toBe(expected);
});
