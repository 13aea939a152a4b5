import { readdirSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import sharp from "sharp";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { devSite } from "../../src/cli/dev-site.ts";
import { serveLocally } from "../../src/cli/local-server.ts";
import { readOwnPage } from "../../src/cli/own-page.ts";
import { gamePage } from "../../src/cli/page.ts";
import { BALL, folderWith, oneSpriteGame } from "./game-folder.ts";
import { runHolm } from "./holm.ts";

const game = (more = "") => `export default { width: 1, height: 1, ${more} scenes: { play: {} } };`;
const SCRIPT = '<script type="module" src="holm-game.js"></script>';
const PAGE = '<!doctype html>\n<html lang="fr">\n<head>\n<title>Café €</title>\n</head>\n<div id="game"></div>\n';
const pageOf = (html) =>
  gamePage("Name", { hasStyles: false, ownPage: readOwnPage(folderWith({ "index.html": html }), expect.fail) });

describe("a page of one's own", () => {
  test.each([
    ["a byte-order mark", `\uFEFF${PAGE}`],
    ["CRLF", PAGE.replaceAll("\n", "\r\n")],
    ["UTF-16LE", Buffer.from(`\uFEFF${PAGE}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\uFEFF${PAGE}`, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(PAGE.replace("€", "\x80").replace("<title>", "<meta charset=latin1>$&"), "latin1")],
    ["a declaration that is out of date", PAGE.replace("<title>", '<meta charset="shift_jis">$&')],
  ])("reads the same with %s", (_, html) => {
    const page = pageOf(html);
    expect(page).toContain(`${SCRIPT}\n<title>Café €</title>\n</head>`);
    expect(page).toBe(pageOf(PAGE));
  });

  test("is read in the encoding that it declares, and is refused in one that is unknown", () => {
    const declaring = (label) =>
      Buffer.from(`<meta http-equiv="Content-Type" content="text/html; charset=${label}"><p>\x82\xa0`, "latin1");
    expect(pageOf(declaring("Shift_JIS")).endsWith(`${SCRIPT}<p>あ`)).toBe(true);
    expect(() => pageOf(declaring("klingon"))).toThrow('"klingon". Save it as UTF-8');
  });

  test.each([
    ["", "<p>Hello"],
    ["<!DOCTYPE html>", "\n<header>Hello</header>"],
    ['<!-- <head> --><!doctype html><HTML data-a="1>0">', "<body>$& $1"],
    ["<html><head lang=en>", "<script>'<head>'</script></head>"],
  ])("gets holm's tags between %j and %j", (before, after) => {
    const page = pageOf(before + after);
    expect(page.startsWith(`${before}\n<meta charset="utf-8">`)).toBe(true);
    expect(page.endsWith(SCRIPT + after)).toBe(true);
  });

  test("keeps its own title, viewport and icon, and gets them if it only seems to have them", () => {
    const own = '<title>Mine</title><meta name=viewport content="width=9"><link href="a.png" rel="shortcut icon">';
    const added = (html) => ["<title>Name", "device-width", 'rel="icon"'].filter((tag) => pageOf(html).includes(tag));
    expect(added(own)).toEqual([]);
    expect(added(`<!-- ${own} --><script>'${own}'</script><svg><title>A</title></svg>`)).toHaveLength(3);
  });

  test("cannot have the game in a canvas", () => {
    expect(() => pageOf("<canvas id=game></canvas>")).toThrow("Make it a <div>");
  });

  test("is built with its icon, and the build names each file that it loads and the site lacks", () => {
    const folder = folderWith({
      "game.ts": game('id: "a",'),
      "index.html": `<link rel=stylesheet href="./public/a%20b.css?v=2"><img src="logo.png"><img src="/top.png">
        <img src="data:,"><script src="//example.com/a.js"></script><a href="elsewhere.html">`,
      "public/a b.css": "",
      "icon.svg": "<svg/>",
    });
    const { stdout } = runHolm(folder, "build", ".", "-o", "site");
    expect(stdout.match(/(?<=index.html loads )[^,]+/g)).toEqual(["logo.png", "/top.png"]);
    expect(readFileSync(join(folder, "site/index.html"), "utf8")).toContain('<link rel="icon" href="icon.svg">');
    expect(readFileSync(join(folder, "site/icon.svg"), "utf8")).toBe("<svg/>");
  });

  test.each([
    ['<script type="module" src="/src/main.ts"></script>', true],
    ['<script type="module" src="./main.js"></script>', true],
    ['<script type="module">import { run } from "holm";</script>', true],
    ['<script type="module" src="public/page.js"></script>', false],
    ['<script type="module">holmReady(() => {});</script>', false],
  ])("with %s is taken for a bundler's, and left out with a warning: %s", (html, isLeftOut) => {
    const warn = vi.fn();
    expect(readOwnPage(folderWith({ "index.html": html }), warn)).toBe(isLeftOut ? null : html);
    expect(warn.mock.calls).toEqual(isLeftOut ? [[expect.stringContaining("meant for a bundler")]] : []);
  });

  test("is not what a build left in the game's own folder", () => {
    const folder = folderWith({ "game.ts": game() });
    runHolm(folder, "build", ".", "-o", ".");
    expect([readdirSync(folder).includes("index.html"), readOwnPage(folder, expect.fail)]).toEqual([true, null]);
  });

  test("is served by holm dev under both of its names, with its icon and no warning", async () => {
    const folder = folderWith({ "game.ts": game(), "index.html": PAGE, "favicon.ico": "icon" });
    const warn = vi.spyOn(console, "warn");
    const { url, server } = await serveLocally(devSite(join(folder, "game.ts")), 0);
    onTestFinished(() => server.close().closeAllConnections());
    const get = async (path) => (await fetch(url + path)).text();
    const page = await get("");
    expect(page).toMatch(/href="favicon.ico".*holm-game.js.*Café €/s);
    expect([await get("index.html"), await get("favicon.ico"), warn.mock.calls]).toEqual([page, "icon", []]);
  });
});

test("a zip holds the site at its root, and has the same bytes at another time, in another place and time zone", () => {
  const [first, second] = [oneSpriteGame('title: "A",'), oneSpriteGame('title: "A",')];
  runHolm(first, "build", ".", "-o", "site");
  vi.stubEnv("TZ", "Pacific/Auckland");
  runHolm(first, "build", ".", "-o", "out/game.zip");
  vi.stubEnv("TZ", "America/Los_Angeles");
  utimesSync(join(second, "a ball.png"), 1e9, 1e9);
  runHolm(second, "build", ".", "-o", "game.ZIP");
  const zip = readFileSync(join(first, "out/game.zip"));
  expect(zip.equals(readFileSync(join(second, "game.ZIP")))).toBe(true);
  const files = unzipSync(zip);
  const names = readdirSync(join(first, "site")).filter((name) => name !== ".holm-build.json");
  expect(Object.keys(files)).toEqual(names.sort());
  for (const name of names) expect(readFileSync(join(first, "site", name)).equals(files[name])).toBe(true);
});

test.each([
  ["its own icon", { "icon.png": BALL }],
  ["no icon", {}],
])(
  "an offline site with %s has a manifest whose name is text, and icons of the sizes that it says",
  async (_, icon) => {
    const title = '</title><script>"Tom" & \\Jerry';
    const folder = folderWith({ "game.ts": game(`title: ${JSON.stringify(title)}, background: "navy",`), ...icon });
    expect(runHolm(folder, "build", ".", "-o", "site", "--offline").stderr).toBe("");
    const read = (path) => readFileSync(join(folder, "site", path), "utf8");
    expect(read("index.html")).not.toContain('<script>"Tom"');
    const manifest = JSON.parse(read(/rel="manifest" href="(.*?)"/.exec(read("index.html"))[1]));
    expect(manifest).toMatchObject({ name: title, start_url: ".", background_color: "#000080" });
    expect(manifest.icons.map(({ sizes }) => sizes)).toEqual(["192x192", "512x512"]);
    for (const { src, sizes } of manifest.icons) {
      const image = sharp(join(folder, "site", src));
      const { width, height } = await image.metadata();
      expect(`${width}x${height}`).toBe(sizes);
      expect((await image.stats()).channels[0].stdev).toBeGreaterThan(10);
    }
  },
);

test("a build warns of a game with no id or title, and says why", () => {
  const said = (more) => runHolm(folderWith({ "game.ts": game(more) }), "build", ".", "-o", "site").stdout;
  expect(said("")).toMatch(/Warning: The game has no id or title, so it shares its saved data/);
  expect(said('title: "A",')).not.toContain("Warning");
});

test("two new games of one name have different ids", () => {
  const [first, second] = [folderWith({}), folderWith({})].map((folder) => {
    runHolm(folder, "new", "Space Race");
    return /id: "(.*?)"/.exec(readFileSync(join(folder, "Space Race/game.ts"), "utf8"))[1];
  });
  expect(first).toMatch(/^space-race-game-[\da-f]{8}$/);
  expect(first).not.toBe(second);
});
