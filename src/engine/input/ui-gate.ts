// The seam between the engine and `holm/ui`. The engine and the platforms know menus only through these types.

import type { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Key } from "../../input/controls.ts";
import type { InputGate } from "../../input/gate.ts";
import type { Input } from "../../input/input.ts";

/** The first gate of a run's input, from the first `addUi` on. All of it is about the scene being played. */
export interface UiGate extends InputGate {
  /** Whether a modal UI is taking all input. */
  readonly isModal: boolean;
  /** Whether a menu has the keys and gamepads. */
  readonly takesKeys: boolean;
  /** Whether any menu can be used, if only by a pointer. */
  readonly isShowing: boolean;
  /** A gate for one player's input, to the menus of that seat or, with `null`, to those that all share. */
  forPlayer(input: Input, seat: number | null): UiGate;
  /** Whether a menu would take a press at this point of the screen. */
  covers(screen: Vec): boolean;
  /** Whether a menu has a use for this key, so that a page should not also scroll or move its own focus. */
  usesKey(key: Key): boolean;
  /** Whether Tab has a widget to move the focus to, without wrapping round. */
  canTab(backwards: boolean): boolean;
  /** The text field that has the focus, or `null`. */
  readonly textInput: TextInputState | null;
  /** The widgets that can be used now, for screen readers. Each call makes a new tree, and changes nothing. */
  accessibilityTree(): AccessibleNode[];
}

/** A text field as a platform's keyboard and input method need to see it. Offsets count UTF-16 units. */
export interface TextInputState {
  /** The field's id, as in its `AccessibleNode`. */
  readonly id: number;
  /** The text, with whatever an input method is composing. */
  readonly text: string;
  /** Where the selection began. It equals `caret` if nothing is selected. */
  readonly anchor: number;
  readonly caret: number;
  readonly isComposing: boolean;
  /** The field keeps no more UTF-16 units than this, so a platform need not send or record more of a paste. */
  readonly maxUnits: number;
  /** The caret's place on the screen, in game pixels, for an input method's list of candidates. */
  readonly caretBounds: Rect;
}

/** What kind of thing a widget is to a screen reader. The names are ARIA's, apart from `"text"`. */
export type WidgetRole =
  | "none"
  | "text"
  | "img"
  | "group"
  | "dialog"
  | "button"
  | "switch"
  | "slider"
  | "spinbutton"
  | "progressbar"
  | "textbox"
  | "listbox"
  | "option"
  | "tablist"
  | "tab";

/** Which keyboard a phone shows for a text field. */
export type InputMode = "text" | "numeric" | "decimal" | "email" | "url";

/** What a screen reader says of a widget, besides its role and its label. */
export interface AccessibleState {
  /** The value in words, such as `"50%"`. */
  readonly value?: string;
  /** The value as a number, with its limits. */
  readonly range?: { readonly min: number; readonly max: number; readonly now: number };
  /** Whether a switch is on. */
  readonly checked?: boolean;
  /** Whether an option or a tab is the chosen one. */
  readonly selected?: boolean;
  /** An option's place in a list that shows only some of its options: its index, and how many there are. */
  readonly place?: { readonly index: number; readonly count: number };
  /** The keyboard that a text field wants. */
  readonly inputMode?: InputMode;
}

export interface AccessibleNode extends AccessibleState {
  /** Unique in a run. A `"widget"` signal names a widget by this. */
  readonly id: number;
  readonly role: Exclude<WidgetRole, "none">;
  readonly name: string;
  /** The tooltip, or an empty string. */
  readonly description: string;
  /** The part of the widget that is in view, in game pixels. It is empty if the widget is scrolled out of view. */
  readonly bounds: Rect;
  readonly isEnabled: boolean;
  readonly isFocusable: boolean;
  readonly isFocused: boolean;
  readonly children: readonly AccessibleNode[];
}
