// The names of all keys, pointer buttons and gamepad controls.

const NAMED_KEYS = [
  ...["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "Space", "Enter", "Escape", "Tab", "Backspace", "Delete"],
  ...["Insert", "Home", "End", "PageUp", "PageDown", "CapsLock", "NumLock", "ScrollLock", "PrintScreen", "Pause"],
  ...["ShiftLeft", "ShiftRight", "ControlLeft", "ControlRight", "AltLeft", "AltRight", "MetaLeft", "MetaRight"],
  ...["ContextMenu", "Backquote", "Minus", "Equal", "BracketLeft", "BracketRight", "Backslash", "Semicolon", "Quote"],
  ...["Comma", "Period", "Slash", "IntlBackslash", "IntlRo", "IntlYen", "NumpadAdd", "NumpadSubtract"],
  ...["NumpadMultiply", "NumpadDivide", "NumpadDecimal", "NumpadComma", "NumpadEqual", "NumpadEnter"],
] as const;

/** Indexed by button number. The first five numbers match `MouseEvent.button`. */
export const POINTER_BUTTONS = [
  ...["MouseLeft", "MouseMiddle", "MouseRight", "MouseBack", "MouseForward", "Mouse6", "Mouse7", "Mouse8"],
] as const;

/** Indexed by button number in the W3C's standard gamepad layout. */
export const GAMEPAD_BUTTONS = [
  ...["GamepadA", "GamepadB", "GamepadX", "GamepadY", "GamepadLeftBumper", "GamepadRightBumper"],
  ...["GamepadLeftTrigger", "GamepadRightTrigger", "GamepadBack", "GamepadStart", "GamepadLeftStick"],
  ...["GamepadRightStick", "GamepadDpadUp", "GamepadDpadDown", "GamepadDpadLeft", "GamepadDpadRight", "GamepadHome"],
] as const;

/** Four directions for each stick, in the order −x, +x, −y, +y. */
export const STICK_DIRECTIONS = [
  ...["GamepadLeftStickLeft", "GamepadLeftStickRight", "GamepadLeftStickUp", "GamepadLeftStickDown"],
  ...["GamepadRightStickLeft", "GamepadRightStickRight", "GamepadRightStickUp", "GamepadRightStickDown"],
] as const;

export const MAX_GAMEPADS = 16;

type Characters<Text> = Text extends `${infer First}${infer Rest}` ? First | Characters<Rest> : never;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const DIGITS = "0123456789";

/** A physical key, named as in `KeyboardEvent.code`: `"KeyW"` is the key above S, whatever is printed on it. */
export type Key =
  | (typeof NAMED_KEYS)[number]
  | `Key${Characters<typeof LETTERS>}`
  | `${"Digit" | "Numpad"}${Characters<typeof DIGITS>}`
  | `F${Characters<"123456789"> | `1${Characters<typeof DIGITS>}` | `2${Characters<"01234">}`}`;

/** A mouse button. A touch counts as `"MouseLeft"`. */
export type PointerButton = (typeof POINTER_BUTTONS)[number];

/** A gamepad button, named for its position on an Xbox pad: `"GamepadA"` is the bottom face button on any gamepad. */
export type GamepadButtonName = (typeof GAMEPAD_BUTTONS)[number];

/** A gamepad button, or one direction of a stick, such as `"GamepadLeftStickUp"`. */
export type GamepadControl = GamepadButtonName | (typeof STICK_DIRECTIONS)[number];

/** Anything that can be bound to an action: a key, a mouse or gamepad button, or one direction of a stick. */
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
