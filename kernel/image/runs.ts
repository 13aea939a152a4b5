// A picture's run map says where each of its rows is clear, opaque or mixed, so that drawing can skip the first, copy
// the second, and blend only the third. It has a u16 for each group of four pixels: the kind of the group's run in the
// low two bits, and above them how many groups of that run are left. So a row can be entered at any column, as a clip
// or a frame of an atlas needs. The map is stored column by column: drawing reads only the entries at which runs
// begin, and in neighbouring rows those are mostly in the same columns, and so in the same cache lines.

import { isOpaque } from "../paint/pixels";

// The kinds of run. Where two runs lie over each other, the kind of both together is the bitwise or of theirs.
export const OPAQUE = 1;
export const CLEAR = 2;
export const MIXED = 3;

/** A clear or opaque run of fewer groups saves less than the branches to it cost, so it counts as mixed. */
const MIN_RUN = 2;
const MAX_RUN = 0x3fff;

/** The address of the map's row for the first row of the sampler's picture, or 0 if that picture has no map. */
export let runsBase: usize = 0;
/** The bytes from one column of the map to the next. */
export let runsStride: i32 = 0;
/** The column of the mapped picture at which the sampler's picture, a frame of it, begins. */
export let runsLeft: i32 = 0;

/** Gives the sampler's picture a run map, until the next `setPicture`. */
export function setRuns(base: usize, stride: i32, left: i32): void {
  runsBase = base;
  runsStride = stride;
  runsLeft = left;
}

/** The address of the map of one row of the sampler's picture. @inline */
export function runsOfRow(line: i32): usize {
  return runsBase + (line << 1);
}

/** The entry of a row's map for a column of the mapped picture. @inline */
export function runAt(row: usize, column: i32): i32 {
  return <i32>load<u16>(row + (column >> 2) * runsStride);
}

/** @inline */
export function kindOf(entry: i32): i32 {
  return entry & 3;
}

/** The column after the last of the run whose entry was read at `column`. @inline */
export function endOf(entry: i32, column: i32): i32 {
  return (column & ~3) + (entry & ~3);
}

/**
 * The column at which the first of `rows` rows, from `row` down, stops being opaque. It is at most `column` unless all
 * are opaque there. Their entries are side by side, so eight are read at a time.
 */
export function opaqueEnd(row: usize, column: i32, rows: i32): i32 {
  let least = i16x8.splat(-1);
  for (let at = row + (column >> 2) * runsStride; rows > 0; at += 16, rows -= 8) {
    const entries = v128.load(at);
    const opaque = v128.and(entries, i16x8.eq(v128.and(entries, i16x8.splat(3)), i16x8.splat(<i16>OPAQUE)));
    const beyond = i16x8.ge_s(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(<i16>rows));
    least = i16x8.min_u(least, v128.or(opaque, beyond));
  }
  least = i16x8.min_u(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
  least = i16x8.min_u(least, i64x2.shr_u(least, 32));
  return endOf(min<i32>(i16x8.extract_lane_u(least, 0), i16x8.extract_lane_u(least, 1)), column);
}

/** Writes the run map of a picture at `map`, with `mapStride` bytes from each of its columns to the next. */
export function findRuns(pixels: usize, stride: i32, width: i32, height: i32, map: usize, mapStride: i32): void {
  const groups = (width + 3) >> 2;
  for (let y = 0; y < height; y++, pixels += stride, map += 2) {
    // The row is read backwards, so that the length of what is left of a run is known at each group.
    let kind = 0;
    let length = 0;
    for (let group = groups - 1; group >= 0; ) {
      const found = kindOfGroup(pixels + (group << 4));
      let next = group - 1;
      while (next >= 0 && kindOfGroup(pixels + (next << 4)) === found) next--;
      const kept = group - next < MIN_RUN ? MIXED : found;
      if (kept !== kind) length = 0;
      kind = kept;
      for (; group > next; group--) store<u16>(map + group * mapStride, (min(++length, MAX_RUN) << 2) | kind);
    }
  }
}

/** @inline */
function kindOfGroup(at: usize): i32 {
  const pixels = v128.load(at);
  return (v128.any_true(pixels) ? OPAQUE : 0) | (isOpaque(pixels) ? 0 : CLEAR);
}
