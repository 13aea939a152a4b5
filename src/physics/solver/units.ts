import type { Xy } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import { clamp } from "../../math/scalar.ts";
import type { Box2d } from "./box2d.ts";

type Vec2 = InstanceType<Box2d["b2Vec2"]>;
type Rotation = InstanceType<Box2d["b2Rot"]>;

/** Box2D works in 32-bit floats, and squares some of them. A larger number could turn a whole heap into NaN. */
const LARGEST = 1e15;

/**
 * Converts between pixels and Box2D's metres. A mass is the same number in both. The handles that it returns are reused,
 * since making one costs more than the call that it is for.
 */
export class Units {
  readonly pixelsPerMeter: number;
  readonly #vectors: readonly Vec2[];
  readonly #rotation: Rotation;

  constructor(b2: Box2d, pixelsPerMeter: number) {
    this.pixelsPerMeter = pixelsPerMeter;
    this.#vectors = [new b2.b2Vec2(), new b2.b2Vec2()];
    this.#rotation = new b2.b2Rot();
  }

  /** Converts a quantity with `power` lengths in its unit: 0 for an angle, 1 for a force and 2 for a torque. */
  toSolver(value: number, power: number): number {
    return clamp(value / this.#factor(power), -LARGEST, LARGEST);
  }

  fromSolver(value: number, power: number): number {
    return value * this.#factor(power);
  }

  /** A call that takes two vectors gives the second the `slot` 1. */
  vector({ x, y }: Xy, slot = 0): Vec2 {
    const vector = this.#vectors[slot];
    vector.x = this.toSolver(x, 1);
    vector.y = this.toSolver(y, 1);
    return vector;
  }

  /** A point as the plain object that Box2D takes in lists. */
  point({ x, y }: Xy): Xy {
    return { x: this.toSolver(x, 1), y: this.toSolver(y, 1) };
  }

  /** Box2D's own sine and cosine are approximations, so these are holm's. */
  rotation(angle: number): Rotation {
    const { x, y } = Vec.fromAngle(angle);
    this.#rotation.c = x;
    this.#rotation.s = y;
    return this.#rotation;
  }

  /** Reads a vector that Box2D has returned, and frees it. */
  take(vector: Vec2): Vec {
    const result = this.read(vector);
    vector.delete();
    return result;
  }

  read({ x, y }: Vec2): Vec {
    // Adding 0 turns −0 into 0, which a user's test could tell apart.
    return new Vec(x * this.pixelsPerMeter + 0, y * this.pixelsPerMeter + 0);
  }

  free(): void {
    for (const handle of [...this.#vectors, this.#rotation]) handle.delete();
  }

  #factor(power: number): number {
    const { pixelsPerMeter } = this;
    return power === 1 ? pixelsPerMeter : power === 2 ? pixelsPerMeter * pixelsPerMeter : 1;
  }
}
