import { HolmError } from "../error/holm-error.ts";
import { Color, type ColorLike } from "./color.ts";
import { writeRgba64 } from "./models.ts";
import { NearestEntry } from "./nearest-entry.ts";

const scratchColor = /* @__PURE__ */ new Uint16Array(4);

/**
 * An indexed list of colours. A change to a palette recolours the pictures that use it when they are next drawn.
 * @example
 * ```ts
 * import { Palette, type Picture, paletted } from "holm";
 * declare const hero: Picture;
 *
 * const palette = new Palette(["transparent", "black", "red", "white"]);
 * const recolorable = paletted(hero, { palette });
 * palette.replace("red", "blue");
 * ```
 */
export class Palette implements Iterable<Color | null> {
  readonly #colors: (Color | null)[] = [];
  /** The same colours as `#colors`, as premultiplied 16-bit channels, with spare room to grow. */
  #table = new Uint16Array(0);
  #rgba64: Uint16Array | null = null;
  #search: NearestEntry | null = null;
  #version = 0;

  /** Creates a palette of these colours, indexed from 0. A `null` leaves its slot empty. */
  constructor(colors: Iterable<ColorLike | null> = []) {
    if (typeof colors !== "object" || !colors?.[Symbol.iterator]) {
      throw new HolmError(
        "bad-palette",
        'A palette is made from a list of colors, as in new Palette(["red", "#0f0"]).',
      );
    }
    for (const color of colors) this.#put(this.length, color === null ? null : Color.from(color));
  }

  /** The number of slots, including empty ones. */
  get length(): number {
    return this.#colors.length;
  }

  /** @internal A counter that increases with every change. */
  get version(): number {
    return this.#version;
  }

  /** @internal Four premultiplied 16-bit channels for each slot, all 0 if it is empty. Valid until the next change. */
  get rgba64(): Uint16Array {
    this.#rgba64 ??= this.#table.subarray(0, 4 * this.length);
    return this.#rgba64;
  }

  /** Returns the colour at an index, or `null` if that slot is empty or does not exist. */
  get(index: number): Color | null {
    return this.#colors[index] ?? null;
  }

  /** Appends a colour, even if the palette already has that colour, and returns the new index. */
  add(color: ColorLike): number {
    this.#put(this.length, Color.from(color));
    return this.length - 1;
  }

  /**
   * Sets the colour of a slot, which may be empty.
   * @throws HolmError if the slot does not exist. `add` creates a slot.
   */
  set(index: number, color: ColorLike): void {
    this.#put(this.#checkedIndex(index), Color.from(color));
  }

  /** Replaces every entry of one colour with another colour. Returns whether any entry was replaced. */
  replace(oldColor: ColorLike, newColor: ColorLike): boolean {
    return this.#replaceAll(oldColor, Color.from(newColor));
  }

  /**
   * Empties one slot, or every slot that holds a colour. The other slots keep their indices. Returns whether any colour
   * was removed. An empty slot reads as `null`, is drawn as transparent, and is never chosen by `nearest`.
   */
  delete(indexOrColor: number | ColorLike): boolean {
    if (typeof indexOrColor !== "number") return this.#replaceAll(indexOrColor, null);
    if (this.get(indexOrColor) === null) return false;
    this.#put(indexOrColor, null);
    return true;
  }

  /** Removes the slots that an index of `bits` bits cannot address: `truncate(4)` keeps the first 16. */
  truncate(bits: number): void {
    if (!Number.isInteger(bits) || bits < 0 || bits > 32) {
      throw new HolmError("bad-depth", `Cannot truncate a palette to ${bits} bits. Give a whole number from 0 to 32.`);
    }
    this.#colors.length = Math.min(this.length, Number(1n << BigInt(bits)));
    this.#changed();
  }

  /**
   * Returns the first index of a colour, or `null` if the palette lacks it. Colours are compared at 16 bits a channel.
   */
  indexOf(color: ColorLike): number | null {
    return this.#find(Color.from(color), 0);
  }

  /**
   * Returns the index of the closest colour, by distance in premultiplied RGBA. A tie goes to the lowest index.
   * @throws HolmError if the palette has no colours.
   */
  nearest(color: ColorLike): number {
    writeRgba64(Color.from(color), scratchColor, 0);
    return this.nearestRgba64(scratchColor[0], scratchColor[1], scratchColor[2], scratchColor[3]);
  }

  /** @internal Like `nearest`, for premultiplied 16-bit channels. Only the first call after a change allocates. */
  nearestRgba64(r: number, g: number, b: number, a: number): number {
    this.#search ??= this.#newSearch();
    return this.#search.find(r, g, b, a);
  }

  /**
   * Cycles the colours: moves each one up by `steps` slots, or down if `steps` is negative, wrapping round at the ends.
   * `from` and `to` (both inclusive) limit the cycle to a range of slots, such as the colours of water.
   * @throws HolmError if the range is not inside the palette, or `steps` is not an integer.
   */
  rotate(steps = 1, range: { from?: number; to?: number } = {}): void {
    if (this.length === 0 && (range.from ?? range.to) === undefined) return;
    const from = this.#checkedIndex(range.from ?? 0);
    const to = this.#checkedIndex(range.to ?? this.length - 1);
    if (from > to || !Number.isInteger(steps)) {
      const cure = "Give a whole number of steps, and the lower index as from.";
      throw new HolmError("bad-rotation", `Cannot rotate slots ${from} to ${to} by ${steps}. ${cure}`);
    }
    const colors = this.#colors.slice(from, to + 1);
    const count = colors.length;
    const shift = ((steps % count) + count) % count;
    for (let i = 0; i < count; i++) this.#colors[from + i] = colors[i < shift ? i - shift + count : i - shift];
    // The table's entries move too, which is much quicker than working them out again.
    const split = 4 * (to + 1 - shift);
    const wrapped = this.#table.slice(split, 4 * (to + 1));
    this.#table.copyWithin(4 * (from + shift), 4 * from, split).set(wrapped, 4 * from);
    this.#changed();
  }

  /** Returns an independent copy of this palette. */
  copy(): Palette {
    return new Palette(this);
  }

  /** Iterates over the slots in order, yielding each one's colour, or `null` for an empty slot. */
  [Symbol.iterator](): Iterator<Color | null> {
    return this.#colors.values();
  }

  #put(index: number, color: Color | null): void {
    if (4 * index === this.#table.length) {
      const grown = new Uint16Array(8 * index + 64);
      grown.set(this.#table);
      this.#table = grown;
    }
    this.#colors[index] = color;
    writeRgba64(color ?? Color.transparent, this.#table, 4 * index);
    this.#changed();
  }

  #replaceAll(oldColor: ColorLike, color: Color | null): boolean {
    const old = Color.from(oldColor);
    const first = this.#find(old, 0);
    for (let index = first; index !== null; index = this.#find(old, index + 1)) this.#put(index, color);
    return first !== null;
  }

  #find(color: Color, start: number): number | null {
    writeRgba64(color, scratchColor, 0);
    const [r, g, b, a] = scratchColor;
    const table = this.rgba64;
    for (let at = 4 * start; at < table.length; at += 4) {
      const same = table[at] === r && table[at + 1] === g && table[at + 2] === b && table[at + 3] === a;
      if (same && this.#colors[at / 4]) return at / 4;
    }
    return null;
  }

  #newSearch(): NearestEntry {
    const filled = [...this.#colors.keys()].filter((index) => this.#colors[index]);
    if (filled.length === 0) {
      throw new HolmError("empty-palette", "The palette has no colors, so none is the nearest. Add one first.");
    }
    return new NearestEntry(this.#table, filled);
  }

  #checkedIndex(index: number): number {
    if (Number.isInteger(index) && index >= 0 && index < this.length) return index;
    const slots = this.length === 0 ? "It is empty" : `Its slots are 0 to ${this.length - 1}`;
    throw new HolmError("bad-index", `The palette has no slot ${index}. ${slots}; add() makes another.`);
  }

  #changed(): void {
    this.#version++;
    this.#rgba64 = null;
    this.#search = null;
  }
}
