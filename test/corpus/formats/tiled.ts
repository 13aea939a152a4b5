import assert from "node:assert/strict";
import { join } from "node:path";
import { Canvas, rect, type TileMap, vec } from "holm";
import { readPicture } from "holm/node";
import type { Check } from "../../checks.ts";
import { loadAsset } from "../../load-asset.ts";
import { assertAlike, mapPicture } from "../map-pictures.ts";

interface Expected {
  file: string;
  reference?: string;
  pixel?: { x: number; y: number; rgba: number[] };
}

export default function tiledChecks(folder: string, answers: Expected[]): Check[] {
  return answers.map(({ file, reference, pixel }) => ({
    name: file,
    async run() {
      const map: TileMap = await loadAsset(join(folder, file));
      const picture = mapPicture(map);
      if (pixel) {
        const at = 4 * (pixel.y * picture.width + pixel.x);
        const got = [...picture.toRgba().subarray(at, at + 4)];
        assert.ok(
          got.every((value, i) => Math.abs(value - pixel.rgba[i]) <= 2),
          `the pixel is ${got}`,
        );
      } else if (reference) {
        const want = await readPicture(join(folder, reference));
        // Tiled draws a mark of its own in the last cell, whose tile is gone.
        const skipped = file === "stale-tile-in-cell.tmx" ? rect(32, 16, 16, 16) : undefined;
        assertAlike(picture, want, 3, skipped);
      } else {
        // The only answer for the oblique map is its note: each row lies 8 pixels farther right.
        assert.equal(file, "oblique.tmx");
        assert.deepEqual(map.toWorld(vec(0, 1)).subtract(map.toWorld(vec(0, 0))), vec(8, 16));
        const want = new Canvas(64, 32);
        for (const cell of map.tileLayer().findCells())
          want.drawPicture(map.tileLayer().getTile(cell)?.picture ?? want, 16 * cell.x + 8 * (cell.y + 1), 16 * cell.y);
        assertAlike(picture, want, 0);
      }
    },
  }));
}
