// Figures are rasterized by the software kernel, so that their edges are the same in both back ends.

import { BLEND_METHODS } from "../../color/blend.ts";
import { Color } from "../../color/color.ts";
import { type Clip, type Device, device } from "../software/device.ts";
import { Surface } from "../software/surface.ts";
import type { Gpu } from "./gpu.ts";
import { type Shelf, ShelfPacker } from "./shelf-packer.ts";
import type { Texture } from "./texture.ts";

/** The side of the mask atlas, in pixels. A larger figure is drawn in pieces. */
export const MASK_SIDE = 2048;

/** The position of a mask's top-left corner in the atlas. */
interface Place {
  readonly x: number;
  readonly y: number;
}

/**
 * A texture atlas of the coverage masks of figures. Each is cached under a hash of all that it depends on, so a figure
 * that only moves by whole pixels is rasterized once.
 */
export class MaskAtlas {
  readonly #gpu: Gpu;
  /** The kernel's copy of the atlas. */
  readonly #surface = new Surface(4 * MASK_SIDE * MASK_SIDE);
  #texture: Texture | null = null;
  #packer = new ShelfPacker(MASK_SIDE);
  readonly #places = new Map<number, Place>();
  /** For each shelf with masks that are not yet on the GPU, the x at which those masks start. */
  readonly #pendingUploads = new Map<Shelf, number>();

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  get texture(): Texture {
    if (!this.#texture?.alive) {
      this.#texture = this.#gpu.textures.make(MASK_SIDE, MASK_SIDE);
      this.#reset();
    }
    this.#texture.lastUsedIn = this.#gpu.textures.frame;
    return this.#texture;
  }

  /**
   * Returns the position of the mask for a box of the target, calling `draw` to rasterize it if it is not cached. Read
   * `texture` first, since that resets the atlas if the texture was lost.
   */
  find(key: number, box: Clip, draw: (device: Device) => void): Place {
    const kept = this.#places.get(key);
    if (kept) return kept;
    const [width, height] = [box.right - box.left, box.bottom - box.top];
    let shelf = this.#packer.add(width, height);
    while (!shelf) {
      this.#gpu.quads.flush();
      this.#reset();
      shelf = this.#packer.add(width, height);
    }
    const place = { x: shelf.used - width, y: shelf.top };
    const region = { surface: this.#surface, left: box.left - place.x, top: box.top - place.y, width: MASK_SIDE };
    const running = device();
    running.begin(region, box, BLEND_METHODS.copy);
    running.kernel.setColor(0);
    running.kernel.fillBox(box.left, box.top, box.right, box.bottom);
    running.begin(region, box, BLEND_METHODS.over);
    running.kernel.setColor(Color.white.packed);
    draw(running);
    if (!this.#pendingUploads.has(shelf)) this.#pendingUploads.set(shelf, place.x);
    this.#places.set(key, place);
    return place;
  }

  /** Uploads the new masks to the GPU, with one upload for each shelf. */
  uploadPending(): void {
    if (this.#pendingUploads.size === 0) return;
    for (const [{ top, height, used }, left] of this.#pendingUploads) {
      const bytes = this.#surface.read().subarray(4 * (top * MASK_SIDE + left));
      this.#texture?.upload(left, top, used - left, height, bytes, MASK_SIDE);
    }
    this.#pendingUploads.clear();
  }

  #reset(): void {
    this.#packer = new ShelfPacker(MASK_SIDE);
    this.#places.clear();
    this.#pendingUploads.clear();
  }
}
