/**
 * Adds a mask of one byte a pixel to another, saturating at 255. The rows of `mask` have no gaps between them, and are
 * padded with zeros to a `width` that is a multiple of 16.
 */
export function addMask(mask: usize, width: i32, height: i32, target: usize, stride: i32): void {
  for (const end = mask + width * height; mask < end; target += stride) {
    let at = target;
    do {
      v128.store(at, i8x16.add_sat_u(v128.load(at), v128.load(mask)));
      mask += 16;
      at += 16;
    } while (at < target + width);
  }
}
