// Finds a glyph's PNG files in the CBLC and CBDT tables, or in sbix. Each table has a strike of pictures for each size.

import type { FontTable } from "./font-table.ts";

/** One glyph of one strike. */
export interface StrikeImage {
  readonly png: Uint8Array;
  /** The strike's size, in pixels for each em. */
  readonly size: number;
  /** The picture's left edge, in its own pixels from the glyph's origin. */
  readonly left: number;
  /** The height above the baseline of the picture's edge, in its own pixels. */
  readonly y: number;
  readonly edge: "top" | "bottom";
}

/** No sound font has more sizes than this. */
const MAX_STRIKES = 64;
const STRIKE_RECORD_SIZE = 48;
/** The length of the metrics before the PNG, for each image format that holds one. Format 19 has them in the index. */
const METRICS_SIZES: Partial<Record<number, number>> = { 17: 5, 18: 8, 19: 0 };

/** Returns a glyph's picture in each strike of CBDT that has one. `index` is CBLC. Throws if a table is damaged. */
export function cbdtImages(index: FontTable, data: FontTable, id: number): StrikeImage[] {
  return Array.from({ length: Math.min(index.uint(4, 4), MAX_STRIKES) }).flatMap((_, strike) => {
    const at = 8 + STRIKE_RECORD_SIZE * strike;
    const list = index.uint(at, 4);
    const range = index.findGlyph(id, list, index.uint(at + 8, 4), 8, true);
    if (range === null) return [];
    const subtable = index.follow(list, range + 4, 4);
    const offset = offsetInSubtable(index, subtable, id, id - index.uint(range, 2));
    const metricsSize = METRICS_SIZES[index.uint(subtable + 2, 2)];
    if (offset === null || metricsSize === undefined) return [];
    const image = index.uint(subtable + 4, 4) + offset;
    const [table, metrics] = metricsSize > 0 ? [data, image] : [index, subtable + 12];
    const start = image + metricsSize + 4;
    const png = data.bytes.subarray(start, start + data.uint(start - 4, 4));
    const [left, y] = [table.int(metrics + 2, 1), table.int(metrics + 3, 1)];
    return { png, size: index.uint(at + 45, 1), left, y, edge: "top" };
  });
}

/** Returns where a glyph's image is among those of an index subtable. `place` is the glyph's place in the range. */
function offsetInSubtable(index: FontTable, subtable: number, id: number, place: number): number | null {
  const format = index.uint(subtable, 2);
  const body = subtable + 8;
  if (format === 1 || format === 3) {
    const size = format === 1 ? 4 : 2;
    const offset = index.uint(body + size * place, size);
    return index.uint(body + size * (place + 1), size) > offset ? offset : null;
  }
  if (format === 2) return place * index.uint(body, 4);
  if (format === 4) {
    const pair = index.findGlyph(id, body + 4, index.uint(body, 4), 4);
    return pair === null ? null : index.uint(pair + 2, 2);
  }
  const ids = body + 16;
  const entry = format === 5 ? index.findGlyph(id, ids, index.uint(ids - 4, 4), 2) : null;
  return entry === null ? null : ((entry - ids) / 2) * index.uint(body, 4);
}

/** Returns a glyph's picture in each strike of sbix that has it as a PNG. Throws if the table is damaged. */
export function sbixImages(table: FontTable, id: number): StrikeImage[] {
  return Array.from({ length: Math.min(table.uint(4, 4), MAX_STRIKES) }).flatMap((_, i) => {
    const strike = table.follow(0, 8 + 4 * i, 4);
    const recordOf = (glyph: number): { start: number; end: number; type: string } => {
      const [start, end] = [4, 8].map((field) => strike + table.uint(strike + field + 4 * glyph, 4));
      return {
        start,
        end,
        type: end > start ? String.fromCharCode(...table.bytes.subarray(start + 4, start + 8)) : "",
      };
    };
    const own = recordOf(id);
    const { start, end, type } = own.type === "dupe" ? recordOf(table.uint(own.start + 8, 2)) : own;
    if (type !== "png ") return [];
    const [left, y] = [table.int(start, 2), table.int(start + 2, 2)];
    return { png: table.bytes.subarray(start + 8, end), size: table.uint(strike, 2), left, y, edge: "bottom" };
  });
}
