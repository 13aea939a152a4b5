// Rasterizes shapes of whole pixels into horizontal spans. No two spans of a shape overlap. Each function takes the
// `visible` box: spans may reach outside that box, but no time is spent on the part of a shape that is outside it.

import type { PixelBox } from "../pixel-box.ts";

/** Receives one span: the pixels of a row from column `from` up to, but not including, `to`. */
export type SpanCallback = (from: number, to: number, row: number) => void;

/** For coordinates up to this size, the products in a line's arithmetic are exact in doubles. */
const MAX_EXACT_COORDINATE = 1 << 24;

/**
 * Bresenham's line, including both ends. It is always traced up its longer axis, so both directions give the same
 * pixels.
 */
export function lineSpans(
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  visible: PixelBox,
  onSpan: SpanCallback,
): void {
  const steep = Math.abs(y1 / 2 - y0 / 2) > Math.abs(x1 / 2 - x0 / 2);
  const ends = steep ? [y0, x0, y1, x1] : [x0, y0, x1, y1];
  const [u0, v0, u1, v1] = ends[0] <= ends[2] ? ends : [ends[2], ends[3], ends[0], ends[1]];
  const near = ends.every((end) => Math.abs(end) <= MAX_EXACT_COORDINATE);
  const across = near
    ? (u: number) => v0 + Math.round(((u - u0) * (v1 - v0)) / (u1 - u0 || 1))
    : bigIntLine(u0, v0, u1, v1);
  const end = Math.min(u1 + 1, steep ? visible.bottom : visible.right);
  for (let u = Math.max(u0, steep ? visible.top : visible.left); u < end; ) {
    const from = u++;
    const v = across(from);
    if (steep) onSpan(v, v + 1, from);
    else {
      while (u < end && across(u) === v) u++;
      onSpan(from, u, v);
    }
  }
}

function bigIntLine(...ends: [number, number, number, number]): (u: number) => number {
  const [u0, v0, u1, v1] = ends.map(BigInt);
  const divisor = 2n * (u1 - u0) || 2n;
  return (u) => {
    const dividend = 2n * (BigInt(u) - u0) * (v1 - v0) + divisor / 2n;
    // Division rounds towards zero, and this must round down.
    return Number(v0 + dividend / divisor - (dividend % divisor < 0n ? 1n : 0n));
  };
}

/** Emits the pixels of a box or, if it is `hollow`, only its border. */
export function boxSpans(
  { left, top, right, bottom }: PixelBox,
  hollow: boolean,
  visible: PixelBox,
  onSpan: SpanCallback,
): void {
  for (let row = Math.max(top, visible.top); row < Math.min(bottom, visible.bottom); row++) {
    if (!hollow || row === top || row === bottom - 1 || right - left <= 2) onSpan(left, right, row);
    else {
      onSpan(left, left + 1, row);
      onSpan(right - 1, right, row);
    }
  }
}

/**
 * Emits a disc with a hole. `hole` gives the hole's half width at a distance in rows from the centre, or −1 for no
 * hole.
 */
export function discSpans(
  x: number,
  y: number,
  radius: number,
  hole: (down: number) => number,
  visible: PixelBox,
  onSpan: SpanCallback,
): void {
  for (let row = Math.max(y - radius, visible.top); row < Math.min(y + radius + 1, visible.bottom); row++) {
    const down = Math.abs(row - y);
    const [outer, inner] = [halfWidth(radius, down), hole(down)];
    if (inner < 0) onSpan(x - outer, x + outer + 1, row);
    else {
      onSpan(x - outer, x - inner, row);
      onSpan(x + inner + 1, x + outer + 1, row);
    }
  }
}

/**
 * Returns a disc's half width in the row that is `down` rows from its centre, or −1 if that row is outside the disc.
 */
export function halfWidth(radius: number, down: number): number {
  if (down > radius) return -1;
  return Math.min(Math.floor(Math.sqrt((radius - down) * (radius + down) + radius)), radius);
}
