/** A page is a square of cells whose side is 2 to this power. */
const PAGE_BITS = 4;
const IN_PAGE = (1 << PAGE_BITS) - 1;

/** A number for each cell of a grid. Memory is taken a page at a time, so a small part of a huge grid costs little. */
export class SparseGrid {
  readonly #pagesAcross: number;
  readonly #blank: number;
  readonly #pages = new Map<number, number[]>();
  // Searches look at neighbouring cells in turn, which are mostly on the same page.
  #lastKey = -1;
  #lastPage: number[] | undefined;

  /** Every cell starts as `blank`. Only the cells of the grid may be read or written. */
  constructor(width: number, blank: number) {
    this.#pagesAcross = (width >> PAGE_BITS) + 1;
    this.#blank = blank;
  }

  get(x: number, y: number): number {
    const page = this.#turnTo(x, y);
    return page ? page[placeInPage(x, y)] : this.#blank;
  }

  set(x: number, y: number, value: number): void {
    let page = this.#turnTo(x, y);
    if (!page) {
      page = this.#lastPage = new Array<number>(1 << (2 * PAGE_BITS)).fill(this.#blank);
      this.#pages.set(this.#lastKey, page);
    }
    page[placeInPage(x, y)] = value;
  }

  #turnTo(x: number, y: number): number[] | undefined {
    const key = (y >> PAGE_BITS) * this.#pagesAcross + (x >> PAGE_BITS);
    if (key !== this.#lastKey) this.#lastPage = this.#pages.get(key);
    this.#lastKey = key;
    return this.#lastPage;
  }
}

function placeInPage(x: number, y: number): number {
  return ((y & IN_PAGE) << PAGE_BITS) | (x & IN_PAGE);
}
