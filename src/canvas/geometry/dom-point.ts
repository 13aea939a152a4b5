import { toDictionary } from "../webidl.ts";
import { DOMMatrix } from "./dom-matrix.ts";
import type { DOMMatrixInit } from "./matrix-init.ts";

/** A point as a plain object. `w` is 1 by default, and the rest are 0. */
export interface DOMPointInit {
  /** The horizontal coordinate. */
  x?: number;
  /** The vertical coordinate. */
  y?: number;
  /** The depth. */
  z?: number;
  /** The perspective. */
  w?: number;
}

/** A point in homogeneous coordinates, as in a browser. */
export class DOMPoint {
  /** @internal */
  static readonly isOpaque = true;
  /** The horizontal coordinate. */
  x: number;
  /** The vertical coordinate. */
  y: number;
  /** The depth. */
  z: number;
  /** The perspective, which is 1 for an ordinary point. */
  w: number;

  constructor(x = 0, y = 0, z = 0, w = 1) {
    this.x = +x;
    this.y = +y;
    this.z = +z;
    this.w = +w;
  }

  /** Makes a point from any object with some of `x`, `y`, `z` and `w`. */
  static fromPoint(point?: DOMPointInit): DOMPoint {
    const { x, y, z, w } = toDictionary("a point", point);
    return new DOMPoint(x, y, z, w);
  }

  /** Returns this point transformed by a matrix. */
  matrixTransform(matrix?: DOMMatrixInit): DOMPoint {
    return DOMMatrix.fromMatrix(matrix).transformPoint(this);
  }

  /** Returns the coordinates as a plain object. */
  toJSON(): Required<DOMPointInit> {
    return { x: this.x, y: this.y, z: this.z, w: this.w };
  }
}
