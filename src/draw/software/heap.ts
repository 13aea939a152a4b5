import { HolmError } from "../../error/holm-error.ts";

/** A stretch of the kernel's memory that holds a copy of something, until the heap needs it for something else. */
export interface Block {
  /** 0 once it has been evicted or freed. */
  address: number;
  readonly size: number;
  /** The drawing call that last used it. */
  lastUsedIn: number;
  /** Called before it is reused, if it holds the only copy of something. */
  onEvict: (() => void) | null;
}

const PAGE = 1 << 16;
/** V8 collects garbage when a memory grows by much, which would slow the start of a program that draws little. */
const FIRST_CAPACITY = 4 << 20;
/** It grows to this before anything is evicted. */
const MIN_CACHE_SIZE = 32 << 20;
/** It grows past this only for what one drawing call needs at once. */
const MAX_CACHE_SIZE = 1 << 30;
/** Blocks start on a cache line, and the kernel may read a little past the end of one. */
const ALIGNMENT = 64;

/**
 * The kernel's free memory, as a cache over pixels that the garbage collector owns, so nothing has to be freed.
 *
 * Blocks are handed out round a ring, and each evicts whatever was there from the lap before. That never fragments and
 * costs nothing while all fits. The ring grows only when much of a lap went on bringing back what it had evicted, so a
 * stream of throwaway pictures leaves it small, and a large set that is really in use gets room.
 */
export class Heap {
  /** Views of all the memory. Growing replaces them. */
  bytes: Uint8Array;
  doubles: Float64Array;
  /** Counts drawing calls. A block that the present one has used cannot be evicted. */
  call = 0;
  readonly #memory: WebAssembly.Memory;
  readonly #start: number;
  #end: number;
  #cursor: number;
  /** The blocks of this lap, and those of the last from `#next` on, each in order of address. */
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

  /** Room for `size` bytes, with whatever was there before still in it. `again` says that they were evicted earlier. */
  allocate(size: number, isReload = false): Block {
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

  /** Gives up a block early. The newest ones are reused at once, which keeps passing needs out of the ring. */
  free(block: Block): void {
    block.address = 0;
    block.onEvict = null;
    const behind = this.#behind;
    while (behind.at(-1)?.address === 0) behind.pop();
    const last = behind.at(-1);
    this.#cursor = last ? last.address + last.size : this.#start;
  }

  /** Evicts what lies in the next `needed` bytes, stepping over blocks in use. False if the ring ends first. */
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
