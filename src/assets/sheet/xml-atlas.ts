// Reads the XML atlases of Starling and Sparrow, which Kenney's packs and Adobe Animate use too.

import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { HolmError, messageOf } from "../../error/holm-error.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { AssetFile } from "../asset-file.ts";
import { describeValue, Fields } from "../fields.ts";
import { numberedAnimations, stemAndNumber } from "./numbered-animations.ts";
import { type Region, uncropped, unpackPages } from "./regions.ts";
import { type SheetOptions, SpriteSheet } from "./sprite-sheet.ts";

export async function readXmlAtlas(file: AssetFile, text: string, options: SheetOptions): Promise<SpriteSheet> {
  const root = rootOf(text, file);
  const atlas = new Fields(root.attributes, file.name, "bad-sheet");
  if (root.name.toLowerCase() !== "textureatlas")
    throw atlas.error(`it holds <${root.name}>, and an atlas holds <TextureAtlas>.`);
  const pivots = new Map<string, Vec>();
  const regions = root.children
    .filter((child) => child instanceof XmlElement)
    .filter(({ name }) => name.toLowerCase() === "subtexture")
    .map(({ attributes }, i) => {
      const called = attributes.name ? describeValue(attributes.name) : `number ${i + 1}`;
      return regionOf(atlas.nested(attributes, `frame ${called}`), pivots);
    });
  if (regions.length === 0) throw atlas.error('it has no <SubTexture>. Export it as "Sparrow / Starling", or as JSON.');
  const frames = await unpackPages(file, [{ file, image: atlas.string("imagePath", "").trim(), regions }], options);
  return new SpriteSheet(frames, numberedAnimations(frames.map(({ name }) => stemAndNumber(name))));
}

function rootOf(text: string, file: AssetFile): XmlElement {
  try {
    return parseXml(text).root as XmlElement; // A document with no root does not parse.
  } catch (cause) {
    const reason = cause instanceof RangeError ? "its elements nest too deeply" : messageOf(cause).split("\n")[0];
    throw new HolmError("bad-sheet", `${file.name}: its XML cannot be read: ${reason}.`, { cause });
  }
}

/** `pivots` has the last pivot of each animation, since Animate writes one only where it changes. */
function regionOf(fields: Fields, pivots: Map<string, Vec>): Region {
  const name = fields.string("name");
  const area = new Rect(
    fields.integer("x", 0, 0),
    fields.integer("y", 0, 0),
    fields.integer("width", 0),
    fields.integer("height", 0),
  );
  // A rotated frame is stored a quarter turn clockwise, and its size is given as it is stored.
  const rotated = fields.boolean("rotated");
  const [width, height] = rotated ? [area.height, area.width] : [area.width, area.height];
  const [x, y, frameWidth, frameHeight] = ["frameX", "frameY", "frameWidth", "frameHeight"].map((field) =>
    Math.round(fields.number(field, 0)),
  );
  const isTrimmed = frameWidth > 0 && frameHeight > 0;
  const { inside, whole } = uncropped(
    new Rect(0 - x, 0 - y, width, height),
    isTrimmed ? new Rect(0, 0, frameWidth, frameHeight) : new Rect(0, 0, 0, 0),
  );
  const stem = stemAndNumber(name)?.[0] ?? name;
  if (fields.has("pivotX") || fields.has("pivotY"))
    pivots.set(stem, new Vec(fields.number("pivotX", 0), fields.number("pivotY", 0)));
  const pivot = pivots.get(stem);
  const anchor = pivot && !whole.isEmpty ? new Vec(pivot.x / whole.width, pivot.y / whole.height) : null;
  return { name, fields, area, turns: rotated ? -1 : 0, inside, whole, anchor };
}
