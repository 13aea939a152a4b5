import { BLEND_METHODS, type BlendMode } from "../../color/blend.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { AssetFile } from "../asset-file.ts";
import { awaitAll } from "../await-all.ts";
import { describeValue, type Fields } from "../fields.ts";
import { CellLayout, ORIENTATIONS, RENDER_ORDERS } from "../map/cell-layout.ts";
import { CellStore, EVERYWHERE } from "../map/cell-store.ts";
import { GID_MASK } from "../map/gid.ts";
import { ImageLayer } from "../map/image-layer.ts";
import { GroupLayer, type LayerSpec } from "../map/map-layer.ts";
import { MapLoading, type TiledMapOptions } from "../map/map-loading.ts";
import { ObjectLayer } from "../map/object-layer.ts";
import { TileLayer } from "../map/tile-layer.ts";
import { type MapLayer, TileMap } from "../map/tile-map.ts";
import { TileTable } from "../map/tile-table.ts";
import { readDocument } from "./document.ts";
import { cellsOf } from "./layer-data.ts";
import { MapFiles } from "./map-files.ts";
import { ObliqueLayout } from "./oblique-layout.ts";
import { colorOf, propertiesOf } from "./properties.ts";
import { type MapSource, readObject } from "./read-object.ts";
import { readTileset } from "./read-tileset.ts";

const MAX_GROUP_DEPTH = 100;
/** A map with more different tile numbers than this that no tileset has is damaged, and not merely out of date. */
const MAX_STALE_TILES = 1 << 14;

interface LayerSource extends MapSource {
  /** The number of columns and rows, or `null` for an infinite map. */
  readonly size: Vec | null;
  /** The tile numbers that have been found in cells and in no tileset. */
  readonly staleTiles: Set<number>;
}

/** Makes a layer, and any layers inside it, once the map that owns them exists. */
type MakeLayers = (map: TileMap, parent: GroupLayer | null) => MapLayer[];

export async function readTiledMap(file: AssetFile, options: TiledMapOptions): Promise<TileMap> {
  const loading = new MapLoading(file, options, "tiledMap");
  const map = await readMap(file, loading);
  await loading.finish();
  return map;
}

/** Reads a map, which may be one of a world. It is fit to use only once `loading` has finished. */
export async function readMap(file: AssetFile, loading: MapLoading): Promise<TileMap> {
  const fields = await readDocument(file, "map");
  const layout = layoutOf(fields);
  const size = fields.boolean("infinite") ? null : new Vec(fields.integer("width", 0), layout.spec.rows);
  const files = new MapFiles(file, new Vec(layout.spec.tileWidth, layout.spec.tileHeight), loading);
  const sets = fields.list("tilesets", "tileset").map(async (entry) => ({
    firstGid: entry.integer("firstgid", 1),
    tileset: await readTileset(entry, file, files),
  }));
  // Image layers' pictures are downloaded along with the tilesets, and not after them.
  await awaitAll<unknown>([
    ...sets,
    ...imageLayersOf(fields, 0).map((layer) => loading.picture(file, layer.string("image"))),
  ]);
  const tileTable = new TileTable(await Promise.all(sets), layout);
  const source = { file, files, layout, tileTable, size, isShown: true, staleTiles: new Set<number>() };
  const makeLayers = await readLayers(fields, source, 0);
  const parallaxOrigin = new Vec(fields.number("parallaxoriginx", 0), fields.number("parallaxoriginy", 0));
  const [background, properties] = [colorOf(fields, "backgroundcolor"), propertiesOf(fields)];
  const className = fields.string("class", "");
  return new TileMap({ layout, tileTable, size, className, background, properties, parallaxOrigin }, Vec.zero, (map) =>
    makeLayers(map, null),
  );
}

function layoutOf(map: Fields): CellLayout {
  const spec = {
    orientation: map.choice("orientation", ORIENTATIONS),
    tileWidth: map.integer("tilewidth", 1),
    tileHeight: map.integer("tileheight", 1),
    rows: map.integer("height", 0),
    renderOrder: map.choice("renderorder", RENDER_ORDERS),
    staggerAxis: map.choice("staggeraxis", ["y", "x"]),
    staggerEven: map.choice("staggerindex", ["odd", "even"]) === "even",
    hexSide: map.integer("hexsidelength", 0, 0),
  };
  if (spec.orientation !== "oblique") return new CellLayout(spec);
  const skew = new Vec(map.number("skewx", 0), map.number("skewy", 0));
  if (Math.abs(skew.x * skew.y - spec.tileWidth * spec.tileHeight) < 1)
    throw map.error(`a skew of ${skew.x} and ${skew.y} leaves its cells with no area. Change "skewx" or "skewy".`);
  return new ObliqueLayout(spec, skew);
}

function imageLayersOf(owner: Fields, depth: number): Fields[] {
  const layers = depth > MAX_GROUP_DEPTH ? [] : owner.list("layers", "layer");
  return layers.flatMap((layer) => (layer.string("image", "") ? [layer] : imageLayersOf(layer, depth + 1)));
}

/** Reads a layer's blend mode. Tiled's names are holm's, but for two. */
function blendOf(layer: Fields, loading: MapLoading): BlendMode | null {
  const mode = layer.string("mode", "").trim().toLowerCase();
  if (mode === "" || mode === "normal") return null;
  if (mode === "add") return "plus";
  if (Object.hasOwn(BLEND_METHODS, mode)) return mode as BlendMode; // Those are the keys of BLEND_METHODS.
  const cause = `holm has no blend mode ${describeValue(mode)}, so the layer is drawn normally.`;
  loading.warn(`mode ${mode}`, `${layer.location}: ${cause} Choose one of Tiled's own modes.`);
  return null;
}

async function readLayers(owner: Fields, source: LayerSource, depth: number): Promise<MakeLayers> {
  if (depth > MAX_GROUP_DEPTH) throw owner.error(`groups nest more than ${MAX_GROUP_DEPTH} deep.`);
  const makers = await awaitAll(owner.list("layers", "layer").map((layer) => readLayer(layer, source, depth)));
  return (map, parent) => makers.flatMap((make) => make(map, parent));
}

async function readLayer(fields: Fields, outer: LayerSource, depth: number): Promise<MakeLayers> {
  const type = fields.choice("type", ["tilelayer", "objectgroup", "imagelayer", "group"]);
  const { loading } = outer.files;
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
    blend: blendOf(fields, loading),
  };
  const source = { ...outer, isShown: outer.isShown && spec.visible === true && spec.opacity !== 0 };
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
    const loaded = fields.string("image", "") ? await source.files.picture(fields, source.file) : null;
    if (loaded && source.isShown) loading.need(loaded);
    const picture = loaded && !loading.isStandIn(loaded) ? loaded : null;
    return (map, parent) => [new ImageLayer(map, { ...spec, parent }, { picture, ...repeats })];
  }
  const makeInside = await readLayers(fields, source, depth + 1);
  return (map, parent) => {
    const group = new GroupLayer(map, { ...spec, parent });
    return [group, ...makeInside(map, group)];
  };
}

async function readCells(layer: Fields, source: LayerSource): Promise<CellStore> {
  const { size, files, tileTable } = source;
  const chunks = layer.list("chunks", "chunk");
  // An empty layer of an infinite map has a data element with no chunks.
  const { data } = layer.raw;
  const hasData = Array.isArray(data) ? data.length > 0 : /\S/.test(layer.string("data", ""));
  const whole = chunks.length === 0 && (size !== null || hasData);
  const blocks = (whole ? [layer] : chunks).map((fields) => {
    const [x, y] = ["x", "y"].map((axis) => (whole ? 0 : fields.integer(axis, -Infinity)));
    const block = new Rect(x, y, fields.integer("width", 0, size?.x), fields.integer("height", 0, size?.y));
    files.loading.countCells(block.width, block.height, fields);
    if (!EVERYWHERE.contains(block))
      throw fields.error(`it reaches past cell ${EVERYWHERE.right}, the farthest there is.`);
    return { fields, block };
  });
  const cells = new CellStore();
  const known = new Set<number>();
  for (const { fields, block } of blocks) {
    const values = await cellsOf(fields, layer, block.width, block.height);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if ((value & GID_MASK) === 0) values[i] = 0;
      else if (value !== values[i - 1] && !known.has(value | 0)) {
        const placedTile = source.staleTiles.has(value & GID_MASK) ? null : tileTable.get(value);
        if (placedTile) known.add(value | 0);
        if (placedTile && source.isShown) files.need(placedTile.tile);
        if (placedTile) continue;
        noteStaleCell(
          value & GID_MASK,
          block.x + (i % block.width),
          block.y + Math.floor(i / block.width),
          fields,
          source,
        );
        values[i] = 0;
      }
    }
    cells.fill(block.x, block.y, block.width, values);
  }
  return cells;
}

/** Warns of a tile that is past the end of its tileset. Like Tiled, it refuses a number that is before every tileset. */
function noteStaleCell(
  gid: number,
  x: number,
  y: number,
  block: Fields,
  { files, tileTable, staleTiles }: LayerSource,
): void {
  if (staleTiles.has(gid)) return;
  const cause = `cell (${x}, ${y}) has tile number ${gid}, which no tileset has`;
  if (!(gid >= tileTable.sets[0]?.firstGid)) throw block.error(`${cause}.`);
  if (staleTiles.add(gid).size > MAX_STALE_TILES)
    throw block.error(`${cause}, and so do more than ${MAX_STALE_TILES} other numbers. The data is damaged.`);
  files.loading.warn(
    "stale cells",
    `${block.location}: ${cause}. Such cells are left empty; paint them again in Tiled.`,
  );
}
