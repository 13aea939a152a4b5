import { Color, type ColorLike } from "../../color/color.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { Figure } from "../../geometry/figure.ts";
import type { Vec } from "../../geometry/vec.ts";

/** A shape that can be an entity's `clip`: a `Rect`, `Circle`, `Polygon`, `Region` or `Path`. */
export type ClipShape = Figure & { contains(point: Vec): boolean };

/** The settings of an entity that act on it and its descendants as they are drawn. */
export interface Compositing {
  readonly group: boolean;
  readonly clip: ClipShape | null;
  readonly flash: ColorLike | null;
}

/** Returns the settings with some of them changed, or `null` if they are then all at their defaults. */
export function changedCompositing(old: Compositing | null, change: Partial<Compositing>): Compositing | null {
  const changed = { group: false, clip: null, flash: null, ...old, ...change };
  return changed.group || changed.clip || changed.flash !== null ? changed : null;
}

export function checkedClip(clip: ClipShape | null | undefined): ClipShape | null {
  if (clip === null || clip === undefined) return null;
  if (typeof clip.trace === "function" && typeof clip.contains === "function") return clip;
  throw new HolmError("bad-clip", `An entity's clip is a shape, such as rect(0, 0, 80, 40), not ${describe(clip)}.`);
}

export function checkedFlash(flash: ColorLike | null | undefined): ColorLike | null {
  if (flash === null || flash === undefined) return null;
  Color.from(flash);
  return flash;
}
