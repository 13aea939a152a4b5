import { transformedShape } from "../../collision/transformed-shape.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { AssetFile } from "../asset-file.ts";
import { Fields } from "../fields.ts";
import type { CellLayout } from "../map/cell-layout.ts";
import { GID_MASK } from "../map/gid.ts";
import { blankPicture, blankTile } from "../map/map-loading.ts";
import type { ObjectSpec } from "../map/map-object.ts";
import { PlacedTile } from "../map/placed-tile.ts";
import { TileTable } from "../map/tile-table.ts";
import type { MapProperties, Tile } from "../map/tileset.ts";
import { findFile } from "../stale-paths.ts";
import { readDocument } from "./document.ts";
import type { MapFiles } from "./map-files.ts";
import { type Outline, outlineOf } from "./object-outline.ts";
import { classOf } from "./properties.ts";
import { readTileset } from "./read-tileset.ts";

const SHAPES = ["polygon", "polyline", "ellipse", "capsule", "point"];

/** The context that the parts of one map are read in. */
export interface MapSource {
  readonly file: AssetFile;
  readonly files: MapFiles;
  readonly layout: CellLayout;
  readonly tileTable: TileTable;
  /** Whether the layer that is being read is visible, and its groups are too. */
  readonly isShown: boolean;
}

/** An object merged with what it inherits from its template. */
interface ResolvedObject {
  fields: Fields;
  tile: Tile | null;
  properties: MapProperties;
}

export async function readObject(given: Fields, source: MapSource): Promise<ObjectSpec> {
  const { file, files, layout, tileTable } = source;
  const tileOf = (gid: number): Tile | null => tileTable.tileOf(gid) ?? staleTile(gid, given, source);
  const isShown = source.isShown && given.boolean("visible", true);
  const { fields, tile, properties } = await withTemplate(given, file, { ...source, isShown }, tileOf, []);
  const outline = outlineOf(fields, layout.objectMatrix);
  const visible = fields.boolean("visible", true);
  if (tile && isShown && visible) files.need(tile);
  const text = fields.child("text");
  return {
    id: fields.integer("id", 0, 0),
    name: fields.string("name", ""),
    className: classOf(fields) || (tile?.className ?? ""),
    properties: Object.freeze({ ...tile?.properties, ...properties }),
    text: text.string("text", ""),
    visible,
    opacity: fields.number("opacity", 1),
    ...outline,
    ...(outline.kind === "text" && {
      lookIn: (await import("./text-object.ts")).textLook(text, outline, files.loading),
    }),
    ...(tile && tileObjectParts(tile, fields.integer("gid", 0), outline, layout)),
  };
}

/** An invisible tile for an object whose own is past the end of its tileset, so that the object keeps its place. */
function staleTile(gid: number, object: Fields, { files, tileTable }: MapSource): Tile | null {
  const set = tileTable.sets.findLast(({ firstGid }) => firstGid <= (gid & GID_MASK));
  if (!set) return null;
  const cause = `no tileset has its tile, number ${gid & GID_MASK}, so it is not drawn. Choose another in Tiled.`;
  files.loading.warn("stale objects", `${object.location}: ${cause}`);
  const picture = blankTile(blankPicture(), files.tileSize.x, files.tileSize.y);
  const id = (gid & GID_MASK) - set.firstGid;
  return { id, tileset: set.tileset, picture, className: "", properties: {}, shapes: null, animation: [] };
}

/** Merges an object with its template, recursively. `within` has the URLs of the templates that led here. */
async function withTemplate(
  fields: Fields,
  file: AssetFile,
  map: MapSource,
  tileOf: (gid: number) => Tile | null,
  within: string[],
): Promise<ResolvedObject> {
  const { files } = map;
  const gid = fields.integer("gid", 0, 0);
  const own = { fields, tile: gid === 0 ? null : tileOf(gid), properties: files.properties(fields, file) };
  if (gid !== 0 && !own.tile) throw fields.error(`no tileset has its tile, number ${gid & GID_MASK}.`);
  if (!fields.has("template")) return own;
  const path = fields.string("template");
  let source: AssetFile;
  try {
    source = await findFile(file, path);
  } catch (error) {
    const standIn = files.loading.standIn(error);
    if (map.isShown) files.loading.need(standIn);
    return own;
  }
  // The depth limit catches a cycle whose paths keep growing, as through a symbolic link.
  if (within.includes(source.url.href) || within.length > 32) {
    throw fields.error(`the template ${source.name} includes itself.`);
  }
  const document = await files.loading.once("template", source, () => readDocument(source, "template"));
  const entry = document.has("tileset") ? document.child("tileset") : null;
  const tileset = entry && (await readTileset(entry, source, files));
  const sets = entry && tileset ? [{ firstGid: entry.integer("firstgid", 1, 1), tileset }] : [];
  const tileTable = new TileTable(sets, map.layout);
  const inTemplate = (gid: number): Tile | null =>
    tileTable.tileOf(gid) ?? staleTile(gid, document.child("object"), { ...map, tileTable });
  const template = await withTemplate(document.child("object"), source, map, inTemplate, [...within, source.url.href]);
  const reshaped = SHAPES.some((name) => fields.has(name));
  const inherited = Object.entries(template.fields.raw).filter(([name]) => !(reshaped && SHAPES.includes(name)));
  const type = classOf(fields) || classOf(template.fields);
  return {
    fields: new Fields({ ...Object.fromEntries(inherited), ...fields.raw, type }, fields.location, "bad-map"),
    tile: own.tile ?? template.tile,
    properties: { ...template.properties, ...own.properties },
  };
}

/** Places a tile object, with its anchor at its position. Its picture is not skewed by the map's orientation. */
function tileObjectParts(
  tile: Tile,
  flips: number,
  { position, size: given, rotation }: Outline,
  layout: CellLayout,
): Partial<ObjectSpec> {
  const size = new Vec(given.x || tile.picture.width, given.y || tile.picture.height);
  const anchor = tile.tileset.spec.anchor ?? new Vec(layout.spec.orientation === "isometric" ? 0.5 : 0, 1);
  const corner = new Vec(-anchor.x * size.x, (1 - anchor.y) * size.y);
  const place = Matrix.identity.moved(corner).rotated(rotation).moved(position);
  const placedTile = new PlacedTile(
    tile,
    PlacedTile.of(tile, flips, size, layout.spec.orientation === "hexagonal").matrix.chained(place),
  );
  const whole = new Rect(0, 0, tile.picture.width, tile.picture.height);
  const points = whole.vertices.map((vertex) => placedTile.matrix.project(vertex));
  const shapes = placedTile.shapes ?? [transformedShape(whole, placedTile.matrix)];
  return { kind: "tile", size, tile, lookIn: () => placedTile, bounds: placedTile.bounds, points, shapes };
}
