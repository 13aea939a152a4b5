import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Canvas, encodeBmp } from "holm";
import sharp from "sharp";
import { HOLM_ROOT } from "../../src/cli/holm-package.ts";

const COPIED = ["fonts/boxes.woff2", "fonts/emoji-colr1.ttf", "sound-files/stereo.mp3", "sound-files/stereo.ogg"];

/** Writes a folder with a Jest test of a game, and the game's assets, which need most of holm's on-demand readers. */
export async function writeJestTest(folder: string): Promise<void> {
  const assets = join(folder, "assets");
  mkdirSync(folder);
  cpSync(join(HOLM_ROOT, "test/jest/fixtures/assets.js"), join(folder, "assets.test.js"));
  cpSync(join(HOLM_ROOT, "examples/platformer/assets"), assets, { recursive: true });
  for (const file of COPIED) cpSync(join(HOLM_ROOT, "test", file), join(assets, basename(file)));
  const white = sharp({ create: { width: 8, height: 8, channels: 3, background: "white" } });
  for (const format of ["png", "jpeg", "gif", "webp"]) await white.clone().toFile(join(assets, `white.${format}`));
  // sharp writes no BMP.
  const canvas = new Canvas(8, 8);
  canvas.clear("white");
  writeFileSync(join(assets, "white.bmp"), encodeBmp(canvas));
}
