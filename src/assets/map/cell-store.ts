import { Rect } from "../../geometry/rect.ts";

/** Cells are kept in square chunks of this side, as Tiled keeps those of an infinite map. */
const CHUNK_SIDE = 16;
/** A cell's x and y are nearer 0 than this. */
export const CELL_LIMIT = 1 << 24;
const MIN_LOOKUP_LIMIT = 64;
const CHUNKS_ACROSS = (2 * CELL_LIMIT) / CHUNK_SIDE;

interface Chunk {
  readonly left: number;
  readonly top: number;
  readonly values: Uint32Array;
  /** Only its owner may write to it; any other store that shares it makes a copy first. */
  readonly owner: object;
}

/** A number for each cell of an endless plane, which costs only the chunks that hold something other than 0. */
export class CellStore {
  readonly #chunks: Map<number, Chunk>;
  #token = {};

  /** A copy of another shares its chunks until either changes one. */
  constructor(other?: CellStore) {
    this.#chunks = new Map(other ? other.#chunks : []);
    if (other) other.#token = {};
  }

  /** The block of cells that its chunks cover, or `null`. */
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

  /** Sets the cells of a block, from its rows, that are not 0. */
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

  /** Calls back for each cell that is not 0, of a block or of all. Within a chunk it goes by rows. */
  forEach(block: Rect | null, visit: (x: number, y: number, value: number) => void): void {
    const area = block ?? EVERYWHERE;
    const { left, top, right, bottom } = area;
    // Seen from far off, a sparse map has fewer chunks than the view has places for.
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
