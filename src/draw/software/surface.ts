import type { PixelStore } from "../../picture/pixel-store.ts";
import type { Block, Heap } from "./heap.ts";

/**
 * The pixel storage of a canvas. While the canvas is being drawn on, its pixels are in the kernel's memory. They move
 * to an ordinary array when the heap evicts them or a user asks for the raw array. A canvas that is never used has
 * neither copy.
 */
export class Surface implements PixelStore {
  version = 0;
  readonly #size: number;
  #heap: Heap | null = null;
  #block: Block | null = null;
  #view: Uint8Array | null = null;
  #array: Uint8Array | null = null;
  /** The version that the array holds. */
  #arrayVersion = 0;
  /** Whether the pixels left the kernel's memory because the heap evicted them. */
  #evicted = false;
  /** Whether a user has been given the array. Until then the array is only a backup, and may be stale. */
  #exposed = false;

  constructor(size: number) {
    this.#size = size;
  }

  /**
   * Returns the pixels' address in the kernel's memory, moving them there if need be. It is valid for one drawing call.
   */
  address(heap: Heap): number {
    const block = this.#block;
    if (block === null || block.address === 0) return this.#moveIn(heap);
    block.lastUsedIn = heap.call;
    return block.address;
  }

  /** The block that holds the pixels, or last held them. It is a new one each time that they move in. */
  get block(): Block | null {
    return this.#block;
  }

  read(): Uint8Array {
    const block = this.#block;
    if (!this.#heap || !block?.address) {
      this.#array ??= new Uint8Array(this.#size);
      return this.#array;
    }
    this.#heap.flush();
    // Growing a WebAssembly memory detaches its views, which then have a length of 0.
    if (!this.#view?.length) this.#view = this.#heap.bytes.subarray(block.address, block.address + this.#size);
    return this.#view;
  }

  write(): Uint8Array {
    this.version++;
    return this.read();
  }

  expose(): Uint8Array {
    if (this.#block?.address) this.#copyOut();
    this.discard();
    this.#exposed = true;
    return this.read();
  }

  markChanged(): void {
    if (this.#exposed) this.discard();
    this.version++;
  }

  /** Frees the copy in the kernel's memory without saving its pixels. */
  discard(): void {
    if (this.#block?.address) this.#heap?.free(this.#block);
    this.#evicted = false;
  }

  /** Gives up the block that holds the pixels, without saving or freeing them. Returns `null` if there is none. */
  release(): Block | null {
    const block = this.#block;
    if (!block?.address) return null;
    block.onEvict = null;
    this.#block = null;
    return block;
  }

  #copyOut(): void {
    if (!this.#array) this.#array = this.read().slice();
    else if (this.#arrayVersion !== this.version) this.#array.set(this.read());
    this.#arrayVersion = this.version;
  }

  #moveIn(heap: Heap): number {
    const block = heap.allocate(this.#size, this.#evicted);
    block.onEvict = () => {
      this.#copyOut();
      this.#evicted = true;
    };
    if (this.#array) heap.bytes.set(this.#array, block.address);
    else heap.bytes.fill(0, block.address, block.address + this.#size);
    this.#heap = heap;
    this.#block = block;
    this.#view = null;
    this.#arrayVersion = this.version;
    return block.address;
  }
}
