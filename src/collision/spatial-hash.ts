// The broad phase: a hierarchical spatial hash. Each box is stored once, in the cell of its top-left corner, on the
// level whose cells are at least its size. Each level's cells are four times the last's, and all levels share one hash
// table.

import type { Rect } from "../geometry/rect.ts";
import type { BoxQuery } from "./box-query.ts";

const SMALLEST_CELL = 1 / 16;
/** Cell coordinates stay within this limit, so a tiny box very far from the origin goes on a coarser level. */
const MAX_CELLS = 1 << 28;

// Offsets into the integers that are kept for each slot.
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
  /** 1 / `cell`, which is exact, since that is a power of two. */
  readonly perCell: number;
  /** The largest width and height that a box on this level has had. A search must look that far left and up. */
  width: number;
  height: number;
  /** The left, top, right and bottom of a box round everything that this level has held. */
  readonly extent: Float64Array;
  readonly slots: number[];
}

/** Finds the axis-aligned boxes near a place. The caller numbers its boxes, and each number is called a slot. */
export class SpatialHash {
  /** The left, top, right and bottom of each slot's box. */
  boxes = new Float64Array(0);
  /** How far each box has been shifted from where it was placed, along x and y. */
  shifts = new Float64Array(0);
  /** The left, top, right and bottom of a box round everything that was ever stored, as of the last `startSearch`. */
  readonly extent = emptyExtent();
  #integers = new Int32Array(0);
  #buckets = new Int32Array(0);
  readonly #levels: Level[] = [];
  /** The levels that hold any box, finest first. */
  #used: Level[] = [];
  #stamp = 0;
  /** The left, top, right and bottom of the area that is being searched. */
  readonly #searchBox = new Float64Array(4);
  /** The x, y, width and height of each box as it was placed, before any shift. */
  #unshifted = new Float64Array(0);
  /** The slots that have moved since the last search, and so may be stored in the wrong cell. */
  readonly #shifted: number[] = [];
  #isShifted = new Uint8Array(0);

  /** The size of the cells that most boxes are in. */
  get usualCell(): number {
    let most = this.#used[0];
    for (let i = 1; i < this.#used.length; i++)
      if (this.#used[i].slots.length > most.slots.length) most = this.#used[i];
    return most?.cell ?? 1;
  }

  /** Stores a box in a slot, in place of any that the slot held. */
  place(slot: number, { x, y, width, height }: Rect): void {
    if (4 * slot >= this.boxes.length) this.#grow(slot);
    const unshifted = this.#unshifted;
    unshifted[4 * slot] = x;
    unshifted[4 * slot + 1] = y;
    unshifted[4 * slot + 2] = width;
    unshifted[4 * slot + 3] = height;
    this.shift(slot, 0, 0);
    this.#index(slot);
  }

  /** Sets how far a box is from where it was placed. Its cell is updated lazily, by the next search. */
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

  #index(slot: number): void {
    const { boxes } = this;
    const left = boxes[4 * slot];
    const top = boxes[4 * slot + 1];
    const right = boxes[4 * slot + 2];
    const bottom = boxes[4 * slot + 3];
    extend(this.extent, boxes, 4 * slot);
    const integers = this.#integers;
    const at = slot * INTEGERS;
    const size = Math.max(right - left, bottom - top, (Math.abs(left) + Math.abs(top)) / MAX_CELLS);
    let level = integers[at + LEVEL] < 0 ? undefined : this.#levels[integers[at + LEVEL]];
    const fits = level !== undefined && size <= level.cell && (level.index === 0 || size > level.cell / 4.001);
    if (!level || !fits) {
      this.remove(slot);
      level = this.#joinLevel(slot, size);
    }
    extend(level.extent, boxes, 4 * slot);
    if (right - left > level.width) level.width = right - left;
    if (bottom - top > level.height) level.height = bottom - top;
    const x = Math.floor(left / level.cell);
    const y = Math.floor(top / level.cell);
    if (fits && x === integers[at + CELL_X] && y === integers[at + CELL_Y]) return;
    if (fits) this.#unlink(slot);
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

  /** Starts a search, which may take several calls of `sweep`. One search reports no slot twice. */
  startSearch(): void {
    for (let slot = this.#shifted.pop(); slot !== undefined; slot = this.#shifted.pop()) {
      this.#isShifted[slot] = 0;
      if (this.#integers[slot * INTEGERS + LEVEL] >= 0) this.#index(slot);
    }
    this.#stamp = (this.#stamp + 1) | 0;
  }

  /**
   * Finds the slots whose boxes a moving box overlaps or touches, and perhaps some more. Writes them to `found` from
   * index 0, and returns how many there are.
   */
  sweep(query: BoxQuery, found: number[]): number {
    const used = this.#used;
    const shorter = Math.min(Math.abs(query.dx), Math.abs(query.dy));
    const size = Math.max(query.right - query.left, query.bottom - query.top);
    let count = 0;
    this.#setSearchBox(query, 0, 1);
    for (let k = 0; k < used.length; k++) {
      const level = used[k];
      if (isApart(level.extent, 0, this.#searchBox)) continue;
      const stride = Math.max(level.cell, size);
      // A diagonal sweep is cut into steps of about one cell, unless testing every box would be less work.
      const steps = shorter > stride ? Math.ceil(shorter / stride) : 1;
      if (steps > 1 && steps * 4 < level.slots.length) count = this.#searchInSteps(level, query, steps, found, count);
      else count = this.#search(level, found, count);
    }
    return count;
  }

  #searchInSteps(level: Level, query: BoxQuery, steps: number, found: number[], count: number): number {
    for (let i = 0; i < steps; i++) {
      this.#setSearchBox(query, i, steps);
      count = this.#search(level, found, count);
    }
    this.#setSearchBox(query, 0, 1);
    return count;
  }

  /** Makes the search box cover one of some equal steps of a query's motion. */
  #setSearchBox({ left, top, right, bottom, dx, dy }: BoxQuery, step: number, steps: number): void {
    const box = this.#searchBox;
    const stepX = dx / steps;
    const stepY = dy / steps;
    box[0] = left + Math.min(stepX, 0) + step * stepX;
    box[1] = top + Math.min(stepY, 0) + step * stepY;
    box[2] = right + Math.max(stepX, 0) + step * stepX;
    box[3] = bottom + Math.max(stepY, 0) + step * stepY;
  }

  /** Adds a level's boxes that meet the search box to the first `count` of `found`, and returns the new count. */
  #search(level: Level, found: number[], count: number): number {
    const { slots, index, extent, perCell } = level;
    const { boxes } = this;
    const box = this.#searchBox;
    const firstX = Math.floor(Math.max(box[0] - level.width, extent[0]) * perCell - 1e-6);
    const firstY = Math.floor(Math.max(box[1] - level.height, extent[1]) * perCell - 1e-6);
    const lastX = Math.floor(box[2] * perCell);
    const lastY = Math.floor(box[3] * perCell);
    const far = Math.abs(firstX) + Math.abs(firstY) > 4 * MAX_CELLS;
    if (far || !((lastX - firstX + 1) * (lastY - firstY + 1) < slots.length)) {
      for (let i = 0; i < slots.length; i++)
        if (!isApart(boxes, 4 * slots[i], box) && this.#isNew(slots[i])) found[count++] = slots[i];
      return count;
    }
    const integers = this.#integers;
    const buckets = this.#buckets;
    for (let y = firstY | 0; y <= lastY; y++) {
      for (let x = firstX | 0; x <= lastX; x++) {
        for (let slot = buckets[this.#bucket(x, y, index)]; slot >= 0; slot = integers[slot * INTEGERS + NEXT]) {
          // A box of another cell that shares the bucket is a true result too, if it meets the search box.
          if (!isApart(boxes, 4 * slot, box) && this.#isNew(slot)) found[count++] = slot;
        }
      }
    }
    return count;
  }

  /** Whether this is the first time since `startSearch` that a slot has been found. */
  #isNew(slot: number): boolean {
    const at = slot * INTEGERS + STAMP;
    if (this.#integers[at] === this.#stamp) return false;
    this.#integers[at] = this.#stamp;
    return true;
  }

  /** Cells that are neighbours along x get neighbouring buckets, which share a cache line. */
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

  #joinLevel(slot: number, size: number): Level {
    let [index, cell] = [0, SMALLEST_CELL];
    for (; cell < size; cell *= 4) index++;
    this.#levels[index] ??= { index, cell, perCell: 1 / cell, width: 0, height: 0, extent: emptyExtent(), slots: [] };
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

function emptyExtent(): Float64Array {
  return Float64Array.of(Infinity, Infinity, -Infinity, -Infinity);
}

/** Grows an extent to hold the box at an index of `boxes`. */
function extend(extent: Float64Array, boxes: Float64Array, at: number): void {
  if (boxes[at] < extent[0]) extent[0] = boxes[at];
  if (boxes[at + 1] < extent[1]) extent[1] = boxes[at + 1];
  if (boxes[at + 2] > extent[2]) extent[2] = boxes[at + 2];
  if (boxes[at + 3] > extent[3]) extent[3] = boxes[at + 3];
}

/** Whether there is a gap between the box at an index of `boxes` and another. */
function isApart(boxes: Float64Array, at: number, other: Float64Array): boolean {
  // The four comparisons are combined without branches, since the processor cannot predict any of them.
  return (
    (+(boxes[at] > other[2]) |
      +(boxes[at + 2] < other[0]) |
      +(boxes[at + 1] > other[3]) |
      +(boxes[at + 3] < other[1])) !==
    0
  );
}
