// A drawable's settings are plain fields, so no setter can refuse a bad value, and a frame must not throw for one.
// These functions give the value to draw with, and warn once about a bad one. They never change the field.

import { type BlendMode, blendMethod } from "../../color/blend.ts";
import { Color, type ColorLike } from "../../color/color.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { warnOnce } from "../../error/warn.ts";
import { type Anchor, anchorFraction } from "../../geometry/anchor.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { Picture } from "../../picture/picture.ts";
import { checkFrame, isLinear } from "../options.ts";
import type { Filter } from "../target.ts";

/** Warns once that the setting `name` was refused with `error`, and says what is done. Other errors are thrown on. */
export function warnOfSetting(owner: object, name: string, error: unknown, outcome = "is ignored"): void {
  if (!(error instanceof HolmError)) throw error;
  warnOnce(owner, name, `The "${name}" setting of ${describe(owner)} ${outcome}. ${error.message}`);
}

/** Returns `isRight`. If that is false, it warns once that the setting `name` needs another kind of value. */
export function expectSetting(owner: object, name: string, value: unknown, isRight: boolean, kind: string): boolean {
  if (!isRight)
    warnOnce(
      owner,
      name,
      `The "${name}" setting of ${describe(owner)} is ignored. Expected ${kind} but got ${describe(value)}.`,
    );
  return isRight;
}

/** Returns a setting's value, or `undefined` if it has none or `check` throws a `HolmError` for it. */
export function usable<Value>(
  owner: object,
  name: string,
  value: Value | null | undefined,
  check: (value: Value) => unknown,
): Value | undefined {
  if (value === null || value === undefined) return undefined;
  try {
    check(value);
    return value;
  } catch (error) {
    warnOfSetting(owner, name, error);
    return undefined;
  }
}

export function usableTint(owner: object, tint: ColorLike | null | undefined): ColorLike | undefined {
  return usable(owner, "tint", tint, Color.from);
}

export function usableBlend(owner: object, blend: BlendMode | null | undefined): BlendMode | undefined {
  return usable(owner, "blend", blend, blendMethod);
}

export function usableFilter(owner: object, filter: Filter): Filter {
  return usable(owner, "filter", filter, isLinear) ?? "nearest";
}

/** Returns a setting as a `Vec`, or `fallback` if it has no numbers `x` and `y`. */
export function usableVec(owner: object, name: string, value: Vec, fallback: Vec): Vec {
  const isRight = typeof value?.x === "number" && typeof value.y === "number";
  if (!expectSetting(owner, name, value, isRight, "a Vec")) return fallback;
  return Object(value) instanceof Vec ? value : new Vec(value.x, value.y);
}

/** Returns an anchor as fractions of a width and a height. A bad one counts as the centre. */
export function usableAnchor(owner: object, anchor: Anchor | Vec): Vec {
  if (typeof anchor === "object") return usableVec(owner, "anchor", anchor, anchorFraction("center"));
  return anchorFraction(usable(owner, "anchor", anchor, anchorFraction) ?? "center");
}

export function isUsablePicture(owner: object, picture: Picture): boolean {
  return expectSetting(owner, "picture", picture, picture instanceof Picture, "a Picture");
}

/** Returns the part of a picture to draw. A bad frame is rounded to whole pixels and cut to the picture. */
export function usableFrame(owner: object, picture: Picture, frame: Rect | null): Rect {
  try {
    return checkFrame(picture, frame);
  } catch (error) {
    warnOfSetting(owner, "frame", error, "is cut to whole pixels of its picture");
    if (!(frame instanceof Rect)) return picture.bounds;
    const { bounds } = picture;
    const [left, top, right, bottom] = [frame.left, frame.top, frame.right, frame.bottom].map(Math.round);
    const [x, y] = [Math.max(left, bounds.left), Math.max(top, bounds.top)];
    const [width, height] = [Math.min(right, bounds.right) - x, Math.min(bottom, bounds.bottom) - y];
    return width > 0 && height > 0 ? new Rect(x, y, width, height) : new Rect(bounds.x, bounds.y, 0, 0);
  }
}
