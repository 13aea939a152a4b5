// The arithmetic of 4 × 4 matrices. Each is 16 numbers, column by column, in the order of CSS's `matrix3d()`.

import { Vec } from "../../geometry/vec.ts";
import { tan } from "../../math/trigonometry.ts";

export type Matrix4 = readonly number[];

export const IDENTITY: Matrix4 = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const RADIANS_PER_DEGREE = 0.017453292519943295;

export function affine([a, b, c, d, e, f]: readonly number[]): Matrix4 {
  return [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1];
}

/** Whether a matrix has only the six numbers of a 2D transform. */
export function isAffine(matrix: Matrix4): boolean {
  return [2, 3, 6, 7, 8, 9, 10, 11, 14, 15].every((i) => matrix[i] === IDENTITY[i]);
}

export function translation(x: number, y: number, z: number): Matrix4 {
  return [...IDENTITY.slice(0, 12), x, y, z, 1];
}

export function scaling(x: number, y: number, z: number): Matrix4 {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];
}

export function skewing(degreesX: number, degreesY: number): Matrix4 {
  return affine([1, tan(degreesY * RADIANS_PER_DEGREE), tan(degreesX * RADIANS_PER_DEGREE), 1, 0, 0]);
}

/** A rotation about an axis through the origin. */
export function rotation(axisX: number, axisY: number, axisZ: number, degrees: number): Matrix4 {
  const length = Math.sqrt(axisX * axisX + axisY * axisY + axisZ * axisZ);
  if (length === 0) return IDENTITY;
  const [x, y, z] = [axisX / length, axisY / length, axisZ / length];
  const { x: cos, y: sin } = Vec.fromAngle(degrees * RADIANS_PER_DEGREE);
  const rest = 1 - cos;
  // The diagonal is written so that it is exactly 1 along the axis.
  return [
    [x * x + (1 - x * x) * cos, x * y * rest + z * sin, x * z * rest - y * sin, 0],
    [x * y * rest - z * sin, y * y + (1 - y * y) * cos, y * z * rest + x * sin, 0],
    [x * z * rest + y * sin, y * z * rest - x * sin, z * z + (1 - z * z) * cos, 0],
    [0, 0, 0, 1],
  ].flat();
}

/** Multiplies `left` by each column of `right`, which may be a matrix or the four numbers of one point. */
export function product(left: Matrix4, right: readonly number[]): number[] {
  return right.map((_, i) => {
    let sum = 0;
    for (let k = 0; k < 4; k++) sum += left[4 * k + (i % 4)] * right[i - (i % 4) + k];
    return sum;
  });
}

/** Inverts a matrix by its cofactors. Returns `null` if it has no inverse. */
export function inverse(matrix: Matrix4): Matrix4 | null {
  const cofactors = matrix.map((_, at) => {
    const [column, row] = [at >> 2, at % 4];
    const [a, b, c, d, e, f, g, h, i] = matrix.filter((_, other) => other >> 2 !== column && other % 4 !== row);
    return ((column + row) % 2 ? -1 : 1) * (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g));
  });
  const determinant = [0, 1, 2, 3].reduce((sum, i) => sum + matrix[i] * cofactors[i], 0);
  if (determinant === 0 || !Number.isFinite(determinant)) return null;
  return matrix.map((_, at) => cofactors[4 * (at % 4) + (at >> 2)] / determinant + 0);
}
