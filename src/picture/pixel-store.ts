/** The raw samples of a picture. Which array it is depends on the picture's format. */
export type PixelArray = Uint8Array | Uint16Array | Uint32Array;

/**
 * The samples that a picture and its sub-pictures share. It stands between a picture and its array because a canvas
 * keeps its newest pixels in the kernel's memory, where they can move.
 */
export interface PixelStore {
  /** Rises with every change, so that a renderer knows when its copy is stale. */
  readonly version: number;
  /** The samples, to read at once: the array is good only until something is next drawn. */
  read(): PixelArray;
  /** The samples, to change at once. Counts as a change. */
  write(): PixelArray;
  /** The samples, in the one array that a user may keep. */
  expose(): PixelArray;
  /** Notes that the array from `expose` was written to. */
  markChanged(): void;
}

/** Samples in an ordinary array. */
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
