import type { Vec } from "../geometry/vec.ts";

/**
 * What a player asks of a menu, whatever the device. `"next"` and `"previous"` are Tab and Shift+Tab, `"first"` and
 * `"last"` are Home and End, and `"nextTab"` and `"previousTab"` are a gamepad's bumpers.
 */
export type UiCommand =
  | Direction
  | "accept"
  | "cancel"
  | "next"
  | "previous"
  | "pageUp"
  | "pageDown"
  | "first"
  | "last"
  | "nextTab"
  | "previousTab";

export type Direction = "up" | "down" | "left" | "right";

/** The circumstances of a key or a button that was pressed. */
export interface ControlDetails {
  /** Whether Shift is held. */
  readonly shift: boolean;
  /** Whether Control or Command is held. */
  readonly ctrl: boolean;
  /** Whether the keyboard is repeating a key that is held. */
  readonly isRepeat: boolean;
  /** Whether a `"MouseLeft"` is in fact a finger. */
  readonly isTouch: boolean;
}

/** A press of the mouse or a finger on a widget. The widget gets all of it, wherever the pointer goes. */
export interface WidgetPointerEvent {
  /** `"cancel"` ends a press that was not meant for the widget after all, as when it turns into a scroll. */
  readonly type: "down" | "drag" | "up" | "cancel";
  /** Where the pointer is on the screen. */
  readonly position: Vec;
  /** Where the press began. */
  readonly start: Vec;
  /** How far the pointer went since the last event. */
  readonly delta: Vec;
  /** 0 for the mouse, and from 1 up for fingers. */
  readonly pointer: number;
}
