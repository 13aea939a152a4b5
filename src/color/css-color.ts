import { HolmError } from "../error/holm-error.ts";
import { nearestName } from "../error/unknown-name.ts";
import { clamp } from "../math/scalar.ts";
import { colorNames } from "./color-names.ts";
import { hslToRgb } from "./hue.ts";

/** Straight (not premultiplied) channels, each from 0 to 1. */
export type StraightRgba = [r: number, g: number, b: number, alpha: number];

const CALL = /^(rgb|hsl)a?\((.*)\)$/s;
const QUANTITY = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)(%|deg|grad|rad|turn|)$/;

/** The units that an argument may have, each with the amount that counts as 1: for example, 100 for `%`. */
type Units = Partial<Record<string, number>>;
const CHANNEL: Units = { "": 255, "%": 100 };
const PERCENT: Units = { "": 100, "%": 100 };
const ALPHA: Units = { "": 1, "%": 100 };
const ANGLE: Units = { "": 360, deg: 360, grad: 400, rad: 6.283185307179586, turn: 1 };

/** Parses a CSS colour: a name, hexadecimal digits after `#`, `rgb()` or `hsl()`. Throws for anything else. */
export function parseCssColor(source: string): StraightRgba {
  // Most colours that a program makes up as it runs are plain hexadecimal, which needs no tidying.
  const plain = source[0] === "#" ? parseHex(source, 1) : null;
  if (plain) return plain;
  const text = source.trim().toLowerCase();
  const named = colorNames().get(text);
  const channels = named ? parseHex(named, 0) : text[0] === "#" ? parseHex(text, 1) : parseCall(text);
  if (channels) return channels;
  const suggestion = parseHex(text, 0) ? `#${text}` : nearestName(text, colorNames().keys());
  const cure = suggestion
    ? `Did you mean "${suggestion}"?`
    : 'Use a CSS name, or a form like "#f80", "#ff8800cc", "rgb(255 136 0 / 0.8)" or "hsl(32 100% 50%)".';
  throw new HolmError("unknown-color", `No color "${source}". ${cure}`);
}

/** Parses the 3, 4, 6 or 8 hexadecimal digits from `start` on, with alpha last. Returns `null` for anything else. */
function parseHex(text: string, start: number): StraightRgba | null {
  const count = text.length - start;
  if (count !== 3 && count !== 4 && count !== 6 && count !== 8) return null;
  let rgba = 0;
  for (let i = start; i < text.length; i++) {
    const digit = hexDigit(text.charCodeAt(i));
    if (digit < 0) return null;
    rgba = count < 6 ? (rgba << 8) | (digit * 0x11) : (rgba << 4) | digit;
  }
  if (count % 3 === 0) rgba = (rgba << 8) | 0xff;
  return [(rgba >>> 24) / 255, ((rgba >>> 16) & 0xff) / 255, ((rgba >>> 8) & 0xff) / 255, (rgba & 0xff) / 255];
}

/** The value of the character with this code, or -1 unless it is one of 0 to 9, a to f and A to F. */
function hexDigit(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x61 + 10 : -1;
}

function parseCall(text: string): StraightRgba | null {
  const [, name, inside = ""] = CALL.exec(text) ?? [];
  const parts = splitArguments(inside);
  if (parts.length < 3 || parts.length > 4) return null;
  const argumentUnits = name === "rgb" ? [CHANNEL, CHANNEL, CHANNEL, ALPHA] : [ANGLE, PERCENT, PERCENT, ALPHA];
  const values = parts.map((part, i) => fraction(part.trim(), argumentUnits[i]));
  if (!values.every(Number.isFinite)) return null;
  const [first, second, third, alpha = 1] = values.map((value) => clamp(value, 0, 1));
  return name === "rgb" ? [first, second, third, alpha] : [...hslToRgb(values[0], second, third), alpha];
}

/** Splits the arguments of a colour function, in either the form `1, 2, 3, 4` or the form `1 2 3 / 4`. */
function splitArguments(inside: string): string[] {
  if (inside.includes(",")) return inside.split(",");
  const [channels, ...alpha] = inside.split("/");
  const parts = channels.trim().split(/\s+/);
  return parts.length === 3 ? [...parts, ...alpha] : [];
}

/** Converts a number with a unit to a fraction, so that "50%" gives 0.5. Returns NaN if the unit is not allowed. */
function fraction(quantity: string, units: Units): number {
  if (quantity === "none") return 0;
  const [, amount, unit = ""] = QUANTITY.exec(quantity) ?? [];
  return Number(amount) / (units[unit] ?? NaN);
}
