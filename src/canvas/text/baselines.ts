import { type FontFile, orIfDamaged } from "../../text/outline/font-file.ts";
import type { Choice } from "../drawing-state.ts";

/** The heights of a font's lines above the alphabetic baseline, in pixels. Those below it are negative. */
export type Baselines = Record<Choice<"textBaseline"> | "ascent" | "descent", number>;

/** Where a font with no BASE table has its hanging baseline, as a share of its ascent. */
const HANGING_SHARE = 0.8;

/** Works out a font's lines at a size as Chromium does, which rounds the ascent and the descent to whole pixels. */
export function baselinesOf(file: FontFile, size: number): Baselines {
  const { face } = file;
  const scale = size / face.unitsPerEm;
  const [ascent, descent] = [Math.round(face.ascent * scale), -Math.round(-face.descent * scale)];
  const { typoAscender = 0, typoDescender = 0 } = face["OS/2"] ?? {};
  const [above, below] =
    typoAscender > Math.max(typoDescender, 0) ? [typoAscender, typoDescender] : [face.ascent, face.descent];
  // The em square is divided in the proportion of the ascent to the descent.
  const top = (size * above) / (above - below);
  const listed = file.hasTable("BASE") ? orIfDamaged({}, () => listedBaselines(file)) : {};
  const hanging = listed.hang === undefined ? HANGING_SHARE * ascent : listed.hang * scale;
  const ideographic = listed.ideo === undefined ? descent : listed.ideo * scale;
  return { ascent, descent, top, middle: top - size / 2, bottom: top - size, alphabetic: 0, hanging, ideographic };
}

/** Reads the horizontal baselines of the first script in a BASE table, in font units, by their tags. */
function listedBaselines(file: FontFile): Partial<Record<string, number>> {
  const { bytes } = file.table("BASE");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const follow = (table: number, field: number): number => {
    const offset = view.getUint16(table + field);
    if (offset === 0) throw new Error("The table has no such part.");
    return table + offset;
  };
  const axis = follow(0, 4);
  const tags = follow(axis, 0);
  const values = follow(follow(follow(axis, 2), 6), 0);
  const entries = Array.from({ length: view.getUint16(tags) }, (_, i) => [
    String.fromCharCode(...bytes.subarray(tags + 2 + 4 * i, tags + 6 + 4 * i)),
    view.getInt16(follow(values, 4 + 2 * i) + 2),
  ]);
  return Object.fromEntries(entries);
}
