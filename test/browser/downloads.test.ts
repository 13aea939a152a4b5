import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import { encodeWav, synthesize } from "holm";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { tmx, writeFiles, xmlLayer } from "../assets/map-files.ts";
import { canvasHash, useChromium } from "./chromium.ts";

const open = useChromium();
const PARTS = [
  "assets/map/",
  "assets/tiled/",
  "parse-xml",
  "fzstd",
  "sprite-sheet",
  "read-sheet",
  "audio/codecs/",
  "codecs/mp3",
  "codecs/vorbis",
  "audio/synthesize",
  "audio/mixer",
  "palette-files",
  "decode-font",
  "svg/codec",
  "svg/render/",
  "default-font",
];

test.each([
  ['"tiles.png"', "", []],
  ['spriteSheet("tiles.png", { width: 4 })', "scene.add({ graphic: it.sprite(1) })", ["sprite-sheet"]],
  ['spriteSheet("sheet.json")', "scene.add({ graphic: it.sprite(0) })", ["sprite-sheet", "read-sheet"]],
  ['"level.tmx"', "addMap(scene, it)", ["assets/map/", "assets/tiled/", "parse-xml"]],
  ['"logo.svg"', "scene.add({ graphic: new Sprite(it) })", ["parse-xml", "svg/codec", "svg/render/"]],
  ['"beep.wav"', "scene.audio.play(it)", ["audio/codecs/"]],
])(
  "a game with %s downloads only the readers that it needs, and looks as it does in Node",
  async (asset, use, expected) => {
    const game = writeFiles({
      "game.ts": `import { addMap, defineGame, Sprite, spriteSheet } from "holm";
      export default defineGame({ width: 8, height: 8, root: import.meta.url, assets: { it: ${asset} },
        scenes: { play: { start(scene) { const { it } = scene.assets; ${use} } } } });`,
      "sheet.json": { frames: { a: { frame: { x: 0, y: 0, w: 4, h: 4 } } }, meta: { image: "tiles.png" } },
      "level.tmx": tmx(
        xmlLayer(deflateSync(new Uint32Array([1, 2, 3, 4])).toString("base64"), 'encoding="base64" compression="zlib"'),
      ),
      "logo.svg": '<svg width="8" height="8"><circle r="6"/></svg>',
      "beep.wav": encodeWav(synthesize()),
    });
    const page = await open(game);
    const urls = await page.evaluate(
      'performance.getEntriesByType("resource").map(({ name }) => name).filter((name) => name.endsWith(".js"))',
    );
    const code = await Promise.all(urls.map(async (url) => (await page.request.get(url)).text()));
    // An unminified bundle names each module in a comment before its code.
    const modules = code
      .join("\n")
      .match(/^\/\/ \S.*$/gm)
      .join("\n");
    expect(PARTS.filter((part) => modules.includes(part))).toEqual(expected);
    expect(await canvasHash(page)).toBe((await simulate((await import(fileURLToPath(game))).default)).frameHash());
  },
);
