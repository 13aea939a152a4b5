// The render tree: what is left of a document once its styles, lengths and references are resolved. It has no cycles,
// though the content of a mask, a clip path or a pattern is shared by all that use it.

import type { BlendMode } from "../../color/blend.ts";
import type { Color } from "../../color/color.ts";
import type { Gradient } from "../../draw/paint/gradient.ts";
import type { StrokeOptions } from "../../draw/target.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { FillRule, Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";
import type { Place } from "../budget.ts";
import type { FilterPlan } from "./filter.ts";

export type Node = Group | Shape | Raster;

/** Both rectangles are in the coordinates of the node's parent. */
interface Bounded {
  readonly at: Place;
  /** The bounding box of the geometry, without strokes, as `objectBoundingBox` units mean it. */
  readonly box: Rect | null;
  /** A rectangle around all that the node may paint, or `null` if it paints nothing. */
  readonly reach: Rect | null;
}

/** What is done to a group's children as a whole, in this order. All is in the children's coordinates. */
export interface Effects {
  readonly crop?: Rect | null;
  readonly filter?: FilterPlan | null;
  /** Only its alpha counts. */
  readonly clip?: Node | null;
  readonly mask?: { readonly content: Node; readonly isLuminance: boolean } | null;
  readonly opacity?: number;
  readonly blend?: BlendMode;
}

export interface Group extends Bounded {
  readonly kind: "group";
  readonly matrix: Matrix;
  readonly children: readonly Node[];
  /** A group that has effects is drawn on a layer of its own. */
  readonly effects: Effects | null;
}

/** A fill of a path, or a stroke of it. */
export interface Shape extends Bounded {
  readonly kind: "shape";
  readonly path: Path;
  readonly paint: Color | Gradient | Tiling;
  readonly opacity: number;
  readonly rule: FillRule;
  readonly stroke: StrokeOptions | null;
  /** Whether straight edges should lie between pixels, as pixel art asks. */
  readonly isCrisp: boolean;
}

/** A picture, with its top-left corner at the origin. */
export interface Raster extends Bounded {
  readonly kind: "raster";
  readonly picture: Picture;
  readonly isSmooth: boolean;
}

/** A pattern, whose tile reaches from the origin to (`width`, `height`). */
export interface Tiling {
  readonly content: Node;
  /** From the content's coordinates to the tile's. */
  readonly contentMatrix: Matrix;
  readonly width: number;
  readonly height: number;
  /** From the tile's coordinates to the shape's. */
  readonly matrix: Matrix;
}

/** Returns a node that draws these children, or `null` if there are none or the matrix flattens them. */
export function groupOf(
  at: Place,
  nodes: readonly (Node | null)[],
  matrix = Matrix.identity,
  effects: Effects | null = null,
): Node | null {
  const children = nodes.filter((node) => node !== null);
  if ((children.length === 0 && !effects?.filter) || !matrix.isInvertible) return null;
  if (children.length === 1 && matrix === Matrix.identity && !effects) return children[0];
  let reach = unionOf(children.map((child) => child.reach));
  if (effects?.crop) reach = reach?.intersect(effects.crop) ?? null;
  if (effects?.filter) reach = effects.filter.region;
  for (const limit of [effects?.clip, effects?.mask?.content]) {
    if (limit) reach = limit.reach && (reach?.intersect(limit.reach) ?? null);
  }
  const box = boxAround(unionOf(children.map((child) => child.box)), matrix);
  return { kind: "group", at, matrix, children, effects, box, reach: boxAround(reach, matrix) };
}

/** Returns a node that is cut to a rectangle of its parent's coordinates. */
export function cropped(node: Node | null, crop: Rect): Node | null {
  return node?.reach && !crop.contains(node.reach) ? groupOf(node.at, [node], Matrix.identity, { crop }) : node;
}

export function unionOf(boxes: readonly (Rect | null)[]): Rect | null {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of boxes) {
    if (!box) continue;
    [left, top] = [Math.min(left, box.left), Math.min(top, box.top)];
    [right, bottom] = [Math.max(right, box.right), Math.max(bottom, box.bottom)];
  }
  return left <= right ? new Rect(left, top, right - left, bottom - top) : null;
}

/** The box around a transformed rectangle, or `null` if that is not finite. */
export function boxAround(box: Rect | null, matrix: Matrix): Rect | null {
  if (!box) return null;
  const { a, b, c, d, e, f } = matrix;
  const { x, y, width, height } = box;
  const left = a * x + c * y + e + Math.min(a * width, 0) + Math.min(c * height, 0);
  const top = b * x + d * y + f + Math.min(b * width, 0) + Math.min(d * height, 0);
  const across = Math.abs(a * width) + Math.abs(c * height);
  const down = Math.abs(b * width) + Math.abs(d * height);
  return Number.isFinite(left + top + across + down) ? new Rect(left, top, across, down) : null;
}

/** The matrix that takes the unit square to a box, which is what `objectBoundingBox` units mean. */
export function boxMatrix({ x, y, width, height }: Rect): Matrix {
  return new Matrix(width, 0, 0, height, x, y);
}
