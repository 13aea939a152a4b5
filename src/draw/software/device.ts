import type { BlendMethod } from "../../color/blend.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";
import { type Block, Heap } from "./heap.ts";
import { type Kernel, startKernel } from "./kernel.ts";
import { Surface } from "./surface.ts";

/** Pixels to draw on or to clip by: a surface laid over a box of the target. */
export interface Sheet {
  readonly surface: Surface;
  readonly left: number;
  readonly top: number;
  readonly width: number;
}

/** The box of pixels that drawing may touch and, unless all of it shows, a mask whose alpha says how much does. */
export interface Clip {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly mask: Sheet | null;
}

/** A picture's copy in the kernel's memory, as premultiplied bytes. */
interface Texture {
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
  readonly #textures = new WeakMap<Picture, Texture>();
  #lastPicture: Picture | null = null;
  #lastTexture: Texture | undefined;
  /** Blocks that only the last call needed. */
  readonly #passing: Block[] = [];
  // What the kernel was last told, since a run of calls mostly draws on one target in one way.
  #sheet: Sheet | null = null;
  #address = 0;
  #clip: Clip | null = null;
  #method: BlendMethod | null = null;

  constructor() {
    this.#scratch = this.kernel.SCRATCH.value;
    this.#scratchSize = this.kernel.HEAP.value - this.#scratch;
    this.heap = new Heap(this.kernel.memory, this.kernel.HEAP.value);
  }

  /** Starts a drawing call on `sheet`. Addresses that are handed out from now on hold until the next call starts. */
  begin(sheet: Sheet, clip: Clip, method: BlendMethod): void {
    const { surface, left, top, width } = sheet;
    const { heap, kernel } = this;
    heap.call++;
    while (this.#passing.length > 0) heap.free(this.#passing.pop() as Block); // It is not empty.
    const address = surface.address(heap);
    surface.version++;
    this.#sheet = sheet;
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
    return size <= this.#scratchSize ? this.#scratch : this.#borrow(size);
  }

  /** The address of the first pixel of a frame of a picture. Its stride is left in `sourceStride`. */
  source(picture: Picture, frame: Rect): number {
    const { store } = picture;
    if (!(store instanceof Surface)) {
      this.sourceStride = 4 * picture.width;
      const { x, y } = picture.bounds;
      return this.#texture(picture) + (frame.y - y) * this.sourceStride + 4 * (frame.x - x);
    }
    this.sourceStride = picture.stride;
    const address = store.address(this.heap) + picture.offsetOf(frame.x, frame.y);
    if (store !== this.#sheet?.surface) return address;
    // A canvas that is drawn on itself must not read what the same call has written.
    const rowSize = 4 * frame.width;
    const copy = this.#borrow(rowSize * frame.height);
    for (let y = 0, from = address; y < frame.height; y++, from += picture.stride) {
      this.heap.bytes.copyWithin(copy + y * rowSize, from, from + rowSize);
    }
    this.sourceStride = rowSize;
    return copy;
  }

  #borrow(size: number): number {
    const block = this.heap.allocate(size);
    this.#passing.push(block);
    return block.address;
  }

  /** Reading a picture that a lost GPU held draws it afresh, on this device, in the middle of this call. */
  #fetch({ store }: Picture): void {
    const [sheet, clip, method, call] = [this.#sheet, this.#clip, this.#method, this.heap.call];
    store.read();
    if (this.heap.call !== call && sheet && clip && method) this.begin(sheet, clip, method);
  }

  #texture(picture: Picture): number {
    const { heap } = this;
    let texture = picture === this.#lastPicture ? this.#lastTexture : this.#textures.get(picture);
    if (texture?.revision !== picture.revision || texture.block.address === 0) this.#fetch(picture);
    const size = 4 * picture.width * picture.height;
    if (texture === undefined || texture.block.address === 0) {
      texture = { block: heap.allocate(size, texture !== undefined), revision: -1 };
      this.#textures.set(picture, texture);
    }
    const { block } = texture;
    block.usedIn = heap.call;
    if (texture.revision !== picture.revision) {
      // Every line of text is a picture of alpha alone, which the kernel widens many times faster.
      if (picture.format === "alpha" && picture.stride === picture.width) {
        const { start } = picture.planes[0];
        heap.bytes.set(picture.store.read().subarray(start, start + size / 4), block.address);
        this.kernel.widenAlpha(block.address, size / 4);
      } else picture.copyPremultiplied(heap.bytes.subarray(block.address, block.address + size));
      texture.revision = picture.revision;
    }
    this.#lastPicture = picture;
    this.#lastTexture = texture;
    return block.address;
  }
}
