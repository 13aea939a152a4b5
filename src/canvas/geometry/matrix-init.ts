// Reads the plain objects that the standard accepts in place of a DOMMatrix.

import { Matrix } from "../../geometry/matrix.ts";
import { areFinite, toDictionary } from "../webidl.ts";

type Index = 1 | 2 | 3 | 4;

/** A matrix as a plain object, with either `a` to `f` or `m11` to `m44`. What is left out is as in the identity. */
export type DOMMatrixInit = {
  [Name in "a" | "b" | "c" | "d" | "e" | "f" | `m${Index}${Index}`]?: number;
} & { is2D?: boolean };

const ALIASES = [
  ["a", "m11", 1],
  ["b", "m12", 0],
  ["c", "m21", 0],
  ["d", "m22", 1],
  ["e", "m41", 0],
  ["f", "m42", 0],
] as const;

/** Returns `a` to `f`. Throws a `TypeError` if a number is given under both of its names, with different values. */
export function affineNumbersOf(given: DOMMatrixInit | null | undefined): number[] {
  const init = toDictionary("a matrix", given);
  return ALIASES.map(([short, long, usual]) => {
    const values = [init[short], init[long]].flatMap((value) => (value === undefined ? [] : [+value]));
    if (new Set(values).size > 1) throw new TypeError(`A matrix's ${short} and ${long} must be equal, not ${values}.`);
    return values.at(-1) ?? usual;
  });
}

/** Returns the 2D part of a matrix, or `null` if it is not finite. */
export function matrixOf(init: DOMMatrixInit | null | undefined): Matrix | null {
  const [a, b, c, d, e, f] = affineNumbersOf(init);
  return areFinite(a, b, c, d, e, f) ? new Matrix(a, b, c, d, e, f) : null;
}
