import type { Color } from "../../color/color.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Fields } from "../fields.ts";
import { CELL_LIMIT } from "../map/cell-store.ts";
import type { LayerSpec } from "../map/map-layer.ts";
import { ObjectLayer } from "../map/object-layer.ts";
import { type MapGrid, type MapLayer, TileMap } from "../map/tile-map.ts";
import type { ProjectSource } from "./project-source.ts";
import { readBackdrop } from "./read-backdrop.ts";
import { readEntity } from "./read-entity.ts";
import { readFields } from "./read-fields.ts";
import { readStacks } from "./read-tiles.ts";
import { StackedLayer } from "./stacked-layer.ts";
import { colorOf, listOf, xyOf } from "./values.ts";

const LAYER_TYPES = ["intgrid", "tiles", "autolayer", "entities"] as const;

interface ReadLayer {
  readonly type: (typeof LAYER_TYPES)[number];
  readonly grid: MapGrid;
  make(map: TileMap): MapLayer;
}

/** Reads a level's map. `layers` are in the file's order, from the top down. */
export async function readLevelMap(
  level: Fields,
  layers: Fields[],
  usualColor: Color | null,
  source: ProjectSource,
): Promise<TileMap> {
  const pixelSize = new Vec(level.integer("pxWid", 1), level.integer("pxHei", 1));
  let lastId = 0;
  const read = layers.map((layer) => readLayer(layer, pixelSize, () => ++lastId, source));
  const side = source.definitions.defaultGridSize;
  // The map's own grid is the one that a game most likely walks on.
  const grid = LAYER_TYPES.flatMap((type) => read.filter((layer) => layer.type === type))[0]?.grid ?? {
    ...source.definitions.grid(side),
    size: pixelSize.mapped((length) => Math.ceil(length / side)),
    parallaxOrigin: Vec.zero,
  };
  const properties = readFields(level, { side, offset: Vec.zero }, source);
  const background = colorOf(level, "__bgColor") ?? colorOf(level, "bgColor") ?? usualColor;
  const backdrop = await readBackdrop(level, pixelSize, background, source);
  return new TileMap({ ...grid, pixelSize, properties, background, backdrop }, Vec.zero, (map) =>
    read.toReversed().map(({ make }) => make(map)),
  );
}

function readLayer(layer: Fields, levelSize: Vec, nextId: () => number, source: ProjectSource): ReadLayer {
  const { definitions, loading } = source;
  const type = layer.choice("__type", LAYER_TYPES);
  const definition = definitions.layerOf(layer);
  const side = layer.integer("__gridSize", 1);
  const size = new Vec(layer.integer("__cWid", 0), layer.integer("__cHei", 0));
  // LDtk's factor is how much a layer follows the camera. It may also shrink the layer, about the level's corner.
  const factor = xyOf(definition, "parallaxFactor");
  const shrinks = definition.boolean("parallaxScaling", true);
  const scale = shrinks && type !== "entities" ? Math.max(1 - factor.x, 0.01) : 1;
  const pivot = type === "tiles" ? xyOf(definition, "tilePivot") : Vec.zero;
  const grid = {
    ...definitions.grid(side, scale, pivot),
    size,
    parallaxOrigin: shrinks ? Vec.zero : levelSize.scaled(0.5),
  };
  const offset = xyOf(layer, layer.has("__pxTotalOffsetX") ? "__pxTotalOffset" : "pxOffset");
  const spec: LayerSpec = {
    name: layer.string("__identifier"),
    visible: layer.boolean("visible", true),
    opacity: layer.number("__opacity", 1),
    offset: offset.scaled(scale),
    parallax: new Vec(1 - factor.x, 1 - factor.y),
    grid,
  };
  if (type === "entities") {
    const entities = listOf(layer, "entityInstances", "entity");
    const objects = entities.map((entity) => readEntity(entity, nextId(), { side, offset }, source));
    return { type, grid, make: (map) => new ObjectLayer(map, spec, objects, false) };
  }
  loading.countCells(size.x, size.y, layer);
  if (Math.max(size.x, size.y) >= CELL_LIMIT)
    throw layer.error(`it reaches past cell ${CELL_LIMIT}, the farthest there is.`);
  const stacks = readStacks(layer, { ...grid, side, scale }, spec.visible === true && spec.opacity !== 0, source);
  return { type, grid, make: (map) => new StackedLayer(map, spec, stacks) };
}
