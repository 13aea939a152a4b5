// Runs the same programs on holm/canvas and on Chromium's own canvas, and on holm/canvas in a page and in a worker.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import * as holmCanvas from "holm/canvas";
import { simulate } from "holm/testing";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { devSite } from "../../src/cli/dev-site.ts";
import { serveLocally } from "../../src/cli/local-server.ts";
import { writeFiles } from "../assets/map-files.ts";
import { composited, LETTERED, OPERATIONS, SHARP, SIDE, SMOOTH, testImage } from "../canvas/drawings.ts";
import { QUESTIONS } from "../canvas/questions.ts";
import { randomProgram } from "../canvas/random-programs.ts";
import { canvasHash } from "./chromium.ts";
import { launchChromium } from "./launch.ts";

const INTER = new URL(
  "../../node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
  import.meta.url,
);
const CHROMIUM_API = `{ Path2D, ImageData, DOMMatrix, DOMPoint,
  createCanvas: (width, height) => Object.assign(document.createElement("canvas"), { width, height }) }`;

let browser: Browser;
let page: Page;
beforeAll(async () => {
  browser = await launchChromium("--disable-accelerated-2d-canvas", "--disable-lcd-text");
  page = await browser.newPage();
  await page.evaluate(
    async (bytes) => {
      document.fonts.add(await new FontFace("Inter", Uint8Array.from(bytes), { weight: "100 900" }).load());
    },
    [...readFileSync(INTER)],
  );
});
afterAll(() => browser?.close());

/** Calls the function with this text on holm's API and on Chromium's. */
async function onBoth(code: string): Promise<[ours, theirs]> {
  return [new Function(`return ${code}`)()(holmCanvas), await page.evaluate(`(${code})(${CHROMIUM_API})`)];
}

/** The text of a function that runs a drawing on an API, and returns its pixels in base64. */
function painter(drawing: string): string {
  return `(api) => {
    const c = api.createCanvas(${SIDE}, ${SIDE}).getContext("2d");
    c.textRendering = "geometricPrecision"; // Chromium otherwise hints its glyphs.
    (${drawing})(c, { ...api, image: (${testImage})(api.createCanvas) });
    return btoa(String.fromCharCode(...c.getImageData(0, 0, ${SIDE}, ${SIDE}).data));
  }`;
}

const textOf = (method: object): string => `Object.values({ ${method} })[0]`;

/** Measures the greatest difference among each pixel's premultiplied channels, in levels of 255. */
async function compare(drawing: string): Promise<{ worst: number; mean: number; far: number; inked: number }> {
  const [ours, theirs] = (await onBoth(painter(drawing))).map((pixels) => Buffer.from(pixels, "base64"));
  const level = (pixels: Buffer, at: number, i: number): number =>
    (pixels[at + 3] * (i < 3 ? pixels[at + i] : 255)) / 255;
  const differences = Array.from({ length: SIDE * SIDE }, (_, pixel) =>
    Math.max(...[0, 1, 2, 3].map((i) => Math.abs(level(ours, 4 * pixel, i) - level(theirs, 4 * pixel, i)))),
  );
  return {
    worst: Math.max(...differences),
    mean: differences.reduce((sum, each) => sum + each) / differences.length,
    far: differences.filter((each) => each > 96).length,
    inked: theirs.filter((byte, at) => at % 4 === 3 && byte > 0).length,
  };
}

test.each(Object.entries(SHARP))("%s: every pixel is within 3 levels of Chromium's", async (_, drawing) => {
  const { worst, inked } = await compare(textOf(drawing));
  expect(inked).toBeGreaterThan(0);
  expect(worst).toBeLessThanOrEqual(3);
});

test.each(OPERATIONS)("the operation %s: every pixel is within 3 levels of Chromium's", async (operation) => {
  expect((await compare(`(c, kit) => (${composited})(c, kit, "${operation}")`)).worst).toBeLessThanOrEqual(3);
});

test.each(OPERATIONS)("the operation %s composites a shadow as Chromium does", async (operation) => {
  const drawing = `(c, kit) => (${composited})(Object.assign(c, { shadowColor: "#28f", shadowOffsetY: 20 }), kit, "${operation}")`;
  expect((await compare(drawing)).worst).toBeLessThanOrEqual(3);
});

test.each(Object.entries(SMOOTH))("%s: the picture is near Chromium's", async (_, drawing) => {
  const { mean, far, inked } = await compare(textOf(drawing));
  expect(inked).toBeGreaterThan(0);
  expect(mean).toBeLessThan(1.5);
  expect(far).toBeLessThanOrEqual(4);
});

test.each(Object.entries(LETTERED))("%s: the text is near Chromium's", async (_, drawing) => {
  const { mean, far, inked } = await compare(textOf(drawing));
  expect(inked).toBeGreaterThan(0);
  expect(mean).toBeLessThan(3);
  expect(far).toBeLessThanOrEqual(4);
});

test("300 random programs draw pictures near Chromium's", async () => {
  const results = [];
  for (let seed = 0; seed < 300; seed++) results.push({ seed, ...(await compare(randomProgram(seed))) });
  expect(results.filter(({ inked }) => inked > 500).length).toBeGreaterThan(250);
  expect(results.filter(({ mean, far }) => mean > 4.5 || far > 30)).toEqual([]);
  expect(results.reduce((sum, { mean }) => sum + mean, 0) / results.length).toBeLessThan(1.3);
});

test("getters, conversions and errors are Chromium's", async () => {
  const [ours, theirs] = await onBoth(`({ createCanvas, Path2D, ImageData, DOMMatrix, DOMPoint }) =>
    [${QUESTIONS.map((question) => `(c, set) => ${question}`)}].map((ask) => {
      const c = createCanvas(9, 9).getContext("2d");
      try {
        const answer = ask(c, (name, value) => ((c[name] = value), c[name]));
        return JSON.stringify(answer, (_, value) => (typeof value === "number" ? +value.toFixed(4) : value));
      } catch (error) {
        return error.name;
      }
    })`);
  const answers = QUESTIONS.map((question, i) => `${question}: ${ours[i]}, not ${theirs[i]}`);
  expect(answers.filter((_, i) => ours[i] !== theirs[i])).toEqual([]);
});

test("measureText gives Chromium's width and lines within 0.05 pixels, and its ink, which Chromium rounds, within 1.05", async () => {
  const [ours, theirs] = await onBoth(`({ createCanvas }) =>
    [{}, { font: "bold 31px Inter", textAlign: "center", textBaseline: "middle" }, { direction: "rtl", textBaseline: "top" },
      { letterSpacing: "2px", textBaseline: "hanging" }, { fontKerning: "none", wordSpacing: "1em", textBaseline: "bottom" },
    ].flatMap((style) => ["AVATAR", "jumpy fig", "déjà"].map((text) => {
      const measure = (textRendering) =>
        Object.assign(createCanvas(9, 9).getContext("2d"), { font: "20px Inter", textRendering }, style).measureText(text);
      const [usual, unhinted, copy] = [measure("auto"), measure("geometricPrecision"), {}];
      for (const name in usual) if (typeof usual[name] === "number") copy[name] = (/^actual/.test(name) ? unhinted : usual)[name];
      return copy;
    }))`);
  for (const [i, metrics] of theirs.entries()) {
    expect(Object.keys(metrics)).toContain("fontBoundingBoxAscent");
    for (const [name, value] of Object.entries(metrics)) {
      expect(Math.abs(ours[i][name] - value), `${name} of case ${i}`).toBeLessThan(
        name.startsWith("actual") ? 1.05 : 0.05,
      );
    }
  }
});

test("a page and a worker give the bytes that Node does, with a fetched font and image", async () => {
  const program = `async (api, folder) => {
    api.registerFont(await (await fetch(folder + "font")).arrayBuffer(), { family: "Fetched" });
    const canvas = api.createCanvas(96, 96);
    const c = canvas.getContext("2d");
    c.drawImage(await api.loadImage(folder + "image"), 50, 50);
    c.font = "20px Fetched";
    c.fillText("Ag", 4, 80);
    const drawings = [${Object.values({ ...SMOOTH, ...LETTERED }).map((drawing) => painter(textOf(drawing)))}];
    return [canvas.toDataURL(), canvas.toDataURL("image/jpeg"), ...drawings.map((draw) => draw(api))];
  }`;
  const contents = `import * as api from "holm/canvas";
    globalThis.drawAll = (folder) => (${program})(api, folder);
    if (!globalThis.document) drawAll("./").then(postMessage, (error) => postMessage(String(error)));`;
  const stdin = { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false, tsconfigRaw: "{}" });
  const files = {
    "/": ["text/html", '<script type="module" src="draw.js"></script>'],
    "/draw.js": ["text/javascript", outputFiles[0].text],
    "/font": ["font/ttf", readFileSync(new URL("../fonts/boxes.ttf", import.meta.url))],
    "/image": ["image/png", testImage(holmCanvas.createCanvas).toBuffer()],
  };
  const server = createServer(({ url }, response) => {
    const [type = "text/plain", body = ""] = files[url] ?? [];
    response.writeHead(body ? 200 : 404, { "content-type": type }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const folder = `http://127.0.0.1:${server.address().port}/`;

  const inNode = await new Function(`return ${program}`)()(holmCanvas, folder);
  const site = await browser.newPage();
  await site.goto(folder);
  expect(await site.evaluate('drawAll("./")')).toEqual(inNode);
  const inWorker =
    'new Promise((done) => (new Worker("draw.js", { type: "module" }).onmessage = ({ data }) => done(data)))';
  expect(await site.evaluate(inWorker)).toEqual(inNode);
});

test("a game can show a canvas as it does in Node, and one that does not import it downloads none of it", async () => {
  const graphics = {
    "new Label('Hi')": false,
    "(c.fillStyle = 'gold', c.fillText('Hi', 2, 12), new Sprite(c.canvas.picture, { anchor: 'top-left' }))": true,
  };
  for (const [graphic, usesCanvas] of Object.entries(graphics)) {
    const game = fileURLToPath(
      writeFiles({
        "game.ts": `import { defineGame, Label, Sprite } from "holm";
        ${usesCanvas ? 'import { createCanvas } from "holm/canvas"; const c = createCanvas(16, 16).getContext("2d");' : ""}
        export default defineGame({ width: 16, height: 16, scenes: { play(scene) { scene.add({ graphic: ${graphic} }); } } });`,
      }),
    );
    const { url, server } = await serveLocally(devSite(game), 0);
    onTestFinished(() => server.close().closeAllConnections());
    const site = await browser.newPage();
    const scripts: Promise<string>[] = [];
    site.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text()));
    await site.goto(`${url}?seed=1&renderer=software`);
    await site.waitForFunction("window.holm?.ticks > 0");
    // An unminified bundle names each module in a comment before its code.
    expect((await Promise.all(scripts)).some((code) => /^\/\/ \S*(src|dist)\/canvas\//m.test(code))).toBe(usesCanvas);
    expect(await canvasHash(site)).toBe((await simulate((await import(game)).default)).frameHash());
    await site.close();
  }
});
