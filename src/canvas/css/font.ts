// Parses and serialises the CSS `font` shorthand.

import { Memo } from "../memo.ts";
import { isSign, keywordOf, splitAt, type Token, tokenize } from "./tokens.ts";
import { amountOf, DEFAULT_FONT_SIZE, degreesOf, formatNumber, pixelsOf } from "./units.ts";

/** The width of each `font-stretch`, as a percentage. */
export const STRETCHES = {
  "ultra-condensed": 50,
  "extra-condensed": 62.5,
  condensed: 75,
  "semi-condensed": 87.5,
  normal: 100,
  "semi-expanded": 112.5,
  expanded: 125,
  "extra-expanded": 150,
  "ultra-expanded": 200,
};
export type FontStretch = keyof typeof STRETCHES;

/** A parsed `font`. */
export interface CssFont {
  readonly isItalic: boolean;
  readonly isSmallCaps: boolean;
  readonly weight: number;
  readonly stretch: FontStretch;
  /** The size in pixels. */
  readonly size: number;
  /** The names of the families, in lower case. */
  readonly families: readonly string[];
  /** The font as the context's getter gives it. */
  readonly text: string;
}

export const DEFAULT_FONT: CssFont = {
  isItalic: false,
  isSmallCaps: false,
  weight: 400,
  stretch: "normal",
  size: DEFAULT_FONT_SIZE,
  families: ["sans-serif"],
  text: "10px sans-serif",
};

const WEIGHTS = { normal: 400, bold: 700, bolder: 700, lighter: 100 };
const SIZES = {
  ...{ "xx-small": 9, "x-small": 10, small: 13, medium: 16, large: 18, "x-large": 24, "xx-large": 32, "xxx-large": 48 },
  ...{ smaller: DEFAULT_FONT_SIZE / 1.2, larger: DEFAULT_FONT_SIZE * 1.2 },
};
/** Browsers draw no larger text either. */
const MAX_SIZE = 10_000;
const SYSTEM_FONTS = ["caption", "icon", "menu", "message-box", "small-caption", "status-bar"];
const GENERIC_FAMILIES = ["serif", "sans-serif", "monospace", "cursive", "fantasy", "system-ui", "math"];
const RESERVED_WORDS = ["inherit", "initial", "unset", "revert", "revert-layer", "default"];
const IDENTIFIER = /^-?[a-z_\u0080-\uffff][\w\u0080-\uffff-]*$/i;

const parsed = /* @__PURE__ */ new Memo(1 << 15, (source): CssFont | null => {
  const tokens = tokenize(source);
  return fontOf(
    tokens.length === 1 && SYSTEM_FONTS.includes(keywordOf(tokens[0])) ? tokenize("16px system-ui") : tokens,
  );
});

/** Parses a `font`, or returns `null`. */
export function parseFont(source: string): CssFont | null {
  return parsed.get(source);
}

/** Returns the weight that a token stands for, or NaN. */
export function weightOf(token: Token | undefined): number {
  if (token?.kind !== "number") return lookUp(WEIGHTS, token);
  return token.text === "" && token.value >= 1 && token.value <= 1000 ? token.value : NaN;
}

function lookUp(table: Record<string, number>, token: Token | undefined): number {
  return Object.hasOwn(table, keywordOf(token)) ? table[keywordOf(token)] : NaN;
}

export function isStretch(word: string): word is FontStretch {
  return Object.hasOwn(STRETCHES, word);
}

function fontOf(tokens: Token[]): CssFont | null {
  let [isItalic, isSmallCaps, weight] = [false, false, 0];
  let stretch: FontStretch = "normal";
  let at = 0;
  // The size may follow up to four words, in any order.
  for (let count = 0; count < 4; count++, at++) {
    const word = keywordOf(tokens[at]);
    if (word === "normal") continue;
    if (!isItalic && (word === "italic" || word === "oblique")) {
      isItalic = true;
      if (word === "oblique" && tokens[at + 1]?.text && Math.abs(degreesOf(tokens[at + 1])) <= 90) at++;
    } else if (!isSmallCaps && word === "small-caps") isSmallCaps = true;
    else if (!weight && weightOf(tokens[at])) weight = weightOf(tokens[at]);
    else if (stretch === "normal" && isStretch(word)) stretch = word;
    else break;
  }
  const size = Math.min(sizeOf(tokens[at++]), MAX_SIZE);
  if (isSign(tokens[at], "/")) {
    const height = tokens[at + 1];
    if (!(keywordOf(height) === "normal" || amountOf(height) >= 0 || pixelsOf(height, size) >= 0)) return null;
    at += 2;
  }
  const families = splitAt(tokens.slice(at), ",").map(familyOf);
  if (!(size >= 0) || !families.every((family) => family !== null)) return null;
  weight ||= 400;
  const words = [
    isItalic && "italic",
    weight !== 400 && (weight === 700 ? "bold" : formatNumber(weight)),
    isSmallCaps && "small-caps",
    `${formatNumber(size)}px`,
    families.map(({ text }) => text).join(", "),
  ];
  const text = words.filter(Boolean).join(" ");
  return { isItalic, isSmallCaps, weight, stretch, size, families: families.map(({ name }) => name), text };
}

function sizeOf(token: Token | undefined): number {
  if (token?.kind === "word") return lookUp(SIZES, token);
  return token?.text === "%" ? amountOf(token, DEFAULT_FONT_SIZE) : pixelsOf(token, DEFAULT_FONT_SIZE);
}

/** A family is one string, or several words. `name` is for matching, and `text` is how it is written. */
function familyOf(tokens: Token[]): { name: string; text: string } | null {
  const isQuoted = tokens.length === 1 && tokens[0].kind === "string";
  if (!isQuoted && (tokens.length === 0 || tokens.some(({ kind }) => kind !== "word"))) return null;
  const written = tokens.map(({ text }) => text).join(" ");
  const name = written.toLowerCase();
  const [isGeneric, isReserved] = [GENERIC_FAMILIES.includes(name), RESERVED_WORDS.includes(name)];
  if (!isQuoted && isReserved) return null;
  if (!isQuoted && isGeneric) return { name, text: name };
  const needsQuotes = isGeneric || isReserved || !IDENTIFIER.test(written);
  return { name, text: needsQuotes ? `"${written.replace(/["\\]/g, "\\$&")}"` : written };
}
