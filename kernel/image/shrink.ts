// Makes the levels of a mipmap.

import { roundToInts } from "../paint/pixels";

/**
 * Shrinks the picture at `source` to `toWidth` × `toHeight` pixels at `to`. Each new pixel is the mean of exactly the
 * area that it covers, so an odd size shifts nothing and makes no moiré.
 */
export function shrink(
  source: usize,
  stride: i32,
  width: f64,
  height: f64,
  to: usize,
  toWidth: f64,
  toHeight: f64,
): void {
  const perArea = f32x4.splat(<f32>((toWidth * toHeight) / (width * height)));
  for (let y = 0.0; y < toHeight; y++) {
    const bottom = ((y + 1) * height) / toHeight;
    for (let x = 0.0; x < toWidth; x++, to += 4) {
      const right = ((x + 1) * width) / toWidth;
      let sum = f32x4.splat(0);
      for (let v = (y * height) / toHeight; v < bottom; ) {
        let rowSum = f32x4.splat(0);
        let u = (x * width) / toWidth;
        for (let at = source + <i32>v * stride + ((<i32>u) << 2); u < right; at += 4) {
          const next = min(floor(u) + 1, right);
          const channels = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(at)));
          rowSum = f32x4.add(rowSum, f32x4.mul(channels, f32x4.splat(<f32>(next - u))));
          u = next;
        }
        const next = min(floor(v) + 1, bottom);
        sum = f32x4.add(sum, f32x4.mul(rowSum, f32x4.splat(<f32>(next - v))));
        v = next;
      }
      const mean = roundToInts(f32x4.mul(sum, perArea));
      const narrow = i16x8.narrow_i32x4_u(mean, mean);
      v128.store32_lane(to, i8x16.narrow_i16x8_u(narrow, narrow), 0);
    }
  }
}
