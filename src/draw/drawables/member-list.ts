/** An ordered list in which adding and removing take constant time on average. An item can be in it several times. */
export class MemberList<Item> {
  #items: Item[] = [];
  #size = 0;
  readonly #counts = new Map<Item, number>();
  /** The items that still have to be taken out of `#items`, each with the list's length when it was removed. */
  #removed: Map<Item, number> | null = null;

  get size(): number {
    return this.#size;
  }

  /** The items in order. A removal never changes an array that was returned, so it is safe during a walk. */
  get items(): readonly Item[] {
    this.#compact();
    return this.#items;
  }

  /** The items in order, each only once. */
  get distinct(): readonly Item[] {
    return this.#counts.size === this.#size ? this.items : [...new Set(this.items)];
  }

  has(item: Item): boolean {
    return this.#counts.has(item);
  }

  /** Adds an item at an index, which is the end by default. */
  add(item: Item, index = this.#size): void {
    if (index === this.#size) this.#items.push(item);
    else this.#items = this.items.toSpliced(index, 0, item);
    this.#counts.set(item, (this.#counts.get(item) ?? 0) + 1);
    this.#size++;
  }

  /** Removes an item wherever it is, and returns whether it was in the list. */
  remove(item: Item): boolean {
    const count = this.#counts.get(item);
    if (!count) return false;
    this.#counts.delete(item);
    this.#size -= count;
    this.#removed ??= new Map();
    this.#removed.set(item, this.#items.length);
    if (2 * this.#size <= this.#items.length) this.#compact();
    return true;
  }

  #compact(): void {
    const removed = this.#removed;
    if (removed) this.#items = this.#items.filter((item, index) => index >= (removed.get(item) ?? 0));
    this.#removed = null;
  }
}
