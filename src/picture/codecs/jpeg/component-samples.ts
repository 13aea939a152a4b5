import { inverseDct, ZIGZAG } from "./dct.ts";
import type { JpegHeader } from "./header.ts";

/** The samples of one colour component, at its own resolution and padded to whole MCUs (minimum coded units). */
export class ComponentSamples {
  /** The sampling factors: how many of this component's blocks one MCU has, horizontally and vertically. */
  readonly blocksX: number;
  readonly blocksY: number;
  /** The size in samples, without the padding. */
  readonly width: number;
  readonly height: number;
  /** The size in blocks, including the padding. */
  readonly columns: number;
  readonly rows: number;
  /** The dequantisation factors, from the table in force at the component's first scan, and `null` until then. */
  scales: Float64Array | null = null;
  /** For each coefficient, how many of its lowest bits no scan has given yet. */
  readonly missingBits = new Uint8Array(64).fill(16);
  readonly #header: JpegHeader;
  /** How many pixels a sample covers. */
  readonly #spanX: number;
  readonly #spanY: number;
  // The system gives a large array its memory only as that is written to, so a short file stays cheap.
  readonly #samples: Uint8ClampedArray;
  #coefficients: Int16Array | null = null;
  readonly #block = new Float64Array(64);

  constructor(header: JpegHeader, index: number) {
    const { width, height, components } = header;
    const maxBlocksX = Math.max(...components.map(({ blocksX }) => blocksX));
    const maxBlocksY = Math.max(...components.map(({ blocksY }) => blocksY));
    this.#header = header;
    this.blocksX = components[index].blocksX;
    this.blocksY = components[index].blocksY;
    this.#spanX = maxBlocksX / this.blocksX;
    this.#spanY = maxBlocksY / this.blocksY;
    this.width = Math.ceil((width * this.blocksX) / maxBlocksX);
    this.height = Math.ceil((height * this.blocksY) / maxBlocksY);
    this.columns = Math.ceil(width / (8 * maxBlocksX)) * this.blocksX;
    this.rows = Math.ceil(height / (8 * maxBlocksY)) * this.blocksY;
    this.#samples = new Uint8ClampedArray(64 * this.columns * this.rows);
  }

  /** The DCT coefficients of every block, which a progressive file builds up over several scans. */
  get coefficients(): Int16Array {
    this.#coefficients ??= new Int16Array(this.#samples.length);
    return this.#coefficients;
  }

  /** Computes a block's samples from the `count` coefficients that start at `at`. Its other coefficients are zero. */
  reconstructBlock(
    column: number,
    row: number,
    coefficients: Int16Array,
    at: number,
    count: number,
    scales: Float64Array,
  ): void {
    const samples = this.#samples;
    const block = this.#block;
    const stride = 8 * this.columns;
    let to = 8 * (row * stride + column);
    const dc = coefficients[at] * scales[0] + 128;
    if (count <= 1) {
      const flat = Math.round(dc);
      for (let y = 0; y < 8; y++, to += stride) for (let x = 0; x < 8; x++) samples[to + x] = flat;
      return;
    }
    let last = 0;
    for (let k = 1; k < count; k++) {
      block[ZIGZAG[k]] = coefficients[at + k] * scales[k];
      last = Math.max(last, ZIGZAG[k]);
    }
    block[0] = dc + 0.5;
    inverseDct(block, (last >> 3) + 1);
    for (let from = 0; from < 64; from += 8, to += stride) {
      for (let x = 0; x < 8; x++) {
        samples[to + x] = block[from + x] | 0;
        block[from + x] = 0;
      }
    }
  }

  /** Computes the samples of every block from the coefficients that a progressive file's scans have built up. */
  reconstructAll(scales: Float64Array): void {
    const { coefficients } = this;
    for (let row = 0, at = 0; row < this.rows; row++) {
      for (let column = 0; column < this.columns; column++, at += 64) {
        let count = 64;
        while (count > 1 && coefficients[at + count - 1] === 0) count--;
        this.reconstructBlock(column, row, coefficients, at, count, scales);
      }
    }
    this.#coefficients = null;
  }

  /** Upsamples this component to the picture's full size, writing one sample to every `step`th element of `out`. */
  upsample(out: Uint8Array, step: number): void {
    const { width, height } = this.#header;
    const [spanX, spanY, samples, stride] = [this.#spanX, this.#spanY, this.#samples, 8 * this.columns];
    // As in browsers, chroma at half resolution is interpolated, and coarser chroma is repeated.
    if (spanX * spanY > 1 && [spanX, spanY].every((span) => span === 1 || span === 2)) {
      this.#interpolate(out, step);
      return;
    }
    const columns = new Int32Array(width).map((_, x) => x / spanX);
    for (let y = 0; y < height; y++) {
      const from = Math.floor(y / spanY) * stride;
      if (spanX === 1 && step === 1) out.set(samples.subarray(from, from + width), y * width);
      else for (let x = 0, to = y * width * step; x < width; x++, to += step) out[to] = samples[from + columns[x]];
    }
  }

  /** Along an axis at half resolution, a pixel is 3/4 of the nearest sample and 1/4 of the next nearest. */
  #interpolate(out: Uint8Array, step: number): void {
    const { width, height } = this.#header;
    const samples = this.#samples;
    const stride = 8 * this.columns;
    const last = this.width - 1;
    for (let y = 0, to = 0; y < height; y++) {
      const own = Math.floor(y / this.#spanY);
      const other = this.#spanY === 1 ? own : Math.max(Math.min(y & 1 ? own + 1 : own - 1, this.height - 1), 0);
      const near = own * stride;
      const far = other * stride;
      // Ties round alternately up and down, so that rounding does not bias the colours.
      if (this.#spanX === 1) {
        for (let x = 0; x < width; x++, to += step)
          out[to] = (3 * samples[near + x] + samples[far + x] + 1 + (y & 1)) >> 2;
        continue;
      }
      const tie = this.#spanY === 1 ? 0 : 1;
      let here = 3 * samples[near] + samples[far];
      for (let x = 0, before = here; x <= last; x++) {
        const after = x < last ? 3 * samples[near + x + 1] + samples[far + x + 1] : here;
        out[to] = (3 * here + before + 7 + tie) >> 4;
        to += step;
        if (2 * x + 1 === width) break;
        out[to] = (3 * here + after + 8 - tie) >> 4;
        to += step;
        before = here;
        here = after;
      }
    }
  }
}
