// biome-ignore-all lint/complexity/noArguments: a missing argument throws, and an undefined one does not

import { Matrix } from "../geometry/matrix.ts";
import { Vec } from "../geometry/vec.ts";
import { ContextStyles } from "./context-styles.ts";
import { DOMMatrix } from "./geometry/dom-matrix.ts";
import { type DOMMatrixInit, matrixOf } from "./geometry/matrix-init.ts";
import { areFinite, checkCount } from "./webidl.ts";

/** The transform of a context. A call with a NaN or an infinity does nothing. */
export abstract class ContextTransform extends ContextStyles {
  /** Scales the axes. */
  scale(x: number, y: number): void {
    checkCount("scale", arguments.length, 2);
    this.#multiply(+x, 0, 0, +y, 0, 0);
  }

  /** Rotates the axes clockwise, in radians. */
  rotate(angle: number): void {
    checkCount("rotate", arguments.length, 1);
    const { x, y } = Vec.fromAngle(+angle);
    this.#multiply(x, y, -y, x, 0, 0);
  }

  /** Moves the origin. */
  translate(x: number, y: number): void {
    checkCount("translate", arguments.length, 2);
    this.#multiply(1, 0, 0, 1, +x, +y);
  }

  /** Multiplies the transform by the matrix for x' = ax + cy + e and y' = bx + dy + f. */
  transform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    checkCount("transform", arguments.length, 6);
    this.#multiply(+a, +b, +c, +d, +e, +f);
  }

  /** Returns a copy of the transform. */
  getTransform(): DOMMatrix {
    const { a, b, c, d, e, f } = this.drawingState.matrix;
    return new DOMMatrix([a, b, c, d, e, f]);
  }

  /** Replaces the transform with six numbers, as `transform` takes them. */
  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  /** Replaces the transform with a matrix, or else with the identity. */
  setTransform(transform?: DOMMatrixInit): void;
  setTransform(first?: number | DOMMatrixInit, b = NaN, c = NaN, d = NaN, e = NaN, f = NaN): void {
    // The casts follow the overload that the number of arguments chooses. Anything else is converted or refused.
    if (arguments.length <= 1) this.#set(matrixOf(first as DOMMatrixInit) ?? this.drawingState.matrix);
    else {
      checkCount("setTransform", arguments.length, 6);
      const matrix = new Matrix(+(first as number), +b, +c, +d, +e, +f);
      if (areFinite(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f)) this.#set(matrix);
    }
  }

  /** Replaces the transform with the identity. */
  resetTransform(): void {
    this.#set(Matrix.identity);
  }

  #multiply(a: number, b: number, c: number, d: number, e: number, f: number): void {
    if (areFinite(a, b, c, d, e, f)) this.#set(new Matrix(a, b, c, d, e, f).chained(this.drawingState.matrix));
  }

  #set(matrix: Matrix): void {
    // Drawing recognises the identity by its reference.
    const { a, b, c, d, e, f } = matrix;
    const isIdentity = a === 1 && b === 0 && c === 0 && d === 1 && e === 0 && f === 0;
    this.drawingState.matrix = this.builder.matrix = isIdentity ? Matrix.identity : matrix;
  }
}
