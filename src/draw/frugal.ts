// Geometry for what runs in every frame. Values are immutable, so asking for one afresh each time would make garbage.

import type { BlendMode } from "../color/blend.ts";
import { Matrix } from "../geometry/matrix.ts";
import { MutableVec } from "../geometry/mutable-vec.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import type { Picture } from "../picture/picture.ts";
import type { DrawPictureOptions, Target } from "./target.ts";

export type Affine = Pick<Matrix, "a" | "b" | "c" | "d" | "e" | "f">;

export type LiveState = Affine & { readonly blend: BlendMode };

/** The numbers of a target's matrix, to read at once. */
export function affineOf(target: Target): Affine {
  return target.liveState ?? target.matrix;
}

/** Where the next picture goes. */
export const corner: MutableVec = /* @__PURE__ */ new MutableVec();

/** Draws a picture with its top-left corner at `corner`. */
export function drawAtCorner(target: Target, picture: Picture, options: DrawPictureOptions): void {
  if (target.drawAtCorner) target.drawAtCorner(picture, corner, options);
  else target.drawPicture(picture, corner.x, corner.y, options);
}

export type ReusedMatrix = { -readonly [Name in keyof Matrix]: Matrix[Name] };

/** One to fill in again and again, which nothing may keep. */
export function reusedMatrix(): ReusedMatrix {
  return new Matrix(0.5, 0.5, 0.5, 0.5, 0.5, 0.5);
}

const passing = /* @__PURE__ */ reusedMatrix();

/** A matrix to hand straight to a target, which keeps none. The next call overwrites it. */
export function passingMatrix(a: number, b: number, c: number, d: number, e: number, f: number): Matrix {
  passing.a = a;
  passing.b = b;
  passing.c = c;
  passing.d = d;
  passing.e = e;
  passing.f = f;
  return passing;
}

/** `passingMatrix`, from a turn and a place. */
export function passingPlace({ a, b, c, d }: Omit<Affine, "e" | "f">, { x, y }: MutableVec): Matrix {
  passing.a = a;
  passing.b = b;
  passing.c = c;
  passing.d = d;
  passing.e = x;
  passing.f = y;
  return passing;
}

/**
 * Options to fill in again for each call. All of one shape, and with fields that have held other things than numbers,
 * they are read without a copy of each number being made.
 */
export function reusedOptions(): DrawPictureOptions {
  const unset = undefined;
  return { frame: unset, width: unset, height: unset, tint: unset, opacity: unset, filter: unset, blend: unset };
}

/** `last` if it has these numbers, and else a new one. */
export function vecLike(last: Vec, x: number, y: number): Vec {
  return last.x === x && last.y === y ? last : new Vec(x, y);
}

/** `last` if it has these numbers, and else a new one. */
export function rectLike(last: Rect | null, x: number, y: number, width: number, height: number): Rect {
  const same = last !== null && last.x === x && last.y === y && last.width === width && last.height === height;
  return same ? last : new Rect(x, y, width, height);
}

/** The smallest box, in a target's present coordinates, that holds all of it: its middle, and half its size. */
export class View {
  x = 0.5;
  y = 0.5;
  halfWidth = 0.5;
  halfHeight = 0.5;

  /** False if the target's matrix is flat, so that nothing can show. One with no edges shows everything. */
  measure(target: Target): boolean {
    const { a, b, c, d, e, f } = affineOf(target);
    const width = Math.min(target.width, 1e15);
    const height = Math.min(target.height, 1e15);
    const area = a * d - b * c;
    const x = (target.width < Infinity ? width / 2 : 0) - e;
    const y = (target.height < Infinity ? height / 2 : 0) - f;
    this.x = (d * x - c * y) / area;
    this.y = (a * y - b * x) / area;
    this.halfWidth = (Math.abs(d) * width + Math.abs(c) * height) / Math.abs(2 * area);
    this.halfHeight = (Math.abs(b) * width + Math.abs(a) * height) / Math.abs(2 * area);
    return Number.isFinite(this.x + this.y + this.halfWidth + this.halfHeight);
  }

  meets({ x, y, width, height }: Rect): boolean {
    const nearX = Math.abs(x + width / 2 - this.x) <= this.halfWidth + width / 2;
    return nearX && Math.abs(y + height / 2 - this.y) <= this.halfHeight + height / 2;
  }
}
