/** A row of an atlas, filled from the left with rectangles of about its height. */
export interface Shelf {
  readonly top: number;
  readonly height: number;
  /** How much of the shelf's width is taken. */
  used: number;
}

/**
 * Packs rectangles into a square atlas by the shelf algorithm. Nothing is ever removed: a full atlas gets a new packer.
 */
export class ShelfPacker {
  readonly #side: number;
  /** The shelf that is being filled, for each height. */
  readonly #open = new Map<number, Shelf>();
  #bottom = 0;

  constructor(side: number) {
    this.#side = side;
  }

  /** Adds a rectangle, and returns the shelf whose used part now ends with it. Returns `null` if there is no room. */
  add(width: number, height: number): Shelf | null {
    // Heights are rounded up to a multiple of a quarter of their power of two, so a shelf wastes at most about a fifth.
    const step = Math.max(4, 1 << Math.max(29 - Math.clz32(height), 0));
    const rounded = Math.min(Math.ceil(height / step) * step, this.#side);
    let shelf = this.#open.get(rounded);
    if (!shelf || shelf.used + width > this.#side) {
      if (this.#bottom + rounded > this.#side) return null;
      shelf = { top: this.#bottom, height: rounded, used: 0 };
      this.#bottom += rounded;
      this.#open.set(rounded, shelf);
    }
    shelf.used += width;
    return shelf;
  }
}
