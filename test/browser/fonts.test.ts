import { fileURLToPath } from "node:url";
import { decodePicture } from "holm";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { writeFiles } from "../assets/map-files.ts";
import { fontBytes } from "../fonts/fonts.ts";
import { paint, paintedFont, SAMPLE_PAINTS } from "../fonts/made-fonts.ts";
import { canvasHash, nextTicks, useChromium } from "./chromium.ts";

const open = useChromium();
const layers = ["a padded sweep", "a reflected gradient along a cone", "composite mode 20"].flatMap((wanted) =>
  SAMPLE_PAINTS.flatMap(([name, sample]) => (name === wanted ? [sample] : [])),
);
const COLOR_FONT = paintedFont({ A: paint.layers(0, 3) }, { layers, clip: [0, 0, 800, 800] });

/** A game that shows a letter upright and turned. */
const gameWith = (font: Buffer): URL =>
  writeFiles({
    "game.ts": `import { defineGame, Label, vec } from "holm";
      export default defineGame({ width: 64, height: 48, root: import.meta.url, assets: { font: "font.ttf" },
        scenes: { play: { start(scene) { for (const rotation of [0, 1]) scene.add({ rotation,
          position: vec(10 + 32 * rotation, 24), graphic: new Label("A", { font: scene.assets.font, size: 25 }) }); } } } });`,
    "font.ttf": font,
  });
const inNode = async (game: URL) => simulate((await import(fileURLToPath(game))).default);

test.each([
  ["a plain font", fontBytes("boxes.ttf"), false],
  ["a colour font", COLOR_FONT, true],
])("%s gives Node's pixels, and only colour glyphs download the code for them", async (_, font, hasColor) => {
  const game = gameWith(font);
  const page = await open(game);
  expect(await canvasHash(page)).toBe((await inNode(game)).frameHash());
  const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  const scripts = urls.filter((url) => url.endsWith(".js"));
  const code = await Promise.all(scripts.map(async (url) => (await page.request.get(url)).text()));
  expect(code.join().includes("text/color/")).toBe(hasColor);
});

test("WebGL2 draws colour glyphs as the software renderer does", async () => {
  const shots: Uint8ClampedArray[] = [];
  for (const renderer of ["software", "webgl"]) {
    const page = await open(new URL(`?renderer=${renderer}`, gameWith(COLOR_FONT)), {
      viewport: { width: 64, height: 48 },
    });
    await nextTicks(page);
    expect(await page.evaluate(() => !!document.querySelector("canvas").getContext("webgl2"))).toBe(
      renderer === "webgl",
    );
    shots.push((await decodePicture(await page.screenshot())).toRgba());
  }
  const [software, gpu] = shots;
  expect(new Set(software).size).toBeGreaterThan(100);
  expect(software.reduce((sum, byte, i) => sum + Math.abs(byte - gpu[i]), 0) / software.length).toBeLessThan(0.5);
});
