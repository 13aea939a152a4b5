import assert from "node:assert";
import { Canvas } from "../../../src/draw/software/canvas.ts";
import { circle } from "../../../src/geometry/circle.ts";
import { Path } from "../../../src/geometry/path/path.ts";
import { rect } from "../../../src/geometry/rect.ts";
import type { Case, Operations } from "../cases.ts";

const STRAIGHT = 2;
// holm flattens curves to within a tenth of a pixel.
const CURVED = 2 + 360 * 0.1;

/** In these cases two edges share pixels, where summing areas is allowed to differ. */
const SHARING = ["pentagram", "bow tie", "same shape twice", "opposite windings share a pixel"];

function compare(given: Case, tolerance: number, draw: (canvas: Canvas) => void): void {
  const [width, height] = (given.self as { vec: number[] }).vec;
  const canvas = new Canvas(width, height);
  draw(canvas);
  const rgba = canvas.toRgba();
  const exact = Buffer.from(given.exact as string, "base64");
  assert.equal(exact.length, width * height);
  for (const [i, want] of exact.entries()) {
    const [x, y] = [i % width, Math.floor(i / width)];
    if (Math.abs(rgba[4 * i + 3] - want) <= tolerance) continue;
    const shared = SHARING.includes(given.note ?? "") && edgesThrough(given.args[0] as string, x, y) >= 2;
    assert.ok(shared, `pixel (${x}, ${y}) is ${rgba[4 * i + 3]}, not ${want}`);
  }
}

/** How many edges of a path of closed polygons pass through a pixel. */
function edgesThrough(data: string, x: number, y: number): number {
  let count = 0;
  for (const ring of data.split("M").slice(1)) {
    const numbers = ring.match(/-?[\d.]+/g)?.map(Number) ?? [];
    for (let i = 0; i < numbers.length; i += 2) {
      const [x0, y0, x1, y1] = [0, 1, 2, 3].map((k) => numbers[(i + k) % numbers.length]);
      const near = Math.max(x0, x1) > x && Math.min(x0, x1) < x + 1 && Math.max(y0, y1) > y && Math.min(y0, y1) < y + 1;
      const sides = [0, 1, 2, 3].map((k) => (x1 - x0) * (y + (k >> 1) - y0) - (y1 - y0) * (x + (k & 1) - x0));
      if (near && Math.min(...sides) < 0 && Math.max(...sides) > 0) count++;
    }
  }
  return count;
}

export default {
  "Rasterizer.draw"(given) {
    const data = given.args[0] as string;
    compare(given, /[QC]/.test(data) ? CURVED : STRAIGHT, (canvas) => canvas.fill(Path.parse(data), "white"));
  },
  "raster.lineTo"(given) {
    const [capped, x0, y0, x1, y1, width] = given.args as number[];
    const path = new Path().moveTo(x0, y0).lineTo(x1, y1);
    const cap = capped ? "round" : "butt";
    compare(given, capped ? CURVED : STRAIGHT, (canvas) => canvas.stroke(path, "white", { width, cap }));
  },
  "raster.pointAt"(given) {
    const [x, y, width] = given.args as number[];
    const dot = new Path().moveTo(x, y).lineTo(x, y);
    compare(given, CURVED, (canvas) => canvas.stroke(dot, "white", { width, cap: "round" }));
    compare(given, CURVED, (canvas) => canvas.fill(circle(x, y, width / 2), "white"));
  },
  "raster.squareAt"(given) {
    const [x, y, width] = given.args as number[];
    const dot = new Path().moveTo(x, y).lineTo(x, y);
    compare(given, STRAIGHT, (canvas) => canvas.stroke(dot, "white", { width, cap: "square" }));
    compare(given, STRAIGHT, (canvas) => canvas.fill(rect(x - width / 2, y - width / 2, width, width), "white"));
  },
} satisfies Operations;
