import assert from "node:assert/strict";
import { join } from "node:path";
import {
  addMap,
  Canvas,
  Color,
  defineGame,
  type Level,
  type MapLayer,
  type MapProperty,
  type Picture,
  Vec,
  type World,
} from "holm";
import { readPicture } from "holm/node";
import { simulate } from "holm/testing";
import type { Check } from "../../checks.ts";
import { loadAsset } from "../../load-asset.ts";
import { assertAlike, differingPixels, mapPicture } from "../map-pictures.ts";

interface ExpectedLayer {
  name: string;
  type: string;
  gridSize: number;
  tiles: number;
  intGridCells: number;
  entities: number;
}

interface ExpectedLevel {
  world?: string;
  name: string;
  width: number;
  height: number;
  worldX: number;
  worldY: number;
  layers: ExpectedLayer[];
  firstEntity?: { name: string; px: number[]; pivot: number[]; width: number; height: number; fields: object };
  export?: { image: string; layer?: string; withBackground?: boolean };
  reference?: string;
}

export default function ldtkChecks(folder: string, answers: { file: string; levels: ExpectedLevel[] }[]): Check[] {
  return answers.map(({ file, levels }) => ({
    name: file,
    async run() {
      const world: World = await loadAsset(join(folder, file));
      assert.deepEqual(
        world.levels.map(({ name }) => name),
        levels.map(({ name }) => name),
      );
      for (const [i, want] of levels.entries()) {
        checkStructure(world.levels[i], want);
        await checkPictures(world.levels[i], want, folder);
      }
    },
  }));
}

function checkStructure({ world, bounds, map }: Level, want: ExpectedLevel): void {
  assert.deepEqual([world, bounds.width, bounds.height], [want.world ?? "World", want.width, want.height]);
  // The levels of a linear layout are all stored at (-1, -1).
  if (want.worldX !== -1) assert.deepEqual([bounds.x, bounds.y], [want.worldX, want.worldY]);
  const layers = map.layers.toReversed();
  assert.deepEqual(
    layers.map((layer, i) => [layer.name, ...countsOf(layer, want.layers[i])]),
    want.layers.map(({ name, type, gridSize, tiles, intGridCells, entities }) =>
      type === "Entities" ? [name, entities] : [name, gridSize, tiles, intGridCells],
    ),
  );
  const [first] = layers.flatMap((layer) => (layer.kind === "objects" ? layer.objects : []));
  if (!want.firstEntity) return;
  const { name, px, pivot, width, height, fields } = want.firstEntity;
  const { x, y } = first.position.subtract(first.layer.offset);
  assert.deepEqual([first.className, [x, y], first.size.x, first.size.y], [name, px, width, height]);
  assert.deepEqual(first.position.subtract(first.bounds.min), new Vec(pivot[0] * width, pivot[1] * height));
  const side = want.layers[layers.indexOf(first.layer)].gridSize;
  const written = Object.entries(first.properties).map(([key, value]) => [key, asWritten(value, side)]);
  const shortened = JSON.parse(JSON.stringify(fields), (_, value) =>
    value?.entityIid ? [value.entityIid, value.levelIid] : value,
  );
  assert.deepEqual(Object.fromEntries(written), shortened);
}

function countsOf(layer: MapLayer, { type }: ExpectedLayer): number[] {
  if (layer.kind !== "tiles") return [layer.kind === "objects" ? layer.objects.length : NaN];
  const { x: columns, y: rows } = layer.map.extent.size.scaled(1 / layer.tileSize.x);
  let tiles = 0;
  // A stamp may hang over the level's edge.
  for (let y = -1; y < rows + 2; y++)
    for (let x = -1; x < columns + 2; x++) tiles += layer.getTiles(new Vec(x, y)).length;
  return [layer.tileSize.x, tiles, type === "IntGrid" ? layer.findCells().length : 0];
}

/** Turns a field's value back into the form that the answers have, in which line ends are spaces. */
function asWritten(value: MapProperty | undefined, side: number): unknown {
  if (Array.isArray(value)) return value.map((item) => asWritten(item, side));
  if (value instanceof Color) return `${value}`.toUpperCase();
  if (value instanceof Vec) return { cx: value.x / side - 0.5, cy: value.y / side - 0.5 };
  if (typeof value === "string") return value.replace(/\s+/g, " ");
  const { object, level } = Object(value);
  return object ? [object.name, level.id] : value;
}

async function checkPictures({ map }: Level, want: ExpectedLevel, folder: string): Promise<void> {
  const tiles = mapPicture(map);
  if (want.reference) assertAlike(tiles, await readPicture(join(folder, want.reference)), 3);
  if (!want.export) return;
  const exported = await readPicture(join(folder, want.export.image));
  if (want.export.layer) {
    const alone = map.copy();
    for (const layer of alone.layers) layer.visible = layer.name === want.export.layer;
    return assertAlike(mapPicture(alone), exported, 3);
  }
  const game = defineGame({
    width: want.width,
    height: want.height,
    scenes: { play: { start: (scene) => void addMap(scene, map) } },
  });
  const frame: Picture = (await simulate(game)).frame();
  // The export does not scale a background picture as the file says, so only a level with none is compared whole.
  const plain = new Canvas(want.width, want.height);
  plain.clear(map.background ?? "transparent");
  plain.drawPicture(tiles, 0, 0);
  if (differingPixels(frame, plain, 3).length === 0) return assertAlike(frame, exported, 3);
  const wrong = differingPixels(frame, exported, 3).filter(([x, y]) => tiles.getPixel(x, y).a === 1);
  assert.deepEqual(wrong, []);
}
