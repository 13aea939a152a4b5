// Reads AngelCode's BMFont format, in its text, XML, JSON and binary forms.

import { Color } from "../../color/color.ts";
import { identifyFile } from "../../error/identify-file.ts";
import { Rect } from "../../geometry/rect.ts";
import { decodeRaster } from "../../picture/codecs/detect.ts";
import { mapped } from "../../picture/map-colors.ts";
import type { Picture } from "../../picture/picture.ts";
import type { DecodeFontOptions } from "../decode-font.ts";
import { BitmapFont, BitmapGlyph, MISSING } from "./bitmap-font.ts";
import { readTags, type Tag } from "./bmfont-tags.ts";

export interface BmFont {
  size: number;
  lineHeight: number;
  base: number;
  bold: boolean;
  /** The path of each page's picture, indexed by the page's id. */
  pages: string[];
  /** For each character: id, x, y, width, height, xoffset, yoffset, xadvance, page and channel bits. */
  chars: number[][];
  /** For each kerning pair: the first character's id, the second's, and the amount. */
  kernings: number[][];
  /** For a distance field, the distance in pixels that its range of values spans. Otherwise `null`. */
  distanceRange: number | null;
}

const ALL_CHANNELS = 15;

/** `fileName` is for a warning about the file's encoding. */
export function parseBmFont(bytes: Uint8Array, fileName?: string): BmFont {
  const misfit = identifyFile(bytes, "font");
  if (misfit && !misfit.isPlain) throw new Error(`it ${misfit.problem}`);
  const tags = readTags(bytes, fileName);
  const all = (name: string): Tag[] => tags.filter((tag) => tag.name === name);
  const numbers = ({ name, attributes, place }: Tag, ...fields: (string | [string, number])[]): number[] =>
    fields.map((field) => {
      const [key, fallback] = typeof field === "string" ? [field] : field;
      const value = attributes[key] ? Number(attributes[key]) : fallback;
      if (value !== undefined && Number.isFinite(value)) return value;
      const pairs = Object.entries(attributes).map((pair) => pair.join("="));
      throw new Error(`"${key}" is missing or not a number in${place ? ` ${place}` : ""}: ${name} ${pairs.join(" ")}`);
    });
  const [[info = { name: "info", attributes: {} }], [common], [field]] = [
    all("info"),
    all("common"),
    all("distanceField"),
  ];
  if (!common || all("char").length === 0) {
    throw new Error("it is not TrueType, OpenType or WOFF, nor a BMFont with characters.");
  }
  const [lineHeight] = numbers(common, "lineHeight");
  const pages: string[] = [];
  for (const page of all("page")) {
    const [id] = numbers(page, ["id", 0]);
    if (!page.attributes.file) throw new Error(`its page ${id} names no file.`);
    pages[id & 0xff] = page.attributes.file;
  }
  return {
    size: numbers(info, ["size", lineHeight])[0],
    lineHeight,
    base: numbers(common, ["base", lineHeight])[0],
    bold: info.attributes.bold === "1",
    pages,
    chars: all("char").map((tag) =>
      numbers(
        tag,
        "id",
        "x",
        "y",
        "width",
        "height",
        "xoffset",
        "yoffset",
        "xadvance",
        ["page", 0],
        ["chnl", ALL_CHANNELS],
      ),
    ),
    kernings: all("kerning").map((tag) => numbers(tag, "first", "second", "amount")),
    distanceRange: field && field.attributes.fieldType !== "none" ? numbers(field, "distanceRange")[0] : null,
  };
}

export async function bmFontOf(font: BmFont, load: DecodeFontOptions["load"]): Promise<BitmapFont> {
  if (!load)
    throw new Error("it is a BMFont, whose pages are other files. Give a load option, or name it in a game's assets.");
  const pages = await Promise.all(
    font.pages.map(async (path) => decodeRaster(await load(path.replaceAll("\\", "/")), { name: path })),
  );
  const maskedPages = new Map<string, Picture>();
  const characterOf = (id: number): string => (id < 0 || id > 0x10ffff ? MISSING : String.fromCodePoint(id));
  const glyphs = new Map<string, BitmapGlyph>();
  for (const [id, x, y, width, height, left, top, advance, page, channel] of font.chars) {
    if (!pages[page]) throw new Error(`character ${id} is on page ${page}, which it does not name.`);
    const picture = maskedPages.get(`${page} ${channel}`) ?? glyphPageOf(pages[page], channel, font.distanceRange);
    maskedPages.set(`${page} ${channel}`, picture);
    const frame = picture.bounds.intersect(
      new Rect(Math.round(x), Math.round(y), Math.round(width), Math.round(height)),
    );
    if (!frame && width * height > 1) throw new Error(`character ${id} lies outside ${font.pages[page]}.`);
    glyphs.set(
      characterOf(id),
      new BitmapGlyph(picture, frame ?? new Rect(0, 0, 0, 0), left, top - font.base, advance),
    );
  }
  return new BitmapFont({
    // A negative size means that the exporter matched the height of a character rather than of a line.
    size: Math.abs(font.size) || Math.abs(font.lineHeight) || 1,
    ascent: font.base,
    lineHeight: font.lineHeight,
    glyphOf: (character) => glyphs.get(character),
    kernings: new Map(
      font.kernings.map(([first, second, amount]) => [characterOf(first) + characterOf(second), amount]),
    ),
    smooth: true,
    bold: font.bold,
  });
}

/**
 * Converts a page to glyphs on a transparent background. A page may instead be white on black, hold its glyphs in one
 * channel, or be a distance field.
 */
function glyphPageOf(page: Picture, channel: number, distanceRange: number | null): Picture {
  // The bits of `chnl` stand for blue, green, red and alpha.
  const channelIndex = [4, 2, 1, 8].indexOf(channel);
  if (channelIndex < 0 && distanceRange === null && !page.isOpaque) return page;
  const bytes = page.toRgba();
  return mapped(page.converted("rgba"), (_, x, y) => {
    const at = 4 * (y * page.width + x);
    const [r, g, b] = [bytes[at], bytes[at + 1], bytes[at + 2]];
    const value =
      (channelIndex >= 0 ? bytes[at + channelIndex] : Math.max(Math.min(r, g), Math.min(Math.max(r, g), b))) / 255;
    return Color.white.scaled(distanceRange === null ? value : (value - 0.5) * distanceRange + 0.5);
  });
}
