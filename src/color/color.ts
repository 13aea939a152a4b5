import { HolmError } from "../error/holm-error.ts";
import type { Random } from "../math/random.ts";
import { lerp } from "../math/scalar.ts";
import { parseCssColor, type StraightRgba } from "./css-color.ts";
import { hslToRgb, hsvToRgb, hueAndRange } from "./hue.ts";

/** A `Color`, or a CSS colour string such as `"tomato"`, `"#ff634780"` or `"hsl(9 100% 64%)"`. */
export type ColorLike = Color | string;

// The cache holds more colour strings than a game has in its source. The limit keeps a game that builds a new string in
// every frame from filling the memory.
const MAX_CACHED_STRINGS = 1024;
const parseCache = /* @__PURE__ */ new Map<string, Color>();

/**
 * An immutable colour. Its channels run from 0 to 1 and are premultiplied by alpha. Arithmetic may take a channel out
 * of that range, and drawing clamps the channel.
 * @example
 * ```ts
 * import { Color } from "holm";
 *
 * const hurt = Color.from("white").lerp("red", 0.5);
 * const shadow = Color.black.withAlpha(0.3);
 * ```
 */
export class Color {
  /** Fully transparent: every channel is 0. */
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

  /** Creates a colour from channels that are already multiplied by alpha. For ordinary channels, use `Color.rgb`. */
  constructor(r: number, g: number, b: number, a: number) {
    this.r = r;
    this.g = g;
    this.b = b;
    this.a = a;
  }

  /**
   * Creates a colour from straight (not premultiplied) channels, each from 0 to 1.
   * @throws HolmError if a channel is above 8, which suggests a byte. For bytes, use `Color.bytes`.
   */
  static rgb(r: number, g: number, b: number, alpha = 1): Color {
    return new Color(
      checkedChannel(r) * checkedChannel(alpha),
      checkedChannel(g) * alpha,
      checkedChannel(b) * alpha,
      alpha,
    );
  }

  /**
   * Creates a colour from straight (not premultiplied) channels, each from 0 to 255. `toBytes` returns the same
   * numbers, unless `a` is 0.
   */
  static bytes(r: number, g: number, b: number, a = 255): Color {
    return Color.rgb(r / 255, g / 255, b / 255, a / 255);
  }

  /**
   * Creates a colour from a hue in radians (0 is red, 2π/3 is green), and a saturation, lightness and alpha from 0 to
   * 1.
   */
  static hsl(hue: number, saturation: number, lightness: number, alpha = 1): Color {
    return Color.rgb(...hslToRgb(hue / (2 * Math.PI), checkedChannel(saturation), checkedChannel(lightness)), alpha);
  }

  /**
   * Creates a colour from a hue in radians (0 is red, 2π/3 is green), and a saturation, value and alpha from 0 to 1.
   */
  static hsv(hue: number, saturation: number, value: number, alpha = 1): Color {
    return Color.rgb(...hsvToRgb(hue / (2 * Math.PI), checkedChannel(saturation), checkedChannel(value)), alpha);
  }

  /**
   * Parses a CSS colour: a name, or a hex, `rgb()` or `hsl()` string. A `Color` is returned unchanged.
   * @throws HolmError for any other value.
   * @example
   * ```ts
   * import { Color } from "holm";
   *
   * const orange = Color.from("#ff8800");
   * ```
   */
  static from(color: ColorLike): Color {
    return color instanceof Color ? color : (parseCache.get(color) ?? parse(color));
  }

  /** Returns a random opaque colour. Red, green and blue are each uniformly distributed. */
  static random(random: Random): Color {
    if (!random) throw new HolmError("bad-option", "Color.random needs a Random, such as scene.random.");
    return new Color(random.next(), random.next(), random.next(), 1);
  }

  /** @internal The premultiplied bytes in a signed 32-bit integer, with red lowest. No channel is above alpha. */
  get packed(): number {
    this.#packed ??= packedColor(this.r, this.g, this.b, this.a);
    return this.#packed;
  }

  /** Adds two colours channel by channel, as two lights on one spot add. Alpha is added too, and nothing is clamped. */
  add(other: ColorLike): Color {
    const { r, g, b, a } = Color.from(other);
    return new Color(this.r + r, this.g + g, this.b + b, this.a + a);
  }

  /**
   * Subtracts a colour channel by channel, without clamping, which undoes `add`. Alpha is subtracted too, so the
   * difference of two opaque colours is transparent.
   */
  subtract(other: ColorLike): Color {
    const { r, g, b, a } = Color.from(other);
    return new Color(this.r - r, this.g - g, this.b - b, this.a - a);
  }

  /** Tints this colour with another by multiplying them channel by channel, alpha included. */
  multiply(other: ColorLike): Color {
    const { r, g, b, a } = Color.from(other);
    return new Color(this.r * r, this.g * g, this.b * b, this.a * a);
  }

  /**
   * Multiplies every channel by `factor`, alpha included, so 0.5 gives a colour that is half as opaque. To darken a
   * colour, `lerp` it towards black.
   */
  scaled(factor: number): Color {
    return new Color(this.r * factor, this.g * factor, this.b * factor, this.a * factor);
  }

  /** Interpolates from this colour (`t` = 0) to another (`t` = 1). A fade to transparent keeps its hue throughout. */
  lerp(to: ColorLike, t: number): Color {
    const { r, g, b, a } = Color.from(to);
    return new Color(lerp(this.r, r, t), lerp(this.g, g, t), lerp(this.b, b, t), lerp(this.a, a, t));
  }

  /** Returns this colour with another alpha. A fully transparent colour has no hue, so its result is black. */
  withAlpha(alpha: number): Color {
    const [r, g, b] = straightChannels(this);
    return Color.rgb(r, g, b, alpha);
  }

  /**
   * Whether two colours are equal to within `tolerance` in every premultiplied channel. The default tolerance allows
   * only for rounding errors.
   */
  equals(other: ColorLike, tolerance = 1e-9): boolean {
    const { r, g, b, a } = this.subtract(other);
    return Math.max(Math.abs(r), Math.abs(g), Math.abs(b), Math.abs(a)) <= tolerance;
  }

  /** Converts this colour to the arguments of `Color.hsl`. The hue is from 0 up to 2π, and is 0 for a grey. */
  toHsl(): [hue: number, saturation: number, lightness: number, alpha: number] {
    const [r, g, b, alpha] = straightChannels(this);
    const [hue, min, max] = hueAndRange(r, g, b);
    const maxChroma = Math.min(max + min, 1 - max + (1 - min));
    return [hue, max === min ? 0 : (max - min) / maxChroma, (max + min) / 2, alpha];
  }

  /** Converts this colour to the arguments of `Color.hsv`. The hue is from 0 up to 2π, and is 0 for a grey. */
  toHsv(): [hue: number, saturation: number, value: number, alpha: number] {
    const [r, g, b, alpha] = straightChannels(this);
    const [hue, min, max] = hueAndRange(r, g, b);
    return [hue, max === min ? 0 : (max - min) / max, max, alpha];
  }

  /** Returns the straight (not premultiplied) channels as integers from 0 to 255, as in an `ImageData`. */
  toBytes(): [r: number, g: number, b: number, a: number] {
    const [r, g, b, alpha] = straightChannels(this);
    return [toByte(r), toByte(g), toByte(b), toByte(alpha)];
  }

  /** Returns the colour in the CSS form `#rrggbb`, or `#rrggbbaa` if the colour is not opaque. */
  toString(): string {
    const pairs = this.toBytes().map((byte) => byte.toString(16).padStart(2, "0"));
    return `#${pairs.slice(0, pairs[3] === "ff" ? 3 : 4).join("")}`;
  }
}

/** Unpremultiplies a colour. The channels are clamped in the same way as when the colour is drawn. */
export function straightChannels({ r, g, b, a }: Color): StraightRgba {
  const alpha = clampChannel(a, 1);
  if (alpha === 0) return [0, 0, 0, 0];
  return [clampChannel(r / alpha, 1), clampChannel(g / alpha, 1), clampChannel(b / alpha, 1), alpha];
}

function parse(text: unknown): Color {
  if (typeof text !== "string") {
    const given = Object(text) === text ? `this ${Array.isArray(text) ? "array" : typeof text}` : String(text);
    const cure = 'Give a CSS string such as "tomato" or "#ff6347", or a Color such as Color.bytes(255, 99, 71).';
    throw new HolmError("bad-color", `Expected a color but got ${given}. ${cure}`);
  }
  const [r, g, b, alpha] = parseCssColor(text);
  const color = Color.rgb(r, g, b, alpha);
  if (parseCache.size === MAX_CACHED_STRINGS) parseCache.clear();
  parseCache.set(text, color);
  return color;
}

/** Allows a value a little above 1, such as an easing's overshoot. A far larger one must be a byte or a percentage. */
function checkedChannel(value: number): number {
  if (!(value > 8)) return value;
  throw new HolmError("bad-color", `A Color takes numbers from 0 to 1, not ${value}. For 0 to 255, use Color.bytes.`);
}

/** Clamps a channel to the range from 0 to `max`. NaN becomes 0. */
function clampChannel(channel: number, max: number): number {
  return channel > 0 ? Math.min(channel, max) : 0;
}

/** Packs premultiplied channels as `Color.packed` does, without creating a `Color`. */
export function packedColor(r: number, g: number, b: number, a: number): number {
  const max = clampChannel(a, 1);
  return (
    toByte(clampChannel(r, max)) |
    (toByte(clampChannel(g, max)) << 8) |
    (toByte(clampChannel(b, max)) << 16) |
    (toByte(max) << 24)
  );
}

function toByte(channel: number): number {
  // Adding slightly more than 0.5 makes an exact half round up even when floating-point error has left it just under.
  return Math.floor(channel * 255 + 0.500000001);
}
