import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { decodePicture } from "holm";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { folderWith } from "../cli/game-folder.ts";
import { inRepository } from "../cli/holm.ts";
import { differenceOf } from "../svg/compare.ts";
import { DRAWINGS, dataUrl, drawing, LETTERING } from "../svg/drawings.ts";
import { canvasHash, useChromium } from "./chromium.ts";

const open = useChromium();

/** A game that shows every drawing in a row. */
function gallery(): string {
  const files = [...Object.values(DRAWINGS), LETTERING, drawing('<image href="0.svg" width="50"/>')];
  const assets = files.map((_, i) => `a${i}: svg("${i}.svg", { width: 100 })`);
  const folder = folderWith({
    ...Object.fromEntries(files.map((text, i) => [`${i}.svg`, text])),
    "game.ts": `import { defineGame, Sprite, svg, vec } from "holm";
      export default defineGame({ width: ${100 * files.length}, height: 100, background: "white", root: import.meta.url,
        assets: { ${assets} },
        scenes: { play(scene) {
          for (let i = 0; i < ${files.length}; i++)
            scene.add({ position: vec(100 * i + 50, 50), graphic: new Sprite(scene.assets["a" + i]) });
        } } });`,
  });
  return join(folder, "game.ts");
}

test("SVG files give the same bytes in a page as in Node", async () => {
  const game = gallery();
  const page = await open(pathToFileURL(game));
  expect(await canvasHash(page)).toBe((await simulate((await import(game)).default)).frameHash());
});

test("each drawing looks as Chromium draws it", async () => {
  const page = await (await open(pathToFileURL(gallery()), { viewport: { width: 128, height: 128 } }))
    .context()
    .newPage();
  const faces = Object.entries({ latin: "U+0-FF", cyrillic: "U+400-4FF" }).map(([part, range]) => {
    const font = readFileSync(
      inRepository(`node_modules/@fontsource-variable/inter/files/inter-${part}-wght-normal.woff2`),
    );
    return `@font-face { font-family: Inter; font-weight: 100 900; unicode-range: ${range}; src: url(${dataUrl("font/woff2", font)}) }`;
  });
  for (const [name, file] of Object.entries({ ...DRAWINGS, text: LETTERING })) {
    const markup = name === "text" ? file : `<img src="${dataUrl("image/svg+xml", file)}">`;
    await page.setContent(
      `<style>${faces.join("")} body { margin: 0; text-rendering: geometricPrecision }</style>${markup}`,
    );
    await page.evaluate("document.fonts.ready");
    const reference = await decodePicture(await page.screenshot({ omitBackground: true }));
    const { mean, worstBlock } = differenceOf(await decodePicture(Buffer.from(file)), reference);
    expect.soft(mean, name).toBeLessThan(1);
    // Chromium draws glyphs with a rasteriser of their own, at rounded positions.
    expect.soft(worstBlock, name).toBeLessThan(name === "text" ? 64 : 24);
  }
});
