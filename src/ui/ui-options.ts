import type { AnyPlayer } from "../engine/players/player.ts";
import { checkCallback } from "../error/check-callback.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../error/unknown-name.ts";
import { type Anchor, anchorFraction } from "../geometry/anchor.ts";
import type { Vec } from "../geometry/vec.ts";
import type { UiControls } from "./input/commands.ts";
import type { ThemeOptions } from "./theme.ts";
import { checkLength } from "./widget.ts";

/** The options that a game usually gives to all of its menus, dialogs and dialogue alike. */
export interface SharedUiOptions {
  /** The colours, fonts, nine-slices and sounds. */
  theme?: ThemeOptions;
  /** More controls for some commands, besides their usual ones, such as `{ accept: ["KeyZ"], up: ["KeyW"] }`. */
  controls?: UiControls;
  /** The game's actions that still reach it while the UI is modal, such as `["pause"]`. */
  letsThrough?: readonly string[];
}

/** The options that menus, dialogs and dialogue all have. */
export interface WindowOptions extends SharedUiOptions {
  /**
   * The player whose own it is. It is then in their `area`, takes only their input, and closes if they leave. Online, only
   * they see it. By default every player shares it.
   */
  player?: AnyPlayer;
}

export const SHARED_OPTIONS = ["theme", "controls", "letsThrough"] as const;
export const WINDOW_OPTIONS = [...SHARED_OPTIONS, "player"] as const;

/** How a UI is placed on the screen, and what input it takes. */
export interface UiOptions extends WindowOptions {
  /** The part of the screen that the UI is put against. The default is `"center"`. */
  anchor?: Anchor;
  /** Makes the UI as wide or as high as the screen, less its margin. By default it is as large as its content needs. */
  fill?: "width" | "height" | "both";
  /** The pixels between the UI and the edges of the screen. The default is the theme's `padding`. */
  margin?: number;
  /** Moves the UI from where its anchor puts it. */
  offset?: Vec;
  /** The opacity to start with, from 0 to 1. */
  opacity?: number;
  /** If true, the UI takes all input while it is visible, and neither the game nor the UIs under it get any. */
  modal?: boolean;
  /** Whether the screen behind the UI is dimmed. The default is the same as `modal`. */
  backdrop?: boolean;
  /**
   * If false, no widget has the focus to begin with, and the keys and gamepads stay with the game, as a HUD with a few
   * buttons needs. A text field then takes the keys only from when it is clicked until Enter or Escape.
   */
  takesKeys?: boolean;
  /** Called for Escape or a gamepad's B. Without it, those reach the game unless the UI is modal. */
  onCancel?(): void;
}

const FILLS = ["width", "height", "both"];

export function checkUiOptions(options: UiOptions, actions: readonly string[]): void {
  const names = [
    "anchor",
    "fill",
    "margin",
    "offset",
    "opacity",
    "modal",
    "backdrop",
    "takesKeys",
    "onCancel",
  ] as const;
  checkOptionNames("UI option", options, [...WINDOW_OPTIONS, ...names]);
  const { anchor = "center", fill, margin, onCancel, letsThrough = [] } = options;
  anchorFraction(anchor);
  if (fill !== undefined && !FILLS.includes(fill)) throw unknownName("fill", fill, FILLS);
  checkLength("A UI's margin", margin);
  if (onCancel !== undefined) checkCallback("A UI's onCancel", onCancel);
  if (!Array.isArray(letsThrough))
    throw new HolmError(
      "bad-option",
      `A UI's letsThrough is a list of actions, such as ["pause"], not ${letsThrough}.`,
    );
  for (const action of letsThrough) if (!actions.includes(action)) throw unknownName("action", action, actions);
}
