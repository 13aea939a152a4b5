// Reads the JSON that Aseprite and TexturePacker write beside a packed picture.

import { HolmError } from "../../error/holm-error.ts";
import { warnOnce } from "../../error/warn.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { decodeText } from "../../text-file/decode-text.ts";
import { type AssetFile, ReadFailure } from "../asset-file.ts";
import { describeValue, Fields } from "../fields.ts";
import { parseJson } from "../parse-json.ts";
import { findFile } from "../stale-paths.ts";
import { readAsepriteMeta } from "./aseprite-meta.ts";
import { numberedAnimations, stemAndNumber } from "./numbered-animations.ts";
import { type Page, type Region, regionSlices, uncropped, unpackPages } from "./regions.ts";
import { type SheetAnimation, type SheetOptions, SpriteSheet } from "./sprite-sheet.ts";

/** The limit stops a chain of files that never ends, as through a symbolic link. */
const MAX_PACKS = 1024;

/** One JSON file of a sheet. */
interface Pack {
  readonly file: AssetFile;
  readonly fields: Fields;
}

export async function readJsonSheet(file: AssetFile, text: string, options: SheetOptions): Promise<SpriteSheet> {
  const first = packOf(file, text);
  const warn = (problem: string): void =>
    warnOnce(file.source.rules.run ?? file, `${file.url} ${problem}`, `${file.name}: ${problem}`);
  const { packs, missing } = await withRelatedPacks(first);
  const pages = packs.flatMap(pagesOf);
  const regions = pages.flatMap((page) => page.regions);
  const names = regions.map(({ name }) => name);
  const meta = readAsepriteMeta(first.fields, names, warn);
  const animations = [...meta.animations, ...listedAnimations(packs, names, missing[0])];
  for (const { message } of missing) warn(`it goes on without some of its frames. ${message}`);
  return new SpriteSheet(
    await unpackPages(file, pages, options),
    animations.length > 0 ? new Map(animations) : numberedAnimations(names.map(stemAndNumber)),
    { slices: [...meta.slices, ...regionSlices(regions)], spriteFrames: meta.spriteFrames },
  );
}

function packOf(file: AssetFile, text: string): Pack {
  return { file, fields: new Fields(parseJson(text, file.name), file.name, "bad-sheet") };
}

/** TexturePacker's multipack for PixiJS writes a file for each picture, and each file names the others. */
async function withRelatedPacks(first: Pack): Promise<{ packs: Pack[]; missing: HolmError[] }> {
  const packs = new Map([[first.file.url.href, first]]);
  const missing = new Map<string, HolmError>();
  for (const { file, fields } of packs.values()) {
    const paths = [fields.child("meta").raw.related_multi_packs].flat().filter((path) => typeof path === "string");
    if (Math.max(paths.length, packs.size) > MAX_PACKS)
      throw first.fields.error(`it has more than ${MAX_PACKS} files.`, "too-large");
    for (const [i, outcome] of (await Promise.allSettled(paths.map((path) => findFile(file, path)))).entries()) {
      if (outcome.status === "rejected") {
        const { reason } = outcome;
        if (reason.code !== "missing-file" || reason.cause instanceof ReadFailure) throw reason;
        if (!missing.has(paths[i])) missing.set(paths[i], reason);
      } else if (!packs.has(outcome.value.url.href)) {
        const related = outcome.value;
        packs.set(related.url.href, packOf(related, decodeText(await related.bytes(), related.name)));
      }
    }
  }
  return { packs: [...packs.values()], missing: [...missing.values()] };
}

function pagesOf({ file, fields }: Pack): Page[] {
  // TexturePacker's export for Phaser has a list of pages.
  const pages = (fields.has("textures") ? fields.list("textures", "page") : [fields]).map((page) => ({
    file,
    image: page.string("image", "") || fields.child("meta").string("image", ""),
    regions: framesOf(page).map(regionOf),
  }));
  if (pages.some(({ regions }) => regions.length > 0)) return pages;
  throw fields.error('it has no "frames", so it is not a sheet from Aseprite or TexturePacker.');
}

/** Returns a page's frames, from either the "array" or the "hash" layout. */
function framesOf(page: Fields): Fields[] {
  if (Array.isArray(page.raw.frames)) return page.list("frames", "frame");
  return Object.entries(page.child("frames").raw).map(([filename, raw]) => {
    const place = `frame ${describeValue(filename)}`;
    return page.nested({ ...page.nested(raw, place).raw, filename }, place);
  });
}

function sizeOf(size: Fields): Rect {
  return new Rect(0, 0, size.integer("w", 0), size.integer("h", 0));
}

function regionOf(frame: Fields): Region {
  const place = frame.child("frame");
  const size = sizeOf(place);
  const [x, y] = [place.integer("x", 0), place.integer("y", 0)];
  // A rotated frame is stored a quarter turn clockwise, but its size is given unrotated.
  const rotated = frame.boolean("rotated");
  const pivot = ["anchor", "pivot"].filter((name) => frame.has(name)).map((name) => frame.child(name))[0];
  const { inside, whole } = trimOf(frame, size);
  return {
    name: frame.string("filename"),
    fields: frame,
    area: rotated ? new Rect(x, y, size.height, size.width) : new Rect(x, y, size.width, size.height),
    turns: rotated ? -1 : 0,
    inside,
    whole,
    duration: frame.has("duration") ? Math.max(frame.number("duration"), 1) / 1000 : null,
    anchor: pivot ? new Vec(pivot.number("x"), pivot.number("y")) : null,
    center: centerOf(frame, whole),
  };
}

function trimOf(frame: Fields, size: Rect): Pick<Region, "inside" | "whole"> {
  const trim = frame.child("spriteSourceSize");
  const inside = new Rect(trim.integer("x", -Infinity, 0), trim.integer("y", -Infinity, 0), size.width, size.height);
  const whole = frame.has("sourceSize") ? sizeOf(frame.child("sourceSize")) : size;
  const { trimmed } = frame.raw;
  if (trimmed === true || whole.contains(inside)) return { inside, whole };
  return uncropped(inside, trimmed === false ? size : whole);
}

/** TexturePacker gives a nine-slice's middle for Phaser, and its borders for PixiJS. Any other value is passed over. */
function centerOf({ raw }: Fields, { width, height }: Rect): Rect | null {
  const { left, top, right, bottom } = Object(raw.borders);
  const { x = left, y = top, w, h } = Object(raw.scale9Borders);
  const isLength = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 0;
  const across = [x, right].every(isLength) ? width - x - right : w;
  const down = [y, bottom].every(isLength) ? height - y - bottom : h;
  return [x, y, across, down].every(isLength) ? new Rect(x, y, across, down) : null;
}

/**
 * Reads animations as TexturePacker writes them for PixiJS: lists of frame names. `missing` is the error for a related
 * file that was not found, which would explain a frame that is not there.
 */
function listedAnimations(
  packs: readonly Pack[],
  names: readonly string[],
  missing?: HolmError,
): Map<string, SheetAnimation> {
  const indices = new Map<unknown, number>(names.map((name, index) => [name, index]));
  const lists = new Map<string, number[][]>();
  for (const animations of packs.map(({ fields }) => fields.child("animations"))) {
    for (const [name, list] of Object.entries(animations.raw)) {
      const frames = [list].flat().map((frame) => {
        const index = indices.get(frame);
        if (index !== undefined) return index;
        const error = animations.error(`"${name}" names the frame ${describeValue(frame)}, which the sheet lacks.`);
        throw missing ? new HolmError(missing.code, `${error.message} ${missing.message}`, { cause: missing }) : error;
      });
      if (frames.length === 0) throw animations.error(`"${name}" has no frames.`);
      if (!lists.has(name)) lists.set(name, []);
      lists.get(name)?.push(frames);
    }
  }
  return new Map([...lists].map(([name, parts]) => [name, { frames: joined(parts, names) }]));
}

/** Each file of a pack may list all of an animation, or only the frames that it holds. */
function joined(parts: number[][], names: readonly string[]): number[] {
  const all = [...new Set(parts.flat())];
  const numberOf = (index: number): number => stemAndNumber(names[index])?.[1] ?? 0;
  return parts.find((part) => new Set(part).size === all.length) ?? all.sort((a, b) => numberOf(a) - numberOf(b));
}
