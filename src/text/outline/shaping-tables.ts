// HarfBuzz reads only plain font files, so the tables that shaping needs are taken out of a file of any kind, such as
// WOFF2, and packed into a plain one.

import { type FontFile, orIfDamaged } from "./font-file.ts";
import { numberOfTag } from "./harfbuzz.ts";

/** In the order of their tags, as a font's directory must be. */
const TAGS = ["GDEF", "GPOS", "GSUB", "HVAR", "avar", "cmap", "fvar", "head", "hhea", "hmtx", "maxp"];
const [HEADER_SIZE, ENTRY_SIZE] = [12, 16];
/** The legacy encodings have characters only in the first two planes of Unicode. */
const LEGACY_CODE_POINTS = 0x20000;
/** An HVAR table with no deltas. Without one, HarfBuzz would look for varied advances in the outlines, which it lacks. */
const EMPTY_HVAR = [0x10000, 20, 0, 0, 0, 0x10000, 8 << 16, 0];

/** Returns a font file that has only the tables for shaping. A table that cannot be read is left empty. */
export function shapingTablesOf(file: FontFile): Uint8Array {
  const tables = TAGS.map((tag) => orIfDamaged(new Uint8Array(0), () => tableOf(file, tag)));
  let offset = HEADER_SIZE + ENTRY_SIZE * TAGS.length;
  const sfnt = new Uint8Array(tables.reduce((size, table) => size + padded(table.length), offset));
  const header = [0x10000, TAGS.length << 16, 0];
  for (const [i, table] of tables.entries()) {
    header.push(numberOfTag(TAGS[i]), 0, offset, table.length);
    sfnt.set(table, offset);
    offset += padded(table.length);
  }
  sfnt.set(bytesOf(header));
  return sfnt;
}

function tableOf(file: FontFile, tag: string): Uint8Array {
  if (tag === "cmap" && file.hasLegacyCmap) return unicodeCmapOf(file);
  if (tag === "HVAR" && !file.hasTable(tag)) return bytesOf(EMPTY_HVAR);
  const { bytes, isTransformed } = file.table(tag);
  if (tag !== "hmtx" || !isTransformed) return bytes;
  // WOFF2 may store a byte of flags and then only the advances, where a plain table has a bearing after each.
  const metrics = new Uint8Array(4 * file.face.hhea.numberOfMetrics);
  for (let i = 0; 4 * i < metrics.length; i++) metrics.set(bytes.subarray(1 + 2 * i, 3 + 2 * i), 4 * i);
  return metrics;
}

/** Returns a character map with one subtable, of format 12, that gives the same glyphs as the font's own. */
function unicodeCmapOf(file: FontFile): Uint8Array {
  const groups: number[] = [];
  for (let codePoint = 0; codePoint < LEGACY_CODE_POINTS; codePoint++) {
    const id = file.glyphId(codePoint);
    if (id > 0) groups.push(codePoint, codePoint, id);
  }
  const [oneSubtable, windowsFullUnicode, subtableOffset] = [1, (3 << 16) | 10, 12];
  const subtableHeader = [12 << 16, 16 + 4 * groups.length, 0, groups.length / 3];
  return bytesOf([oneSubtable, windowsFullUnicode, subtableOffset, ...subtableHeader].concat(groups));
}

/** Returns 32-bit numbers in big-endian order. */
function bytesOf(numbers: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * numbers.length));
  for (const [i, number] of numbers.entries()) view.setInt32(4 * i, number);
  return new Uint8Array(view.buffer);
}

function padded(length: number): number {
  return 4 * Math.ceil(length / 4);
}
