import type { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";
import type { Device } from "./device.ts";
import type { Block } from "./heap.ts";

/**
 * A picture gets its map once this many times its area has been drawn without a change. Making the map costs about as
 * much as drawing the picture once, so one that changes in every frame never pays for a map that it would not reuse.
 */
const DRAWS_TO_EARN = 4;

/** Keeps a picture's map of clear, opaque and mixed runs, whose layout is in kernel/image/runs.ts. */
export class RunMap {
  #block: Block | null = null;
  #isCurrent = false;
  #pixelsDrawn = 0;

  /** Call this when the picture's pixels have changed. */
  forget(): void {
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
    const stride = 2 * Math.ceil(width / 4);
    let block = this.#block;
    if (this.#isCurrent && !block?.address) this.forget();
    if (!this.#isCurrent || !block) {
      this.#pixelsDrawn += frame.width * frame.height;
      if (this.#pixelsDrawn <= DRAWS_TO_EARN * width * height) return false;
      if (!block?.address) this.#block = block = heap.allocate(stride * height, block !== null);
      kernel.findRuns(address - top * sourceStride - 4 * left, sourceStride, width, height, block.address);
      this.#isCurrent = true;
    }
    block.lastUsedIn = heap.call;
    kernel.setRuns(block.address + top * stride, stride, left);
    return true;
  }
}
