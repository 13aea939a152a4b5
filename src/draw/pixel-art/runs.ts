// Shapes of whole pixels as runs along rows. No two runs of a shape overlap.

/** Takes the pixels from column `from` up to `to` of a row. */
export type Run = (from: number, to: number, row: number) => void;

/** Columns and rows. A `view` holds those that are wanted: runs may reach outside it, but no time is spent there. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Up to here, the products in a line's arithmetic are exact in doubles. */
const EXACT_REACH = 1 << 24;

/** Bresenham's line, with both its ends. It starts from the lower end of its longer axis, so direction does not count. */
export function lineRuns(x0: number, y0: number, x1: number, y1: number, view: Box, run: Run): void {
  const steep = Math.abs(y1 / 2 - y0 / 2) > Math.abs(x1 / 2 - x0 / 2);
  const ends = steep ? [y0, x0, y1, x1] : [x0, y0, x1, y1];
  const [u0, v0, u1, v1] = ends[0] <= ends[2] ? ends : [ends[2], ends[3], ends[0], ends[1]];
  const near = ends.every((end) => Math.abs(end) <= EXACT_REACH);
  const across = near
    ? (u: number) => v0 + Math.round(((u - u0) * (v1 - v0)) / (u1 - u0 || 1))
    : farLine(u0, v0, u1, v1);
  const end = Math.min(u1 + 1, steep ? view.bottom : view.right);
  for (let u = Math.max(u0, steep ? view.top : view.left); u < end; ) {
    const from = u++;
    const v = across(from);
    if (steep) run(v, v + 1, from);
    else {
      while (u < end && across(u) === v) u++;
      run(from, u, v);
    }
  }
}

function farLine(...ends: [number, number, number, number]): (u: number) => number {
  const [u0, v0, u1, v1] = ends.map(BigInt);
  const divisor = 2n * (u1 - u0) || 2n;
  return (u) => {
    const dividend = 2n * (BigInt(u) - u0) * (v1 - v0) + divisor / 2n;
    // Division rounds towards zero, and this must round down.
    return Number(v0 + dividend / divisor - (dividend % divisor < 0n ? 1n : 0n));
  };
}

/** The pixels of a box or, if it is `hollow`, only its outermost ones. */
export function boxRuns({ left, top, right, bottom }: Box, hollow: boolean, view: Box, run: Run): void {
  for (let row = Math.max(top, view.top); row < Math.min(bottom, view.bottom); row++) {
    if (!hollow || row === top || row === bottom - 1 || right - left <= 2) run(left, right, row);
    else {
      run(left, left + 1, row);
      run(right - 1, right, row);
    }
  }
}

/** A disc less a hole. `hole` gives how far to each side a row, so many from the middle, is left out, or else −1. */
export function discRuns(
  x: number,
  y: number,
  radius: number,
  hole: (down: number) => number,
  view: Box,
  run: Run,
): void {
  for (let row = Math.max(y - radius, view.top); row < Math.min(y + radius + 1, view.bottom); row++) {
    const down = Math.abs(row - y);
    const [outer, inner] = [halfWidth(radius, down), hole(down)];
    if (inner < 0) run(x - outer, x + outer + 1, row);
    else {
      run(x - outer, x - inner, row);
      run(x + inner + 1, x + outer + 1, row);
    }
  }
}

/** How far to each side a disc reaches in the row so many from its middle, or −1 if it has no such row. */
export function halfWidth(radius: number, down: number): number {
  if (down > radius) return -1;
  return Math.min(Math.floor(Math.sqrt((radius - down) * (radius + down) + radius)), radius);
}
