import { HolmError } from "../error/holm-error.ts";
import { Color, type ColorLike } from "./color.ts";
import { writeRgba64 } from "./models.ts";
import { NearestEntry } from "./nearest-entry.ts";

const sought = /* @__PURE__ */ new Uint16Array(4);

/** Numbered colours. Changing a palette recolours the pictures that use it, at their next draw. */
export class Palette implements Iterable<Color | null> {
  readonly #colors: (Color | null)[] = [];
  /** Kept in step with `#colors`, with room to grow. */
  #table = new Uint16Array(0);
  #view: Uint16Array | null = null;
  #search: NearestEntry | null = null;
  #version = 0;

  /** A palette of these colours, numbered from 0. A `null` leaves its slot empty. */
  constructor(colors: Iterable<ColorLike | null> = []) {
    if (typeof colors !== "object" || !colors?.[Symbol.iterator]) {
      throw new HolmError(
        "bad-palette",
        'A palette is made from a list of colors, as in new Palette(["red", "#0f0"]).',
      );
    }
    for (const color of colors) this.#put(this.length, color === null ? null : Color.from(color));
  }

  /** The number of slots, the empty ones among them. */
  get length(): number {
    return this.#colors.length;
  }

  /** @internal Rises with every change. */
  get version(): number {
    return this.#version;
  }

  /** @internal Four premultiplied 16-bit channels a slot, all 0 for an empty one. Good until the next change. */
  get rgba64(): Uint16Array {
    this.#view ??= this.#table.subarray(0, 4 * this.length);
    return this.#view;
  }

  /** The colour at an index, or `null` if that slot is empty or there is none. */
  get(index: number): Color | null {
    return this.#colors[index] ?? null;
  }

  /** Puts a colour in a new last slot, even if the palette has it already, and returns its index. */
  add(color: ColorLike): number {
    this.#put(this.length, Color.from(color));
    return this.length - 1;
  }

  /** Changes the colour of a slot, which may be an empty one. Throws if there is no such slot. */
  set(index: number, color: ColorLike): void {
    this.#put(this.#checked(index), Color.from(color));
  }

  /** Changes every entry of one colour to another. Returns whether there was any. */
  replace(oldColor: ColorLike, newColor: ColorLike): boolean {
    return this.#putOver(oldColor, Color.from(newColor));
  }

  /**
   * Empties a slot, or every slot of a colour; all others keep their indices. Returns whether a colour was there.
   * An empty slot reads `null`, draws as transparent and is never the nearest.
   */
  delete(indexOrColor: number | ColorLike): boolean {
    if (typeof indexOrColor !== "number") return this.#putOver(indexOrColor, null);
    if (this.get(indexOrColor) === null) return false;
    this.#put(indexOrColor, null);
    return true;
  }

  /** Drops the slots that an index of `bits` bits cannot reach: `truncate(4)` keeps the first 16. */
  truncate(bits: number): void {
    if (!Number.isInteger(bits) || bits < 0 || bits > 32) {
      throw new HolmError("bad-depth", `Cannot truncate a palette to ${bits} bits. Give a whole number from 0 to 32.`);
    }
    this.#colors.length = Math.min(this.length, Number(1n << BigInt(bits)));
    this.#changed();
  }

  /** The first index of a colour, compared at 16 bits a channel, or `null` if the palette lacks it. */
  indexOf(color: ColorLike): number | null {
    return this.#find(Color.from(color), 0);
  }

  /** The index of the closest colour in premultiplied RGBA; of several, the first. Throws if there are no colours. */
  nearest(color: ColorLike): number {
    writeRgba64(Color.from(color), sought, 0);
    return this.nearestRgba64(sought[0], sought[1], sought[2], sought[3]);
  }

  /** @internal `nearest` for whole premultiplied 16-bit channels. Allocates only on the first call after a change. */
  nearestRgba64(r: number, g: number, b: number, a: number): number {
    this.#search ??= this.#newSearch();
    return this.#search.find(r, g, b, a);
  }

  /**
   * Moves each colour `steps` slots up, wrapping round; negative steps move them down.
   * `from` and `to`, both included, limit this to a range, as for cycling the colours of water.
   */
  rotate(steps = 1, range: { from?: number; to?: number } = {}): void {
    if (this.length === 0 && (range.from ?? range.to) === undefined) return;
    const from = this.#checked(range.from ?? 0);
    const to = this.#checked(range.to ?? this.length - 1);
    if (from > to || !Number.isInteger(steps)) {
      const cure = "Give a whole number of steps, and the lower index as from.";
      throw new HolmError("bad-rotation", `Cannot rotate slots ${from} to ${to} by ${steps}. ${cure}`);
    }
    const moving = this.#colors.slice(from, to + 1);
    const shift = (steps % moving.length) + moving.length;
    for (const [i, color] of moving.entries()) this.#put(from + ((i + shift) % moving.length), color);
  }

  /** A palette with the same slots, which changes apart from this one. */
  copy(): Palette {
    return new Palette(this);
  }

  /** Each slot in order: its colour, or `null` if it is empty. */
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

  #putOver(oldColor: ColorLike, color: Color | null): boolean {
    const old = Color.from(oldColor);
    const first = this.#find(old, 0);
    for (let index = first; index !== null; index = this.#find(old, index + 1)) this.#put(index, color);
    return first !== null;
  }

  #find(color: Color, start: number): number | null {
    writeRgba64(color, sought, 0);
    const [r, g, b, a] = sought;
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

  #checked(index: number): number {
    if (Number.isInteger(index) && index >= 0 && index < this.length) return index;
    const slots = this.length === 0 ? "It is empty" : `Its slots are 0 to ${this.length - 1}`;
    throw new HolmError("bad-index", `The palette has no slot ${index}. ${slots}; add() makes another.`);
  }

  #changed(): void {
    this.#version++;
    this.#view = null;
    this.#search = null;
  }
}
