import { readBytes } from "./byte-rows.ts";
import type { Picture } from "./picture.ts";
import { isPlanar, isStraight } from "./pixel-format.ts";
import { readRgba64Row, writeRgba64Row } from "./rgba64-rows.ts";

/** Converts the pixels of `source` into `target`, which is a new picture with the same bounds. */
export function convertPixels(source: Picture, target: Picture): void {
  const { format } = target;
  const { left, top, right, bottom } = target.bounds;
  if (isPlanar(format) && (source.format === format || source.format === "ycbcr")) {
    resamplePlanes(source, target);
  } else if (source.format === format && source.palette === target.palette && source.indexBits === target.indexBits) {
    copySamples(source, target);
  } else if (target.palette && source.palette === target.palette) {
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) target.setIndex(x, y, source.getIndex(x, y) ?? 0);
    }
  } else if (format === "rgba" || format === "nrgba") {
    readBytes(source, target.store.write(), format === "nrgba");
  } else if (target.subsampling !== "444") {
    resamplePlanes(source.converted(format, { subsampling: "444" }), target);
  } else {
    const straight = isStraight(source.format) && isStraight(format) && !target.palette;
    const row = new Uint16Array(source.width * 4);
    for (let y = top; y < bottom; y++) {
      readRgba64Row(source, left, y, row, straight);
      writeRgba64Row(target, left, y, row, straight);
    }
  }
}

/** Copies the samples of a picture with one plane to a new one of the same bounds and format. */
export function copySamples(source: Picture, target: Picture): void {
  const [from, to] = [source.store.read(), target.store.write()];
  // A uniform picture has a stride of 0, so its one pixel is copied as one row.
  const length = target.stride || to.length;
  for (let at = source.planes[0].start, end = 0; end < to.length; at += source.stride, end += length) {
    to.set(from.subarray(at, at + length), end);
  }
}

/** Sets each sample of `target` to the mean of `source` over the pixels that it covers. Missing alpha becomes 255. */
function resamplePlanes(source: Picture, target: Picture): void {
  const [from, to] = [source.store.read(), target.store.write()];
  const { left, top, right, bottom } = source.bounds;
  target.planes.forEach(({ start, length, shiftX, shiftY }, plane) => {
    if (plane >= source.planes.length) {
      to.fill(255, start, start + length);
      return;
    }
    for (let y = top, endY = 0, at = start; y < bottom; y = endY) {
      endY = Math.min(((y >> shiftY) + 1) << shiftY, bottom);
      for (let x = left, endX = 0; x < right; x = endX) {
        endX = Math.min(((x >> shiftX) + 1) << shiftX, right);
        let sum = 0;
        for (let v = y; v < endY; v++) for (let u = x; u < endX; u++) sum += from[source.offsetOf(u, v, plane)];
        to[at++] = Math.round(sum / ((endX - x) * (endY - y)));
      }
    }
  });
}
