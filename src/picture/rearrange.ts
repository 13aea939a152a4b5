import { HolmError } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";
import type { Rect } from "../geometry/rect.ts";
import { Picture } from "./picture.ts";

/**
 * Returns a copy of the part of a picture inside `area`, moved to (0, 0). The copy is empty if `area` lies outside the
 * picture.
 */
export function cropped(picture: Picture, area: Rect): Picture {
  return rearranged(picture.sub(area), false, false, false);
}

/** Returns a mirrored copy of a picture, at (0, 0). `"x"` swaps left and right, and `"y"` swaps top and bottom. */
export function flipped(picture: Picture, axis: "x" | "y" | "both"): Picture {
  const axes = ["x", "y", "both"];
  if (!axes.includes(axis)) throw unknownName("axis", axis, axes);
  return rearranged(picture, axis !== "y", axis !== "x", false);
}

/**
 * Returns a copy of a picture, at (0, 0), rotated clockwise (from +x towards +y) by a number of quarter turns.
 * @throws HolmError if `quarterTurns` is not an integer.
 */
export function turned(picture: Picture, quarterTurns: number): Picture {
  if (!Number.isInteger(quarterTurns)) {
    const cure = "Give a whole number, or draw it on a canvas with a rotation.";
    throw new HolmError("bad-turn", `A picture cannot be turned by ${quarterTurns} quarter turns. ${cure}`);
  }
  const turns = quarterTurns & 3;
  return rearranged(picture, turns >= 2, turns === 1 || turns === 2, turns % 2 === 1);
}

/** Copies a picture, first reversing the order of its columns or rows, and then transposing it, as the flags say. */
function rearranged(picture: Picture, reverseX: boolean, reverseY: boolean, transpose: boolean): Picture {
  picture.checkFinite();
  const { width, height } = picture;
  const columns = new Int32Array(width).map((_, x) => (reverseX ? width - 1 - x : x));
  const rows = new Int32Array(height).map((_, y) => (reverseY ? height - 1 - y : y));
  return pickPixels(picture, columns, rows, transpose);
}

/**
 * Builds a picture from the listed columns and rows of `picture`, which are counted from its top-left corner. The
 * result has the same format and shares any palette. Its chroma is at full resolution, because pixels that have moved
 * no longer share the same samples.
 */
export function pickPixels(picture: Picture, columns: Int32Array, rows: Int32Array, transpose = false): Picture {
  const { format, palette, indexBits } = picture;
  const { left, top } = picture.bounds;
  const [width, height] = transpose ? [rows.length, columns.length] : [columns.length, rows.length];
  const target = new Picture(width, height, { format, palette, indexBits, maxPixels: Infinity });
  const [from, to] = [picture.store.read(), target.store.write()];
  target.planes.forEach(({ start, step, channels }, plane) => {
    // An offset is the sum of a part that depends on the column and a part that depends on the row.
    const corner = picture.offsetOf(left, top, plane);
    const across = Uint32Array.from(columns, (x) => picture.offsetOf(left + x, top, plane) - corner);
    const down = Uint32Array.from(rows, (y) => picture.offsetOf(left, top + y, plane));
    const [inner, outer] = transpose ? [down, across] : [across, down];
    for (let y = 0, at = start; y < height; y++) {
      for (let x = 0; x < width; x++, at += step) {
        const source = outer[y] + inner[x];
        for (let c = 0; c < channels; c++) to[at + c] = from[source + c];
      }
    }
  });
  return target;
}
