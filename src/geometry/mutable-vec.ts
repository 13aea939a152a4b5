import { hypot } from "../math/scalar.ts";
import { Vec } from "./vec.ts";

/** Anything with an x and a y, such as a `Vec` or a `MutableVec`. It may change, so read it and do not keep it. */
export interface Xy {
  readonly x: number;
  readonly y: number;
}

/** A copy that can be kept. */
export function vecOf({ x, y }: Xy): Vec {
  return new Vec(x, y);
}

/** A vector that is changed in place, for inner loops. It never leaves holm: users get immutable `Vec`s. */
export class MutableVec implements Xy {
  x = 0;
  y = 0;

  get length(): number {
    return hypot(this.x, this.y);
  }

  set(x: number, y: number): this {
    this.x = x;
    this.y = y;
    return this;
  }

  copy({ x, y }: Xy): this {
    return this.set(x, y);
  }

  dot({ x, y }: Xy): number {
    return this.x * x + this.y * y;
  }

  scale(factor: number): this {
    return this.set(this.x * factor, this.y * factor);
  }

  /** Adds another vector times `factor`. */
  addScaled({ x, y }: Xy, factor: number): this {
    return this.set(this.x + x * factor, this.y + y * factor);
  }

  /** Subtracts its component along a unit vector, times `factor`. 1 projects it onto a wall, and 2 reflects it. */
  subtractAlong(unit: Xy, factor = 1): this {
    return this.addScaled(unit, -this.dot(unit) * factor);
  }

  /** Scales it to length 1. The zero vector becomes (1, 0). */
  normalize(): this {
    const { length } = this;
    return length === 0 ? this.set(1, 0) : this.set(this.x / length, this.y / length);
  }
}
