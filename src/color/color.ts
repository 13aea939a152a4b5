import { HolmError } from "../error/holm-error.ts";
import type { Random } from "../math/random.ts";
import { lerp } from "../math/scalar.ts";
import { parseCssColor, type Straight } from "./css-color.ts";
import { hslToRgb, hsvToRgb, hueAndRange } from "./hue.ts";

/** A `Color`, or a CSS colour string such as `"tomato"`, `"#ff634780"` or `"hsl(9 100% 64%)"`. */
export type ColorLike = Color | string;

// More than a game spells out, and few enough that building a new string every frame cannot fill the memory.
const MOST_REMEMBERED = 1024;
const parsed = /* @__PURE__ */ new Map<string, Color>();

/** An immutable colour with premultiplied channels from 0 to 1. Arithmetic may leave that range; drawing clamps. */
export class Color {
  /** No colour at all: every channel is 0. */
  static readonly transparent: Color = /* @__PURE__ */ new Color(0, 0, 0, 0);
  /** Opaque black. */
  static readonly black: Color = /* @__PURE__ */ new Color(0, 0, 0, 1);
  /** Opaque white. */
  static readonly white: Color = /* @__PURE__ */ new Color(1, 1, 1, 1);

  /** Red, multiplied by alpha. */
  readonly r: number;
  /** Green, multiplied by alpha. */
  readonly g: number;
  /** Blue, multiplied by alpha. */
  readonly b: number;
  /** Alpha: 0 is transparent and 1 is opaque. */
  readonly a: number;
  #packed: number | undefined;

  /** Takes channels that are already multiplied by alpha. `Color.rgb` takes ordinary ones. */
  constructor(r: number, g: number, b: number, a: number) {
    this.r = r;
    this.g = g;
    this.b = b;
    this.a = a;
  }

  /** The colour with these straight (not premultiplied) channels, each from 0 to 1. */
  static rgb(r: number, g: number, b: number, alpha = 1): Color {
    return new Color(share(r) * share(alpha), share(g) * alpha, share(b) * alpha, alpha);
  }

  /** The colour with these straight channels, each from 0 to 255. `toBytes` gives them back unless `a` is 0. */
  static bytes(r: number, g: number, b: number, a = 255): Color {
    return Color.rgb(r / 255, g / 255, b / 255, a / 255);
  }

  /** The colour with a hue in radians (0 is red, 2π/3 green), and saturation, lightness and alpha from 0 to 1. */
  static hsl(hue: number, saturation: number, lightness: number, alpha = 1): Color {
    return Color.rgb(...hslToRgb(hue / (2 * Math.PI), share(saturation), share(lightness)), alpha);
  }

  /** The colour with a hue in radians (0 is red, 2π/3 green), and saturation, value and alpha from 0 to 1. */
  static hsv(hue: number, saturation: number, value: number, alpha = 1): Color {
    return Color.rgb(...hsvToRgb(hue / (2 * Math.PI), share(saturation), share(value)), alpha);
  }

  /** The colour of a CSS name, hex, `rgb()` or `hsl()` string; a `Color` is returned as it is. Throws for all else. */
  static from(color: ColorLike): Color {
    return color instanceof Color ? color : (parsed.get(color) ?? parse(color));
  }

  /** An opaque colour whose channels are each drawn evenly from `random`. */
  static random(random: Random): Color {
    if (!random) throw new HolmError("bad-option", "Color.random needs a Random, such as scene.random.");
    return new Color(random.next(), random.next(), random.next(), 1);
  }

  /** @internal Clamped premultiplied bytes as a signed 32-bit integer, red lowest. No channel is above alpha. */
  get packed(): number {
    this.#packed ??= packedColor(this.r, this.g, this.b, this.a);
    return this.#packed;
  }

  /** The sum of each channel, alpha too, not clamped: the two as lights on one spot. */
  add(other: ColorLike): Color {
    const { r, g, b, a } = Color.from(other);
    return new Color(this.r + r, this.g + g, this.b + b, this.a + a);
  }

  /** The difference of each channel, alpha too, not clamped: it undoes `add`. Opaque less opaque is transparent. */
  subtract(other: ColorLike): Color {
    const { r, g, b, a } = Color.from(other);
    return new Color(this.r - r, this.g - g, this.b - b, this.a - a);
  }

  /** The product of each channel, alpha too: this colour tinted by the other. */
  multiply(other: ColorLike): Color {
    const { r, g, b, a } = Color.from(other);
    return new Color(this.r * r, this.g * g, this.b * b, this.a * a);
  }

  /** Each channel times `factor`, alpha too, so 0.5 is half as opaque. To darken, `lerp` to black. */
  scaled(factor: number): Color {
    return new Color(this.r * factor, this.g * factor, this.b * factor, this.a * factor);
  }

  /** The colour a fraction `t` of the way to another. A fade to transparent keeps its hue all the way. */
  lerp(to: ColorLike, t: number): Color {
    const { r, g, b, a } = Color.from(to);
    return new Color(lerp(this.r, r, t), lerp(this.g, g, t), lerp(this.b, b, t), lerp(this.a, a, t));
  }

  /** The same colour with another alpha. A fully transparent colour has no hue left, and gives black. */
  withAlpha(alpha: number): Color {
    const [r, g, b] = straightChannels(this);
    return Color.rgb(r, g, b, alpha);
  }

  /** Whether no premultiplied channel differs by more than `tolerance`, which by default forgives only rounding. */
  equals(other: ColorLike, tolerance = 1e-9): boolean {
    const { r, g, b, a } = this.subtract(other);
    return Math.max(Math.abs(r), Math.abs(g), Math.abs(b), Math.abs(a)) <= tolerance;
  }

  /** The arguments of `Color.hsl` for this colour. The hue is from 0 up to 2π, and 0 for a grey. */
  toHsl(): [hue: number, saturation: number, lightness: number, alpha: number] {
    const [r, g, b, alpha] = straightChannels(this);
    const [hue, least, most] = hueAndRange(r, g, b);
    const widest = Math.min(most + least, 1 - most + (1 - least));
    return [hue, most === least ? 0 : (most - least) / widest, (most + least) / 2, alpha];
  }

  /** The arguments of `Color.hsv` for this colour. The hue is from 0 up to 2π, and 0 for a grey. */
  toHsv(): [hue: number, saturation: number, value: number, alpha: number] {
    const [r, g, b, alpha] = straightChannels(this);
    const [hue, least, most] = hueAndRange(r, g, b);
    return [hue, most === least ? 0 : (most - least) / most, most, alpha];
  }

  /** Straight channels as whole numbers from 0 to 255, as in `ImageData`. */
  toBytes(): [r: number, g: number, b: number, a: number] {
    const [r, g, b, alpha] = straightChannels(this);
    return [toByte(r), toByte(g), toByte(b), toByte(alpha)];
  }

  /** The CSS form `#rrggbb`, or `#rrggbbaa` if the colour is not opaque. */
  toString(): string {
    const pairs = this.toBytes().map((byte) => byte.toString(16).padStart(2, "0"));
    return `#${pairs.slice(0, pairs[3] === "ff" ? 3 : 4).join("")}`;
  }
}

/** The channels of a colour as it is drawn: clamped, then divided by alpha. */
export function straightChannels({ r, g, b, a }: Color): Straight {
  const alpha = within(a, 1);
  if (alpha === 0) return [0, 0, 0, 0];
  return [within(r / alpha, 1), within(g / alpha, 1), within(b / alpha, 1), alpha];
}

function parse(text: unknown): Color {
  if (typeof text !== "string") {
    const given = Object(text) === text ? `this ${Array.isArray(text) ? "array" : typeof text}` : String(text);
    const cure = 'Give a CSS string such as "tomato" or "#ff6347", or a Color such as Color.bytes(255, 99, 71).';
    throw new HolmError("bad-color", `Expected a color but got ${given}. ${cure}`);
  }
  const color = Color.rgb(...parseCssColor(text));
  if (parsed.size === MOST_REMEMBERED) parsed.clear();
  parsed.set(text, color);
  return color;
}

/** A little past 1 is an overshoot or a glow. Far past it is a byte or a percentage. */
function share(value: number): number {
  if (!(value > 8)) return value;
  throw new HolmError("bad-color", `A Color takes numbers from 0 to 1, not ${value}. For 0 to 255, use Color.bytes.`);
}

/** Clamps to 0 to `most`, and takes NaN as 0. */
function within(channel: number, most: number): number {
  return channel > 0 ? Math.min(channel, most) : 0;
}

/** What `packed` is for a colour of these premultiplied channels. */
export function packedColor(r: number, g: number, b: number, a: number): number {
  const most = within(a, 1);
  return (
    toByte(within(r, most)) | (toByte(within(g, most)) << 8) | (toByte(within(b, most)) << 16) | (toByte(most) << 24)
  );
}

function toByte(channel: number): number {
  // The hair over a half makes a channel that is a half in exact arithmetic round up, whatever its last bit is.
  return Math.floor(channel * 255 + 0.500000001);
}
