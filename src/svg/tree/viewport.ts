// Sizes and coordinate systems: a file's own size, lengths within a viewport, and fitting a viewBox.

import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { hypot } from "../../math/scalar.ts";
import { corruptPicture } from "../../picture/codecs/format.ts";
import type { SvgElement } from "../document/element.ts";
import { boxAround, boxMatrix } from "./nodes.ts";
import type { Style } from "./style.ts";
import { DEFAULT_FONT_SIZE, parseLength, parseNumbers, pixelsOf, type Quantity } from "./values.ts";

/** The size that browsers give a file that has none. */
const DEFAULT_SIZE = /* @__PURE__ */ new Vec(300, 150);
export const UNIT_VIEWPORT: Vec = /* @__PURE__ */ new Vec(1, 1);
const ALIGNMENT = /x(Min|Mid|Max)Y(Min|Mid|Max)/;
const HORIZONTAL = /^([cdfr]?x\d?|width|refX|markerWidth)$/;
const VERTICAL = /^([cdfr]?y\d?|height|refY|markerHeight)$/;

/** An element, or a gradient or pattern together with those that it inherits from. */
export interface Attributes {
  attribute(name: string): string | undefined;
}

/** What an element's lengths and paints are relative to. */
export interface Context {
  readonly style: Style;
  /** The size of the nearest viewport, in user units. */
  readonly viewport: Vec;
  /** The style of the shape or the `<use>` that `context-fill` and `context-stroke` refer to. */
  readonly host?: Style;
  /** Whether this is within a `<clipPath>`, where only geometry counts. */
  readonly isClip?: boolean;
}

/** A length in user units. The attribute's `name` decides whether a percentage is of the width, the height or both. */
export function resolveLength(length: Quantity, name: string, { style, viewport: { x, y } }: Context): number {
  if (length.unit === "") return length.value;
  const whole = HORIZONTAL.test(name) ? x : VERTICAL.test(name) ? y : hypot(x, y) / Math.SQRT2;
  return pixelsOf(length, whole, style["font-size"]);
}

/** An attribute as a length in user units. It is NaN if there is neither a valid one nor a `fallback`. */
export function lengthOf(element: Attributes, name: string, context: Context, fallback = "0"): number {
  const length = parseLength(element.attribute(name)) ?? parseLength(fallback);
  return length ? resolveLength(length, name, context) : NaN;
}

/** The rectangle that `x`, `y`, `width` and `height` give, with defaults for its corner and for its size. */
export function rectOf(element: Attributes, context: Context, corner = "0", size = "0"): Rect {
  const [x, y] = ["x", "y"].map((name) => lengthOf(element, name, context, corner));
  const [width, height] = ["width", "height"].map((name) => lengthOf(element, name, context, size));
  return new Rect(x, y, width, height);
}

/**
 * The region of a mask, a filter or a pattern's tile, or `null` if it is empty. It is in fractions of `box`, unless the
 * attribute named `units` says otherwise.
 */
export function regionOf(
  element: Attributes,
  units: string,
  context: Context,
  box: Rect | null,
  [corner, size] = ["-10%", "120%"],
): Rect | null {
  const isInUserSpace = element.attribute(units) === "userSpaceOnUse";
  const given = rectOf(element, isInUserSpace ? context : { ...context, viewport: UNIT_VIEWPORT }, corner, size);
  const region = isInUserSpace ? given : box && boxAround(given, boxMatrix(box));
  return hasArea(given) && hasArea(region) ? region : null;
}

export function hasArea(box: Rect | null): box is Rect {
  return box !== null && box.width > 0 && box.height > 0;
}

export function viewBoxOf(element: Attributes): Rect | null {
  const [x, y, width, height, more] = parseNumbers(element.attribute("viewBox"));
  return width > 0 && height > 0 && more === undefined ? new Rect(x, y, width, height) : null;
}

/** The matrix that fits `content` into `area`, as the element's `preserveAspectRatio` says. */
export function fitMatrix(element: Attributes, content: Rect, area: Rect): Matrix {
  const rule = element.attribute("preserveAspectRatio") ?? "";
  let [x, y] = [area.width / content.width, area.height / content.height];
  if (!rule.includes("none")) x = y = rule.includes("slice") ? Math.max(x, y) : Math.min(x, y);
  const [across, down] = [1, 2].map((i) => ["Min", "Mid", "Max"].indexOf(ALIGNMENT.exec(rule)?.[i] ?? "Mid") / 2);
  const left = area.x + across * (area.width - content.width * x) - content.x * x;
  return new Matrix(x, 0, 0, y, left, area.y + down * (area.height - content.height * y) - content.y * y);
}

/**
 * A file's own size in pixels. A side that is missing, or is a percentage, follows from the viewBox.
 * @throws HolmError if a side is 0 or negative.
 */
export function ownSize(root: SvgElement): Vec {
  const [width, height] = ["width", "height"].map((name) => {
    const length = parseLength(root.attribute(name));
    const side = length && length.unit !== "%" ? pixelsOf(length, 0, DEFAULT_FONT_SIZE) : null;
    if (side !== null && side <= 0) throw corruptPicture("svg", `${root.place} has a ${name} of ${side}`);
    return side;
  });
  const box = viewBoxOf(root);
  if (!box) return new Vec(width ?? DEFAULT_SIZE.x, height ?? DEFAULT_SIZE.y);
  return new Vec(
    width ?? (height ? (height * box.width) / box.height : box.width),
    height ?? (width ? (width * box.height) / box.width : box.height),
  );
}
