import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { allControls, type Control } from "../../input/controls.ts";
import { unknownControl } from "../../input/input.ts";
import type { Direction, UiCommand } from "../widget-events.ts";

/** More controls for some commands, besides their usual ones. */
export type UiControls = Readonly<Partial<Record<UiCommand, readonly Control[]>>>;

const USUAL: Record<UiCommand, readonly Control[]> = {
  up: ["ArrowUp", "GamepadDpadUp", "GamepadLeftStickUp"],
  down: ["ArrowDown", "GamepadDpadDown", "GamepadLeftStickDown"],
  left: ["ArrowLeft", "GamepadDpadLeft", "GamepadLeftStickLeft"],
  right: ["ArrowRight", "GamepadDpadRight", "GamepadLeftStickRight"],
  accept: ["Enter", "NumpadEnter", "Space", "GamepadA"],
  cancel: ["Escape", "GamepadB"],
  next: ["Tab"],
  previous: [],
  pageUp: ["PageUp", "GamepadLeftTrigger"],
  pageDown: ["PageDown", "GamepadRightTrigger"],
  first: ["Home"],
  last: ["End"],
  nextTab: ["GamepadRightBumper"],
  previousTab: ["GamepadLeftBumper"],
};

/** The command of each control, with a game's own additions winning over the usual ones. */
export function commandsByControl(extra: UiControls): Map<Control, UiCommand> {
  checkOptionNames("menu command", extra, Object.keys(USUAL));
  const commands = new Map<Control, UiCommand>();
  for (const [command, controls] of [...Object.entries(USUAL), ...Object.entries(extra)]) {
    if (!Array.isArray(controls))
      throw new HolmError(
        "bad-binding",
        `The controls for "${command}" are a list, such as ["KeyZ"], not ${controls}.`,
      );
    for (const control of controls) {
      if (!allControls().has(control)) throw unknownControl("key", control);
      commands.set(control, command as UiCommand); // The names were checked above.
    }
  }
  return commands;
}

export function isDirection(command: UiCommand): command is Direction {
  return command === "up" || command === "down" || command === "left" || command === "right";
}

/** Whether a command comes again and again while its control is held. */
export function repeats(command: UiCommand): boolean {
  return isDirection(command) || ["next", "previous", "pageUp", "pageDown"].includes(command);
}
