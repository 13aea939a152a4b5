// Turns a temporary canvas into an ordinary picture. Such a picture is often drawn once, straight away, and dropped. So
// the canvas's block stays in the kernel's memory as the picture's copy, which spares uploading it, but only until the
// next canvas needs the space. A stream of these pictures then keeps reusing memory that is in the processor's cache.

import type { Rect } from "../../geometry/rect.ts";
import { Picture } from "../../picture/picture.ts";
import { ArrayStore } from "../../picture/pixel-store.ts";
import type { Canvas } from "./canvas.ts";
import { device } from "./device.ts";
import type { Block } from "./heap.ts";
import { Surface } from "./surface.ts";

let latest: Block | null = null;

/** Returns a picture with the pixels of the canvas that `draw` makes, which must not be used again. */
export function snapshot(bounds: Rect, draw: () => Canvas): Picture {
  if (latest?.address) {
    device().heap.flush();
    device().heap.free(latest);
  }
  const { store } = draw();
  const picture = new Picture(bounds, { store: new ArrayStore(new Uint8Array(store.read())) });
  latest = store instanceof Surface ? store.release() : null;
  if (latest) device().adopt(picture, latest);
  return picture;
}
