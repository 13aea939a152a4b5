import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeAnimation, decodePicture, rect, type SpriteSheet, spriteSheet, vec } from "holm";
import type { Check } from "../../checks.ts";
import { loadAsset } from "../../load-asset.ts";
import { pixelHash } from "../pixel-hash.ts";

type Box = { x: number; y: number; width: number; height: number };

interface Answer {
  file: string;
  width: number;
  height: number;
  durationsMs: number[];
  layers: string[];
  tags: { name: string; from: number; to: number; direction: string; repeat?: number }[];
  slices: { name: string; keys: (Box & { frameNumber: number; pivot?: { x: number; y: number }; patch?: Box })[] }[];
  export?: string;
  references: { frame: number; sha256: string }[];
}

const rectOf = ({ x, y, width, height }: Box) => rect(x, y, width, height);
const hashesOf = ({ frames }: Pick<SpriteSheet, "frames"> | Awaited<ReturnType<typeof decodeAnimation>>) =>
  frames.map(({ picture }) => pixelHash(picture));

export default function asepriteChecks(folder: string, answers: Answer[]): Check[] {
  return answers.map(({ file, width, height, durationsMs, layers, tags, slices, references, export: exported }) => ({
    name: file,
    async run() {
      const path = join(folder, file);
      const sheet: SpriteSheet = await loadAsset(path);
      assert.deepEqual(
        sheet.frames.map(({ picture, duration }) => [picture.width, picture.height, duration]),
        durationsMs.map((milliseconds) => [width, height, milliseconds / 1000]),
      );
      const hashes = hashesOf(sheet);
      for (const { frame, sha256 } of references) assert.equal(hashes[frame], sha256, `frame ${frame} differs`);
      assert.equal(pixelHash(await decodePicture(readFileSync(path))), hashes[0]);
      assert.deepEqual(hashesOf(await decodeAnimation(readFileSync(path))), hashes);
      await loadAsset(spriteSheet(path, { layers }));
      checkTags(sheet, tags);
      checkSlices(sheet, slices);
      if (!exported) return;
      const fromJson: SpriteSheet = await loadAsset(spriteSheet(join(folder, exported)));
      assert.deepEqual(hashesOf(fromJson), hashes);
      checkTags(fromJson, tags);
    },
  }));
}

function checkTags({ animations }: SpriteSheet, tags: Answer["tags"]): void {
  assert.deepEqual([...animations.keys()], [...new Set(tags.map(({ name }) => name))]);
  for (const { name, from, to, direction, repeat } of new Map(tags.map((tag) => [tag.name, tag])).values()) {
    const { frames = [], mode, times } = animations.get(name) ?? {};
    const oneWay = Array.from({ length: to - from + 1 }, (_, i) => (direction.endsWith("reverse") ? to - i : from + i));
    assert.deepEqual(frames.slice(0, oneWay.length), oneWay, name);
    if (!direction.startsWith("pingpong") || from === to) assert.equal(times, repeat || undefined, name);
    else if (repeat) assert.equal(frames.length, repeat * (to - from) + 1, name);
    else assert.equal(mode, "ping-pong", name);
  }
}

function checkSlices(sheet: SpriteSheet, slices: Answer["slices"]): void {
  assert.equal(sheet.slices.length, slices.length);
  for (const { name, keys } of slices) {
    for (const { frameNumber, pivot, patch, ...box } of keys) {
      const shape = {
        bounds: rectOf(box),
        pivot: pivot ? vec(pivot.x, pivot.y) : null,
        center: patch ? rectOf(patch) : null,
      };
      assert.deepEqual(sheet.slice(name, frameNumber), { name, ...shape });
    }
  }
}
