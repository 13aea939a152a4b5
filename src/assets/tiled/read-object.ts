import { transformedShape } from "../../collision/transformed-shape.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { AssetFile } from "../asset-file.ts";
import { Fields } from "../fields.ts";
import type { Grid } from "../map/grid.ts";
import type { ObjectPlan } from "../map/object-layer.ts";
import { NUMBER_MASK, Stamp } from "../map/stamp.ts";
import type { Stamps } from "../map/stamps.ts";
import type { MapProperties, Tile } from "../map/tileset.ts";
import { readDocument } from "./document.ts";
import type { MapFiles } from "./map-files.ts";
import { type Outline, outlineOf } from "./object-outline.ts";
import { classOf } from "./properties.ts";
import { readTileset } from "./read-tileset.ts";

const SHAPES = ["polygon", "polyline", "ellipse", "capsule", "point"];

/** What the parts of one map are read with. */
export interface MapSource {
  readonly file: AssetFile;
  readonly files: MapFiles;
  readonly grid: Grid;
  readonly stamps: Stamps;
}

/** An object with all that it takes from its template. */
interface Filled {
  fields: Fields;
  tile: Tile | null;
  properties: MapProperties;
}

export async function readObject(given: Fields, { file, files, grid, stamps }: MapSource): Promise<ObjectPlan> {
  const { fields, tile, properties } = await filled(given, file, files, (gid) => stamps.tileOf(gid), []);
  const outline = outlineOf(fields, grid.objectMatrix);
  return {
    id: fields.whole("id", 0, 0),
    name: fields.text("name", ""),
    className: classOf(fields) || (tile?.className ?? ""),
    properties: Object.freeze({ ...tile?.properties, ...properties }),
    text: fields.child("text").text("text", ""),
    visible: fields.flag("visible", true),
    stamp: null,
    ...outline,
    ...(tile && placedTile(tile, fields.whole("gid", 0), outline, grid)),
  };
}

/** `within` is the templates that led here, by their addresses. */
async function filled(
  fields: Fields,
  file: AssetFile,
  files: MapFiles,
  tileOf: (gid: number) => Tile | null,
  within: string[],
): Promise<Filled> {
  const gid = fields.whole("gid", 0, 0);
  const own = { fields, tile: gid === 0 ? null : tileOf(gid), properties: files.properties(fields, file) };
  if (gid !== 0 && !own.tile) throw fields.error(`no tileset has its tile, number ${gid & NUMBER_MASK}.`);
  if (!fields.has("template")) return own;
  const source = file.sibling(fields.text("template"));
  // The bound catches a ring whose paths grow, as through a linked folder.
  if (within.includes(source.url.href) || within.length > 32) {
    throw fields.error(`the template ${source.name} includes itself.`);
  }
  const document = await files.once("template", source, () => readDocument(source, "template"));
  const entry = document.has("tileset") ? document.child("tileset") : null;
  const tileset = entry && (await readTileset(entry, source, files));
  const inTemplate = (number: number): Tile | null =>
    tileset?.tile((number & NUMBER_MASK) - (entry?.whole("firstgid", 1, 1) ?? 1)) ?? null;
  const template = await filled(document.child("object"), source, files, inTemplate, [...within, source.url.href]);
  const reshaped = SHAPES.some((name) => fields.has(name));
  const inherited = Object.entries(template.fields.raw).filter(([name]) => !(reshaped && SHAPES.includes(name)));
  const type = classOf(fields) || classOf(template.fields);
  return {
    fields: new Fields({ ...Object.fromEntries(inherited), ...fields.raw, type }, fields.place, "bad-map"),
    tile: own.tile ?? template.tile,
    properties: { ...template.properties, ...own.properties },
  };
}

/** A tile object stands upright whatever the map's orientation, with its anchor at its position. */
function placedTile(
  tile: Tile,
  flips: number,
  { position, size: given, rotation }: Outline,
  grid: Grid,
): Partial<ObjectPlan> {
  const size = new Vec(given.x || tile.picture.width, given.y || tile.picture.height);
  const anchor = tile.tileset.plan.anchor ?? new Vec(grid.plan.orientation === "isometric" ? 0.5 : 0, 1);
  const corner = new Vec(-anchor.x * size.x, (1 - anchor.y) * size.y);
  const place = Matrix.identity.moved(corner).rotated(rotation).moved(position);
  const stamp = new Stamp(
    tile,
    Stamp.of(tile, flips, size, grid.plan.orientation === "hexagonal").matrix.chained(place),
  );
  const whole = new Rect(0, 0, tile.picture.width, tile.picture.height);
  const points = whole.vertices.map((vertex) => stamp.matrix.project(vertex));
  const shapes = stamp.shapes ?? [transformedShape(whole, stamp.matrix)];
  return { kind: "tile", size, stamp, bounds: stamp.bounds, points, shapes };
}
