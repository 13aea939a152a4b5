// The limits on what one SVG file may cost. They count things and never time, so a file is refused on every machine or on none.

import { HolmError } from "../error/holm-error.ts";

/** The longest file, after unpacking, in bytes. */
export const MAX_BYTES = 1 << 25;
const MAX_ELEMENTS = 200_000;
/** Groups, copies, masks and patterns nest by recursion, so this keeps well inside any engine's stack. */
export const MAX_DEPTH = 200;
/** A unit of work is about what it takes to blend one pixel. */
const BASE_WORK = 1 << 27;
const WORK_PER_PIXEL = 1024;
const WORK_PER_BYTE = 256;
const WORK_PER_ELEMENT = 2500;
const BASE_LAYER_PIXELS = 1 << 24;
const LAYERS_PER_PIXEL = 12;

/** A part of a file that an error can point to. */
export interface Place {
  /** Such as "<use> on line 3". */
  readonly place: string;
}

/** The error for a file that is past a limit which `limitFactor` raises. `problem` is a clause. */
export function pastLimit(problem: string): HolmError {
  return new HolmError("too-large", `The SVG file ${problem}. Simplify it, or raise the limitFactor option of svg().`);
}

export function nestsTooDeeply({ place }: Place): HolmError {
  return new HolmError("too-large", `The SVG file nests more than ${MAX_DEPTH} deep, at ${place}. Ungroup some of it.`);
}

/** What is left for one file and the files in it. Each method throws a `HolmError` that names the place, once that runs out. */
export class Budget {
  readonly factor: number;
  #work: number;
  #bytes: number;
  #tags: number;
  #elements: number;
  #layerPixels: number;
  #depth = 0;

  constructor(factor = 1) {
    this.factor = factor;
    this.#work = BASE_WORK * factor;
    this.#bytes = MAX_BYTES * factor;
    this.#tags = this.#elements = MAX_ELEMENTS * factor;
    this.#layerPixels = BASE_LAYER_PIXELS * factor;
  }

  /** Counts a file before it is decoded. A longer file may take more work. */
  addBytes(length: number): void {
    this.#bytes -= length;
    if (this.#bytes < 0) throw pastLimit(`is longer than ${MAX_BYTES * this.factor} bytes`);
    this.#work += WORK_PER_BYTE * length * this.factor;
  }

  /** Counts the nodes that a file's XML will become, before it is parsed. */
  addTags(count: number): void {
    this.#tags -= count;
    if (this.#tags < 0) throw pastLimit(`has more than ${MAX_ELEMENTS * this.factor} elements, or too many attributes`);
  }

  /** A larger picture may take more work and more layers. */
  allowPixels(count: number): void {
    this.#work += WORK_PER_PIXEL * count * this.factor;
    this.#layerPixels += LAYERS_PER_PIXEL * count * this.factor;
  }

  spend(work: number, at: Place): void {
    this.#work -= work;
    if (!(this.#work >= 0)) throw pastLimit(`takes too much work to draw, at ${at.place}`);
  }

  /** Counts an element, or one more copy of it. */
  addElement(at: Place): void {
    if (--this.#elements < 0) {
      throw pastLimit(`has more than ${MAX_ELEMENTS * this.factor} elements with their copies, at ${at.place}`);
    }
    this.spend(WORK_PER_ELEMENT, at);
  }

  /** Counts the pixels of a layer until they are released. */
  hold(pixels: number, at: Place): void {
    this.#layerPixels -= pixels;
    if (!(this.#layerPixels >= 0)) throw pastLimit(`takes too much memory to draw, at ${at.place}`);
  }

  release(pixels: number): void {
    this.#layerPixels += pixels;
  }

  /** Runs `job` one level deeper. */
  nested<Result>(at: Place, job: () => Result): Result {
    if (++this.#depth > MAX_DEPTH) throw nestsTooDeeply(at);
    const result = job();
    this.#depth--;
    return result;
  }
}
