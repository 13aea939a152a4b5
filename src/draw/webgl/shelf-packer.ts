/** A row of a page, which boxes of about its height are laid along. */
export interface Shelf {
  readonly top: number;
  readonly height: number;
  /** How much of its width is taken. */
  used: number;
}

/** Finds room for boxes in a square page. Nothing is ever taken out: a full page is started again. */
export class ShelfPacker {
  readonly #side: number;
  /** The shelf that is being filled, for each height. */
  readonly #open = new Map<number, Shelf>();
  #bottom = 0;

  constructor(side: number) {
    this.#side = side;
  }

  /** The shelf that now ends with the box, or `null` if there is no room. */
  add(width: number, height: number): Shelf | null {
    // Heights are rounded up to a quarter of their power of two, so that a shelf wastes at most a fifth.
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
