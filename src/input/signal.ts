import type { Key } from "./controls.ts";

/**
 * One raw input event, as plain data. Signals are a game's only input, so a list of them is enough to replay a run.
 * Positions are in game pixels. Pointer 0 is the mouse, and other pointers are touches. Button numbers index the lists
 * in controls.ts.
 */
export type Signal =
  /** For a key that is already down, this is a repeat. */
  | readonly ["keyDown", key: Key]
  | readonly ["keyUp", key: Key]
  | readonly ["text", text: string]
  | readonly ["pointerMove", pointer: number, x: number, y: number]
  /** Relative movement of the mouse under pointer lock. The pointer's position does not change. */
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
  /** The window lost focus, which releases every key and pointer button. */
  | readonly ["blur"]
  | readonly ["resize", width: number, height: number];
