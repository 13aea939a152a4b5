// Parsers for the values of attributes and properties. Each returns `undefined` for text that is not valid.

import { colorNames } from "../../color/color-names.ts";
import { parseCssColor, type StraightRgba } from "../../color/css-color.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Vec } from "../../geometry/vec.ts";
import { clamp } from "../../math/scalar.ts";
import { tan } from "../../math/trigonometry.ts";

const QUANTITY = /[\s,]*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*%?)/iy;
const TRANSFORM = /[\s,]*([a-z]+)\s*\(([^)]*)\)/iy;
/** As in browsers, a number is at most what a 32-bit float holds, so that products of a few stay finite. */
const MAX_NUMBER = 3e38;
const PIXELS = new Map(
  Object.entries({ "": 1, px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6 }),
);
const EMS = new Map(Object.entries({ em: 1, ex: 0.5, ch: 0.5 }));
const DEGREES = new Map(Object.entries({ "": 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }));

/** The size of text when no element gives one. */
export const DEFAULT_FONT_SIZE = 16;

/** A number and its unit, in lower case. */
export interface Quantity {
  readonly value: number;
  readonly unit: string;
}

/** Parses quantities that are separated by commas, spaces, or just their signs. */
export function parseQuantities(text = ""): Quantity[] | undefined {
  const list: Quantity[] = [];
  let end = 0;
  QUANTITY.lastIndex = 0;
  for (let match = QUANTITY.exec(text); match; match = QUANTITY.exec(text)) {
    list.push({ value: clamp(Number(match[1]), -MAX_NUMBER, MAX_NUMBER), unit: match[2].toLowerCase() });
    end = QUANTITY.lastIndex;
  }
  return /^[\s,]*$/.test(text.slice(end)) ? list : undefined;
}

/** Parses a list of plain numbers. One that is missing or not valid is empty. */
export function parseNumbers(text: string | undefined): number[] {
  return parseQuantities(text)?.map(({ value }) => value) ?? [];
}

export function parseLengths(text: string | undefined): Quantity[] | undefined {
  const list = parseQuantities(text);
  return list?.every(({ unit }) => PIXELS.has(unit) || EMS.has(unit) || unit === "%" || unit === "rem")
    ? list
    : undefined;
}

export function parseLength(text: string | undefined): Quantity | undefined {
  const list = text === undefined ? undefined : parseLengths(text);
  return list?.length === 1 ? list[0] : undefined;
}

/** A length in user units, where 100% is `whole`. */
export function pixelsOf({ value, unit }: Quantity, whole: number, fontSize: number): number {
  if (unit === "%") return (value * whole) / 100;
  return value * (unit === "rem" ? DEFAULT_FONT_SIZE : (PIXELS.get(unit) ?? (EMS.get(unit) ?? 1) * fontSize));
}

/** Parses a number or a percentage, and limits it to the range from 0 to 1. */
export function parseFraction(text: string | undefined): number | undefined {
  const length = parseLength(text);
  return length && clamp(pixelsOf(length, 1, 1), 0, 1);
}

/** An angle in radians. One with no unit is in degrees. */
export function radiansOf({ value, unit }: Quantity): number {
  return (((value * (DEGREES.get(unit) ?? 1)) % 360) * Math.PI) / 180;
}

export function parseColor(text: string): StraightRgba | undefined {
  // Inkscape and Illustrator may follow a colour with its value in a colour profile.
  const color = text
    .replace(/\s(?:icc-color|device-cmyk)\(.*/s, "")
    .trim()
    .toLowerCase();
  // Throwing is slow, so what is plainly no colour is ruled out first.
  if (color.length > 100 || !(/^(#|rgb|hsl)/.test(color) || colorNames().has(color))) return undefined;
  try {
    return parseCssColor(color);
  } catch {
    return undefined;
  }
}

/** Parses `url(…)`, and returns the URL and the text after it. */
export function parseUrl(text: string): [url: string, rest: string] | undefined {
  const match = /^url\(([^)]*)\)/i.exec(text);
  return match ? [match[1].trim().replace(/^["']|["']$/g, ""), text.slice(match[0].length).trim()] : undefined;
}

/** Parses a list of two-dimensional transforms, in SVG's syntax or in CSS's. */
export function parseTransform(text = ""): Matrix | undefined {
  let [matrix, end] = [Matrix.identity, 0];
  TRANSFORM.lastIndex = 0;
  for (let match = TRANSFORM.exec(text); match; match = TRANSFORM.exec(text)) {
    const step = transformStep(match[1].toLowerCase(), parseQuantities(match[2]) ?? []);
    if (!step) return undefined;
    matrix = step.chained(matrix);
    end = TRANSFORM.lastIndex;
  }
  return /^(none|[\s,]*)$/.test(text.slice(end)) ? matrix : undefined;
}

export function translation(x: number, y: number): Matrix {
  return new Matrix(1, 0, 0, 1, x, y);
}

export function scaling(x: number, y: number): Matrix {
  return new Matrix(x, 0, 0, y, 0, 0);
}

function transformStep(name: string, list: Quantity[]): Matrix | undefined {
  if (list.some(({ unit }) => unit === "%")) return undefined;
  const [a, b, c, d, e, f] = list.map((length) => pixelsOf(length, 1, DEFAULT_FONT_SIZE));
  switch (`${name} ${list.length}`) {
    case "matrix 6":
      return new Matrix(a, b, c, d, e, f);
    case "translate 1":
    case "translatex 1":
    case "translate 2":
      return translation(a, b ?? 0);
    case "translatey 1":
      return translation(0, a);
    case "scale 1":
    case "scale 2":
      return scaling(a, b ?? a);
    case "scalex 1":
      return scaling(a, 1);
    case "scaley 1":
      return scaling(1, a);
    case "rotate 1":
    case "rotate 3":
      return Matrix.identity.rotated(radiansOf(list[0]), new Vec(b ?? 0, c ?? 0));
    case "skewx 1":
      return new Matrix(1, 0, tan(radiansOf(list[0])), 1, 0, 0);
    case "skewy 1":
      return new Matrix(1, tan(radiansOf(list[0])), 0, 1, 0, 0);
    default:
      return undefined;
  }
}
