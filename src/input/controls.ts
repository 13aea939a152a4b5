// The names of everything that can be pressed.

const NAMED_KEYS = [
  ...["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "Space", "Enter", "Escape", "Tab", "Backspace", "Delete"],
  ...["Insert", "Home", "End", "PageUp", "PageDown", "CapsLock", "NumLock", "ScrollLock", "PrintScreen", "Pause"],
  ...["ShiftLeft", "ShiftRight", "ControlLeft", "ControlRight", "AltLeft", "AltRight", "MetaLeft", "MetaRight"],
  ...["ContextMenu", "Backquote", "Minus", "Equal", "BracketLeft", "BracketRight", "Backslash", "Semicolon", "Quote"],
  ...["Comma", "Period", "Slash", "IntlBackslash", "IntlRo", "IntlYen", "NumpadAdd", "NumpadSubtract"],
  ...["NumpadMultiply", "NumpadDivide", "NumpadDecimal", "NumpadComma", "NumpadEqual", "NumpadEnter"],
] as const;

/** By number. The first five are numbered as in a `MouseEvent`. */
export const POINTER_BUTTONS = [
  ...["MouseLeft", "MouseMiddle", "MouseRight", "MouseBack", "MouseForward", "Mouse6", "Mouse7", "Mouse8"],
] as const;

/** In the order of the W3C's standard gamepad. */
export const GAMEPAD_BUTTONS = [
  ...["GamepadA", "GamepadB", "GamepadX", "GamepadY", "GamepadLeftBumper", "GamepadRightBumper"],
  ...["GamepadLeftTrigger", "GamepadRightTrigger", "GamepadBack", "GamepadStart", "GamepadLeftStick"],
  ...["GamepadRightStick", "GamepadDpadUp", "GamepadDpadDown", "GamepadDpadLeft", "GamepadDpadRight", "GamepadHome"],
] as const;

/** For each stick: towards −x, +x, −y and +y. */
export const STICK_DIRECTIONS = [
  ...["GamepadLeftStickLeft", "GamepadLeftStickRight", "GamepadLeftStickUp", "GamepadLeftStickDown"],
  ...["GamepadRightStickLeft", "GamepadRightStickRight", "GamepadRightStickUp", "GamepadRightStickDown"],
] as const;

export const MOST_GAMEPADS = 16;

type Characters<Text> = Text extends `${infer First}${infer Rest}` ? First | Characters<Rest> : never;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const DIGITS = "0123456789";

/** A place on the keyboard, named as by `KeyboardEvent.code`: `"KeyW"` is the key above S whatever is printed on it. */
export type Key =
  | (typeof NAMED_KEYS)[number]
  | `Key${Characters<typeof LETTERS>}`
  | `${"Digit" | "Numpad"}${Characters<typeof DIGITS>}`
  | `F${Characters<"123456789"> | `1${Characters<typeof DIGITS>}` | `2${Characters<"01234">}`}`;

/** A button of the mouse. A touch is `"MouseLeft"`. */
export type PointerButton = (typeof POINTER_BUTTONS)[number];

/** A button of a gamepad, named for its place on an Xbox pad: `"GamepadA"` is the lowest of the four. */
export type GamepadButtonName = (typeof GAMEPAD_BUTTONS)[number];

/** A button of a gamepad, or one of its sticks pushed one way. */
export type GamepadControl = GamepadButtonName | (typeof STICK_DIRECTIONS)[number];

/** Anything that can be held down: a key, a button, or a stick pushed one way. */
export type Control = Key | PointerButton | GamepadControl;

let keys: Set<string> | undefined;
let controls: Set<string> | undefined;

function allKeys(): ReadonlySet<string> {
  keys ??= new Set([
    ...NAMED_KEYS,
    ...[...LETTERS].map((letter) => `Key${letter}`),
    ...[...DIGITS].flatMap((digit) => [`Digit${digit}`, `Numpad${digit}`]),
    ...Array.from({ length: 24 }, (_, i) => `F${i + 1}`),
  ]);
  return keys;
}

export function allControls(): ReadonlySet<string> {
  controls ??= new Set([...allKeys(), ...POINTER_BUTTONS, ...GAMEPAD_BUTTONS, ...STICK_DIRECTIONS]);
  return controls;
}

export function isKey(name: string): name is Key {
  return allKeys().has(name);
}
