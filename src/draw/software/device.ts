import { BLEND_METHODS, type BlendMethod } from "../../color/blend.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";
import type { PixelBox } from "../pixel-box.ts";
import { type Block, Heap } from "./heap.ts";
import { type Kernel, startKernel } from "./kernel.ts";
import { RunMap } from "./run-map.ts";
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

/** A picture's pixels in the kernel's memory, as RGBA bytes with premultiplied alpha, and their run map. */
interface CachedPicture {
  readonly block: Block;
  revision: number;
  readonly runs: RunMap;
}

const UPLOAD_PIXELS = 1 << 13;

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
  readonly kernel: Kernel = startKernel((size) => this.allocateTemporary(size));
  readonly heap: Heap;
  /** The stride, in bytes, of the pixels that `source` last returned. */
  sourceStride = 0;
  /** Whether the current call may be deferred. If so it blends source-over, with no clip mask. */
  mayDefer = false;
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
   * starts. With `mayDefer` the call may join the kernel's deferred pictures, and must flush the heap if it does not.
   */
  begin(region: SurfaceRegion, clip: Clip, method: BlendMethod, mayDefer = false): void {
    const { surface, left, top, width } = region;
    const { heap, kernel } = this;
    this.mayDefer = mayDefer && method === BLEND_METHODS.over && clip.mask === null;
    if (!this.mayDefer || region !== this.#region) heap.flush();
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
    return size <= this.#scratchSize ? this.#scratch : this.allocateTemporary(size);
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
    const copy = this.allocateTemporary(rowSize * frame.height);
    for (let y = 0, from = address; y < frame.height; y++, from += picture.stride) {
      this.heap.bytes.copyWithin(copy + y * rowSize, from, from + rowSize);
    }
    this.sourceStride = rowSize;
    return copy;
  }

  /** Takes a block that already holds a picture's premultiplied pixels as its copy of that picture. */
  adopt(picture: Picture, block: Block): void {
    this.#cachedPictures.set(picture, { block, revision: picture.revision, runs: new RunMap() });
  }

  /**
   * Gives the kernel the run map of the picture that `source` last returned, if it has earned one, and returns whether
   * it has. Call it after the kernel's `setPicture`, with the same `address`.
   */
  useRuns(picture: Picture, frame: Rect, address: number): boolean {
    const { store, revision } = picture;
    let cached = picture === this.#lastPicture ? this.#lastCached : this.#cachedPictures.get(picture);
    if (store instanceof Surface) {
      const { block } = store;
      if (block === null || store === this.#region?.surface) return false;
      // A canvas's pixels can also change while they are out of the kernel's memory, and then come back in a new block.
      if (cached?.block !== block) {
        cached = { block, revision, runs: new RunMap() };
        this.#cachedPictures.set(picture, cached);
      }
      if (cached.revision !== revision) cached.runs.forget();
      cached.revision = revision;
    }
    return cached?.runs.use(this, picture, frame, address) ?? false;
  }

  /** Returns the address of `size` bytes of the heap, which are freed when the next call starts. */
  allocateTemporary(size: number): number {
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
      cached = { block: heap.allocate(size, cached !== undefined), revision: -1, runs: new RunMap() };
      this.#cachedPictures.set(picture, cached);
    }
    const { block } = cached;
    block.lastUsedIn = heap.call;
    if (cached.revision !== picture.revision) {
      this.#upload(picture, block.address);
      cached.revision = picture.revision;
      cached.runs.forget();
    }
    this.#lastPicture = picture;
    this.#lastCached = cached;
    return block.address;
  }

  /** Copies a picture to `address` as premultiplied RGBA. The kernel converts the usual formats, many times faster. */
  #upload(picture: Picture, address: number): void {
    const { format, width, height, stride } = picture;
    this.heap.flush();
    const { bytes } = this.heap;
    const { start } = picture.planes[0];
    if (format === "alpha" && stride === width) {
      bytes.set(picture.store.read().subarray(start, start + width * height), address);
      this.kernel.widenAlpha(address, width * height);
    } else if (format === "rgba" || format === "nrgba") {
      const samples = picture.store.read();
      // Rows with no gap between them go several at a time, but few enough to be converted while still in the cache.
      const rowsAtOnce = stride === 4 * width ? Math.ceil(UPLOAD_PIXELS / width) : 1;
      for (let y = 0; y < height; y += rowsAtOnce) {
        const count = width * Math.min(rowsAtOnce, height - y);
        const [from, to] = [start + y * stride, address + 4 * y * width];
        bytes.set(samples.subarray(from, from + 4 * count), to);
        this.kernel.premultiply(to, count, +(format === "nrgba"));
      }
    } else picture.copyPremultiplied(bytes.subarray(address, address + 4 * width * height));
  }
}
