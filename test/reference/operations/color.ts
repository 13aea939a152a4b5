import assert from "node:assert/strict";
import type { Color } from "../../../src/color/color.ts";
import { type ColorModel, fromModel, MODELS, toModel } from "../../../src/color/models.ts";
import { Palette } from "../../../src/color/palette.ts";
import { rect } from "../../../src/geometry/rect.ts";
import { Picture } from "../../../src/picture/picture.ts";
import type { Subsampling } from "../../../src/picture/pixel-format.ts";
import type { Case, Operations } from "../cases.ts";

// The casts in this file give the cases the shapes that cases/README.md promises.

const GO_MODELS = "RGBA RGBA64 NRGBA NRGBA64 Gray Gray16 Alpha Alpha16 CMYK YCbCr NYCbCrA".split(" ");

function untagged(color: unknown): [ColorModel, number[]] {
  return Object.entries(color as object)[0] as [ColorModel, number[]];
}

function colorOf(color: unknown): Color {
  return fromModel(...untagged(color));
}

/** Checks both ways that holm converts: a pixel of a picture, and a lone `Color`. */
function checkConversion(color: unknown, to: ColorModel, want: number[]): void {
  const [from, samples] = untagged(color);
  const tolerance = MODELS[to].bits === 8 ? 1 : from.includes("ycbcr") ? 257 : 16;
  const check = (way: string, got: number[]): void => {
    const near = got.length === want.length && got.every((each, i) => Math.abs(each - want[i]) <= tolerance);
    assert.ok(near, `as ${way}, got [${got}] and wanted [${want}] within ${tolerance}`);
  };
  const picture = new Picture(1, 1, { format: from });
  picture.pixels.set(samples);
  picture.markChanged();
  check("a picture", [...picture.converted(to).pixels]);
  // Go leaves a colour alone in its own model. A Color cannot: many CMYK or YCbCr samples make the same one.
  if (from !== to) check("a Color", toModel(colorOf(color), to));
}

function ycbcrPicture(bounds: unknown, ratio: unknown): Picture {
  const [left, top, right, bottom] = (bounds as { rect: number[] }).rect;
  const area = rect(left, top, right - left, bottom - top);
  return new Picture(area, { format: "ycbcr", subsampling: ratio as Subsampling });
}

/** Go counts an offset from the start of its plane, and holm from the start of the array that holds all planes. */
function checkOffsets({ self, args, want }: Case, planes: number[]): void {
  const { bounds, ratio } = self as { bounds: unknown; ratio: unknown };
  const [x, y] = args as number[];
  const picture = ycbcrPicture(bounds, ratio);
  for (const plane of planes) assert.equal(picture.offsetOf(x, y, plane) - picture.planes[plane].start, want);
}

export default {
  ...Object.fromEntries(
    GO_MODELS.map((name) => [
      `${name}Model.convert`,
      ({ args, want }: Case) => checkConversion(args[0], ...untagged(want)),
    ]),
  ),
  "Color.rgba": ({ self, want }) => checkConversion(self, "rgba64", want as number[]),
  "Palette.index": ({ self, args, want }) =>
    assert.equal(new Palette((self as unknown[]).map(colorOf)).nearest(colorOf(args[0])), want),
  "image.newYCbCr": ({ args, want }) => {
    const [y, cb, cr] = ycbcrPicture(args[0], args[1]).planes;
    for (const c of [cb, cr]) {
      assert.deepEqual({ yStride: y.stride, cStride: c.stride, yLen: y.length, cLen: c.length }, want);
    }
  },
  "YCbCr.yOffset": (given) => checkOffsets(given, [0]),
  "YCbCr.cOffset": (given) => checkOffsets(given, [1, 2]),
} satisfies Operations;
