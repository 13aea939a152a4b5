// The properties that holm draws by, and how an element's values follow from its declarations and its parent's values.

import type { StraightRgba } from "../../color/css-color.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { clamp } from "../../math/scalar.ts";
import type { SvgElement } from "../document/element.ts";
import {
  DEFAULT_FONT_SIZE,
  parseColor,
  parseFraction,
  parseLength,
  parseLengths,
  parseNumbers,
  parseTransform,
  parseUrl,
  pixelsOf,
  type Quantity,
} from "./values.ts";

/** The blend modes that CSS and holm call by the same names. */
export const BLEND_NAMES = [
  ...["multiply", "screen", "overlay", "darken", "lighten", "color-dodge", "color-burn", "hard-light", "soft-light"],
  ...["difference", "exclusion", "hue", "saturation", "color", "luminosity"],
] as const;

export type ColorValue = StraightRgba | "currentcolor";

/** A `fill` or a `stroke`. With a `url`, the colour is what is used if that leads nowhere. */
export interface PaintValue {
  readonly url?: string;
  readonly color: ColorValue | "none" | "context-fill" | "context-stroke";
}

interface Property<Value> {
  readonly initial: Value;
  /** `inherited` is the parent's value. */
  parse(text: string, inherited: Value): Value | undefined;
}

const BLACK: StraightRgba = [0, 0, 0, 1];
const ZERO: Quantity = { value: 0, unit: "" };
const WEIGHTS = new Map(Object.entries({ normal: 400, bold: 700 }));
const FONT_SIZES = new Map(
  Object.entries({ "xx-small": 9, "x-small": 10, small: 13, medium: 16, large: 18, "x-large": 24, "xx-large": 32 }),
);
/** The parts of the `font` shorthand: any style and weight, the size, any line height, and the families. */
const FONT = /^((?:(?:[a-z-]+|\d{3})\s+){0,4})([\d.]+(?:[a-z]+|%))(?:\s*\/\s*\S+)?\s+(\S.*)$/is;
const WORK_PER_CHARACTER = 24;
const WORK_PER_MISTAKE = 20_000;

function property<Value>(initial: Value, parse: Property<Value>["parse"]): Property<Value> {
  return { initial, parse };
}

/** A property whose value is one of some words. The first is the initial value. */
function choice<const Word extends string>(...words: Word[]): Property<Word> {
  return property(words[0], (text) => words.find((word) => word === text.toLowerCase()));
}

function words(initial: string): Property<string> {
  return property(initial, (text) => text.toLowerCase());
}

function parseColorValue(text: string): ColorValue | undefined {
  return text.toLowerCase() === "currentcolor" ? "currentcolor" : parseColor(text);
}

function parsePaint(text: string): PaintValue | undefined {
  const [url, rest] = parseUrl(text) ?? [undefined, text];
  const word = (["none", "context-fill", "context-stroke"] as const).find((each) => each === rest.toLowerCase());
  const color = word ?? (url !== undefined && rest === "" ? "none" : parseColorValue(rest));
  return color && { url, color };
}

function parseReference(text: string): string | undefined {
  const [url, rest] = parseUrl(text) ?? [];
  return text === "none" ? "" : rest === "" ? url : undefined;
}

function parseFontSize(text: string, inherited: number): number | undefined {
  const length = parseLength(text === "larger" ? "120%" : text === "smaller" ? "83%" : text);
  return length && length.value >= 0 ? pixelsOf(length, inherited, inherited) : FONT_SIZES.get(text);
}

function parseWeight(text: string, inherited: number): number | undefined {
  if (text === "bolder") return inherited < 350 ? 400 : inherited < 550 ? 700 : 900;
  if (text === "lighter") return inherited < 550 ? 100 : inherited < 750 ? 400 : 700;
  return WEIGHTS.get(text) ?? parseNumbers(text).map((weight) => clamp(weight, 1, 1000))[0];
}

const fraction = property(1, parseFraction);
const reference = property("", parseReference);
const spacing = property(ZERO, (text) => (text === "normal" ? ZERO : parseLength(text)));

const INHERITED = {
  color: property(BLACK, (text, inherited) => (/^currentcolor$/i.test(text) ? inherited : parseColor(text))),
  fill: property<PaintValue>({ color: BLACK }, parsePaint),
  "fill-opacity": fraction,
  "fill-rule": choice("nonzero", "evenodd"),
  "clip-rule": choice("nonzero", "evenodd"),
  stroke: property<PaintValue>({ color: "none" }, parsePaint),
  "stroke-opacity": fraction,
  "stroke-width": property<Quantity>({ value: 1, unit: "" }, parseLength),
  "stroke-linecap": choice("butt", "round", "square"),
  "stroke-linejoin": choice("miter", "round", "bevel"),
  "stroke-miterlimit": property(4, (text) => parseNumbers(text).map((limit) => Math.max(limit, 1))[0]),
  "stroke-dasharray": property<Quantity[]>([], (text) => (text === "none" ? [] : parseLengths(text))),
  "stroke-dashoffset": property(ZERO, parseLength),
  "paint-order": words("normal"),
  "marker-start": reference,
  "marker-mid": reference,
  "marker-end": reference,
  visibility: choice("visible", "hidden", "collapse"),
  "shape-rendering": words("auto"),
  "image-rendering": words("auto"),
  "color-interpolation-filters": choice("linearrgb", "srgb", "auto"),
  "font-family": words("sans-serif"),
  "font-size": property(DEFAULT_FONT_SIZE, parseFontSize),
  "font-weight": property(400, parseWeight),
  "font-style": words("normal"),
  "letter-spacing": spacing,
  "word-spacing": spacing,
  "text-anchor": choice("start", "middle", "end"),
  "text-decoration": words("none"),
  "dominant-baseline": words("auto"),
  "writing-mode": words("horizontal-tb"),
  "white-space": words("normal"),
  "xml:space": choice("default", "preserve"),
};

const NOT_INHERITED = {
  display: words("inline"),
  overflow: words("hidden"),
  opacity: fraction,
  transform: property(Matrix.identity, (text) => parseTransform(text)),
  "transform-origin": words(""),
  "transform-box": words("view-box"),
  "clip-path": reference,
  mask: reference,
  "mask-type": choice("luminance", "alpha"),
  filter: reference,
  "mix-blend-mode": choice("normal", "plus-lighter", ...BLEND_NAMES),
  isolation: choice("auto", "isolate"),
  "vector-effect": words("none"),
  "baseline-shift": words("baseline"),
  "stop-color": property<ColorValue>(BLACK, parseColorValue),
  "stop-opacity": fraction,
  "flood-color": property<ColorValue>(BLACK, parseColorValue),
  "flood-opacity": fraction,
};

type Properties = typeof INHERITED & typeof NOT_INHERITED;

/** The computed value of every property. A reference is a URL, or "" for none. */
export type Style = { readonly [Name in keyof Properties]: Properties[Name]["initial"] };

const PROPERTIES = new Map<string, Property<unknown>>(Object.entries({ ...INHERITED, ...NOT_INHERITED }));
const initialValues = (table: object): object =>
  Object.fromEntries(Object.entries(table).map(([name, { initial }]) => [name, initial]));
const RESET = initialValues(NOT_INHERITED);

// The two tables together have every property, which the compiler cannot follow through their entries.
export const INITIAL_STYLE = { ...initialValues(INHERITED), ...RESET } as Style;

/** For each style, that of a child which declares nothing. */
const bases = /* @__PURE__ */ new WeakMap<Style, Style>();

export function isProperty(name: string): boolean {
  return PROPERTIES.has(name) || name === "font" || name === "marker";
}

/** Returns an element's style. A declaration that cannot be parsed is ignored, as in CSS, with a warning. */
export function computeStyle(element: SvgElement, parent: Style): Style {
  const inherited: Record<string, unknown> = parent;
  const base = bases.get(parent) ?? Object.assign({ ...parent }, RESET);
  bases.set(parent, base).set(base, base);
  if (element.declarations.length === 0) return base;
  const style: Style = { ...base };
  const values: Record<string, unknown> = style;
  const { budget } = element.document;
  const set = (name: string, text: string): void => {
    const { initial, parse } = PROPERTIES.get(name) ?? words("");
    const inherits = text === "inherit" || (text === "unset" && name in INHERITED);
    const value = inherits ? inherited[name] : /^(initial|unset)$/.test(text) ? initial : parse(text, inherited[name]);
    if (value !== undefined) values[name] = value;
    else if (text !== "") {
      budget.spend(WORK_PER_MISTAKE, element);
      element.warn(`a value of ${name} that holm cannot read`, `"${text.slice(0, 40)}" is ignored.`);
    }
  };
  for (const [name, text] of element.declarations) {
    budget.spend(WORK_PER_CHARACTER * (text.length + 1), element);
    if (name === "marker") for (const end of ["start", "mid", "end"]) set(`marker-${end}`, text);
    else if (name !== "font") set(name, text);
    else {
      const [, before = "", size = "", families = ""] = FONT.exec(text) ?? [];
      set("font-style", /italic|oblique/.exec(before)?.[0] ?? "normal");
      set("font-weight", /bold(er)?|lighter|\d{3}/.exec(before)?.[0] ?? "normal");
      set("font-size", size);
      set("font-family", families || "inherit");
    }
  }
  return style;
}

/** The channels of a colour value, with its alpha multiplied by an opacity. */
export function channelsOf(value: ColorValue, style: Style, opacity: number): StraightRgba {
  const [r, g, b, alpha] = value === "currentcolor" ? style.color : value;
  return [r, g, b, alpha * opacity];
}
