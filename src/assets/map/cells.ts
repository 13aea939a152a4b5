import { Rect } from "../../geometry/rect.ts";

/** Cells are kept in square chunks of this side, as Tiled keeps those of an infinite map. */
const SIDE = 16;
/** A cell's x and y are nearer 0 than this. */
export const FARTHEST_CELL = 1 << 24;
const FEW_PLACES = 64;
const CHUNKS_ACROSS = (2 * FARTHEST_CELL) / SIDE;

interface Chunk {
  readonly left: number;
  readonly top: number;
  readonly values: Uint32Array;
  /** Only its owner may write to it; any other store that shares it makes a copy first. */
  readonly owner: object;
}

/** A number for each cell of an endless plane, which costs only the chunks that hold something other than 0. */
export class Cells {
  readonly #chunks: Map<number, Chunk>;
  #token = {};

  /** A copy of another shares its chunks until either changes one. */
  constructor(other?: Cells) {
    this.#chunks = new Map(other ? other.#chunks : []);
    if (other) other.#token = {};
  }

  /** The block of cells that its chunks cover, or `null`. */
  get extent(): Rect | null {
    let extent: Rect | null = null;
    for (const { left, top } of this.#chunks.values()) {
      const block = new Rect(left, top, SIDE, SIDE);
      extent = extent ? extent.union(block) : block;
    }
    return extent;
  }

  get(x: number, y: number): number {
    return this.#chunks.get(keyOf(x, y))?.values[(y & (SIDE - 1)) * SIDE + (x & (SIDE - 1))] ?? 0;
  }

  set(x: number, y: number, value: number): void {
    this.#writable(x, y)[(y & (SIDE - 1)) * SIDE + (x & (SIDE - 1))] = value;
  }

  /** Sets the cells of a block, from its rows, that are not 0. */
  fill(left: number, top: number, width: number, values: Uint32Array): void {
    for (let at = 0, y = top; at < values.length; y++) {
      let chunk: Uint32Array | null = null;
      for (let x = left; x < left + width; x++, at++) {
        if ((x & (SIDE - 1)) === 0) chunk = null;
        if (values[at] === 0) continue;
        chunk ??= this.#writable(x, y);
        chunk[(y & (SIDE - 1)) * SIDE + (x & (SIDE - 1))] = values[at];
      }
    }
  }

  /** Calls back for each cell that is not 0, of a block or of all. Within a chunk it goes by rows. */
  forEach(block: Rect | null, visit: (x: number, y: number, value: number) => void): void {
    const area = block ?? EVERYWHERE;
    const { left, top, right, bottom } = area;
    // Seen from far off, a sparse map has fewer chunks than the view has places for.
    const places = ((right - left) / SIDE + 1) * ((bottom - top) / SIDE + 1);
    if (places < Math.max(this.#chunks.size, FEW_PLACES) && Math.max(-left, -top, right, bottom) <= FARTHEST_CELL) {
      for (let y = top & -SIDE; y < bottom; y += SIDE) {
        for (let x = left & -SIDE; x < right; x += SIDE) visitChunk(this.#chunks.get(keyOf(x, y)), area, visit);
      }
    } else for (const chunk of this.#chunks.values()) visitChunk(chunk, area, visit);
  }

  #writable(x: number, y: number): Uint32Array {
    const chunk = this.#chunks.get(keyOf(x, y));
    if (chunk?.owner === this.#token) return chunk.values;
    const values = chunk?.values.slice() ?? new Uint32Array(SIDE * SIDE);
    this.#chunks.set(keyOf(x, y), { left: x & -SIDE, top: y & -SIDE, values, owner: this.#token });
    return values;
  }
}

export const EVERYWHERE: Rect = /* @__PURE__ */ new Rect(
  -FARTHEST_CELL,
  -FARTHEST_CELL,
  2 * FARTHEST_CELL,
  2 * FARTHEST_CELL,
);

function visitChunk(chunk: Chunk | undefined, area: Rect, visit: (x: number, y: number, value: number) => void): void {
  if (!chunk) return;
  const endX = Math.min(area.right, chunk.left + SIDE);
  const endY = Math.min(area.bottom, chunk.top + SIDE);
  for (let y = Math.max(area.top, chunk.top); y < endY; y++) {
    for (let x = Math.max(area.left, chunk.left); x < endX; x++) {
      const value = chunk.values[(y - chunk.top) * SIDE + x - chunk.left];
      if (value !== 0) visit(x, y, value);
    }
  }
}

function keyOf(x: number, y: number): number {
  return Math.floor(y / SIDE) * CHUNKS_ACROSS + Math.floor(x / SIDE);
}
