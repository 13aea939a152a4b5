// Lengths, angles and percentages. Each function returns NaN for a token of any other kind.

import { type Token, tokenize } from "./tokens.ts";

/** The font size of a new context, which relative font sizes and `rem` are measured from. */
export const DEFAULT_FONT_SIZE = 10;

type Units = Partial<Record<string, number>>;
const PIXELS: Units = { px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6 };
/** The units that depend on a font's glyphs have the values that CSS gives for a font that cannot be measured. */
const EMS: Units = { em: 1, ex: 0.5, ch: 0.5, ic: 1, cap: 0.7, lh: 1.2 };
const DEGREES: Units = { deg: 1, grad: 0.9, rad: 57.29577951308232, turn: 360 };

function inUnits(token: Token | undefined, units: Units): number {
  return token?.kind === "number" && Object.hasOwn(units, token.text) ? token.value * (units[token.text] ?? NaN) : NaN;
}

function isBareZero(token: Token | undefined): boolean {
  return token?.value === 0 && token.text === "";
}

/** A length in pixels. Without a `fontSize`, only absolute units are allowed. */
export function pixelsOf(token: Token | undefined, fontSize = NaN): number {
  if (isBareZero(token)) return 0;
  if (token?.text === "rem" && fontSize >= 0) return token.value * DEFAULT_FONT_SIZE;
  const absolute = inUnits(token, PIXELS);
  return Number.isNaN(absolute) ? inUnits(token, EMS) * fontSize : absolute;
}

/** An angle in degrees. */
export function degreesOf(token: Token | undefined): number {
  return isBareZero(token) ? 0 : inUnits(token, DEGREES);
}

/** A plain number, or a percentage of `whole`. */
export function amountOf(token: Token | undefined, whole = 1): number {
  return token?.text === "%" ? (token.value * whole) / 100 : inUnits(token, { "": 1 });
}

/** Parses a value that is one length. */
export function parseLength(source: string): Token | null {
  const [token, ...rest] = tokenize(source);
  return rest.length === 0 && Number.isFinite(pixelsOf(token, 1)) ? token : null;
}

/** Writes a number as CSS does, with at most six significant digits. */
export function formatNumber(value: number): string {
  return `${Number(value.toPrecision(6))}`;
}
