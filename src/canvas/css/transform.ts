// Parses a CSS transform list, for `new DOMMatrix(text)`.

import {
  affine,
  IDENTITY,
  type Matrix4,
  product,
  rotation,
  scaling,
  skewing,
  translation,
} from "../geometry/matrix-4.ts";
import { keywordOf, splitAt, type Token, tokenize } from "./tokens.ts";
import { amountOf, degreesOf, pixelsOf } from "./units.ts";

/** How a function's arguments are read, the numbers of them that it takes, and the matrix that they give. */
type Rule = [read: (token: Token, index: number) => number, counts: number[], make: (values: number[]) => Matrix4];

const length = (token: Token): number => pixelsOf(token);
const amount = (token: Token): number => amountOf(token);

const FLAT_RULES: Record<string, Rule> = {
  matrix: [amount, [6], affine],
  translate: [length, [1, 2], ([x, y = 0]) => translation(x, y, 0)],
  translatex: [length, [1], ([x]) => translation(x, 0, 0)],
  translatey: [length, [1], ([y]) => translation(0, y, 0)],
  scale: [amount, [1, 2], ([x, y = x]) => scaling(x, y, 1)],
  scalex: [amount, [1], ([x]) => scaling(x, 1, 1)],
  scaley: [amount, [1], ([y]) => scaling(1, y, 1)],
  rotate: [degreesOf, [1], ([angle]) => rotation(0, 0, 1, angle)],
  skew: [degreesOf, [1, 2], ([x, y = 0]) => skewing(x, y)],
  skewx: [degreesOf, [1], ([x]) => skewing(x, 0)],
  skewy: [degreesOf, [1], ([y]) => skewing(0, y)],
};
const DEEP_RULES: Record<string, Rule> = {
  matrix3d: [amount, [16], (values) => values],
  translate3d: [length, [3], ([x, y, z]) => translation(x, y, z)],
  translatez: [length, [1], ([z]) => translation(0, 0, z)],
  scale3d: [amount, [3], ([x, y, z]) => scaling(x, y, z)],
  scalez: [amount, [1], ([z]) => scaling(1, 1, z)],
  rotate3d: [(token, i) => (i < 3 ? amount : degreesOf)(token), [4], ([x, y, z, angle]) => rotation(x, y, z, angle)],
  rotatex: [degreesOf, [1], ([angle]) => rotation(1, 0, 0, angle)],
  rotatey: [degreesOf, [1], ([angle]) => rotation(0, 1, 0, angle)],
  rotatez: [degreesOf, [1], ([angle]) => rotation(0, 0, 1, angle)],
  perspective: [length, [1], ([depth]) => IDENTITY.with(11, -1 / Math.max(depth, 1))],
};

/** Returns the matrix of a transform list, and whether all its functions are 2D, or `null` if it is not valid. */
export function parseTransform(source: string): { matrix: Matrix4; is2D: boolean } | null {
  const tokens = tokenize(source);
  let [matrix, is2D] = [IDENTITY, true];
  if (source === "" || (tokens.length === 1 && keywordOf(tokens[0]) === "none")) return { matrix, is2D };
  for (const { kind, text, inside } of tokens) {
    const rules = [FLAT_RULES, DEEP_RULES].find((each) => Object.hasOwn(each, text));
    if (kind !== "function" || !rules) return null;
    const [read, counts, make] = rules[text];
    const values = splitAt(inside, ",").map((part, i) => (part.length === 1 ? read(part[0], i) : NaN));
    if (!counts.includes(values.length) || values.some(Number.isNaN)) return null;
    matrix = product(matrix, make(values));
    is2D &&= rules === FLAT_RULES;
  }
  return tokens.length > 0 ? { matrix, is2D } : null;
}
