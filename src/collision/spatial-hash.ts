// Finds boxes near a place. Each box is filed once, by its top-left corner, in a grid whose cells are at least its size;
// the grids' cells grow by fours, and all share one hash table. Moving a box is a few stores.

import type { Rect } from "../geometry/rect.ts";

const SMALLEST_CELL = 1 / 16;
/** Cell numbers stay within this, so a tiny box very far out goes in a coarser grid. */
const MOST_CELLS = 1 << 28;

// The integers of a slot.
const NEXT = 0;
const BEFORE = 1;
const CELL_X = 2;
const CELL_Y = 3;
const LEVEL = 4;
const PLACE = 5;
const STAMP = 6;
const INTEGERS = 8;

interface Level {
  readonly index: number;
  readonly cell: number;
  /** The widest and the tallest that a box here has been, which is how far back a search must look. */
  width: number;
  height: number;
  readonly slots: number[];
}

/** Boxes in numbered slots. */
export class Grid {
  /** Left, top, right and bottom of each slot. */
  boxes = new Float64Array(0);
  /** How far along x and y each slot is from where it was placed. */
  shifts = new Float64Array(0);
  /** The sides of all that it has ever held, as of the last `startSearch`. */
  readonly extent = Float64Array.of(Infinity, Infinity, -Infinity, -Infinity);
  /** What to search: the sides of a box, and how far it moves along x and y. As arguments, each would be boxed. */
  readonly way = new Float64Array(6);
  #integers = new Int32Array(0);
  #buckets = new Int32Array(0);
  readonly #levels: Level[] = [];
  /** Those that hold anything, finest first. */
  #used: Level[] = [];
  #stamp = 0;
  /** The sides of the box that is being searched. */
  readonly #sought = new Float64Array(4);
  #foundCount = 0;
  /** x, y, width and height of each slot, as it was placed. */
  #unshifted = new Float64Array(0);
  /** The slots that may be filed in the wrong cell. */
  readonly #shifted: number[] = [];
  #isShifted = new Uint8Array(0);

  /** The size of the cells that most boxes are in. */
  get usualCell(): number {
    let most = this.#used[0];
    for (let i = 1; i < this.#used.length; i++)
      if (this.#used[i].slots.length > most.slots.length) most = this.#used[i];
    return most?.cell ?? 1;
  }

  /** Puts a box in a slot that is new, free, or holds one already. */
  place(slot: number, { x, y, width, height }: Rect): void {
    if (4 * slot >= this.boxes.length) this.#grow(slot);
    this.#unshifted.set([x, y, width, height], 4 * slot);
    this.shift(slot, 0, 0);
    this.#file(slot);
  }

  /** Sets how far a box is from where it was placed. It is filed again only when a search needs that. */
  shift(slot: number, x: number, y: number): void {
    const { boxes } = this;
    const unshifted = this.#unshifted;
    const at = 4 * slot;
    boxes[at] = unshifted[at] + x;
    boxes[at + 1] = unshifted[at + 1] + y;
    boxes[at + 2] = boxes[at] + unshifted[at + 2];
    boxes[at + 3] = boxes[at + 1] + unshifted[at + 3];
    this.shifts[2 * slot] = x;
    this.shifts[2 * slot + 1] = y;
    if (this.#isShifted[slot] === 0) this.#shifted.push(slot);
    this.#isShifted[slot] = 1;
  }

  #file(slot: number): void {
    const { boxes, extent } = this;
    const left = boxes[4 * slot];
    const top = boxes[4 * slot + 1];
    const right = boxes[4 * slot + 2];
    const bottom = boxes[4 * slot + 3];
    if (left < extent[0]) extent[0] = left;
    if (top < extent[1]) extent[1] = top;
    if (right > extent[2]) extent[2] = right;
    if (bottom > extent[3]) extent[3] = bottom;
    const integers = this.#integers;
    const at = slot * INTEGERS;
    const size = Math.max(right - left, bottom - top, (Math.abs(left) + Math.abs(top)) / MOST_CELLS);
    let level = integers[at + LEVEL] < 0 ? undefined : this.#levels[integers[at + LEVEL]];
    const filed = level !== undefined && size <= level.cell && (level.index === 0 || size > level.cell / 4.001);
    if (!level || !filed) {
      this.remove(slot);
      level = this.#join(slot, size);
    }
    if (right - left > level.width) level.width = right - left;
    if (bottom - top > level.height) level.height = bottom - top;
    const x = Math.floor(left / level.cell);
    const y = Math.floor(top / level.cell);
    if (filed && x === integers[at + CELL_X] && y === integers[at + CELL_Y]) return;
    if (filed) this.#unlink(slot);
    integers[at + CELL_X] = x;
    integers[at + CELL_Y] = y;
    this.#link(slot);
  }

  remove(slot: number): void {
    const integers = this.#integers;
    const at = slot * INTEGERS;
    if (integers[at + LEVEL] < 0) return;
    const { slots } = this.#levels[integers[at + LEVEL]];
    this.#unlink(slot);
    const last = slots[slots.length - 1];
    slots[integers[at + PLACE]] = last;
    integers[last * INTEGERS + PLACE] = integers[at + PLACE];
    slots.pop();
    integers[at + LEVEL] = -1;
    if (slots.length === 0) this.#listUsed();
  }

  /** Starts a search. Until the next, `along` gives no slot twice. */
  startSearch(): void {
    for (let slot = this.#shifted.pop(); slot !== undefined; slot = this.#shifted.pop()) {
      this.#isShifted[slot] = 0;
      if (this.#integers[slot * INTEGERS + LEVEL] >= 0) this.#file(slot);
    }
    this.#stamp = (this.#stamp + 1) | 0;
  }

  /** Writes in `found`, from its start, at least the slots that the box of `way` overlaps or touches, and gives how many. */
  along(found: number[]): number {
    const { way } = this;
    const left = way[0];
    const top = way[1];
    const right = way[2];
    const bottom = way[3];
    const dx = way[4];
    const dy = way[5];
    const sought = this.#sought;
    this.#foundCount = 0;
    for (let k = 0; k < this.#used.length; k++) {
      const level = this.#used[k];
      // A step a cell or, where that would be more work than looking at every box, one step.
      let steps = Math.ceil(Math.min(Math.abs(dx), Math.abs(dy)) / Math.max(level.cell, right - left, bottom - top));
      if (!(steps >= 1 && steps * 4 < level.slots.length)) steps = 1;
      const stepX = dx / steps;
      const stepY = dy / steps;
      for (let i = 0; i < steps; i++) {
        sought[0] = left + Math.min(stepX, 0) + i * stepX;
        sought[1] = top + Math.min(stepY, 0) + i * stepY;
        sought[2] = right + Math.max(stepX, 0) + i * stepX;
        sought[3] = bottom + Math.max(stepY, 0) + i * stepY;
        this.#search(level, found);
      }
    }
    return this.#foundCount;
  }

  #search(level: Level, found: number[]): void {
    const { cell, slots, index } = level;
    const sought = this.#sought;
    const firstX = Math.floor((sought[0] - level.width) / cell - 1e-6);
    const firstY = Math.floor((sought[1] - level.height) / cell - 1e-6);
    const lastX = Math.floor(sought[2] / cell);
    const lastY = Math.floor(sought[3] / cell);
    const far = Math.abs(firstX) + Math.abs(firstY) > 4 * MOST_CELLS;
    if (far || !((lastX - firstX + 1) * (lastY - firstY + 1) < slots.length)) {
      for (let i = 0; i < slots.length; i++) this.#consider(slots[i], found);
      return;
    }
    const integers = this.#integers;
    for (let y = firstY | 0; y <= lastY; y++) {
      for (let x = firstX | 0; x <= lastX; x++) {
        for (let slot = this.#buckets[this.#bucket(x, y, index)]; slot >= 0; slot = integers[slot * INTEGERS + NEXT]) {
          const at = slot * INTEGERS;
          if (integers[at + CELL_X] !== x || integers[at + CELL_Y] !== y || integers[at + LEVEL] !== index) continue;
          this.#consider(slot, found);
        }
      }
    }
  }

  #consider(slot: number, found: number[]): void {
    const sought = this.#sought;
    const { boxes } = this;
    const at = 4 * slot;
    // Added up rather than branched on, as each comparison alone is a toss of a coin.
    if (
      +(boxes[at] > sought[2]) |
      +(boxes[at + 2] < sought[0]) |
      +(boxes[at + 1] > sought[3]) |
      +(boxes[at + 3] < sought[1])
    )
      return;
    if (this.#integers[slot * INTEGERS + STAMP] === this.#stamp) return;
    this.#integers[slot * INTEGERS + STAMP] = this.#stamp;
    found[this.#foundCount++] = slot;
  }

  /** Neighbours along x get neighbouring buckets, which share a cache line. */
  #bucket(x: number, y: number, level: number): number {
    return (x + (Math.imul(y + Math.imul(level, 0x632be5ab), 0x9e3779b1) >>> 9)) & (this.#buckets.length - 1);
  }

  #bucketOf(slot: number): number {
    const at = slot * INTEGERS;
    return this.#bucket(this.#integers[at + CELL_X], this.#integers[at + CELL_Y], this.#integers[at + LEVEL]);
  }

  #link(slot: number): void {
    const bucket = this.#bucketOf(slot);
    const next = this.#buckets[bucket];
    this.#integers[slot * INTEGERS + NEXT] = next;
    this.#integers[slot * INTEGERS + BEFORE] = -1;
    if (next >= 0) this.#integers[next * INTEGERS + BEFORE] = slot;
    this.#buckets[bucket] = slot;
  }

  #unlink(slot: number): void {
    const next = this.#integers[slot * INTEGERS + NEXT];
    const before = this.#integers[slot * INTEGERS + BEFORE];
    if (next >= 0) this.#integers[next * INTEGERS + BEFORE] = before;
    if (before >= 0) this.#integers[before * INTEGERS + NEXT] = next;
    else this.#buckets[this.#bucketOf(slot)] = next;
  }

  #join(slot: number, size: number): Level {
    let [index, cell] = [0, SMALLEST_CELL];
    for (; cell < size; cell *= 4) index++;
    this.#levels[index] ??= { index, cell, width: 0, height: 0, slots: [] };
    const level = this.#levels[index];
    this.#integers[slot * INTEGERS + LEVEL] = index;
    this.#integers[slot * INTEGERS + PLACE] = level.slots.length;
    if (level.slots.push(slot) === 1) this.#listUsed();
    return level;
  }

  #listUsed(): void {
    this.#used = this.#levels.filter(({ slots }) => slots.length > 0);
  }

  #grow(slot: number): void {
    const capacity = 2 << (32 - Math.clz32(slot | 15));
    const [boxes, integers] = [new Float64Array(4 * capacity), new Int32Array(INTEGERS * capacity).fill(-1)];
    boxes.set(this.boxes);
    integers.set(this.#integers);
    const [unshifted, isShifted] = [new Float64Array(4 * capacity), new Uint8Array(capacity)];
    unshifted.set(this.#unshifted);
    isShifted.set(this.#isShifted);
    const shifts = new Float64Array(2 * capacity);
    shifts.set(this.shifts);
    this.shifts = shifts;
    this.#unshifted = unshifted;
    this.#isShifted = isShifted;
    this.boxes = boxes;
    this.#integers = integers;
    this.#buckets = new Int32Array(2 * capacity).fill(-1);
    for (const { slots } of this.#used) for (const each of slots) this.#link(each);
  }
}
