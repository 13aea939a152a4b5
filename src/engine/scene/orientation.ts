import { Vec } from "../../geometry/vec.ts";

/** An entity's rotation and scale: its own, and combined with those of its ancestors. It is immutable. */
export class Orientation {
  /** All entities that have never been turned or scaled share this one, which keeps each of them small. */
  static readonly none: Orientation = /* @__PURE__ */ Orientation.#identity();
  /** Whether the world matrix neither turns nor scales. */
  readonly isIdentity: boolean;
  /** With b, c and d, the linear part of the world matrix. */
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly worldRotation: number;
  readonly worldScale: Vec;
  readonly rotation: number;
  readonly scale: Vec;

  constructor(rotation: number, scale: Vec, parent: Orientation | null) {
    const { x: cos, y: sin } = Vec.fromAngle(rotation);
    const [a, b, c, d] = [cos * scale.x, sin * scale.x, -sin * scale.y, cos * scale.y];
    this.a = parent ? parent.a * a + parent.c * b : a;
    this.b = parent ? parent.b * a + parent.d * b : b;
    this.c = parent ? parent.a * c + parent.c * d : c;
    this.d = parent ? parent.b * c + parent.d * d : d;
    this.isIdentity = this.a === 1 && this.b === 0 && this.c === 0 && this.d === 1;
    this.worldRotation = parent ? parent.worldRotation + parent.#handedness * rotation : rotation;
    this.worldScale = parent ? scale.scaled(parent.worldScale) : scale;
    this.rotation = rotation;
    this.scale = scale;
  }

  /** The same orientation in the world, without the parent. Skew from turning inside an uneven scale is lost. */
  freedFrom(parent: Orientation): Orientation {
    const rotation = parent.worldRotation + parent.#handedness * this.rotation;
    return new Orientation(rotation, this.scale.scaled(parent.worldScale), null);
  }

  /** The reverse of `freedFrom`. A scale of 0 cannot be undone, and counts as 1. */
  placedUnder(parent: Orientation): Orientation {
    const rotation = parent.#handedness * (this.rotation - parent.worldRotation);
    return new Orientation(rotation, parent.unscaled(this.scale), parent);
  }

  /** Divides a vector by the scale in the world, along each axis where that is not 0. */
  unscaled({ x, y }: Vec): Vec {
    return new Vec(x / (this.worldScale.x || 1), y / (this.worldScale.y || 1));
  }

  static #identity(): Orientation {
    // The constructor would make c negative zero, which a user's test could tell from the identity matrix's.
    return Object.assign(new Orientation(0, Object.freeze(new Vec(1, 1)), null), { c: 0 });
  }

  /** −1 if the entity is mirrored, which makes its children turn the other way, and otherwise 1. */
  get #handedness(): number {
    return this.worldScale.x * this.worldScale.y < 0 ? -1 : 1;
  }
}
