import { unknownName } from "../../error/unknown-name.ts";
import type { Picture } from "../../picture/picture.ts";
import type { Connectivity } from "../../shape/connectivity.ts";
import type { SpanCallback } from "./spans.ts";
import { transparencyTest } from "./transparency-test.ts";
import { wrapped } from "./wrapped.ts";

/**
 * Returns how many pixels beyond its ends a span touches in the rows above and below: 1 if diagonals connect, or else
 * 0.
 */
export function diagonalReach(connectivity: Connectivity): number {
  if (connectivity !== 4 && connectivity !== 8) throw unknownName("connectivity", connectivity, ["4", "8"]);
  return connectivity === 8 ? 1 : 0;
}

/**
 * A scanline flood fill. Calls `onSpan` once for each span of pixels that match the starting pixel and are connected to
 * it. Columns and rows count from the picture's corner. `onSpan` may paint the span that it is given.
 */
export function floodSpans(
  picture: Picture,
  column: number,
  row: number,
  reach: number,
  wrap: boolean,
  onSpan: SpanCallback,
): void {
  const { width, height } = picture;
  const matches = matcher(picture, column, row);
  const reached = new Uint8Array(width * height);
  const isOpen = (x: number, y: number): boolean => reached[y * width + x] === 0 && matches(x, y);
  const seeds = [column, row];
  const seed = (from: number, to: number, near: number): void => {
    const y = wrap ? wrapped(near, height) : near;
    if (y < 0 || y >= height) return;
    for (let at = wrap ? from : Math.max(from, 0), inSpan = false; at < (wrap ? to : Math.min(to, width)); at++) {
      const x = wrapped(at, width);
      const open = isOpen(x, y);
      if (open && (!inSpan || x === 0)) seeds.push(x, y);
      inSpan = open;
    }
  };
  while (seeds.length > 0) {
    const [x, y] = seeds.splice(-2);
    if (!isOpen(x, y)) continue;
    let [from, to] = [x, x + 1];
    while (from > 0 && isOpen(from - 1, y)) from--;
    while (to < width && isOpen(to, y)) to++;
    reached.fill(1, y * width + from, y * width + to);
    onSpan(from, to, y);
    seed(from - reach, to + reach, y - 1);
    seed(from - reach, to + reach, y + 1);
    if (wrap && from === 0) seed(-1, 0, y);
    if (wrap && to === width) seed(0, 1, y);
  }
}

/**
 * Returns a test of whether a pixel has the index or colour that the starting pixel has now. All transparent colours
 * match.
 */
function matcher(given: Picture, column: number, row: number): (column: number, row: number) => boolean {
  // Painting a YCbCr pixel can change its neighbours, so pixels are compared in a copy.
  const picture = given.planes.length > 1 ? given.converted("nrgba64") : given;
  const isTransparent = transparencyTest(picture);
  if (!picture.palette && isTransparent(column, row)) return isTransparent;
  const { start, stride, step } = picture.planes[0];
  const samples = picture.store.read();
  const first = start + row * stride + column * step;
  const wanted = samples.slice(first, first + step);
  return (x, y) => {
    const at = start + y * stride + x * step;
    for (let i = 0; i < step; i++) if (samples[at + i] !== wanted[i]) return false;
    return true;
  };
}
