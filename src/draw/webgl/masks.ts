// The coverage of figures. The kernel works it out, so their edges are the same in both back ends.

import { BLEND_METHODS } from "../../color/blend.ts";
import { Color } from "../../color/color.ts";
import { type Clip, type Device, device } from "../software/device.ts";
import { Surface } from "../software/surface.ts";
import type { Gpu } from "./gpu.ts";
import { type Shelf, Shelves } from "./shelves.ts";
import type { Texture } from "./textures.ts";

/** Of the page that masks are kept on. A larger figure is drawn in pieces. */
export const MASK_SIDE = 2048;

/** Where a mask's corner is on the page. */
interface Place {
  readonly x: number;
  readonly y: number;
}

/** Masks by a hash of all that they depend on, so that a figure that only moves by whole pixels is worked out once. */
export class Masks {
  readonly #gpu: Gpu;
  /** The page as the kernel draws it. */
  readonly #surface = new Surface(4 * MASK_SIDE * MASK_SIDE);
  #texture: Texture | null = null;
  #shelves = new Shelves(MASK_SIDE);
  readonly #places = new Map<number, Place>();
  /** For each shelf with masks that the GPU has not got: where those start. */
  readonly #unsent = new Map<Shelf, number>();

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  get texture(): Texture {
    if (!this.#texture?.alive) {
      this.#texture = this.#gpu.textures.make(MASK_SIDE, MASK_SIDE);
      this.#startAgain();
    }
    this.#texture.usedIn = this.#gpu.textures.frame;
    return this.#texture;
  }

  /** The mask of a box of the target, which `draw` makes if it is not kept. Get `texture` first. */
  find(key: number, box: Clip, draw: (device: Device) => void): Place {
    const kept = this.#places.get(key);
    if (kept) return kept;
    const [width, height] = [box.right - box.left, box.bottom - box.top];
    let shelf = this.#shelves.add(width, height);
    while (!shelf) {
      this.#gpu.quads.flush();
      this.#startAgain();
      shelf = this.#shelves.add(width, height);
    }
    const place = { x: shelf.used - width, y: shelf.top };
    const sheet = { surface: this.#surface, left: box.left - place.x, top: box.top - place.y, width: MASK_SIDE };
    const running = device();
    running.begin(sheet, box, BLEND_METHODS.copy);
    running.kernel.setColor(0);
    running.kernel.fillBox(box.left, box.top, box.right, box.bottom);
    running.begin(sheet, box, BLEND_METHODS.over);
    running.kernel.setColor(Color.white.packed);
    draw(running);
    if (!this.#unsent.has(shelf)) this.#unsent.set(shelf, place.x);
    this.#places.set(key, place);
    return place;
  }

  /** Sends new masks to the GPU, a stretch of a shelf at a time. */
  send(): void {
    if (this.#unsent.size === 0) return;
    for (const [{ top, height, used }, left] of this.#unsent) {
      const bytes = this.#surface.read().subarray(4 * (top * MASK_SIDE + left));
      this.#texture?.upload(left, top, used - left, height, bytes, MASK_SIDE);
    }
    this.#unsent.clear();
  }

  #startAgain(): void {
    this.#shelves = new Shelves(MASK_SIDE);
    this.#places.clear();
    this.#unsent.clear();
  }
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A hash of 53 bits, from two streams in the manner of MurmurHash3. */
export function hashOf(...lists: ArrayLike<number>[]): number {
  let [low, high] = [0x2545f491, 0x1b873593];
  for (const list of lists) {
    for (let i = 0; i <= list.length; i++) {
      bits.setFloat64(0, i < list.length ? list[i] : list.length);
      low = stirred(stirred(low, bits.getInt32(0)), bits.getInt32(4));
      high = stirred(high + low, bits.getInt32(0) ^ Math.imul(bits.getInt32(4), 0x9e3779b1));
    }
  }
  return (high >>> 11) * 0x1_0000_0000 + (low >>> 0);
}

function stirred(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0xcc9e2d51);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}
