import type { Key } from "./controls.ts";

/**
 * One thing that a device did, as plain data. A game learns of the outside world in no other way, which is why a list
 * of these replays it. Positions are in game pixels; pointer 0 is the mouse and the others are touches; buttons are
 * numbered as in controls.ts.
 */
export type Signal =
  /** For a key that is already down, this is a repeat. */
  | readonly ["keyDown", key: Key]
  | readonly ["keyUp", key: Key]
  | readonly ["text", text: string]
  | readonly ["pointerMove", pointer: number, x: number, y: number]
  /** The locked mouse moved without going anywhere. */
  | readonly ["pointerNudge", x: number, y: number]
  | readonly ["pointerDown", pointer: number, button: number]
  | readonly ["pointerUp", pointer: number, button: number]
  /** The mouse left the game, or a touch ended. Buttons that were still down are released without a click. */
  | readonly ["pointerLeave", pointer: number]
  | readonly ["scroll", x: number, y: number]
  | readonly ["gamepadConnect", pad: number]
  | readonly ["gamepadDisconnect", pad: number]
  | readonly ["gamepadButton", pad: number, button: number, value: number]
  | readonly ["gamepadStick", pad: number, stick: number, x: number, y: number]
  | readonly ["focus"]
  /** Everything that was held is released. */
  | readonly ["blur"]
  | readonly ["resize", width: number, height: number];
