// Checks the arguments of drawing calls, so that every target refuses the same mistakes with the same messages.

import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";
import type { Figure } from "../geometry/figure.ts";
import type { FillRule } from "../geometry/path/path.ts";
import type { Rect } from "../geometry/rect.ts";
import { Picture } from "../picture/picture.ts";
import type { Drawable, FillOptions, Filter, StrokeOptions } from "./target.ts";
import type { Triangles } from "./triangles.ts";

/** The default for options that were left out. Fast paths recognize it by identity. */
export const NO_OPTIONS: Readonly<Record<string, undefined>> = {};

/** The kernel's codes for caps and joins. */
const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { round: 1, miter: 3, bevel: 4 };

export function isEvenOdd(rule: FillRule = "nonzero"): boolean {
  if (rule !== "nonzero" && rule !== "evenodd") throw unknownName("fill rule", rule, ["nonzero", "evenodd"]);
  return rule === "evenodd";
}

export function isExact(coverage: FillOptions["coverage"] = "summed"): boolean {
  if (coverage !== "summed" && coverage !== "exact") throw unknownName("coverage", coverage, ["summed", "exact"]);
  return coverage === "exact";
}

/** Whether a filter blends neighbouring pixels. */
export function isLinear(filter: Filter = "nearest"): boolean {
  if (filter !== "nearest" && filter !== "linear" && filter !== "mipmap")
    throw unknownName("filter", filter, ["nearest", "linear", "mipmap"]);
  return filter !== "nearest";
}

/** Returns the number that `choices` has for `name`. If there is none it throws, calling the name a `kind`. */
export function numberForChoice<Name extends string>(kind: string, name: Name, choices: Record<Name, number>): number {
  const number = choices[name];
  if (typeof number !== "number") throw unknownName(kind, name, Object.keys(choices));
  return number;
}

export function capNumber({ cap = "butt" }: StrokeOptions): number {
  return numberForChoice("cap", cap, CAPS);
}

export function joinNumber({ join = "miter" }: StrokeOptions): number {
  return numberForChoice("join", join, JOINS);
}

/** Throws if a stroke's width or dashes are invalid. Returns whether such a stroke can be visible. */
export function checkStroke({ width = 1, dash, dashOffset = 0 }: StrokeOptions): boolean {
  if (width < 0) throw new HolmError("bad-option", `A stroke cannot be ${width} wide. Give a width of 0 or more.`);
  if (typeof dash === "number") throw new HolmError("bad-option", `Dashes are a list of lengths, such as [${dash}].`);
  let sum = width + dashOffset;
  for (let i = 0; dash && i < dash.length && !Number.isNaN(sum); i++) {
    if (dash[i] < 0) throw new HolmError("bad-option", `The dashes [${dash.join(", ")}] have a negative length.`);
    sum += dash[i];
  }
  return width > 0 && Number.isFinite(sum);
}

export function checkFigure(figure: Figure): void {
  if (typeof figure?.trace !== "function") {
    const cure = typeof figure === "string" ? "Use Path.parse(data)." : "Give a Rect, Circle, Polygon, Region or Path.";
    throw new HolmError("bad-figure", `Expected a figure but got ${describe(figure)}. ${cure}`);
  }
}

export function checkTriangles(triangles: Triangles): void {
  if (!(triangles?.positions instanceof Float64Array)) {
    throw new HolmError(
      "bad-triangles",
      `Expected Triangles but got ${describe(triangles)}. Use new Triangles(vertices).`,
    );
  }
}

export function checkDrawable(drawable: Drawable): void {
  if (typeof drawable?.draw !== "function") {
    const cure = "Use new Sprite(picture) for a picture, and new Sketch(figure) for a figure.";
    throw new HolmError("bad-drawable", `Expected something with draw(target) but got ${describe(drawable)}. ${cure}`);
  }
}

/**
 * Returns the part of `picture` to draw: `frame`, or else its bounds. Throws if `frame` is not whole pixels inside it.
 */
export function checkFrame(picture: Picture, frame: Rect | null | undefined): Rect {
  // This function is kept short so that V8 inlines it in every call that draws a sprite.
  return frame === undefined && picture instanceof Picture ? picture.bounds : checkFrameFully(picture, frame);
}

function checkFrameFully(picture: Picture, frame: Rect | null | undefined): Rect {
  if (!(picture instanceof Picture)) {
    const cure = "animations" in Object(picture) ? " For one frame of a sheet, use sheet.picture(frame)." : "";
    throw new HolmError("bad-picture", `Expected a Picture but got ${describe(picture)}.${cure}`);
  }
  const { bounds } = picture;
  if (!frame) return bounds;
  const { x, y, width, height } = frame;
  const whole = (x | 0) === x && (y | 0) === y && width >>> 0 === width && height >>> 0 === height;
  if (whole && x >= bounds.x && y >= bounds.y && x + width <= bounds.right && y + height <= bounds.bottom) return frame;
  const cause = whole ? `reaches outside its picture, which is ${bounds}` : "is not made of whole pixels";
  throw new HolmError("bad-frame", `The frame ${frame} ${cause}.`);
}
