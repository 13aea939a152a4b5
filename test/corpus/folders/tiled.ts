import assert from "node:assert/strict";
import { join } from "node:path";
import { Canvas, type Picture, type TileLayer, type TileMap } from "holm";
import { readPicture } from "holm/node";
import type { Check } from "../../checks.ts";
import { loadAsset } from "../../load-asset.ts";

interface Expected {
  maps: string[];
  orientation: string;
  infinite: boolean;
  tileWidth: number;
  tileHeight: number;
  layers: object[];
  width: number;
  height: number;
  origin: number[];
  hideLayers: string[];
  references: { timeMs: number; image: string }[];
  maxDifferentPixels: number;
}

const TYPES = { tiles: "tilelayer", objects: "objectgroup", image: "imagelayer", group: "group" };

export default function tiledChecks(folder: string, answers: Expected[]): Check[] {
  return answers.flatMap((want) =>
    want.maps.map((file) => ({
      name: file,
      async run() {
        const map: TileMap = await loadAsset(join(folder, file));
        const { x, y, width, height } = map.extent;
        assert.deepEqual(
          [map.orientation, map.isInfinite, map.tileSize.x, map.tileSize.y, width, height, [x, y]],
          [want.orientation, want.infinite, want.tileWidth, want.tileHeight, want.width, want.height, want.origin],
        );
        const layers = map.layers.map((layer) => ({
          path: layer.path,
          type: TYPES[layer.kind],
          ...(layer.kind === "tiles" && counts(map, layer)),
          ...(layer.kind === "objects" && { objects: layer.objects.length }),
        }));
        assert.deepEqual(layers, want.layers);
        for (const name of want.hideLayers) map.layer(name).visible = false;
        for (const { timeMs, image } of want.references) {
          const canvas = new Canvas(width, height);
          canvas.translate(-x, -y);
          map.time = timeMs / 1000;
          map.draw(canvas);
          const share = differentShare(canvas, await readPicture(join(folder, image)));
          assert.ok(share <= want.maxDifferentPixels, `${share} of the pixels differ at ${timeMs} ms`);
        }
      },
    })),
  );
}

function counts(map: TileMap, layer: TileLayer): { tiles: number; gidSum: number; flipped: number } {
  const cells = layer.findCells();
  const tiles = cells.flatMap((cell) => layer.getTile(cell) ?? []);
  return {
    tiles: tiles.length,
    gidSum: tiles.reduce((sum, tile) => sum + map.spec.tileTable.gidOf(tile), 0),
    flipped: cells.filter((cell) => Object.values(layer.getFlips(cell)).includes(true)).length,
  };
}

function differentShare(got: Picture, want: Picture): number {
  const [a, b] = [got, want].map((picture) => picture.converted("rgba").pixels);
  let [different, drawn] = [0, 0];
  for (let i = 0; i < b.length; i += 4) {
    if (b[i + 3] > 0) drawn++;
    if ([0, 1, 2, 3].some((channel) => Math.abs(a[i + channel] - b[i + channel]) > 3)) different++;
  }
  return different / drawn;
}
