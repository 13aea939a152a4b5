import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { send, serveLocally } from "../../src/cli/local-server.ts";
import { stripPng } from "../assets/map-files.ts";
import { folderWith } from "../cli/game-folder.ts";
import { runHolm } from "../cli/holm.ts";
import { scratchFolder } from "../scratch.ts";
import { launchChromium } from "./launch.ts";

let browser = null;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Builds a game whose code, later asset, on-demand code and public file all say `version`. */
function build(site, version, flags = ["--offline"]) {
  const folder = folderWith({
    "game.ts": `import { defineGame, later } from "holm";
      export default defineGame({ title: "Game", width: 8, height: 8, root: import.meta.url, maxPrefetchBytes: 0,
        assets: { note: later("a é#.txt") },
        scenes: {
          first(scene) { globalThis.version = "${version}"; globalThis.goOn = () => scene.goTo("second"); },
          second: { needs: ["note"], start(scene) {
            const rest = [import("./more.ts").then((more) => more.default), fetch("public/a.txt?v=1").then((file) => file.text())];
            Promise.all(rest).then((rest) => (globalThis.all = ["${version}", scene.assets.note, ...rest].join(" ")));
          } },
        } });`,
    "more.ts": `export default "${version}";`,
    "a é#.txt": version,
    "public/a.txt": version,
    "public/same.txt": "0123456789",
  });
  expect(runHolm(folder, "build", ".", "-o", site, ...flags).stderr).toBe("");
}

/** A server for a new folder. While it `isDown`, it drops every connection. */
async function host() {
  const state = { folder: scratchFolder(), isDown: false, requests: [] };
  const { url, server } = await serveLocally((path, request, response) => {
    const file = join(state.folder, /(^|\/)$/.test(path) ? `${path}index.html` : path);
    state.requests.push(path);
    if (state.isDown) request.destroy();
    else if (existsSync(file)) send(response, file, readFileSync(file));
    else send(response, "error.txt", "Not found.", 404);
  }, 0);
  const context = await browser.newContext();
  onTestFinished(() => context.close().then(() => server.close().closeAllConnections()));
  const visit = async (path = "") => {
    const page = await context.newPage();
    await page.goto(url + path, { waitUntil: "commit" });
    await versionOf(page);
    return page;
  };
  return Object.assign(state, { visit });
}

const settled = async (page, expression) => (await page.waitForFunction(expression, null, { polling: 50 })).jsonValue();
const versionOf = (page) => settled(page, "globalThis.version");
const playOn = (page) => page.evaluate("goOn()").then(() => settled(page, "globalThis.all"));
const isInstalled = (page) =>
  settled(page, "navigator.serviceWorker.controller?.scriptURL === new URL('holm-offline.js', location).href");
/** Looks for a new build, and gives the state that its worker ends up in. */
const update = (page) =>
  page.evaluate(`navigator.serviceWorker.getRegistration().then((it) => it.update()).then(({ installing, waiting }) =>
    installing ? new Promise((resolve) => (installing.onstatechange = () => resolve(installing.state))) : waiting?.state ?? "redundant")`);

test("a built game plays with the network off after one visit, and a new build replaces it whole", async () => {
  const site = await host();
  build(site.folder, "one");
  const first = await site.visit();
  await isInstalled(first);
  const { errors } = await (await first.context().newCDPSession(first)).send("Page.getAppManifest");
  expect(errors).toEqual([]);
  await first.close();

  site.isDown = true;
  const page = await site.visit("index.html?from=home");
  expect(await playOn(page)).toBe("one one one one");
  const range = 'fetch("public/same.txt", { headers: { range: "bytes=2-4" } }).then((it) => it.text())';
  expect(await page.evaluate(range)).toBe("234");
  await page.reload();
  await versionOf(page);

  // An upload that is only part done is not installed.
  build(site.folder, "two");
  writeFileSync(join(site.folder, "public/a.txt"), "one");
  site.isDown = false;
  site.requests.length = 0;
  expect(await update(page)).toBe("redundant");
  writeFileSync(join(site.folder, "public/a.txt"), "two");
  expect(await update(page)).toBe("installed");
  expect(site.requests).not.toContain("public/same.txt");

  // While the old build is open, a second tab gets it too.
  const second = await site.visit();
  expect([await playOn(page), await playOn(second)]).toEqual(["one one one one", "one one one one"]);
  await second.close();

  site.isDown = true;
  await page.reload({ waitUntil: "commit" });
  expect(await versionOf(page)).toBe("two");
  expect(await playOn(page)).toBe("two two two two");
  expect(await page.evaluate("caches.keys()")).toHaveLength(1);
});

test("two games on one origin leave each other's caches alone, and a build without --offline takes over", async () => {
  const site = await host();
  build(site.folder, "outer");
  build(join(site.folder, "inner"), "inner");
  for (const path of ["", "inner/"]) {
    const page = await site.visit(path);
    await isInstalled(page);
    await page.close();
  }
  build(site.folder, "newer");
  const outer = await site.visit();
  expect(await update(outer)).toBe("installed");
  site.isDown = true;
  await outer.reload({ waitUntil: "commit" });
  expect(await versionOf(outer)).toBe("newer");
  expect(await playOn(await site.visit("inner/"))).toBe("inner inner inner inner");

  build(site.folder, "plain", []);
  site.isDown = false;
  await outer.reload();
  await expect.poll(() => outer.evaluate("navigator.serviceWorker.getRegistration().then(Boolean)")).toBe(false);
  await outer.reload();
  expect(await versionOf(outer)).toBe("plain");
});

test("sheets whose pictures have stale paths load with the network off", async () => {
  const sheet = (image) => JSON.stringify({ frames: { a: { frame: { x: 0, y: 0, w: 4, h: 3 } } }, meta: { image } });
  const folder = folderWith({
    "game.ts": `import { defineGame, later, spriteSheet } from "holm";
      export default defineGame({ title: "Game", width: 8, height: 8, root: import.meta.url,
        assets: { a: spriteSheet("a.json"), b: spriteSheet("b.json"), c: spriteSheet("c.json"), d: later(spriteSheet("d.json")) },
        scenes: { play: { needs: ["d"], start({ assets: { a, b, c, d } }) {
          globalThis.version = [a, b, c, d].map((sheet) => sheet.picture(0).height).join();
        } } } });`,
    "a.json": sheet("old art é#/a.png"),
    "b.json": sheet("../../elsewhere/a.png"),
    "c.json": sheet("C:\\Art\\final.png"),
    "d.json": sheet("/home/ann/last.png"),
    "a.png": stripPng(),
    "c.png": stripPng(),
    "d.png": stripPng(),
  });
  const site = await host();
  runHolm(folder, "build", ".", "-o", join(site.folder, "games/one"), "--offline");
  await isInstalled(await site.visit("games/one/"));
  site.isDown = true;
  expect(await versionOf(await site.visit("games/one/"))).toBe("3,3,3,3");
});
