// Reads the .atlas files of libGDX and Spine. A page or a region is a line with its name, and then lines of
// "key: values". The old syntax has xy, size, orig and offset, where the new one has bounds and offsets.

import { Rect } from "../../geometry/rect.ts";
import type { AssetFile } from "../asset-file.ts";
import { describeValue, Fields } from "../fields.ts";
import { numberedAnimations, stemAndNumber } from "./numbered-animations.ts";
import { type Page, type Region, regionSlices, uncropped, unpackPages } from "./regions.ts";
import { type SheetOptions, SpriteSheet } from "./sprite-sheet.ts";

const REGION_ENTRY = /^(xy|size|orig|offsets?|bounds|rotate|index|split|pad)\s*:/;

/** A name, and the entries under it. */
interface Block {
  readonly name: string;
  readonly line: number;
  readonly followsGap: boolean;
  readonly entries: Record<string, string>;
  /** Whether its entries are indented. If so, a line that is not may be a name with a colon in it. */
  isIndented: boolean;
}

export async function readGdxAtlas(file: AssetFile, text: string, options: SheetOptions): Promise<SpriteSheet> {
  const atlas = new Fields({}, file.name, "bad-sheet");
  const pages: (Page & { regions: Region[] })[] = [];
  for (const { name, line, followsGap, entries } of blocksOf(text)) {
    const isPage = followsGap && !("xy" in entries || "bounds" in entries);
    const fields = atlas.nested(entries, `line ${line}, ${isPage ? "page" : "region"} ${describeValue(name)}`);
    if (isPage) pages.push({ file, image: name, isPremultiplied: fields.boolean("pma"), regions: [] });
    else if (pages.length === 0) throw fields.error("it comes before the name of any picture.");
    else pages[pages.length - 1].regions.push(regionOf(name, fields));
  }
  const regions = pages.flatMap((page) => page.regions);
  if (regions.length === 0) throw atlas.error("it has no regions, so it is not an atlas from libGDX or Spine.");
  // The packer takes the number off the end of a file's name, such as run_2.png, and makes it the region's index.
  const indices = regions.map(({ fields }) => fields.integer("index", -1, -1));
  const animations = numberedAnimations(
    regions.map(({ name }, i) => (indices[i] < 0 ? stemAndNumber(name) : [name, indices[i]])),
  );
  const aliases = regions.flatMap(({ name }, i): [string, number][] =>
    indices[i] < 0 ? [] : [[`${name}_${indices[i]}`, i]],
  );
  const frames = await unpackPages(
    file,
    pages.filter((page) => page.regions.length > 0),
    options,
  );
  return new SpriteSheet(frames, animations, { aliases, slices: regionSlices(regions) });
}

function blocksOf(text: string): Block[] {
  const blocks: Block[] = [];
  let followsGap = true;
  for (const [i, line] of text.split("\n").entries()) {
    const content = line.trim();
    if (content === "") {
      followsGap = true;
      continue;
    }
    const block = blocks.at(-1);
    const isIndented = /^\s/.test(line);
    const colon = content.indexOf(":");
    const isName =
      colon < 0 ||
      (followsGap ? /\.[a-z]\w+$/i.test(content) : block?.isIndented && !isIndented && !REGION_ENTRY.test(content));
    if (isName)
      blocks.push({ name: content, line: i + 1, followsGap, entries: Object.create(null), isIndented: false });
    else if (block) {
      block.entries[content.slice(0, colon).trim()] = content.slice(colon + 1).trim();
      block.isIndented = isIndented;
    }
    // Entries before the first page are a header, which says nothing that is needed.
    followsGap = blocks.length === 0;
  }
  return blocks;
}

function regionOf(name: string, fields: Fields): Region {
  const [x, y, width, height] = fields.has("bounds")
    ? numbers(fields, "bounds", 4)
    : [...numbers(fields, "xy", 2), ...numbers(fields, "size", 2)];
  const [left, bottom, fullWidth, fullHeight] = fields.has("offsets")
    ? numbers(fields, "offsets", 4)
    : [...numbers(fields, "offset", 2, [0, 0]), ...numbers(fields, "orig", 2, [0, 0])];
  if (Math.min(width, height, fullWidth, fullHeight) < 0) throw fields.error("its size is negative.");
  // A region is stored turned anticlockwise by this much, and its size is given upright.
  const rotation = fields.choice("rotate", ["false", "true", "0", "90", "180", "270"]);
  const turns = rotation === "true" ? 1 : Number(rotation) / 90 || 0;
  const area = turns % 2 === 1 ? new Rect(x, y, height, width) : new Rect(x, y, width, height);
  const { inside, whole } = uncropped(
    new Rect(left, fullHeight - bottom - height, width, height),
    new Rect(0, 0, fullWidth, fullHeight),
  );
  return { name, fields, area, turns, inside, whole, center: fields.has("split") ? centerOf(fields, whole) : null };
}

/** A split may leave no middle, as in libGDX's own skin, and a `NineSlice` needs one pixel. */
function centerOf(fields: Fields, { width, height }: Rect): Rect {
  const [left, right, top, bottom] = numbers(fields, "split", 4).map((border) => Math.max(border, 0));
  return new Rect(
    Math.min(left, width - 1),
    Math.min(top, height - 1),
    Math.max(width - left - right, 1),
    Math.max(height - top - bottom, 1),
  );
}

/** Reads an entry of whole numbers with commas between them. */
function numbers(fields: Fields, key: string, count: number, fallback?: number[]): number[] {
  if (fallback && !fields.has(key)) return fallback;
  const text = fields.string(key);
  const parts = text.split(",", count + 1).map((part) => part.trim());
  if (parts.length === count && parts.every((part) => /^[+-]?\d{1,9}(\.0*)?$/.test(part))) return parts.map(Number);
  throw fields.error(`"${key}" should be ${count} whole numbers, not ${describeValue(text)}.`);
}
