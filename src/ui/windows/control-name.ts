import { allControls, type Control } from "../../input/controls.ts";
import { unknownControl } from "../../input/input.ts";

const NAMES: Partial<Record<Control, string>> = {
  Escape: "Esc",
  Backquote: "`",
  Minus: "-",
  Equal: "=",
  BracketLeft: "[",
  BracketRight: "]",
  Backslash: "\\",
  IntlBackslash: "<",
  IntlRo: "Ro",
  IntlYen: "Yen",
  Semicolon: ";",
  Quote: "'",
  Comma: ",",
  Period: ".",
  Slash: "/",
  ContextMenu: "Menu",
  NumpadAdd: "Num +",
  NumpadSubtract: "Num -",
  NumpadMultiply: "Num *",
  NumpadDivide: "Num /",
  NumpadDecimal: "Num .",
  NumpadComma: "Num ,",
  NumpadEqual: "Num =",
  MouseLeft: "Left click",
  MouseMiddle: "Middle click",
  MouseRight: "Right click",
  GamepadLeftBumper: "LB",
  GamepadRightBumper: "RB",
  GamepadLeftTrigger: "LT",
  GamepadRightTrigger: "RT",
  GamepadLeftStick: "L stick press",
  GamepadRightStick: "R stick press",
};

/** Each pattern that a control's name may match, and what to put in its place. */
const RULES: readonly [RegExp, string][] = [
  [/^(Key|Digit|Arrow)/, ""],
  [/^Numpad/, "Num"],
  [/^Control(Left|Right)$/, "$1Ctrl"],
  [/^(Shift|Alt|Meta)(Left|Right)$/, "$2$1"],
  [/^GamepadDpad/, "D-pad"],
  [/^Gamepad([LR])[a-z]+Stick/, "$1 stick"],
  [/^Gamepad/, ""],
];

/**
 * A control's name for players to read: `"W"` for `"KeyW"`, `"Left Shift"`, `"D-pad Up"`. Keys are named by their place
 * on a US keyboard, and buttons by theirs on an Xbox pad.
 * @throws HolmError if there is no such control.
 */
export function controlName(control: Control): string {
  if (!allControls().has(control)) throw unknownControl("key", control);
  const short = RULES.reduce<string>((name, [pattern, replacement]) => name.replace(pattern, replacement), control);
  return NAMES[control] ?? short.replace(/([a-z])([A-Z\d])/g, "$1 $2");
}
