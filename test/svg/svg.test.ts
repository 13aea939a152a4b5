import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { decodePicture, encodePng, HolmError, Picture, probePicture, spriteSheet, svg } from "holm";
import { createCanvas, loadImage } from "holm/canvas";
import { readPicture } from "holm/node";
import sharp from "sharp";
import { beforeEach, expect, test, vi } from "vitest";
import { folderWith } from "../cli/game-folder.ts";
import { runHolm } from "../cli/holm.ts";
import { loadAsset } from "../load-asset.ts";
import { BOMBS } from "./bombs.ts";
import { differenceOf } from "./compare.ts";
import { DRAWINGS, dataUrl, drawing } from "./drawings.ts";

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const CLEAR = [0, 0, 0, 0];
const RED_PNG = encodePng(Picture.fromRgba(1, 1, Uint8Array.from(RED)));
const FLAG = '<svg width="8" height="4"><path d="M0 0h4v4H0z" fill="red"/><path d="M4 0h4v4H4z" fill="blue"/></svg>';
const LINKING = drawing('<image href="art/a%20dot.png" width="64" height="64"/>');

let files = 0;
let warnings: string[];
beforeEach(() => {
  warnings = [];
  vi.spyOn(console, "warn").mockImplementation((message) => void warnings.push(message));
});

const decode = (file: string | Uint8Array, options = {}) =>
  decodePicture(Buffer.from(file), { name: `test${files++}.svg`, ...options });
const pixelOf = (picture: Picture, x: number, y: number) => picture.getPixel(x, y).toBytes();
const sizeOf = ({ width, height }) => [width, height];

// librsvg has no transform-box, and does not nest clip paths, so test/browser/svg.test.ts alone compares those drawings.
test.each(["illustrator", "inkscape", "figma shadows", "gradients", "masks", "groups"])(
  "the drawing of %s looks as librsvg draws it, with no warning",
  async (name) => {
    const reference = await decodePicture(
      await sharp(Buffer.from(DRAWINGS[name].replaceAll("33.866667mm", "128")))
        .png()
        .toBuffer(),
    );
    const { mean, worstBlock } = differenceOf(await decode(DRAWINGS[name]), reference);
    expect(mean).toBeLessThan(1);
    expect(worstBlock).toBeLessThan(24);
    expect(warnings).toEqual([]);
  },
);

test.each([
  ['width="1in" height="36pt"', {}, [96, 48]],
  ['width="10.2" height="25.4mm"', {}, [11, 96]],
  ['viewBox="5 5 40 20"', {}, [40, 20]],
  ['viewBox="0 0 40 20" width="100%" height="100%"', {}, [40, 20]],
  ['viewBox="0 0 40 20" height="60"', {}, [120, 60]],
  ["", {}, [300, 150]],
  ['width="40" height="20"', { width: 100 }, [100, 50]],
  ['width="40" height="20"', { height: 5 }, [10, 5]],
  ['width="40" height="20"', { width: 7, height: 9 }, [7, 9]],
  ['width="40" height="20"', { width: 10, scale: 3 }, [30, 15]],
  ['width="90000" height="90000"', { width: 16 }, [16, 16]],
])("<svg %s> with %o is %o pixels", async (attributes, options, size) => {
  const file = `<svg ${attributes}/>`;
  expect(sizeOf(await decode(file, { svg: options }))).toEqual(size);
  expect(sizeOf(await probePicture(Buffer.from(file), { svg: options }))).toEqual(size);
});

test("an asset is drawn at the chosen size, and stays sharp", async () => {
  const path = join(folderWith({ "flag.svg": FLAG }), "flag.svg");
  expect(sizeOf(await loadAsset(path))).toEqual([8, 4]);
  const large = await loadAsset(svg(path, { width: 80, height: 80 }));
  expect([pixelOf(large, 39, 79), pixelOf(large, 40, 0)]).toEqual([RED, BLUE]);
});

test("a bad size is refused where it is written", () => {
  expect(() => svg("a.svg", { width: 0 })).toThrow(/cannot have a width of 0/);
  expect(() => svg("a.svg", { widht: 3 } as object)).toThrow(/"width"/);
});

test("a sheet, a tileset and holm/canvas take an SVG", async () => {
  const folder = folderWith({
    "flag.svg": FLAG,
    "linking.svg": LINKING,
    "art/a dot.png": RED_PNG,
    "map.tmx": `<map orientation="orthogonal" width="1" height="1" tilewidth="4" tileheight="4">
      <tileset firstgid="1" name="t" tilewidth="4" tileheight="4" tilecount="2" columns="2"><image source="flag.svg" width="8" height="4"/></tileset>
      <layer name="a" width="1" height="1"><data encoding="csv">2</data></layer></map>`,
  });
  expect((await loadAsset(spriteSheet(join(folder, "flag.svg"), { width: 4 }))).frames).toHaveLength(2);
  const map = await loadAsset(join(folder, "map.tmx"));
  const [cell] = map.tileLayer().findCells();
  expect([...map.tileLayer().getTile(cell).picture.toRgba().subarray(0, 4)]).toEqual(BLUE);
  const context = createCanvas(1, 1).getContext("2d");
  context.drawImage(await loadImage(join(folder, "linking.svg")), -9, -9);
  expect([...context.getImageData(0, 0, 1, 1).data]).toEqual(RED);
});

test("holm convert draws an SVG at the size that it is given, and resizes other pictures by the same rule", async () => {
  const folder = folderWith({ "flag.svg": FLAG });
  expect(runHolm(folder, "convert", "flag.svg", "a.png", "--height", "5", "--scale", "3").stderr).toBe("");
  const picture = await readPicture(join(folder, "a.png"));
  expect([sizeOf(picture), pixelOf(picture, 14, 7), pixelOf(picture, 15, 7)]).toEqual([[30, 15], RED, BLUE]);
  runHolm(folder, "convert", "a.png", "b.png", "--width", "12");
  expect(sizeOf(await readPicture(join(folder, "b.png")))).toEqual([12, 6]);
});

test("holm build copies the pictures that an SVG links to", () => {
  const folder = folderWith({
    "linking.svg": LINKING,
    "art/a dot.png": RED_PNG,
    "game.ts": `import { defineGame } from "holm";
      export default defineGame({ width: 8, height: 8, root: import.meta.url, assets: { it: "linking.svg" }, scenes: { play() {} } });`,
  });
  expect(runHolm(folder, "build", "game.ts", "-o", "out").status).toBe(0);
  const built = readdirSync(join(folder, "out"), { recursive: true, encoding: "utf8" });
  expect(built.map((path) => basename(path))).toContain("a dot.png");
});

test.each([
  ["a byte-order mark", Buffer.from(`\ufeff${FLAG}`)],
  ["UTF-16", Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${FLAG}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${FLAG}`, "utf16le").swap16()],
  ["CRLF", FLAG.replaceAll(" ", "\r\n")],
  ["a blank line before the declaration", `\n<?xml version="1.0"?>${FLAG}`],
  ["a long comment first", `<!-- ${"> ".repeat(5000)}-->${FLAG}`],
  ["a prefix", FLAG.replace(/<(\/?)/g, "<$1s:").replace("width", 'xmlns:s="http://www.w3.org/2000/svg" width')],
  ["an emoji", FLAG.replace("<path", '<path id="😀"')],
  ["gzip", gzipSync(FLAG)],
])("a file with %s reads the same", async (_, file) => {
  const picture = await decode(file);
  expect([pixelOf(picture, 3, 3), pixelOf(picture, 4, 0)]).toEqual([RED, BLUE]);
});

test("the shapes of a clip path are joined, whatever their rules", async () => {
  const picture = await decode(
    drawing(`<clipPath id="c"><path d="M0 0h20v20H0z" clip-rule="evenodd"/><path d="M10 10v20h20V10z"/></clipPath>
      <rect width="64" height="64" fill="red" clip-path="url(#c)"/>`),
  );
  expect([pixelOf(picture, 30, 30), pixelOf(picture, 50, 10)]).toEqual([RED, CLEAR]);
});

test("pixel art with crisp edges has no seams at a fractional scale", async () => {
  const picture = await decode(FLAG.replace("<svg", '<svg shape-rendering="crispEdges"'), {
    svg: { width: 9, height: 1 },
  });
  expect([...picture.toRgba()]).toEqual([...Array(5).fill(RED), ...Array(4).fill(BLUE)].flat());
});

test("text ends at its anchor, stands on its baseline, and keeps the spaces between spans", async () => {
  const inkOf = async (content: string) => {
    const picture = await decode(drawing(`<text x="60" y="30" font-size="20" text-anchor="end">${content}</text>`));
    const inked = [...Array(128 * 128).keys()].filter((i) => pixelOf(picture, i % 128, i >> 7)[3] > 127);
    const columns = inked.map((i) => i % 128);
    return { left: Math.min(...columns), right: Math.max(...columns), top: inked[0] >> 7, bottom: inked.at(-1) >> 7 };
  };
  const ink = await inkOf("H H");
  // Inter's capitals are 0.727 em high, and its H stands 0.088 em in from its right side.
  expect(ink).toMatchObject({ top: 31, bottom: 59, right: 115 });
  expect(await inkOf("\n H \n <tspan> H</tspan> ")).toEqual(ink);
});

test.each([
  "../secret.png",
  "art/../../secret.png",
  "%2e%2e/secret.png",
  "..\\secret.png",
  ".%09./secret.png",
  "%20../secret.png",
  "/secret.png",
  "%20/secret.png",
  "//127.0.0.1/secret.png",
  "http://127.0.0.1/secret.png",
  "file:///secret.png",
  "C:\\secret.png",
  "C|/secret.png",
])("a picture at %s is not read", async (href) => {
  const load = vi.fn(async () => RED_PNG);
  const picture = await decode(drawing(`<image href="${href}" width="64" height="64"/>`), { load });
  expect(load).not.toHaveBeenCalled();
  expect(pixelOf(picture, 64, 64)).toEqual(CLEAR);
  expect(warnings).toEqual([expect.stringMatching(/outside its own folder \(<image> on line 2\)/)]);
});

test("only images cause a read, each once, and a linked SVG's paths start at its own folder", async () => {
  const inner = drawing('<image href="./dot.png" width="64" height="64"/><image href="../up.png"/>');
  const load = vi.fn(async (path) => (path.endsWith(".svg") ? Buffer.from(inner) : RED_PNG));
  const picture = await decode(
    drawing(`<style>@import "a.css"; @font-face { src: url(a.ttf) }</style><script href="a.js"/><use href="b.svg#c"/>
      <rect width="1" height="1" fill="url(c.svg#d)"/><image href="art/in.svg"/><image href="art/in.svg"/>
      <image href="${dataUrl("image/svg+xml", inner)}"/>`),
    { load },
  );
  expect(load.mock.calls).toEqual([["art/in.svg"], ["art/dot.png"]]);
  expect(pixelOf(picture, 64, 64)).toEqual(RED);
});

test.each([
  ["<script>throw 1</script>", "a script"],
  ['<animate attributeName="x"/>', "an animation"],
  ["<foreignObject/>", "HTML or flowed text"],
  ['<text font-family="Papyrus">a</text>', "a font other than Inter"],
  ["<text>漢</text>", "characters that Inter lacks"],
  ["<text><textPath>a</textPath></text>", "text on a path"],
  ['<filter id="f"><feTurbulence/></filter><rect width="1" height="1" filter="url(#f)"/>', "a filter effect"],
  ['<g fill="var(--ink)"/>', "a value of fill"],
  ["<style>a:hover{fill:red}</style>", "a CSS selector"],
  ['<g id="g"><use href="#g"/></g>', "refers to itself"],
  ['<path d="M0 0L1 ?"/>', "a mistake in path data"],
])("%s warns once, and the rest is drawn", async (body, words) => {
  const file = drawing(`${body}${body}<rect x="32" width="32" height="64" fill="red"/>`);
  const name = `twice${files++}.svg`;
  await decode(file, { name });
  expect(pixelOf(await decode(file, { name }), 100, 100)).toEqual(RED);
  expect(warnings).toEqual([expect.stringMatching(new RegExp(`^${name} has .*${words}.* on line 2`))]);
});

test.each([
  ["a wrong end tag", drawing("<g>\n</a>"), /damaged: Missing end tag for element g \(line 3, column 1\)/],
  ["no end", FLAG.slice(0, 40), /damaged: .*\(line 1, column \d+\)/],
  ["an external entity", `<!DOCTYPE svg [<!ENTITY a SYSTEM "a.txt">]>${drawing("&a;")}`, /&a; \(line 2.*own doctype/],
  ["a circular entity", `<!DOCTYPE svg [<!ENTITY a "&a;">]>${drawing("&a;")}`, /&a; \(line 2/],
  ["a negative size", '<svg width="-4"/>', /<svg> on line 1 has a width of -4/],
  [
    "a cut picture",
    drawing(`<image href="${dataUrl("image/png", RED_PNG.subarray(0, 40))}"/>`),
    /<image> on line 2: The PNG/,
  ],
  ["bad base64", drawing('<image href="data:image/png;base64,?"/>'), /<image> on line 2: Its data URL is damaged/],
  ["cut gzip data", gzipSync(FLAG).subarray(0, 60), /SVGZ file is damaged/],
  ["itself as a picture", drawing('<image href="self.svg"/>'), /More than 4 SVG files are inside one another/],
])("a file with %s is refused, by its name and the place", async (_, file, message) => {
  const error = await decode(file, { name: "bad.svg", load: async () => Buffer.from(file) }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(HolmError);
  expect(error.message).toMatch(/^Cannot read "bad.svg"/);
  expect(error.message).toMatch(message);
});

test("a missing linked picture is an error that names both files", async () => {
  const path = join(folderWith({ "linking.svg": LINKING }), "linking.svg");
  await expect(readPicture(path)).rejects.toThrow(/<image> on line 2.*a dot.png, which .*linking.svg asks for/);
});

test.each(BOMBS)("a file that blows up by its %s is refused", async (_, file, message) => {
  await expect(decode(file())).rejects.toMatchObject({ code: "too-large", message: expect.stringMatching(message) });
});

test("maxPixels and limitFactor move the limits", async () => {
  await expect(decode(FLAG, { maxPixels: 31 })).rejects.toThrow(/8 × 4 pixels is past the limit of 31/);
  const file = drawing("<g/>".repeat(300));
  await expect(decode(file, { svg: { limitFactor: 0.001 } })).rejects.toThrow(/more than 200 elements/);
  expect(sizeOf(await decode(file, { svg: { limitFactor: 0.01 } }))).toEqual([128, 128]);
});
