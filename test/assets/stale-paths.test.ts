import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { LaterStore } from "../../src/assets/later-store.ts";
import { assetOf } from "../../src/assets/load-assets.ts";
import { defineGame, encodePng, type GameOptions, pictureFromRows, spriteSheet } from "../../src/index.ts";
import { fetchBytes } from "../../src/platform/fetch-bytes.ts";
import { simulate } from "../../src/testing.ts";
import { scratchFolder } from "../scratch.ts";

type Files = Record<string, string | Uint8Array>;

const [RED, BLUE] = ["#ff0000", "#0000ff"];
const dot = (color: string) => encodePng(pictureFromRows(["x"], { x: color }));
const frames = { dot: { frame: { x: 0, y: 0, w: 1, h: 1 } } };
const sheetOf = (image: string) => JSON.stringify({ frames, meta: { image } });

function folderOf(files: Files): URL {
  const folder = scratchFolder();
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return pathToFileURL(`${folder}/`);
}

/** Serves files on the loopback address. A missing one is answered with an index page of this content type. */
async function hostOf(files: Files, pageType = "text/html", busy = new Set<string>()): Promise<URL> {
  const server = createServer(({ url = "" }, response) => {
    const file = files[url.slice(1)];
    response.writeHead(busy.has(url.slice(1)) ? 503 : 200, { "content-type": file ? "text/plain" : pageType });
    response.end(file ?? "<!DOCTYPE html><title>Home</title>");
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
}

function watchWarnings(): string[] {
  const warnings: string[] = [];
  vi.spyOn(console, "warn").mockImplementation((message) => void warnings.push(message));
  return warnings;
}

/** Loads art/hero.json twice over, and returns the colour of its picture. */
async function colorFrom(root: URL, redirect?: GameOptions["redirect"]): Promise<string> {
  const assets = { hero: spriteSheet("art/hero.json"), twin: spriteSheet("art/hero.json") };
  const { scene } = await simulate(defineGame({ width: 1, height: 1, root, redirect, assets, scenes: { play: {} } }));
  return `${scene.assets.hero.picture(0).getPixel(0, 0)}`;
}

test.each([
  ["../old/a.png", "art/a.png"],
  ["C:\\Users\\ann\\a.png", "art/a.png"],
  ["\\\\studio\\share\\a.png", "art/a.png"],
  ["/home/ann/a.png", "art/a.png"],
  ["file:///C:/My%20art/a%20b.png", "art/a b.png"],
  ["../old/a.png", "art/hero.png"],
  ["Untitled-1.png", "art/hero.png"],
])("the stale path %s leads to %s, with one warning", async (path, found) => {
  const warnings = watchWarnings();
  const root = folderOf({ "art/hero.json": sheetOf(path), "art/hero.png": dot(BLUE), [found]: dot(RED) });
  expect(await colorFrom(root)).toBe(RED);
  expect(warnings).toEqual([expect.stringContaining(`/${found} is used`)]);
  expect(warnings[0]).toContain(`hero.json asks for "${path}"`);
});

test("a path that is right, even with backslashes, is used in silence", async () => {
  const warnings = watchWarnings();
  const files = { "art/hero.json": sheetOf("..\\old\\a.png"), "old/a.png": dot(RED), "art/a.png": dot(BLUE) };
  expect([await colorFrom(folderOf(files)), warnings]).toEqual([RED, []]);
});

test("an absolute path that exists still works, and is reported", async () => {
  const warnings = watchWarnings();
  const elsewhere = new URL("a.png", folderOf({ "a.png": dot(RED) }));
  expect(await colorFrom(folderOf({ "art/hero.json": sheetOf(decodeURI(elsewhere.pathname)) }))).toBe(RED);
  expect(warnings).toHaveLength(1);
});

test("a file that is nowhere gets an error that lists each place", async () => {
  const root = folderOf({ "art/hero.json": sheetOf("../old/a.png") });
  await expect(colorFrom(root, { "a.png": "new/b.png" })).rejects.toMatchObject({
    message: expect.stringMatching(/new\/b\.png, which .*hero\.json asks.*old\/a\.png.*art\/a\.png.*art\/hero\.png/),
  });
});

test("a redirect comes first, by the path as written, its bare name or a function", async () => {
  const warnings = watchWarnings();
  const root = folderOf({ "art/hero.json": sheetOf("old\\a.png"), "art/old/a.png": dot(BLUE), "new/b.png": dot(RED) });
  const asked = vi.fn(() => new URL("new/b.png", root));
  for (const redirect of [{ "old\\a.png": "new/b.png" }, { "a.png": "new/b.png" }, asked])
    expect(await colorFrom(root, redirect)).toBe(RED);
  expect(asked).toHaveBeenCalledWith("old\\a.png", "art/hero.json");
  expect([await colorFrom(root, () => undefined), warnings]).toEqual([BLUE, []]);
  await expect(colorFrom(root, "new" as never)).rejects.toThrow("A redirect is a function or a record");
  await expect(colorFrom(root, () => 3 as never)).rejects.toThrow('redirect gives 3 for "old\\a.png"');
});

test("the first page of a pack does not stand in for a missing second", async () => {
  const textures = ["hero.png", "hero2.png"].map((image) => ({ image, frames }));
  const root = folderOf({ "art/hero.json": JSON.stringify({ textures }), "art/hero.png": dot(RED) });
  await expect(colorFrom(root)).rejects.toThrow(/Cannot read .*hero2\.png/);
});

test("a moved tileset's picture is looked for from where the tileset was found, and a font's page is found too", async () => {
  const warnings = watchWarnings();
  const root = folderOf({
    "cave.tmx": `<map width="1" height="1" tilewidth="1" tileheight="1"><tileset firstgid="1" source="../sets/rock.tsx"/>
      <layer name="a" width="1" height="1"><data encoding="csv">1</data></layer></map>`,
    "rock.tsx": '<tileset name="rock" tilewidth="1" tileheight="1"><image source="art/a.png"/></tileset>',
    "art/a.png": dot(RED),
    "type.fnt": `info size=1\ncommon lineHeight=1 base=1\npage id=0 file="D:\\old.png"\nchar id=65 x=0 y=0 width=1 height=1 xoffset=0 yoffset=0 xadvance=1 page=0`,
    "type.png": dot(RED),
  });
  const assets = { cave: "cave.tmx", type: "type.fnt" };
  await simulate(defineGame({ width: 1, height: 1, root, assets, scenes: { play: {} } }));
  expect(warnings.map((warning) => /(\w+\.\w+) is used/.exec(warning)?.[1]).sort()).toEqual(["rock.tsx", "type.png"]);
});

test.each(["text/html", "image/png"])("a host's index page, sent as %s, counts as a missing file", async (type) => {
  watchWarnings();
  expect(await colorFrom(await hostOf({ "art/hero.json": sheetOf("a.png"), "art/hero.png": dot(RED) }, type))).toBe(
    RED,
  );
});

function storeOf(root: URL, reads: string[] = []) {
  const loaded: Record<string, unknown> = {};
  const store = new LaterStore({
    sources: new Map([["hero", assetOf(spriteSheet("hero.json"))]]),
    loaded,
    root,
    run: {},
    read(url) {
      reads.push(url.pathname);
      return fetchBytes(url, { retry: false });
    },
    cacheLimit: 1 << 20,
    isWanted: () => true,
  });
  return { store, loaded };
}

test("a busy server does not change which file a later asset uses, and reloading it does not warn again", async () => {
  const warnings = watchWarnings();
  const busy = new Set(["a.png"]);
  const files = { "hero.json": sheetOf("old/a.png"), "a.png": dot(RED), "hero.png": dot(BLUE) };
  const { store, loaded } = storeOf(await hostOf(files, "text/html", busy));
  await store.load("hero");
  expect(store.failures.get("hero")?.message).toMatch(/a\.png.*503/);
  busy.clear();
  await store.load("hero");
  delete loaded.hero;
  await store.load("hero");
  expect([store.has("hero"), warnings]).toEqual([true, [expect.stringContaining("/a.png is used")]]);
});

test("fetching ahead follows a stale path, so that the picture is not downloaded again", async () => {
  watchWarnings();
  const reads: string[] = [];
  const { store } = storeOf(await hostOf({ "hero.json": sheetOf("C:\\art\\a.png"), "hero.png": dot(RED) }), reads);
  store.fetchAhead();
  await vi.waitFor(() => expect(reads).toContain("/hero.png"));
  await store.load("hero");
  expect([store.has("hero"), reads.filter((path) => path === "/hero.png").length]).toEqual([true, 1]);
});

test("a redirect function is told who named a path in Safari 16 too, which has no URL.canParse", async () => {
  vi.stubGlobal(
    "URL",
    new Proxy(URL, { get: (real, name) => (name === "canParse" ? undefined : Reflect.get(real, name)) }),
  );
  const root = folderOf({ "art/dot.json": sheetOf("gone.png"), "art/red.png": dot(RED) });
  const redirect = vi.fn((path: string) => (path === "gone.png" ? new URL("art/red.png", root) : undefined));
  const assets = { dot: spriteSheet("art/dot.json") };
  await simulate(defineGame({ width: 1, height: 1, root, assets, redirect, scenes: { play() {} } }));
  expect(redirect).toHaveBeenCalledWith("gone.png", "art/dot.json");
});
