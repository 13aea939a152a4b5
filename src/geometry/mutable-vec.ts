import { hypot } from "../math/scalar.ts";

/** A `Vec` or an `Arrow`, to be read at once. */
export interface Xy {
  readonly x: number;
  readonly y: number;
}

/**
 * A vector that is changed in place, for what runs in every tick, where a `Vec` for each step would be garbage.
 * Handing one over also makes less than handing over its numbers, which V8 boxes unless it has inlined the call.
 */
export class MutableVec implements Xy {
  // Fractions from the start, so that V8 keeps them as doubles.
  x = 0.5;
  y = 0.5;

  get length(): number {
    return hypot(this.x, this.y);
  }

  set(x: number, y: number): this {
    this.x = x;
    this.y = y;
    return this;
  }

  copy({ x, y }: Xy): this {
    this.x = x;
    this.y = y;
    return this;
  }

  dot({ x, y }: Xy): number {
    return this.x * x + this.y * y;
  }

  scale(factor: number): this {
    return this.set(this.x * factor, this.y * factor);
  }

  /** Adds `times` another. */
  add({ x, y }: Xy, times: number): this {
    return this.set(this.x + x * times, this.y + y * times);
  }

  /** Takes away `times` its part along a unit vector. */
  remove(unit: Xy, times: number): this {
    return this.add(unit, -this.dot(unit) * times);
  }

  /** Makes it 1 long. With no length it becomes (1, 0). */
  normalize(): this {
    const { length } = this;
    return length === 0 ? this.set(1, 0) : this.set(this.x / length, this.y / length);
  }
}
