import type { Key } from "./controls.ts";

export const WIDGET_ACTIONS = ["focus", "accept", "left", "right"] as const;

/**
 * One raw input event, as plain data. Signals are a game's only input, so a list of them is enough to replay a run.
 * Positions are in game pixels. Pointer 0 is the mouse, and other pointers are touches. Button numbers index the lists
 * in controls.ts.
 */
export type Signal = DeviceSignal | MachineSignal | SeatSignal;

/** What a person does with a keyboard, a pointer or a gamepad. */
export type DeviceSignal =
  /** For a key that is already down, this is a repeat. */
  | readonly ["keyDown", key: Key]
  | readonly ["keyUp", key: Key]
  /** Typed or pasted text. In a text field it replaces what is being composed, or else the selection. */
  | readonly ["text", text: string]
  /** The text that an input method is composing in a text field, in place of the last. An empty one cancels. */
  | readonly ["compose", text: string]
  /** Selects a range of a text field, in UTF-16 units. What was being composed stays, as ordinary text. */
  | readonly ["select", anchor: number, caret: number]
  /** A screen reader acts on the widget with this id. */
  | readonly ["widget", id: number, action: (typeof WIDGET_ACTIONS)[number]]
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
  /** The window lost focus, which releases every key and pointer button. */
  | readonly ["blur"];

/** What happens to the window or comes from the page. A match has none of these. */
type MachineSignal =
  /** How many game pixels along each edge of the screen a notch, a rounded corner or a home bar covers. */
  | readonly ["safeArea", left: number, top: number, right: number, bottom: number]
  /** A message from the page, as JSON text. */
  | readonly ["message", json: string]
  | readonly ["focus"]
  | readonly ["resize", width: number, height: number];

/** In an online match, every signal is one player's. */
export type SeatSignal = readonly ["seat", seat: number, ...PlayerSignal];

export type PlayerSignal =
  | DeviceSignal
  | TouchSignal
  /** The middle of the view on the player's own screen, in the world, for the presses that follow in this tick. */
  | readonly ["seen", x: number, y: number]
  /** How many whole pixels along each edge of the player's own screen a notch or a home bar covers. */
  | readonly ["insets", left: number, top: number, right: number, bottom: number]
  /** The player's own choice of controls, as JSON text. */
  | readonly ["bind", json: string]
  /** A player takes the seat. The JSON text has their name and profile. */
  | readonly ["join", json: string]
  | readonly ["leave"]
  /** The player's connection is lost, or is made again. */
  | readonly ["away"]
  | readonly ["back"];

/** What a player's on-screen controls do to an action, from 0 to 1, or to an axis, from −1 to 1. */
export type TouchSignal =
  readonly ["touchAction", action: string, value: number] | readonly ["touchAxis", axis: string, value: number];
