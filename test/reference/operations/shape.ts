import assert from "node:assert/strict";
import type { Vec } from "../../../src/geometry/vec.ts";
import { Mask, Shape } from "../../../src/shape/shape.ts";
import type { Case, Operations } from "../cases.ts";

// The casts in this file state the format of shape.json, which cases/README.md defines.

type Named = "square" | "rectangle" | "diamond" | "circle" | "checkered" | "heart";
type Given = Named | { mask: string[] };

const shapeOf = (given: Given): Shape => (typeof given === "string" ? Shape[given] : Mask.fromRows(given.mask));
const tagged = (cells: Vec[]): unknown[] => cells.map(({ x, y }) => ({ vec: [x, y] }));

/** The mask that the arguments of a free function stand for: a shape, a width and a height. */
export function maskOf({ args }: Case): Mask {
  const [shape, width, height] = args as [Given, number, number];
  return shapeOf(shape).mask(width, height);
}

function outline(given: Case, connectivity: 4 | 8): void {
  const walk = (): Vec[] => maskOf(given).outline({ connectivity });
  if (Array.isArray(given.want)) assert.deepEqual(tagged(walk()), given.want);
  else assert.throws(walk, { code: "no-outline" });
}

export default {
  "Shape.rect": ({ self, args, want }) => {
    const mask = shapeOf(self as Given).mask(...(args as [number, number]));
    assert.deepEqual({ mask: mask.toRows() }, want);
  },
  "Shape.in": ({ self, args, want }) => {
    assert.equal(shapeOf(self as Given).contains(...(args as [number, number, number, number])), want);
  },
  "shape.toOutline": (given) => outline(given, 8),
  "shape.toOutline4": (given) => outline(given, 4),
  "shape.getHoles": (given) => assert.deepEqual(maskOf(given).holes().map(tagged), given.want),
  "shape.getBorderHoles": (given) => {
    assert.deepEqual(maskOf(given).holes({ includeBorder: true }).map(tagged), given.want);
  },
  "shape.condense": (given) => {
    const { cells, fewest } = given.want as { cells: number; fewest: number };
    const mask = maskOf(given);
    const cover = mask.rectangles();
    const covered = cover.reduce((sum, each) => sum + each.area, 0);
    assert.equal(covered, cells);
    assert.ok(cover.length >= fewest, `${cover.length} rectangles are fewer than is possible`);
    const union = Shape.where((x, y) => cover.some((each) => each.containsPixel(x, y)));
    assert.deepEqual(union.mask(mask.width, mask.height).toRows(), mask.toRows());
  },
} satisfies Operations;
