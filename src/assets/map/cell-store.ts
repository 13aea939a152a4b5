import { Rect } from "../../geometry/rect.ts";

/** Cells are stored in square chunks of this side, as in Tiled's infinite maps. */
const CHUNK_SIDE = 16;
/** The limit on the magnitude of a cell's x and y. */
export const CELL_LIMIT = 1 << 24;
/** A block of fewer chunks than this is always visited by looking its chunks up. */
const MIN_LOOKUP_LIMIT = 64;
const CHUNKS_ACROSS = (2 * CELL_LIMIT) / CHUNK_SIDE;

interface Chunk {
  readonly left: number;
  readonly top: number;
  readonly values: Uint32Array;
  /** The token of the store that may write to this chunk. Any other store copies the chunk first. */
  readonly owner: object;
}

/** A sparse, unbounded grid of cell values. Only chunks in which a cell has been set take memory. */
export class CellStore {
  readonly #chunks: Map<number, Chunk>;
  #token = {};

  /** Makes an empty store, or a copy-on-write copy of `other`. */
  constructor(other?: CellStore) {
    this.#chunks = new Map(other ? other.#chunks : []);
    if (other) other.#token = {};
  }

  /** The block of cells around all the chunks, or `null` if there are none. */
  get extent(): Rect | null {
    let extent: Rect | null = null;
    for (const { left, top } of this.#chunks.values()) {
      const block = new Rect(left, top, CHUNK_SIDE, CHUNK_SIDE);
      extent = extent ? extent.union(block) : block;
    }
    return extent;
  }

  get(x: number, y: number): number {
    return this.#chunks.get(keyOf(x, y))?.values[(y & (CHUNK_SIDE - 1)) * CHUNK_SIDE + (x & (CHUNK_SIDE - 1))] ?? 0;
  }

  set(x: number, y: number, value: number): void {
    this.#writable(x, y)[(y & (CHUNK_SIDE - 1)) * CHUNK_SIDE + (x & (CHUNK_SIDE - 1))] = value;
  }

  /** Sets a block of cells from its values, row by row. Zeros are skipped. */
  fill(left: number, top: number, width: number, values: Uint32Array): void {
    for (let at = 0, y = top; at < values.length; y++) {
      let chunk: Uint32Array | null = null;
      for (let x = left; x < left + width; x++, at++) {
        if ((x & (CHUNK_SIDE - 1)) === 0) chunk = null;
        if (values[at] === 0) continue;
        chunk ??= this.#writable(x, y);
        chunk[(y & (CHUNK_SIDE - 1)) * CHUNK_SIDE + (x & (CHUNK_SIDE - 1))] = values[at];
      }
    }
  }

  /** Calls `visit` for each cell that is not 0, in a block or else everywhere. Each chunk is visited row by row. */
  forEach(block: Rect | null, visit: (x: number, y: number, value: number) => void): void {
    const area = block ?? EVERYWHERE;
    const { left, top, right, bottom } = area;
    // When a sparse map is zoomed far out, scanning all its chunks is cheaper than looking up every position in the
    // block.
    const places = ((right - left) / CHUNK_SIDE + 1) * ((bottom - top) / CHUNK_SIDE + 1);
    if (places < Math.max(this.#chunks.size, MIN_LOOKUP_LIMIT) && Math.max(-left, -top, right, bottom) <= CELL_LIMIT) {
      for (let y = top & -CHUNK_SIDE; y < bottom; y += CHUNK_SIDE) {
        for (let x = left & -CHUNK_SIDE; x < right; x += CHUNK_SIDE)
          visitChunk(this.#chunks.get(keyOf(x, y)), area, visit);
      }
    } else for (const chunk of this.#chunks.values()) visitChunk(chunk, area, visit);
  }

  #writable(x: number, y: number): Uint32Array {
    const chunk = this.#chunks.get(keyOf(x, y));
    if (chunk?.owner === this.#token) return chunk.values;
    const values = chunk?.values.slice() ?? new Uint32Array(CHUNK_SIDE * CHUNK_SIDE);
    this.#chunks.set(keyOf(x, y), { left: x & -CHUNK_SIDE, top: y & -CHUNK_SIDE, values, owner: this.#token });
    return values;
  }
}

export const EVERYWHERE: Rect = /* @__PURE__ */ new Rect(-CELL_LIMIT, -CELL_LIMIT, 2 * CELL_LIMIT, 2 * CELL_LIMIT);

function visitChunk(chunk: Chunk | undefined, area: Rect, visit: (x: number, y: number, value: number) => void): void {
  if (!chunk) return;
  const endX = Math.min(area.right, chunk.left + CHUNK_SIDE);
  const endY = Math.min(area.bottom, chunk.top + CHUNK_SIDE);
  for (let y = Math.max(area.top, chunk.top); y < endY; y++) {
    for (let x = Math.max(area.left, chunk.left); x < endX; x++) {
      const value = chunk.values[(y - chunk.top) * CHUNK_SIDE + x - chunk.left];
      if (value !== 0) visit(x, y, value);
    }
  }
}

function keyOf(x: number, y: number): number {
  return Math.floor(y / CHUNK_SIDE) * CHUNKS_ACROSS + Math.floor(x / CHUNK_SIDE);
}
