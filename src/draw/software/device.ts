import type { BlendMethod } from "../../color/blend.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";
import type { PixelBox } from "../pixel-box.ts";
import { type Block, Heap } from "./heap.ts";
import { type Kernel, startKernel } from "./kernel.ts";
import { Surface } from "./surface.ts";

/** A surface to draw on or to clip by, positioned with its top-left corner at (`left`, `top`) of the target. */
export interface SurfaceRegion {
  readonly surface: Surface;
  readonly left: number;
  readonly top: number;
  readonly width: number;
}

/** The scissor box that drawing may touch and, if the clip is not just that box, a mask whose alpha is its coverage. */
export interface Clip extends PixelBox {
  readonly mask: SurfaceRegion | null;
}

/** A picture's copy in the kernel's memory, as RGBA bytes with premultiplied alpha. */
interface CachedPicture {
  block: Block;
  revision: number;
}

let shared: Device | undefined;

/**
 * Returns the one device, starting it on first use. All canvases share it, since browsers allow only about 125
 * WebAssembly memories. It holds only caches.
 */
export function device(): Device {
  shared ??= new Device();
  return shared;
}

/** Owns the running kernel, and copies what each drawing call needs into the kernel's memory. */
export class Device {
  readonly kernel: Kernel = startKernel();
  readonly heap: Heap;
  /** The stride, in bytes, of the pixels that `source` last returned. */
  sourceStride = 0;
  readonly #scratch: number;
  readonly #scratchSize: number;
  readonly #cachedPictures = new WeakMap<Picture, CachedPicture>();
  #lastPicture: Picture | null = null;
  #lastCached: CachedPicture | undefined;
  /** Blocks to free when the next call starts. */
  readonly #temporaries: Block[] = [];
  // The state that the kernel was last given. Consecutive calls mostly share it, so it is sent only when it changes.
  #region: SurfaceRegion | null = null;
  #address = 0;
  #clip: Clip | null = null;
  #method: BlendMethod | null = null;

  constructor() {
    this.#scratch = this.kernel.SCRATCH.value;
    this.#scratchSize = this.kernel.HEAP.value - this.#scratch;
    this.heap = new Heap(this.kernel.memory, this.kernel.HEAP.value);
  }

  /**
   * Starts a drawing call on `region`. The addresses that are returned from now on are valid until the next call
   * starts.
   */
  begin(region: SurfaceRegion, clip: Clip, method: BlendMethod): void {
    const { surface, left, top, width } = region;
    const { heap, kernel } = this;
    heap.call++;
    while (this.#temporaries.length > 0) heap.free(this.#temporaries.pop() as Block); // The list is not empty.
    const address = surface.address(heap);
    surface.version++;
    this.#region = region;
    const { mask } = clip;
    if (address !== this.#address || clip !== this.#clip || mask !== null) {
      kernel.setTarget(address - 4 * (top * width + left), 4 * width, clip.left, clip.top, clip.right, clip.bottom);
      if (mask) kernel.setMask(mask.surface.address(heap), 4 * mask.width, mask.left, mask.top);
      this.#address = address;
      this.#clip = clip;
    }
    if (method !== this.#method) {
      kernel.setBlend(method[0], method[1], method[2]);
      this.#method = method;
    }
  }

  /**
   * Returns the address of `size` bytes for this call's temporary data. Ask only once in a call, as the space is
   * shared.
   */
  scratch(size: number): number {
    return size <= this.#scratchSize ? this.#scratch : this.#allocateTemporary(size);
  }

  /** Returns the address of the first pixel of a picture's frame, and sets `sourceStride`. */
  source(picture: Picture, frame: Rect): number {
    const { store } = picture;
    if (!(store instanceof Surface)) {
      this.sourceStride = 4 * picture.width;
      const { x, y } = picture.bounds;
      return this.#cachedAddress(picture) + (frame.y - y) * this.sourceStride + 4 * (frame.x - x);
    }
    this.sourceStride = picture.stride;
    const address = store.address(this.heap) + picture.offsetOf(frame.x, frame.y);
    if (store !== this.#region?.surface) return address;
    // When a canvas is drawn on itself the frame is copied, so that the call does not read what it has written.
    const rowSize = 4 * frame.width;
    const copy = this.#allocateTemporary(rowSize * frame.height);
    for (let y = 0, from = address; y < frame.height; y++, from += picture.stride) {
      this.heap.bytes.copyWithin(copy + y * rowSize, from, from + rowSize);
    }
    this.sourceStride = rowSize;
    return copy;
  }

  #allocateTemporary(size: number): number {
    const block = this.heap.allocate(size);
    this.#temporaries.push(block);
    return block.address;
  }

  /**
   * Makes sure that a picture's pixels can be read. If they were on a lost GPU, reading redraws them on this device, in
   * the middle of the current call, which must then be started again.
   */
  #makeReadable({ store }: Picture): void {
    const [region, clip, method, call] = [this.#region, this.#clip, this.#method, this.heap.call];
    store.read();
    if (this.heap.call !== call && region && clip && method) this.begin(region, clip, method);
  }

  #cachedAddress(picture: Picture): number {
    const { heap } = this;
    let cached = picture === this.#lastPicture ? this.#lastCached : this.#cachedPictures.get(picture);
    if (cached?.revision !== picture.revision || cached.block.address === 0) this.#makeReadable(picture);
    const size = 4 * picture.width * picture.height;
    if (cached === undefined || cached.block.address === 0) {
      cached = { block: heap.allocate(size, cached !== undefined), revision: -1 };
      this.#cachedPictures.set(picture, cached);
    }
    const { block } = cached;
    block.lastUsedIn = heap.call;
    if (cached.revision !== picture.revision) {
      // Text is drawn from alpha-only pictures, which the kernel expands to RGBA many times faster than JavaScript
      // does.
      if (picture.format === "alpha" && picture.stride === picture.width) {
        const { start } = picture.planes[0];
        heap.bytes.set(picture.store.read().subarray(start, start + size / 4), block.address);
        this.kernel.widenAlpha(block.address, size / 4);
      } else picture.copyPremultiplied(heap.bytes.subarray(block.address, block.address + size));
      cached.revision = picture.revision;
    }
    this.#lastPicture = picture;
    this.#lastCached = cached;
    return block.address;
  }
}
