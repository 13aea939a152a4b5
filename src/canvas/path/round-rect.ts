// The standard's steps for `roundRect`.

import { Matrix } from "../../geometry/matrix.ts";
import type { DOMPointInit } from "../geometry/dom-point.ts";
import { areFinite, isSequence } from "../webidl.ts";
import type { PathBuilder } from "./path-builder.ts";

/** The radius of every corner, or a list of one to four as in CSS's `border-radius`. A point makes a corner elliptic. */
export type RoundRectRadii = number | DOMPointInit | Iterable<number | DOMPointInit>;

export function addRoundRect(
  builder: PathBuilder,
  [x, y, width, height]: readonly number[],
  radii: RoundRectRadii,
): void {
  const given = isSequence(radii) ? Array.from(radii, radiusOf) : [radiusOf(radii)];
  if (!areFinite(x, y, width, height)) return;
  if (given.length < 1 || given.length > 4) throw new RangeError(`roundRect takes 1 to 4 radii, not ${given.length}.`);
  for (const radius of given) {
    if (!areFinite(radius.x, radius.y)) return;
    if (radius.x < 0 || radius.y < 0) throw new RangeError("The radii of roundRect cannot be negative.");
  }
  const [first, second = first, third = first, fourth = second] = given;
  // Radii that overlap all shrink by one factor. A side of 0 with radii of 0 gives NaN, which limits nothing.
  const factors = [
    Math.abs(width) / (first.x + second.x),
    Math.abs(height) / (second.y + third.y),
    Math.abs(width) / (third.x + fourth.x),
    Math.abs(height) / (fourth.y + first.y),
  ];
  const fit = Math.min(1, ...factors.filter((factor) => factor < 1));
  // A negative side mirrors the shape, so that the first radius is always at (x, y).
  const [scaleX, scaleY] = [width < 0 ? -fit : fit, height < 0 ? -fit : fit];
  builder.moveTo(x + first.x * scaleX, y);
  for (const [turn, radius] of [second, third, fourth, first].entries()) {
    const [radiusX, radiusY] = [radius.x * scaleX, radius.y * scaleY];
    const [isFarX, isFarY] = [turn < 2, turn === 1 || turn === 2];
    const [cornerX, cornerY] = [isFarX ? x + width : x, isFarY ? y + height : y];
    if (radiusX === 0 || radiusY === 0) builder.lineTo(cornerX, cornerY);
    else {
      const [centerX, centerY] = [cornerX + (isFarX ? -radiusX : radiusX), cornerY + (isFarY ? -radiusY : radiusY)];
      builder.arc(new Matrix(radiusX, 0, 0, radiusY, centerX, centerY), turn - 1, 1);
    }
  }
  builder.path.close();
  builder.moveTo(x, y);
}

function radiusOf(radius: unknown): { x: number; y: number } {
  if (radius !== undefined && radius !== null && Object(radius) !== radius) {
    const number = +(radius as number); // Any primitive converts as a number would.
    return { x: number, y: number };
  }
  const { x = 0, y = 0 }: DOMPointInit = radius ?? {};
  return { x: +x, y: +y };
}
