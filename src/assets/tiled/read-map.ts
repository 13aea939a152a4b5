import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { AssetFile } from "../asset-file.ts";
import { awaitAll } from "../await-all.ts";
import type { Fields } from "../fields.ts";
import { CellLayout, ORIENTATIONS, RENDER_ORDERS } from "../map/cell-layout.ts";
import { CellStore, EVERYWHERE } from "../map/cell-store.ts";
import { GID_MASK } from "../map/gid.ts";
import { ImageLayer } from "../map/image-layer.ts";
import { GroupLayer, type LayerSpec } from "../map/map-layer.ts";
import { ObjectLayer } from "../map/object-layer.ts";
import { TileLayer } from "../map/tile-layer.ts";
import { type MapLayer, TileMap } from "../map/tile-map.ts";
import { TileTable } from "../map/tile-table.ts";
import { readDocument } from "./document.ts";
import { cellsOf } from "./layer-data.ts";
import { MapFiles } from "./map-files.ts";
import { colorOf, propertiesOf } from "./properties.ts";
import { type MapSource, readObject } from "./read-object.ts";
import { readTileset } from "./read-tileset.ts";

/** Limits on reading a map. */
export interface TiledMapOptions {
  /** The most cells to allow, over all the map's tile layers. The default is 2^26. */
  maxCells?: number;
}

const MAX_GROUP_DEPTH = 100;

interface LayerSource extends MapSource {
  /** The number of columns and rows, or `null` for an infinite map. */
  readonly size: Vec | null;
  /** Adds to the count of cells read so far, and throws if that passes `maxCells`. */
  countCells(cells: number, where: Fields): void;
}

/** Makes a layer, and any layers inside it, once the map that owns them exists. */
type MakeLayers = (map: TileMap, parent: GroupLayer | null) => MapLayer[];

export async function readTiledMap(file: AssetFile, { maxCells = 1 << 26 }: TiledMapOptions): Promise<TileMap> {
  const fields = await readDocument(file, "map");
  const layout = new CellLayout({
    orientation: fields.choice("orientation", ORIENTATIONS),
    tileWidth: fields.integer("tilewidth", 1),
    tileHeight: fields.integer("tileheight", 1),
    rows: fields.integer("height", 0),
    renderOrder: fields.choice("renderorder", RENDER_ORDERS),
    staggerAxis: fields.choice("staggeraxis", ["y", "x"]),
    staggerEven: fields.choice("staggerindex", ["odd", "even"]) === "even",
    hexSide: fields.integer("hexsidelength", 0, 0),
  });
  const size = fields.boolean("infinite") ? null : new Vec(fields.integer("width", 0), layout.spec.rows);
  let cellCount = 0;
  const countCells = (cells: number, where: Fields): void => {
    cellCount += cells;
    if (cellCount <= maxCells) return;
    const cure = "Raise it with tiledMap(path, { maxCells }).";
    throw where.error(`the map has ${cellCount} cells or more, past the limit of ${maxCells}. ${cure}`, "too-large");
  };
  const files = new MapFiles(file);
  const sets = fields.list("tilesets", "tileset").map(async (entry) => ({
    firstGid: entry.integer("firstgid", 1),
    tileset: await readTileset(entry, file, files),
  }));
  // Image layers' pictures are loaded along with the tilesets, so that one error names all the missing files.
  await awaitAll<unknown>([...sets, ...imageLayersOf(fields, 0).map((layer) => files.picture(layer, file))]);
  const tileTable = new TileTable(await Promise.all(sets), layout);
  const makeLayers = await readLayers(fields, { file, files, layout, tileTable, size, countCells }, 0);
  const parallaxOrigin = new Vec(fields.number("parallaxoriginx", 0), fields.number("parallaxoriginy", 0));
  const [background, properties] = [colorOf(fields, "backgroundcolor"), propertiesOf(fields)];
  return new TileMap({ layout, tileTable, size, background, properties, parallaxOrigin }, Vec.zero, (map) =>
    makeLayers(map, null),
  );
}

function imageLayersOf(owner: Fields, depth: number): Fields[] {
  const layers = depth > MAX_GROUP_DEPTH ? [] : owner.list("layers", "layer");
  return layers.flatMap((layer) => (layer.string("image", "") ? [layer] : imageLayersOf(layer, depth + 1)));
}

async function readLayers(owner: Fields, source: LayerSource, depth: number): Promise<MakeLayers> {
  if (depth > MAX_GROUP_DEPTH) throw owner.error(`groups nest more than ${MAX_GROUP_DEPTH} deep.`);
  const makers = await awaitAll(owner.list("layers", "layer").map((layer) => readLayer(layer, source, depth)));
  return (map, parent) => makers.flatMap((make) => make(map, parent));
}

async function readLayer(fields: Fields, source: LayerSource, depth: number): Promise<MakeLayers> {
  const type = fields.choice("type", ["tilelayer", "objectgroup", "imagelayer", "group"]);
  // Before Tiled 0.15, an image layer's offset was its x and y.
  const offset = ["x", "y"].map((axis) =>
    fields.number(`offset${axis}`, type === "imagelayer" ? fields.number(axis, 0) : 0),
  );
  const spec: LayerSpec = {
    name: fields.string("name", ""),
    className: fields.string("class", ""),
    properties: propertiesOf(fields),
    visible: fields.boolean("visible", true),
    opacity: fields.number("opacity", 1),
    tint: colorOf(fields, "tintcolor"),
    offset: new Vec(offset[0], offset[1]),
    parallax: new Vec(fields.number("parallaxx", 1), fields.number("parallaxy", 1)),
  };
  if (type === "tilelayer") {
    const cells = await readCells(fields, source);
    return (map, parent) => [new TileLayer(map, { ...spec, parent }, cells)];
  }
  if (type === "objectgroup") {
    const topDown = fields.choice("draworder", ["topdown", "index"]) === "topdown";
    const objects = await awaitAll(fields.list("objects", "object").map((object) => readObject(object, source)));
    return (map, parent) => [new ObjectLayer(map, { ...spec, parent }, objects, topDown)];
  }
  if (type === "imagelayer") {
    const repeats = { repeatX: fields.boolean("repeatx"), repeatY: fields.boolean("repeaty") };
    const picture = fields.string("image", "") ? await source.files.picture(fields, source.file) : null;
    return (map, parent) => [new ImageLayer(map, { ...spec, parent }, { picture, ...repeats })];
  }
  const makeInside = await readLayers(fields, source, depth + 1);
  return (map, parent) => {
    const group = new GroupLayer(map, { ...spec, parent });
    return [group, ...makeInside(map, group)];
  };
}

async function readCells(layer: Fields, { size, countCells, tileTable }: LayerSource): Promise<CellStore> {
  const chunks = layer.list("chunks", "chunk");
  // An empty layer of an infinite map has a data element with no chunks.
  const { data } = layer.raw;
  const hasData = Array.isArray(data) ? data.length > 0 : /\S/.test(layer.string("data", ""));
  const whole = chunks.length === 0 && (size !== null || hasData);
  const blocks = (whole ? [layer] : chunks).map((fields) => {
    const [x, y] = ["x", "y"].map((axis) => (whole ? 0 : fields.integer(axis, -Infinity)));
    const block = new Rect(x, y, fields.integer("width", 0, size?.x), fields.integer("height", 0, size?.y));
    // Even a thin block takes the memory of whole chunks.
    countCells(Math.max(block.width, 16) * Math.max(block.height, 16), fields);
    if (!EVERYWHERE.contains(block))
      throw fields.error(`it reaches past cell ${EVERYWHERE.right}, the farthest there is.`);
    return { fields, block };
  });
  const cells = new CellStore();
  for (const { fields, block } of blocks) {
    const values = await cellsOf(fields, layer, block.width, block.height);
    for (let i = 0; i < values.length; i++) {
      if ((values[i] & GID_MASK) === 0) values[i] = 0;
      else if (values[i] !== values[i - 1] && !tileTable.get(values[i])) {
        const cell = `(${block.x + (i % block.width)}, ${block.y + Math.floor(i / block.width)})`;
        throw fields.error(`cell ${cell} has tile number ${values[i] & GID_MASK}, which no tileset has.`);
      }
    }
    cells.fill(block.x, block.y, block.width, values);
  }
  return cells;
}
