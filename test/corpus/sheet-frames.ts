import assert from "node:assert/strict";
import type { SpriteSheet } from "holm";
import { pixelHash } from "./pixel-hash.ts";

export interface ExpectedFrame {
  name: string;
  width: number;
  height: number;
  sha256: string;
  durationMs?: number;
}

export function assertFrames(sheet: SpriteSheet, frames: ExpectedFrame[]): void {
  assert.deepEqual(
    sheet.frames.map(({ name, picture, duration }) => [
      name,
      picture.width,
      picture.height,
      pixelHash(picture),
      duration,
    ]),
    frames.map(({ name, width, height, sha256, durationMs }) => [
      name,
      width,
      height,
      sha256,
      durationMs ? durationMs / 1000 : null,
    ]),
  );
}
