import { HolmError } from "../../error/holm-error.ts";

/** A range of the kernel's memory. It holds cached data until the heap evicts it to make room. */
export interface Block {
  /** The block's address, or 0 once it has been evicted or freed. */
  address: number;
  readonly size: number;
  /** The number of the drawing call that last used the block. */
  lastUsedIn: number;
  /** Called just before eviction, to save the data if the block holds the only copy. */
  onEvict: (() => void) | null;
}

const PAGE = 1 << 16;
/**
 * The heap starts small because growing a memory by much makes V8 collect garbage, which would slow every program's
 * start.
 */
const FIRST_CAPACITY = 4 << 20;
/** The heap grows to this size before it evicts anything. */
const MIN_CACHE_SIZE = 32 << 20;
/** The heap grows beyond this size only if a single drawing call needs more. */
const MAX_CACHE_SIZE = 1 << 30;
/** Blocks start on a cache line, and the kernel may read a little past the end of one. */
const ALIGNMENT = 64;

/**
 * Allocates the kernel's free memory as a cache. The garbage collector owns the pixels, so users never free anything.
 *
 * Blocks are allocated around a ring buffer, and each evicts whatever the previous lap left there. This never
 * fragments, and costs nothing while everything fits. The ring grows only when much of a lap was spent on reloading
 * evicted data. So a stream of short-lived pictures leaves the ring small, and a large working set gets the room that
 * it needs.
 */
export class Heap {
  /** Views of the whole memory. They are replaced when the memory grows. */
  bytes: Uint8Array;
  doubles: Float64Array;
  /** The number of the current drawing call. A block that this call has used cannot be evicted. */
  call = 0;
  /** Drawing that the kernel has put off, which still has to read and write blocks. */
  deferred: (() => void) | null = null;
  readonly #memory: WebAssembly.Memory;
  readonly #start: number;
  #end: number;
  #cursor: number;
  /**
   * `#behind` has this lap's blocks, and `#ahead` from index `#next` on has the last lap's. Both are in order of
   * address.
   */
  #behind: Block[] = [];
  #ahead: Block[] = [];
  #next = 0;
  #reloadedBytes = 0;

  constructor(memory: WebAssembly.Memory, start: number) {
    this.#memory = memory;
    this.#start = this.#cursor = this.#end = aligned(start);
    this.bytes = new Uint8Array();
    this.doubles = new Float64Array();
    this.#grow(FIRST_CAPACITY);
  }

  /**
   * Returns a block of `size` bytes, which are not cleared. `isReload` says that it is for data that was evicted
   * earlier.
   */
  allocate(size: number, isReload = false): Block {
    this.flush();
    const needed = aligned(size + 1);
    if (isReload) this.#reloadedBytes += needed;
    let laps = 0;
    while (!this.#clearAhead(needed)) {
      const capacity = this.#end - this.#start;
      const thrashing = this.#reloadedBytes > capacity / 4 && capacity < MAX_CACHE_SIZE;
      if (capacity < MIN_CACHE_SIZE) this.#grow(MIN_CACHE_SIZE - capacity);
      else if (laps++ > 0 || needed > capacity / 2) this.#grow(needed);
      else if (thrashing) this.#grow(Math.max(capacity, needed));
      else this.#startLap();
      this.#reloadedBytes = 0;
    }
    const block = { address: this.#cursor, size: needed, lastUsedIn: this.call, onEvict: null };
    this.#behind.push(block);
    this.#cursor += needed;
    return block;
  }

  /** Finishes any deferred drawing. Call this before reading or changing a block. */
  flush(): void {
    const { deferred } = this;
    if (deferred === null) return;
    this.deferred = null;
    deferred();
  }

  /** Frees a block early. If it is among the newest, its space is reused at once, so temporary blocks evict little. */
  free(block: Block): void {
    block.address = 0;
    block.onEvict = null;
    const behind = this.#behind;
    while (behind.at(-1)?.address === 0) behind.pop();
    const last = behind.at(-1);
    this.#cursor = last ? last.address + last.size : this.#start;
  }

  /** Evicts the blocks in the next `needed` bytes, skipping over those in use. Returns false if the ring ends first. */
  #clearAhead(needed: number): boolean {
    while (this.#cursor + needed <= this.#end) {
      const block = this.#ahead[this.#next];
      if (!block || block.address >= this.#cursor + needed) return true;
      this.#next++;
      if (block.address === 0) continue;
      if (block.lastUsedIn === this.call) {
        this.#behind.push(block);
        this.#cursor = block.address + block.size;
      } else {
        block.onEvict?.();
        block.address = 0;
        block.onEvict = null;
      }
    }
    return false;
  }

  #startLap(): void {
    this.#ahead = this.#behind.concat(this.#ahead.slice(this.#next));
    this.#behind = [];
    this.#next = 0;
    this.#cursor = this.#start;
  }

  #grow(by: number): void {
    const memory = this.#memory;
    try {
      memory.grow(Math.ceil((this.#end + by + ALIGNMENT) / PAGE) - memory.buffer.byteLength / PAGE);
    } catch (cause) {
      const cure = "Draw with smaller pictures and canvases.";
      throw new HolmError("out-of-memory", `The renderer cannot get ${by} more bytes. ${cure}`, { cause });
    }
    this.#end += by;
    this.bytes = new Uint8Array(memory.buffer);
    this.doubles = new Float64Array(memory.buffer);
  }
}

function aligned(size: number): number {
  return Math.ceil(size / ALIGNMENT) * ALIGNMENT;
}
