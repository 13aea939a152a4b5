import { HolmError } from "../error/holm-error.ts";
import { type Anchor, anchorFraction } from "./anchor.ts";
import type { Figure } from "./figure.ts";
import { notFinite } from "./finite.ts";
import { Line } from "./line.ts";
import type { Path } from "./path/path.ts";
import { near, noNegativeZero, TOLERANCE } from "./precision.ts";
import { Vec } from "./vec.ts";

/**
 * Makes a rectangle with its top-left corner at (x, y).
 * @example
 * ```ts
 * import { rect, vec } from "holm";
 *
 * const screen = rect(0, 0, 320, 180);
 * const dialog = rect(0, 0, 120, 40).aligned("center", screen.center);
 * const isHovered = dialog.contains(vec(160, 90)); // true
 * ```
 */
export function rect(x: number, y: number, width: number, height: number): Rect {
  return new Rect(x, y, width, height);
}

/**
 * An immutable axis-aligned rectangle. Make one with `rect(x, y, width, height)`. A rectangle with a negative width or
 * height contains and intersects nothing, until it is `normalized()`.
 */
export class Rect implements Figure {
  /** The x of the left side. */
  declare readonly x: number;
  /** The y of the top side. */
  declare readonly y: number;
  /** The size along x. */
  declare readonly width: number;
  /** The size along y. */
  declare readonly height: number;

  constructor(x: number, y: number, width: number, height: number) {
    this.x = noNegativeZero(x);
    this.y = noNegativeZero(y);
    this.width = noNegativeZero(width);
    this.height = noNegativeZero(height);
  }

  /** Makes the rectangle that has `a` and `b` as opposite corners, in any order. */
  static fromCorners(a: Vec, b: Vec): Rect {
    return covering(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y));
  }

  /**
   * The smallest rectangle that contains all the points, or `null` if there are none.
   * @throws HolmError if a point is not finite.
   */
  static around(points: Iterable<Vec>): Rect | null {
    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    for (const point of points) {
      if (!Number.isFinite(point.x) || !Number.isFinite(point.y)) throw notFinite("find the bounds of points", point);
      left = Math.min(left, point.x);
      top = Math.min(top, point.y);
      right = Math.max(right, point.x);
      bottom = Math.max(bottom, point.y);
    }
    return left > right ? null : covering(left, top, right, bottom);
  }

  /** The x of the left side, which is the same as `x`. */
  get left(): number {
    return this.x;
  }

  /** The y of the top side, which is the same as `y`. */
  get top(): number {
    return this.y;
  }

  /** The x of the right side: `x + width`. */
  get right(): number {
    return this.x + this.width;
  }

  /** The y of the bottom side: `y + height`. */
  get bottom(): number {
    return this.y + this.height;
  }

  /** The top-left corner. */
  get min(): Vec {
    return new Vec(this.x, this.y);
  }

  /** The bottom-right corner. */
  get max(): Vec {
    return new Vec(this.right, this.bottom);
  }

  /** The width and height as a vector. */
  get size(): Vec {
    return new Vec(this.width, this.height);
  }

  /** The area: `width * height`. */
  get area(): number {
    return noNegativeZero(this.width * this.height);
  }

  /** The centre of the rectangle. */
  get center(): Vec {
    return new Vec(this.x + this.width / 2, this.y + this.height / 2);
  }

  /** Whether the rectangle has no area. It is true unless the width and the height are both positive. */
  get isEmpty(): boolean {
    return !(this.width > 0 && this.height > 0);
  }

  /** The four corners, clockwise on screen: top-left, top-right, bottom-right, bottom-left. */
  get vertices(): [Vec, Vec, Vec, Vec] {
    return [this.min, new Vec(this.right, this.y), this.max, new Vec(this.x, this.bottom)];
  }

  /** The four sides, each running from one of the `vertices` to the next: top, right, bottom, left. */
  get edges(): [Line, Line, Line, Line] {
    const [a, b, c, d] = this.vertices;
    return [new Line(a, b), new Line(b, c), new Line(c, d), new Line(d, a)];
  }

  /** The bounding rectangle, which every shape has. For a rectangle it is the same as `normalized()`. */
  get bounds(): Rect {
    return this.normalized();
  }

  /** Returns the rectangle that has the same corners, and a width and height that are not negative. */
  normalized(): Rect {
    const { x, y, width, height } = this;
    if (width >= 0 && height >= 0) return this;
    return new Rect(x + Math.min(width, 0), y + Math.min(height, 0), Math.abs(width), Math.abs(height));
  }

  /** Returns a copy of this rectangle, moved by an offset. */
  moved(by: Vec): Rect {
    return new Rect(this.x + by.x, this.y + by.y, this.width, this.height);
  }

  /**
   * Returns a copy scaled to `size` about the point `around`, or else about its top-left corner.
   * @throws HolmError if `around` is given and this rectangle's width or height is 0.
   */
  resized(size: Vec, around?: Vec): Rect {
    if (!around) return new Rect(this.x, this.y, size.x, size.y);
    if (this.width === 0 || this.height === 0) {
      throw new HolmError(
        "zero-size",
        `Cannot resize ${this} about a point: a side of zero length cannot be stretched. Leave the point out to keep the corner.`,
      );
    }
    const x = around.x + ((this.x - around.x) * size.x) / this.width;
    const y = around.y + ((this.y - around.y) * size.y) / this.height;
    return new Rect(x, y, size.x, size.y);
  }

  /**
   * Returns a copy with every side moved inwards by `amount`, or outwards if `amount` is negative. Opposite sides stop
   * where they meet.
   */
  inset(amount: number): Rect {
    const x = Math.min(amount, this.width / 2);
    const y = Math.min(amount, this.height / 2);
    return new Rect(this.x + x, this.y + y, this.width - 2 * x, this.height - 2 * y);
  }

  /**
   * The point of this rectangle that an anchor names, such as the middle of the top side for `"top"`.
   * @throws HolmError if `name` is not an anchor.
   */
  anchor(name: Anchor): Vec {
    return this.min.add(this.size.scaled(anchorFraction(name)));
  }

  /**
   * Returns a copy moved so that its anchor `name` is at the point `to`.
   * @throws HolmError if `name` is not an anchor.
   */
  aligned(name: Anchor, to: Vec): Rect {
    const { x, y } = to.subtract(this.size.scaled(anchorFraction(name)));
    return new Rect(x, y, this.width, this.height);
  }

  /** Whether a point, or the whole of another rectangle, is inside this rectangle. The border counts as inside. */
  contains(other: Vec | Rect): boolean {
    if (other instanceof Rect) return this.contains(other.min) && this.contains(other.max);
    return other.x >= this.x && other.x <= this.right && other.y >= this.y && other.y <= this.bottom;
  }

  /**
   * Whether the pixel (x, y) belongs to this rectangle. Unlike `contains`, this excludes the right and bottom sides.
   */
  containsPixel(x: number, y: number): boolean {
    return x >= this.x && x < this.right && y >= this.y && y < this.bottom;
  }

  /**
   * The smallest rectangle that contains both rectangles. An empty rectangle still counts, since it may be the bounds
   * of a line or a point.
   */
  union(other: Rect): Rect {
    const a = this.normalized();
    const b = other.normalized();
    return covering(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.right, b.right), Math.max(a.bottom, b.bottom));
  }

  /** The overlap of the two rectangles, or `null` if they are apart or only touch. */
  intersect(other: Rect): Rect | null {
    if (!this.intersects(other)) return null;
    const x = Math.max(this.x, other.x);
    const y = Math.max(this.y, other.y);
    const width = sizeWithin(x, Math.min(this.right, other.right));
    return new Rect(x, y, width, sizeWithin(y, Math.min(this.bottom, other.bottom)));
  }

  /** Whether the two rectangles overlap. Rectangles that only touch do not. */
  intersects(other: Rect): boolean {
    return (
      Math.max(this.x, other.x) < Math.min(this.right, other.right) &&
      Math.max(this.y, other.y) < Math.min(this.bottom, other.bottom)
    );
  }

  /**
   * Adds the rectangle to `path` as a closed subpath that runs clockwise on screen, whatever the signs of its width and
   * height.
   */
  trace(path: Path): void {
    const { x, y, width, height } = this.normalized();
    path.rect(x, y, width, height);
  }

  /**
   * Whether the two rectangles' `x`, `y`, `width` and `height` each differ by at most `tolerance`, which is 1e-9 by
   * default.
   */
  equals(other: Rect, tolerance = TOLERANCE): boolean {
    return (
      near(this.x, other.x, tolerance) &&
      near(this.y, other.y, tolerance) &&
      near(this.width, other.width, tolerance) &&
      near(this.height, other.height, tolerance)
    );
  }

  /** The rectangle as text, such as `rect(10, 10, 80, 40)`. */
  toString(): string {
    return `rect(${this.x}, ${this.y}, ${this.width}, ${this.height})`;
  }
}

function covering(left: number, top: number, right: number, bottom: number): Rect {
  return new Rect(left, top, sizeCovering(left, right), sizeCovering(top, bottom));
}

// `start + (end - start)` can round to either side of `end`. These two functions change the size by its last bit where
// rounding would leave a point outside its own bounds, or an intersection outside the rectangles that it came from.

function sizeCovering(start: number, end: number): number {
  const size = end - start;
  return start + size < end ? size * (1 + Number.EPSILON) : size;
}

function sizeWithin(start: number, end: number): number {
  const size = end - start;
  return start + size > end ? size * (1 - Number.EPSILON) : size;
}
