import { atan2 } from "../../math/trigonometry.ts";
import { parseTransform } from "../css/transform.ts";
import { domError, isSequence, toDictionary } from "../webidl.ts";
import { DOMPoint, type DOMPointInit } from "./dom-point.ts";
import {
  affine,
  IDENTITY,
  inverse,
  isAffine,
  type Matrix4,
  product,
  rotation,
  scaling,
  skewing,
  translation,
} from "./matrix-4.ts";
import { affineNumbersOf, type DOMMatrixInit } from "./matrix-init.ts";

// biome-ignore format: a row for each column of the matrix
const NAMES = [
  "m11", "m12", "m13", "m14",
  "m21", "m22", "m23", "m24",
  "m31", "m32", "m33", "m34",
  "m41", "m42", "m43", "m44",
] as const;

/**
 * A 4 × 4 transform, as in a browser. Angles are in degrees. A method whose name ends in `Self` changes the matrix, and
 * its twin returns a changed copy. Each adds a step that is applied before the existing ones.
 */
export class DOMMatrix {
  /** @internal */
  static readonly isOpaque = true;
  /** How much x adds to x'. */
  m11 = 1;
  /** How much x adds to y'. */
  m12 = 0;
  /** How much x adds to z'. */
  m13 = 0;
  /** How much x adds to w'. */
  m14 = 0;
  /** How much y adds to x'. */
  m21 = 0;
  /** How much y adds to y'. */
  m22 = 1;
  /** How much y adds to z'. */
  m23 = 0;
  /** How much y adds to w'. */
  m24 = 0;
  /** How much z adds to x'. */
  m31 = 0;
  /** How much z adds to y'. */
  m32 = 0;
  /** How much z adds to z'. */
  m33 = 1;
  /** How much z adds to w'. */
  m34 = 0;
  /** How much w adds to x'. */
  m41 = 0;
  /** How much w adds to y'. */
  m42 = 0;
  /** How much w adds to z'. */
  m43 = 0;
  /** How much w adds to w'. */
  m44 = 1;
  #was2D = true;

  /**
   * Makes the identity, or a matrix from 6 or 16 numbers, or from a CSS transform such as `"rotate(45deg)"`.
   * @throws TypeError for any other count of numbers, and SyntaxError for text that is not a transform.
   */
  constructor(init?: string | Iterable<number>) {
    if (init === undefined) return;
    if (!isSequence(init)) {
      this.setMatrixValue(init);
      return;
    }
    const numbers = Array.from(init, Number);
    if (numbers.length === 6) this.#set(affine(numbers), true);
    else if (numbers.length === 16) this.#set(numbers, false);
    else throw new TypeError(`A DOMMatrix is made of 6 or 16 numbers, not ${numbers.length}.`);
  }

  /** Makes a matrix from another, or from a plain object with the same names. */
  static fromMatrix(other?: DOMMatrixInit): DOMMatrix {
    const init = toDictionary("a matrix", other);
    const numbers = affine(affineNumbersOf(init)).map((usual, i) => {
      const given = init[NAMES[i]];
      return given === undefined ? usual : +given;
    });
    if (init.is2D && !isAffine(numbers)) throw new TypeError("A matrix with is2D cannot have 3D components.");
    return new DOMMatrix().#set(numbers, init.is2D === undefined || !!init.is2D);
  }

  /** Makes a matrix from 6 or 16 numbers. */
  static fromFloat32Array(numbers: Float32Array): DOMMatrix {
    return new DOMMatrix(numbers);
  }

  /** Makes a matrix from 6 or 16 numbers. */
  static fromFloat64Array(numbers: Float64Array): DOMMatrix {
    return new DOMMatrix(numbers);
  }

  /** The same as `m11`. */
  get a(): number {
    return this.m11;
  }
  set a(value: number) {
    this.m11 = +value;
  }

  /** The same as `m12`. */
  get b(): number {
    return this.m12;
  }
  set b(value: number) {
    this.m12 = +value;
  }

  /** The same as `m21`. */
  get c(): number {
    return this.m21;
  }
  set c(value: number) {
    this.m21 = +value;
  }

  /** The same as `m22`. */
  get d(): number {
    return this.m22;
  }
  set d(value: number) {
    this.m22 = +value;
  }

  /** The same as `m41`. */
  get e(): number {
    return this.m41;
  }
  set e(value: number) {
    this.m41 = +value;
  }

  /** The same as `m42`. */
  get f(): number {
    return this.m42;
  }
  set f(value: number) {
    this.m42 = +value;
  }

  /** Whether the matrix was made as a 2D one, and has had no 3D step since. */
  get is2D(): boolean {
    return this.#was2D && isAffine(this.#numbers);
  }

  /** Whether the matrix changes nothing. */
  get isIdentity(): boolean {
    return this.#numbers.every((number, i) => number === IDENTITY[i]);
  }

  /** Replaces the matrix with a CSS transform. */
  setMatrixValue(transform: string): this {
    const parsed = parseTransform(`${transform}`);
    if (!parsed) throw domError("SyntaxError", `"${transform}" is not a CSS transform with absolute lengths.`);
    return this.#set(parsed.matrix, parsed.is2D);
  }

  /** Adds another matrix as a step. */
  multiplySelf(other?: DOMMatrixInit): this {
    const right = DOMMatrix.fromMatrix(other);
    return this.#append(right.#numbers, right.is2D);
  }

  /** Adds a step that is applied after the existing ones. */
  preMultiplySelf(other?: DOMMatrixInit): this {
    const result = DOMMatrix.fromMatrix(other).multiplySelf(this);
    return this.#set(result.#numbers, result.is2D);
  }

  /** Adds a translation. */
  translateSelf(x = 0, y = 0, z = 0): this {
    return this.#append(translation(+x, +y, +z));
  }

  /** Adds a scaling about an origin. `y` defaults to `x`. */
  scaleSelf(x = 1, y: number = x, z = 1, originX = 0, originY = 0, originZ = 0): this {
    this.translateSelf(originX, originY, originZ).#append(scaling(+x, +y, +z));
    return this.translateSelf(-originX, -originY, -originZ);
  }

  /** Adds a scaling of all three axes about an origin. */
  scale3dSelf(scale = 1, originX = 0, originY = 0, originZ = 0): this {
    return this.scaleSelf(scale, scale, scale, originX, originY, originZ);
  }

  /** Rotates in the plane by one angle, or about the x, y and z axes by three. */
  rotateSelf(x = 0, y?: number, z?: number): this {
    if (y === undefined && z === undefined) return this.rotateAxisAngleSelf(0, 0, 1, x);
    this.#append(rotation(0, 0, 1, +(z ?? 0))).#append(rotation(0, 1, 0, +(y ?? 0)));
    return this.#append(rotation(1, 0, 0, +x));
  }

  /** Adds the rotation that turns +x towards (x, y). */
  rotateFromVectorSelf(x = 0, y = 0): this {
    return this.rotateSelf(+x === 0 && +y === 0 ? 0 : (atan2(+y, +x) * 180) / Math.PI);
  }

  /** Adds a rotation about the axis (x, y, z). */
  rotateAxisAngleSelf(x = 0, y = 0, z = 0, angle = 0): this {
    return this.#append(rotation(+x, +y, +z, +angle), +x === 0 && +y === 0);
  }

  /** Adds a skew along x. */
  skewXSelf(angle = 0): this {
    return this.#append(skewing(+angle, 0));
  }

  /** Adds a skew along y. */
  skewYSelf(angle = 0): this {
    return this.#append(skewing(0, +angle));
  }

  /** Inverts the matrix. If it has no inverse, every number becomes NaN. */
  invertSelf(): this {
    const inverted = inverse(this.#numbers);
    if (!inverted) return this.#set(new Array(16).fill(NaN), false);
    // Rounding must not give a 2D matrix depth.
    return this.is2D
      ? this.#set(affine([0, 1, 4, 5, 12, 13].map((i) => inverted[i])), true)
      : this.#set(inverted, false);
  }

  /** Returns a copy that `multiplySelf` has changed. */
  multiply(other?: DOMMatrixInit): DOMMatrix {
    return this.#copy().multiplySelf(other);
  }

  /** Returns a copy that `translateSelf` has changed. */
  translate(x?: number, y?: number, z?: number): DOMMatrix {
    return this.#copy().translateSelf(x, y, z);
  }

  /** Returns a copy that `scaleSelf` has changed. */
  scale(x?: number, y?: number, z?: number, originX?: number, originY?: number, originZ?: number): DOMMatrix {
    return this.#copy().scaleSelf(x, y, z, originX, originY, originZ);
  }

  /** Returns a copy that `scale3dSelf` has changed. */
  scale3d(scale?: number, originX?: number, originY?: number, originZ?: number): DOMMatrix {
    return this.#copy().scale3dSelf(scale, originX, originY, originZ);
  }

  /** Returns a copy that is scaled. Unlike in `scale`, `y` defaults to 1. */
  scaleNonUniform(x = 1, y = 1): DOMMatrix {
    return this.scale(x, y);
  }

  /** Returns a copy that `rotateSelf` has changed. */
  rotate(x?: number, y?: number, z?: number): DOMMatrix {
    return this.#copy().rotateSelf(x, y, z);
  }

  /** Returns a copy that `rotateFromVectorSelf` has changed. */
  rotateFromVector(x?: number, y?: number): DOMMatrix {
    return this.#copy().rotateFromVectorSelf(x, y);
  }

  /** Returns a copy that `rotateAxisAngleSelf` has changed. */
  rotateAxisAngle(x?: number, y?: number, z?: number, angle?: number): DOMMatrix {
    return this.#copy().rotateAxisAngleSelf(x, y, z, angle);
  }

  /** Returns a copy that `skewXSelf` has changed. */
  skewX(angle?: number): DOMMatrix {
    return this.#copy().skewXSelf(angle);
  }

  /** Returns a copy that `skewYSelf` has changed. */
  skewY(angle?: number): DOMMatrix {
    return this.#copy().skewYSelf(angle);
  }

  /** Returns a copy that is mirrored along x. */
  flipX(): DOMMatrix {
    return this.scale(-1, 1);
  }

  /** Returns a copy that is mirrored along y. */
  flipY(): DOMMatrix {
    return this.scale(1, -1);
  }

  /** Returns the inverse, which is all NaN if there is none. */
  inverse(): DOMMatrix {
    return this.#copy().invertSelf();
  }

  /** Returns a point transformed by this matrix. */
  transformPoint(point?: DOMPointInit): DOMPoint {
    const { x, y, z, w } = DOMPoint.fromPoint(point);
    return new DOMPoint(...product(this.#numbers, [x, y, z, w]));
  }

  /** Returns the 16 numbers, from `m11`, `m12` and so on to `m44`. */
  toFloat32Array(): Float32Array<ArrayBuffer> {
    return new Float32Array(this.#numbers);
  }

  /** Returns the 16 numbers, from `m11`, `m12` and so on to `m44`. */
  toFloat64Array(): Float64Array<ArrayBuffer> {
    return new Float64Array(this.#numbers);
  }

  /** Returns every property as a plain object. */
  toJSON(): DOMMatrixInit & { isIdentity: boolean } {
    const { a, b, c, d, e, f, is2D, isIdentity } = this;
    return { a, b, c, d, e, f, ...Object.fromEntries(NAMES.map((name) => [name, this[name]])), is2D, isIdentity };
  }

  /**
   * Returns the matrix as CSS.
   * @throws InvalidStateError if a number is not finite.
   */
  toString(): string {
    const { a, b, c, d, e, f } = this;
    if (!this.#numbers.every(Number.isFinite)) throw domError("InvalidStateError", "The matrix is not finite.");
    return this.is2D ? `matrix(${[a, b, c, d, e, f].join(", ")})` : `matrix3d(${this.#numbers.join(", ")})`;
  }

  get #numbers(): Matrix4 {
    return NAMES.map((name) => +this[name]);
  }

  #set(numbers: Matrix4, is2D: boolean): this {
    for (const [i, name] of NAMES.entries()) this[name] = numbers[i];
    this.#was2D = is2D && isAffine(numbers);
    return this;
  }

  #append(step: Matrix4, is2D = true): this {
    return this.#set(product(this.#numbers, step), is2D && this.is2D);
  }

  #copy(): DOMMatrix {
    return new DOMMatrix().#set(this.#numbers, this.is2D);
  }
}
