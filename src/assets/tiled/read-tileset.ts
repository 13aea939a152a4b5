import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Picture } from "../../picture/picture.ts";
import type { AssetFile } from "../asset-file.ts";
import { awaitAll } from "../await-all.ts";
import type { Fields } from "../fields.ts";
import { blankPicture, blankTile } from "../map/map-loading.ts";
import { Tileset } from "../map/tileset.ts";
import { findFile } from "../stale-paths.ts";
import { readDocument } from "./document.ts";
import type { MapFiles } from "./map-files.ts";
import { outlineOf } from "./object-outline.ts";
import { classOf, propertiesOf } from "./properties.ts";

const ALIGNMENTS = ["topleft", "top", "topright", "left", "center", "right", "bottomleft", "bottom", "bottomright"];

/** How many tiles a tileset is taken to have when its file or its picture is missing. */
const STAND_IN_TILES = 1 << 16;

/** The pictures of a tileset's tiles: cut from one picture, or loaded one for each tile. */
interface Pictures {
  idLimit: number;
  of(id: number): Picture | undefined;
}

/** Reads a tileset that is embedded in `file`, or an external one that `entry` refers to. */
export async function readTileset(entry: Fields, file: AssetFile, files: MapFiles): Promise<Tileset> {
  if (!entry.has("source")) return tilesetOf(entry, file, files);
  const path = entry.string("source");
  const { loading, tileSize } = files;
  // Tiled's own tilesets, such as the one for automapping rules, are in no file.
  if (path.startsWith(":/") || path.startsWith("qrc:")) return standInTileset(path, blankPicture(), tileSize);
  try {
    const source = await findFile(file, path);
    const read = async (): Promise<Tileset> => tilesetOf(await readDocument(source, "tileset"), source, files);
    return await loading.once(`tileset for ${files.folder}`, source, read);
  } catch (error) {
    return standInTileset(path, loading.standIn(error), tileSize);
  }
}

/** A tileset of invisible tiles, which can still make the cells of a hidden layer solid. */
function standInTileset(name: string, blank: Picture, { x, y }: Vec): Tileset {
  const tile = { picture: blankTile(blank, x, y), className: "", properties: {}, shapes: null, animation: [] };
  return new Tileset({ name, properties: {}, idLimit: STAND_IN_TILES, idsWithClass: [], make: () => tile });
}

async function tilesetOf(fields: Fields, file: AssetFile, files: MapFiles): Promise<Tileset> {
  const tiles = tilesOf(fields);
  const pictures = fields.string("image", "")
    ? gridPictures(await files.picture(fields, file), fields, files)
    : await collectionPictures(tiles, file, files);
  const described = new Map(
    [...tiles].map(([id, tile]) => {
      const objects = tile.child("objectgroup").list("objects", "shape");
      const matrix = shapeMatrix(fields, pictures.of(id));
      const parts = objects.flatMap((object) => {
        const info = { className: classOf(object), properties: propertiesOf(object) };
        return outlineOf(object, matrix).shapes.map((shape) => ({ shape, info }));
      });
      const animation = tile.list("animation", "frame").flatMap((frame) => {
        const picture = pictures.of(frame.integer("tileid", 0));
        if (picture) return { picture, duration: frame.integer("duration", 0) / 1000 };
        const cause = `the tileset has no tile ${frame.integer("tileid", 0)}, so the frame is left out.`;
        files.loading.warn(`frames of ${fields.location}`, `${frame.location}: ${cause}`);
        return [];
      });
      return [
        id,
        {
          className: classOf(tile),
          properties: files.properties(tile, file),
          shapes: parts.length > 0 ? parts.map(({ shape }) => shape) : null,
          shapeInfo: parts.map(({ info }) => info),
          animation,
        },
      ];
    }),
  );
  const alignment = ALIGNMENTS.indexOf(fields.choice("objectalignment", ["unspecified", ...ALIGNMENTS]));
  const offset = fields.child("tileoffset");
  return new Tileset({
    name: fields.string("name", ""),
    className: fields.string("class", ""),
    properties: files.properties(fields, file),
    idLimit: pictures.idLimit,
    idsWithClass: [...described].flatMap(([id, { className }]) => (className ? [id] : [])),
    offset: new Vec(offset.number("x", 0), offset.number("y", 0)),
    anchor: alignment < 0 ? null : new Vec((alignment % 3) / 2, Math.floor(alignment / 3) / 2),
    fitsCell: fields.choice("tilerendersize", ["tile", "grid"]) === "grid",
    keepsAspect: fields.choice("fillmode", ["stretch", "preserve-aspect-fit"]) !== "stretch",
    make(id) {
      const picture = pictures.of(id);
      return picture
        ? { picture, className: "", properties: {}, shapes: null, animation: [], ...described.get(id) }
        : null;
    },
  });
}

/**
 * Returns the tiles' entries by id. Before Tiled 1.2, JSON had an object keyed by id, and kept the properties
 * separately.
 */
function tilesOf(tileset: Fields): Map<number, Fields> {
  if (Array.isArray(tileset.raw.tiles)) {
    return new Map(tileset.list("tiles", "tile").map((tile) => [tile.integer("id", 0), tile]));
  }
  const [tiles, values, types] = ["tiles", "tileproperties", "tilepropertytypes"].map(
    (name) => tileset.child(name).raw,
  );
  return new Map(
    Object.keys({ ...tiles, ...values }).map((id) => {
      const tile = tileset.nested(
        { properties: values[id], propertytypes: types[id], ...Object(tiles[id]), id },
        `tile ${id}`,
      );
      return [tile.integer("id", 0), tile];
    }),
  );
}

/**
 * Cuts a picture into tiles. As in Tiled, the columns are counted from the picture, which may have grown since the file
 * was saved.
 */
function gridPictures(sheet: Picture, fields: Fields, { loading }: MapFiles): Pictures {
  const [width, height] = [fields.integer("tilewidth", 1), fields.integer("tileheight", 1)];
  if (loading.isStandIn(sheet)) {
    const blank = blankTile(sheet, width, height);
    return { idLimit: STAND_IN_TILES, of: () => blank };
  }
  const [margin, spacing] = [fields.integer("margin", 0, 0), fields.integer("spacing", 0, 0)];
  const countIn = (room: number, side: number): number =>
    Math.max(Math.floor((room - margin + spacing) / (side + spacing)), 0);
  const columns = countIn(sheet.width, width);
  const idLimit = columns * countIn(sheet.height, height);
  return {
    idLimit,
    of(id) {
      const [x, y] = [(id % columns) * (width + spacing), Math.floor(id / columns) * (height + spacing)];
      return id < idLimit ? sheet.sub(new Rect(margin + x, margin + y, width, height)) : undefined;
    },
  };
}

async function collectionPictures(tiles: Map<number, Fields>, file: AssetFile, files: MapFiles): Promise<Pictures> {
  const loading = [...tiles]
    .filter(([, tile]) => tile.string("image", ""))
    .map(async ([id, tile]): Promise<[number, Picture]> => {
      const whole = await files.picture(tile, file);
      const standIn = (blank: Picture): Picture => {
        const [width, height] = (["width", "height"] as const).map(
          (side, axis) =>
            tile.integer(side, 0, 0) ||
            tile.integer(`image${side}`, -1, 0) ||
            (axis ? files.tileSize.y : files.tileSize.x),
        );
        return blankTile(blank, Math.max(width, 1), Math.max(height, 1));
      };
      if (files.loading.isStandIn(whole)) return [id, standIn(whole)];
      const [x, y] = [tile.integer("x", 0, 0), tile.integer("y", 0, 0)];
      const [width, height] = [
        tile.integer("width", 0, 0) || whole.width,
        tile.integer("height", 0, 0) || whole.height,
      ];
      const area = whole.bounds.intersect(new Rect(x, y, width, height));
      if (area && !area.isEmpty) return [id, whole.sub(area)];
      const error = tile.error(`it lies outside its picture of ${whole.width} × ${whole.height}.`);
      return [id, standIn(files.loading.standIn(error))];
    });
  const pictures = new Map(await awaitAll(loading));
  return {
    idLimit: [...pictures.keys()].reduce((limit, id) => Math.max(limit, id + 1), 0),
    of: (id) => pictures.get(id),
  };
}

/**
 * Returns the transform from the collision editor's coordinates to a tile's pixels. An isometric grid starts at the
 * picture's bottom left.
 */
function shapeMatrix(tileset: Fields, picture: Picture | undefined): Matrix {
  const grid = tileset.child("grid");
  if (grid.string("orientation", "") !== "isometric" || !picture) return Matrix.identity;
  const [width, height] = [grid.integer("width", 1), grid.integer("height", 1)];
  return new Matrix(width / height / 2, 0.5, -width / height / 2, 0.5, width / 2, picture.height - height);
}
