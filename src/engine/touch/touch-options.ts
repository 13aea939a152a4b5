import type { ColorLike } from "../../color/color.ts";
import type { Drawable } from "../../draw/target.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import type { Vec } from "../../geometry/vec.ts";
import { Picture } from "../../picture/picture.ts";

/** Where a touch control is, and how large. */
export interface TouchPlace {
  /** Its centre on the screen, in game pixels. It is moved as far as it takes to be inside `scene.safeArea`. */
  position?: Vec;
  /** Its width in game pixels. The default suits a thumb, if the game fills a phone's screen. */
  size?: number;
}

/** An on-screen stick or pad. It needs at least one axis. */
export interface TouchAxesOptions<Axis extends string = string> extends TouchPlace {
  /** The game's axis that left and right move. */
  x?: Axis;
  /** The game's axis that up and down move. Down is positive. */
  y?: Axis;
}

/** An on-screen button. */
export interface TouchButtonOptions extends TouchPlace {
  /** A letter or a short word to show on it. */
  label?: string;
  /** What to show on it in place of a label, scaled to fit: a picture, or a drawable with bounds, such as a sprite. */
  picture?: Picture | Drawable;
}

/** Which touch controls a scene has, and how they look. */
export interface TouchControlsOptions<Action extends string = string, Axis extends string = string> {
  /** An analogue stick, which appears under a thumb that lands anywhere in the lower left of the screen. */
  stick?: TouchAxesOptions<Axis>;
  /** The same in the lower right, for aiming. */
  rightStick?: TouchAxesOptions<Axis>;
  /** A digital cross at the lower left, with eight directions. With one axis, it is two buttons. */
  pad?: TouchAxesOptions<Axis>;
  /** A round button at the lower right for each of these actions. A string is its label. The first is nearest the corner. */
  buttons?: { readonly [Name in Action]?: string | TouchButtonOptions };
  /** The colour of the outlines and labels. The default is white. */
  color?: ColorLike;
  /** From 0 (invisible) to 1. The default is 0.7. It does not affect input. */
  opacity?: number;
  /** `"touch"`, the default, shows them from a touch until a key or a gamepad is used. `"always"` does not wait or hide. */
  show?: "touch" | "always";
}

export const AXES_KINDS = ["pad", "stick", "rightStick"] as const;
const SHOWS = ["touch", "always"];

/** The game's buttons, each in the long form. */
export function buttonsOf({ buttons = {} }: TouchControlsOptions): [action: string, options: TouchButtonOptions][] {
  return Object.entries(buttons).flatMap(([action, given]): [string, TouchButtonOptions][] =>
    given === undefined ? [] : [[action, typeof given === "string" ? { label: given } : given]],
  );
}

/** Throws unless these are options for a game with these actions and axes. */
export function checkTouchOptions(options: TouchControlsOptions, names: { actions: string[]; axes: string[] }): void {
  checkOptionNames("touch controls option", options, [...AXES_KINDS, "buttons", "color", "opacity", "show"]);
  const { buttons = {}, opacity = 1, show = "touch" } = options;
  if (!SHOWS.includes(show)) throw unknownName("show option", show, SHOWS);
  if (!(typeof opacity === "number" && opacity >= 0 && opacity <= 1))
    refuse(`The opacity of touch controls is from 0 to 1, not ${describe(opacity)}.`);
  if (Object(buttons) !== buttons || Array.isArray(buttons))
    refuse(`Touch buttons are an object of actions, such as { jump: "A" }, not ${describe(buttons)}.`);
  for (const kind of AXES_KINDS) {
    const control = options[kind];
    if (control === undefined) continue;
    checkOptionNames(`touch ${kind === "pad" ? kind : "stick"} option`, control, ["x", "y", "position", "size"]);
    const axes = [control.x, control.y].filter((axis) => axis !== undefined);
    if (axes.length === 0) refuse(`The touch ${kind} moves no axis. Name one of the game's, as in { x: "run" }.`);
    for (const axis of axes) if (!names.axes.includes(axis)) throw unknownName("axis", axis, names.axes);
    checkPlace(`the touch ${kind}`, control);
  }
  for (const [action, button] of buttonsOf(options)) {
    if (!names.actions.includes(action)) throw unknownName("action", action, names.actions);
    checkOptionNames("touch button option", button, ["label", "picture", "position", "size"]);
    const [name, { label = "", picture }] = [`the touch button "${action}"`, button];
    if (typeof label !== "string") refuse(`The label of ${name} is a string, not ${describe(label)}.`);
    if (
      picture !== undefined &&
      !(picture instanceof Picture || (picture?.bounds && typeof picture.draw === "function"))
    )
      refuse(`The picture of ${name} is a Picture or a drawable with bounds, not ${describe(picture)}.`);
    checkPlace(name, button);
  }
}

function checkPlace(name: string, { position, size = 1 }: TouchPlace): void {
  if (position !== undefined && !Number.isFinite(position?.x + position?.y))
    refuse(`The position of ${name} is a finite vec(x, y), not ${describe(position)}.`);
  if (!(Number.isFinite(size) && size > 0)) refuse(`The size of ${name} is above 0 pixels, not ${describe(size)}.`);
}

function refuse(problem: string): never {
  throw new HolmError("bad-option", problem);
}
