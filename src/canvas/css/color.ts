// Parses and serialises colours by the rules of CSS, which are both stricter and wider than those of `Color.from`.

import { Color } from "../../color/color.ts";
import { colorNames } from "../../color/color-names.ts";
import { parseCssColor } from "../../color/css-color.ts";
import { hslToRgb } from "../../color/hue.ts";
import { Vec } from "../../geometry/vec.ts";
import { clamp } from "../../math/scalar.ts";
import { Memo } from "../memo.ts";
import { warnUnsupported } from "../unsupported.ts";
import { labToSrgb, namedSpaceToSrgb, oklabToSrgb, type Triple } from "./color-spaces.ts";
import { keywordOf, splitAt, type Token, tokenize } from "./tokens.ts";
import { amountOf, degreesOf, formatNumber } from "./units.ts";

/** A parsed colour. */
export class CssColor {
  /** Red, green and blue in sRGB, not premultiplied, which may lie outside 0 to 1. */
  readonly rgb: Triple;
  readonly alpha: number;
  readonly color: Color;
  /** The function and channels of a colour that keeps its own notation, such as `lab(50 0 0`, and otherwise "". */
  readonly #notation: string;

  constructor(rgb: Triple, alpha: number, notation = "") {
    this.rgb = rgb;
    this.alpha = clamp(alpha, 0, 1);
    this.#notation = notation;
    this.color = Color.rgb(toByte(rgb[0]) / 255, toByte(rgb[1]) / 255, toByte(rgb[2]) / 255, this.alpha);
  }

  /** The colour as a context's getters give it. */
  toString(): string {
    if (this.#notation) return `${this.#notation}${this.alpha < 1 ? ` / ${formatNumber(this.alpha)}` : ""})`;
    const bytes = this.rgb.map(toByte);
    const alpha = toByte(this.alpha);
    if (alpha === 255) return `#${bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
    // Alpha has two decimals if they give the same byte again, and otherwise three.
    const short = Math.round(alpha / 2.55) / 100;
    return `rgba(${bytes.join(", ")}, ${toByte(short) === alpha ? short : Math.round(alpha / 0.255) / 1000})`;
  }
}

export const BLACK = /* @__PURE__ */ new CssColor([0, 0, 0], 1);
export const TRANSPARENT = /* @__PURE__ */ new CssColor([0, 0, 0], 0);

/** The system colours of a light theme, by their hexadecimal digits. A canvas with no page has black as its own. */
const SYSTEM_COLORS = {
  "000": `currentcolor canvastext buttontext fieldtext marktext buttonborder captiontext infotext menutext windowtext
    activeborder inactiveborder threeddarkshadow threedhighlight threedlightshadow threedshadow windowframe`,
  fff: `canvas field highlighttext selecteditemtext accentcolortext activecaption appworkspace background inactivecaption
    infobackground menu scrollbar window`,
  efefef: "buttonface buttonhighlight buttonshadow threedface",
  "808080": "graytext inactivecaptiontext",
  "0075ff": "accentcolor highlight selecteditem",
  "00e": "linktext",
  "551a8b": "visitedtext",
  f00: "activetext",
  ff0: "mark",
};
const HEX_DIGITS = /^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
/** The form that programs make up most as they run, which is worth reading without tokens. */
const PLAIN_RGB = /^rgba?\((\d+), ?(\d+), ?(\d+)(?:, ?(\d*\.\d+|\d+))?\)$/;
const WIDE_SPACES = ["a98-rgb", "prophoto-rgb", "rec2020"];

const parsed = /* @__PURE__ */ new Memo(1 << 16, (source): CssColor | null => {
  const plain = PLAIN_RGB.exec(source);
  if (plain) return new CssColor([+plain[1] / 255, +plain[2] / 255, +plain[3] / 255], +(plain[4] ?? 1));
  const tokens = tokenize(source);
  return tokens.length === 1 ? colorOf(tokens[0]) : null;
});

/** Parses a CSS colour, or returns `null`. */
export function parseColor(source: string): CssColor | null {
  return parsed.get(source);
}

/** Returns the colour that a token stands for, or `null`. */
export function colorOf(token: Token): CssColor | null {
  if (token.kind === "hash") return fromHex(token.text);
  if (token.kind === "function") return token.text === "color-mix" ? mixed(token.inside) : fromFunction(token);
  const name = keywordOf(token);
  if (!name) return null;
  const isListed = ([, names]: [string, string]): boolean => names.split(/\s+/).includes(name);
  return fromHex(colorNames().get(name) ?? Object.entries(SYSTEM_COLORS).find(isListed)?.[0] ?? "");
}

function toByte(channel: number): number {
  return Math.round(255 * clamp(channel, 0, 1));
}

function fromHex(digits: string): CssColor | null {
  if (!HEX_DIGITS.test(digits)) return null;
  const [red, green, blue, alpha] = parseCssColor(`#${digits}`);
  return new CssColor([red, green, blue], alpha);
}

function unsupported(feature: string): null {
  warnUnsupported(feature, "Such a colour is ignored.");
  return null;
}

function fromFunction({ text, inside }: Token): CssColor | null {
  if (keywordOf(inside[0]) === "from") return unsupported("relative colours");
  const name = text === "rgba" || text === "hsla" ? text.slice(0, 3) : text;
  const space = name === "color" ? keywordOf(inside[0]) : "";
  if (WIDE_SPACES.includes(space)) return unsupported("the colour spaces a98-rgb, prophoto-rgb and rec2020");
  const values = argumentsOf(name, space ? inside.slice(1) : inside);
  if (!values) return null;
  const alpha = values[3] ? amountOf(values[3]) : 1;
  const channels = channelsOf(name, values);
  const rgb =
    channels && !Number.isNaN(alpha + channels[0] + channels[1] + channels[2]) && toSrgb(name, space, channels);
  if (!rgb || rgb.some(Number.isNaN)) return null;
  if (name === "rgb" || name === "hsl" || name === "hwb") return new CssColor(rgb, alpha);
  const prefix = space && `${space === "xyz" ? "xyz-d65" : space} `;
  return new CssColor(rgb, alpha, `${name}(${prefix}${channels.map(formatNumber).join(" ")}`);
}

/** Returns the three channels and any alpha, from either the form `1, 2, 3, 4` or the form `1 2 3 / 4`. */
function argumentsOf(name: string, tokens: readonly Token[]): Token[] | null {
  const listed = splitAt(tokens, ",");
  if (listed.length > 1) {
    const values = listed.flat();
    if (listed.some((part) => part.length !== 1) || values.length < 3 || values.length > 4) return null;
    const [first, second, third] = values.map(({ text }) => text);
    const hasOneUnit = name === "rgb" ? first === second : name === "hsl" && second === "%";
    return hasOneUnit && second === third ? values : null;
  }
  const [channels, alpha, more] = splitAt(tokens, "/");
  if (channels.length !== 3 || (alpha && alpha.length !== 1) || more) return null;
  return [...channels, ...(alpha ?? [])].map((token) =>
    keywordOf(token) === "none" ? { ...token, kind: "number", text: "", value: 0 } : token,
  );
}

/** Returns the channels in the ranges that CSS gives them in. One that has the wrong unit is NaN. */
function channelsOf(name: string, [first, second, third]: Token[]): Triple | null {
  const hueOf = (token: Token): number => {
    const degrees = clamp(token.text === "" ? token.value : degreesOf(token), -1e9, 1e9) % 360;
    return degrees < 0 ? degrees + 360 : degrees;
  };
  const upTo = (token: Token, whole: number): number => clamp(amountOf(token, whole), 0, whole);
  if (name === "rgb") return [upTo(first, 255), upTo(second, 255), upTo(third, 255)];
  if (name === "hsl" || name === "hwb") return [hueOf(first), upTo(second, 100), upTo(third, 100)];
  if (name === "lab") return [upTo(first, 100), amountOf(second, 125), amountOf(third, 125)];
  if (name === "oklab") return [upTo(first, 1), amountOf(second, 0.4), amountOf(third, 0.4)];
  if (name === "lch") return [upTo(first, 100), Math.max(amountOf(second, 150), 0), hueOf(third)];
  if (name === "oklch") return [upTo(first, 1), Math.max(amountOf(second, 0.4), 0), hueOf(third)];
  return name === "color" ? [amountOf(first), amountOf(second), amountOf(third)] : null;
}

function toSrgb(name: string, space: string, channels: Triple): Triple | null {
  const [first, second, third] = channels;
  if (name === "rgb") return [first / 255, second / 255, third / 255];
  if (name === "hsl") return hslToRgb(first / 360, second / 100, third / 100);
  if (name === "hwb") {
    const total = Math.max(second + third, 100);
    const [red, green, blue] = hslToRgb(first / 360, 1, 0.5).map((pure) => pure * (total - second - third) + second);
    return [red / total, green / total, blue / total];
  }
  if (name === "color") return namedSpaceToSrgb(space, channels);
  const { x, y } = name.endsWith("lch")
    ? Vec.fromAngle((third * Math.PI) / 180).scaled(second)
    : new Vec(second, third);
  return (name.startsWith("ok") ? oklabToSrgb : labToSrgb)([first, x, y]);
}

/** `color-mix(in srgb, A p%, B q%)`, which mixes premultiplied colours. */
function mixed(tokens: readonly Token[]): CssColor | null {
  const [method, ...parts] = splitAt(tokens, ",");
  if (keywordOf(method[0]) !== "in" || parts.length !== 2) return null;
  if (method.length !== 2 || keywordOf(method[1]) !== "srgb") return unsupported("color-mix() in any space but srgb");
  const [first, second] = parts.map((part) => {
    const share = part.find(({ text }) => text === "%");
    const [color, more] = part.filter((token) => token !== share);
    return { color: color && !more ? colorOf(color) : null, share: share && amountOf(share) };
  });
  const p = first.share ?? 1 - (second.share ?? 0.5);
  const q = second.share ?? 1 - p;
  const [a, b] = [first.color, second.color];
  if (!a || !b || !(Math.min(p, q) >= 0 && Math.max(p, q) <= 1 && p + q > 0)) return null;
  const weight = p * a.alpha + q * b.alpha;
  const mix = (i: number): number => (p * a.alpha * a.rgb[i] + q * b.alpha * b.rgb[i]) / weight || 0;
  const rgb: Triple = [mix(0), mix(1), mix(2)];
  return new CssColor(rgb, weight / Math.max(p + q, 1), `color(srgb ${rgb.map(formatNumber).join(" ")}`);
}
