import type { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";
import type { Device } from "./device.ts";
import type { Block } from "./heap.ts";

/**
 * A picture gets its map once this many times its area has been drawn without a change, since making the map costs about
 * as much as that. So one that changes in every frame never pays for a map that it would not reuse.
 */
const DRAWS_TO_EARN = 4;
/** Each map that a change makes useless multiplies that number by four, up to this. */
const MAX_DRAWS_TO_EARN = 256;

/** Keeps a picture's map of clear, opaque and mixed runs, whose layout is in kernel/image/runs.ts. */
export class RunMap {
  #block: Block | null = null;
  #isCurrent = false;
  #pixelsDrawn = 0;
  #drawsToEarn = DRAWS_TO_EARN;

  /** Call this when the picture's pixels have changed. */
  forget(): void {
    if (this.#isCurrent) this.#drawsToEarn = Math.min(4 * this.#drawsToEarn, MAX_DRAWS_TO_EARN);
    this.#isCurrent = false;
    this.#pixelsDrawn = 0;
  }

  /**
   * Counts a drawing of `frame`, whose first pixel is at `address`. If the picture has earned its map, gives that to the
   * kernel and returns true.
   */
  use({ heap, kernel, sourceStride }: Device, picture: Picture, frame: Rect, address: number): boolean {
    const { width, height, bounds } = picture;
    const left = frame.x - bounds.x;
    const top = frame.y - bounds.y;
    // A column takes an odd number of cache lines, so that the columns do not compete for the same places in the cache.
    const stride = 64 * (Math.ceil(height / 32) | 1);
    let block = this.#block;
    if (this.#isCurrent && !block?.address) this.forget();
    if (!this.#isCurrent || !block) {
      this.#pixelsDrawn += frame.width * frame.height;
      if (this.#pixelsDrawn <= this.#drawsToEarn * width * height) return false;
      if (!block?.address) this.#block = block = heap.allocate(stride * Math.ceil(width / 4), block !== null);
      kernel.findRuns(address - top * sourceStride - 4 * left, sourceStride, width, height, block.address, stride);
      this.#isCurrent = true;
    }
    block.lastUsedIn = heap.call;
    kernel.setRuns(block.address + 2 * top, stride, left);
    return true;
  }
}
