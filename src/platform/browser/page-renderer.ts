import { Canvas } from "../../draw/software/canvas.ts";
import type { Target } from "../../draw/target.ts";

/** A way of getting frames onto a canvas element. */
export interface PageRenderer {
  readonly element: HTMLCanvasElement;
  /** The target for a frame of the element's size. */
  beginFrame(): Target;
  present(): void;
}

export function softwareRenderer(): PageRenderer {
  const element = document.createElement("canvas");
  const context = element.getContext("2d", { alpha: false });
  let canvas = new Canvas(0, 0);
  let image: ImageData | undefined;
  return {
    element,
    beginFrame() {
      const { width, height } = element;
      if (width !== canvas.width || height !== canvas.height) canvas = new Canvas(width, height);
      return canvas;
    },
    present() {
      // The element has no alpha, and premultiplied colour is just the colour over black, so the kernel's own bytes go
      // to it with no conversion and no copy between. Its memory is never shared, so the buffer is an ArrayBuffer.
      const { buffer, byteOffset, length } = canvas.store.read() as Uint8Array<ArrayBuffer>;
      const { data, width, height } = image ?? {};
      if (
        !image ||
        data?.buffer !== buffer ||
        data.byteOffset !== byteOffset ||
        width !== canvas.width ||
        height !== canvas.height
      ) {
        image = new ImageData(new Uint8ClampedArray(buffer, byteOffset, length), canvas.width);
      }
      context?.putImageData(image, 0, 0);
    },
  };
}
