import type { BlendMethod } from "../../color/blend.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";
import type { PixelBox } from "../pixel-box.ts";
import { type Block, Heap } from "./heap.ts";
import { type Kernel, startKernel } from "./kernel.ts";
import { Surface } from "./surface.ts";

/** Pixels to draw on or to clip by: a surface laid over a box of the target. */
export interface SurfaceRegion {
  readonly surface: Surface;
  readonly left: number;
  readonly top: number;
  readonly width: number;
}

/** The box of pixels that drawing may touch and, unless all of it shows, a mask whose alpha says how much does. */
export interface Clip extends PixelBox {
  readonly mask: SurfaceRegion | null;
}

/** A picture's copy in the kernel's memory, as premultiplied bytes. */
interface CachedPicture {
  block: Block;
  revision: number;
}

let shared: Device | undefined;

/** The one device. Browsers allow only about 125 WebAssembly memories, so all canvases share it; it holds only caches. */
export function device(): Device {
  shared ??= new Device();
  return shared;
}

/** The running kernel, and the moving of what a drawing call needs into its memory. */
export class Device {
  readonly kernel: Kernel = startKernel();
  readonly heap: Heap;
  /** The stride of the pixels that `source` last found. */
  sourceStride = 0;
  readonly #scratch: number;
  readonly #scratchSize: number;
  readonly #cachedPictures = new WeakMap<Picture, CachedPicture>();
  #lastPicture: Picture | null = null;
  #lastCached: CachedPicture | undefined;
  /** Blocks that only the last call needed. */
  readonly #temporaries: Block[] = [];
  // What the kernel was last told, since a run of calls mostly draws on one target in one way.
  #region: SurfaceRegion | null = null;
  #address = 0;
  #clip: Clip | null = null;
  #method: BlendMethod | null = null;

  constructor() {
    this.#scratch = this.kernel.SCRATCH.value;
    this.#scratchSize = this.kernel.HEAP.value - this.#scratch;
    this.heap = new Heap(this.kernel.memory, this.kernel.HEAP.value);
  }

  /** Starts a drawing call on `sheet`. Addresses that are handed out from now on hold until the next call starts. */
  begin(region: SurfaceRegion, clip: Clip, method: BlendMethod): void {
    const { surface, left, top, width } = region;
    const { heap, kernel } = this;
    heap.call++;
    while (this.#temporaries.length > 0) heap.free(this.#temporaries.pop() as Block); // It is not empty.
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

  /** Room for `size` bytes of this call's own data. There is one such room a call. */
  scratch(size: number): number {
    return size <= this.#scratchSize ? this.#scratch : this.#allocateTemporary(size);
  }

  /** The address of the first pixel of a frame of a picture. Its stride is left in `sourceStride`. */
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
    // A canvas that is drawn on itself must not read what the same call has written.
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

  /** Reading a picture that a lost GPU held draws it afresh, on this device, in the middle of this call. */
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
      // Every line of text is a picture of alpha alone, which the kernel widens many times faster.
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
