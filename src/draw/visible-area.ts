import type { Rect } from "../geometry/rect.ts";
import { unclippedBox } from "./pixel-box.ts";
import type { Target } from "./target.ts";

/** Stands in for the infinite size of a `Batch`, so that the arithmetic stays finite. */
const UNBOUNDED_SIZE = 1e15;

/** An axis-aligned box around what a target shows, for culling. (x, y) is its centre. */
export class VisibleArea {
  // With `declare`, these are stored as plain numbers from the start, which a loop over many entities reads faster.
  declare readonly x: number;
  declare readonly y: number;
  declare readonly halfWidth: number;
  declare readonly halfHeight: number;

  constructor(x: number, y: number, halfWidth: number, halfHeight: number) {
    this.x = x;
    this.y = y;
    this.halfWidth = halfWidth;
    this.halfHeight = halfHeight;
  }

  /** The smallest box that holds all of a target that is not clipped, in its current coordinates. Check `isFinite`. */
  static of(target: Target): VisibleArea {
    const { a, b, c, d, e, f } = target.matrix;
    const { left, top, right, bottom } = unclippedBox(target);
    const width = Math.min(right - left, UNBOUNDED_SIZE);
    const height = Math.min(bottom - top, UNBOUNDED_SIZE);
    const determinant = a * d - b * c;
    const x = (right < Infinity ? left + width / 2 : 0) - e;
    const y = (bottom < Infinity ? top + height / 2 : 0) - f;
    return new VisibleArea(
      (d * x - c * y) / determinant,
      (a * y - b * x) / determinant,
      (Math.abs(d) * width + Math.abs(c) * height) / Math.abs(2 * determinant),
      (Math.abs(b) * width + Math.abs(a) * height) / Math.abs(2 * determinant),
    );
  }

  /** False if the target's matrix has no inverse, in which case nothing that is drawn can show. */
  get isFinite(): boolean {
    return Number.isFinite(this.x + this.y + this.halfWidth + this.halfHeight);
  }

  moved(x: number, y: number): VisibleArea {
    return new VisibleArea(this.x + x, this.y + y, this.halfWidth, this.halfHeight);
  }

  /** A copy that is larger by `margin` on every side. */
  grown(margin: number): VisibleArea {
    return new VisibleArea(this.x, this.y, this.halfWidth + margin, this.halfHeight + margin);
  }

  /** Whether a rectangle overlaps or touches this box. */
  intersects({ x, y, width, height }: Rect): boolean {
    const overlapsX = Math.abs(x + width / 2 - this.x) <= this.halfWidth + width / 2;
    return overlapsX && Math.abs(y + height / 2 - this.y) <= this.halfHeight + height / 2;
  }
}
