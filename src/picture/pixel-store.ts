/** The raw samples of a picture. The type of array depends on the picture's format. */
export type PixelArray = Uint8Array | Uint16Array | Uint32Array;

/**
 * The samples that a picture shares with its sub-pictures. A picture does not hold its array directly, because a canvas
 * keeps its newest pixels in the kernel's WebAssembly memory, where they can move.
 */
export interface PixelStore {
  /** A counter that increases with every change, so that a renderer knows when its copy is stale. */
  readonly version: number;
  /** Returns the samples for reading. The array is valid only until something is next drawn. */
  read(): PixelArray;
  /** Returns the samples for writing, and counts a change. The array is valid only until something is next drawn. */
  write(): PixelArray;
  /** Returns the samples in an array that stays valid, and that a user may therefore keep. */
  expose(): PixelArray;
  /** Records that the array from `expose` was written to. */
  markChanged(): void;
}

/** A store that keeps its samples in an ordinary typed array. */
export class ArrayStore implements PixelStore {
  version = 0;
  readonly #samples: PixelArray;

  constructor(samples: PixelArray) {
    this.#samples = samples;
  }

  read(): PixelArray {
    return this.#samples;
  }

  write(): PixelArray {
    this.version++;
    return this.#samples;
  }

  expose(): PixelArray {
    return this.#samples;
  }

  markChanged(): void {
    this.version++;
  }
}
