import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test, vi } from "vitest";
import { ONE_SPRITE_BUDGET, sizeByEsbuild, sizeByHolmBuild, sizeByVite, sizeOfPhysics } from "../../bench/downloads.ts";
import { devSite } from "../../src/cli/dev-site.ts";
import { serveLocally } from "../../src/cli/local-server.ts";
import { scratchFolder } from "../scratch.ts";
import { COMMONJS_LIBRARY, folderWith, oneSpriteGame } from "./game-folder.ts";
import { inRepository, runHolm } from "./holm.ts";

const EMPTY_GAME = "export default { width: 1, height: 1, scenes: { play: {} } };";

test.each([
  ["holm build", () => sizeByHolmBuild()],
  ["Vite", sizeByVite],
])("a game with one sprite is a first download within its budget by %s", async (_, measure) => {
  const size = await measure();
  expect(size).toBeLessThanOrEqual(ONE_SPRITE_BUDGET);
  // The kernel alone is more than this, so a smaller figure would mean that a file went uncounted.
  expect(size).toBeGreaterThan(15_000);
});

test("holm/physics and its solver add at most 190 KB gzipped", async () => {
  const size = await sizeOfPhysics();
  expect(size).toBeLessThanOrEqual(190_000);
  // The solver alone is more than this.
  expect(size).toBeGreaterThan(140_000);
});

test("vec and rect from holm/geometry are at most 6 KB gzipped under esbuild with splitting", async () => {
  const size = await sizeByEsbuild('export { rect, vec } from "holm/geometry";');
  expect(size).toBeLessThanOrEqual(6000);
  expect(size).toBeGreaterThan(1000);
});

test("holm/geometry gives the very classes that holm does, to Node, to CommonJS and to a bundler", async () => {
  const folder = folderWith({
    ...COMMONJS_LIBRARY,
    "main.mjs": `import * as geometry from "holm/geometry"; import * as holm from "holm"; import lib from "old-lib";
      const differing = Object.keys(geometry).filter((name) => geometry[name] !== holm[name]);
      console.log(differing.length, lib.origin() instanceof geometry.Vec, lib.box() instanceof holm.Rect);`,
  });
  symlinkSync(inRepository("."), join(folder, "node_modules/holm"), "junction");
  const [entryPoints, outfile] = [[join(folder, "main.mjs")], join(folder, "bundle.mjs")];
  await build({ entryPoints, outfile, bundle: true, format: "esm", tsconfigRaw: {} });
  for (const file of ["main.mjs", "bundle.mjs"]) {
    expect(spawnSync(process.execPath, [file], { cwd: folder, encoding: "utf8" }).stdout).toBe("0 true true\n");
  }
});

test("holm render runs a game with CSS, a class that names itself and a CommonJS library that requires holm", () => {
  const folder = folderWith({
    ...COMMONJS_LIBRARY,
    "page.css": "body { color: red }",
    "game.ts": `import { Vec } from "holm"; import lib from "old-lib"; import "./page.css";
      class Enemy { static make = () => new Enemy(); }
      console.log(lib.origin() instanceof Vec, Enemy.name); ${EMPTY_GAME}`,
  });
  expect(runHolm(folder, "render", ".", "-o", "a.png")).toMatchObject({ stdout: "true Enemy\n", stderr: "" });
  runHolm(folder, "build", ".", "-o", "site");
  expect(readFileSync(join(folder, "site/holm-notices.txt"), "utf8")).toContain("== old-lib ==\n\nThe old licence.");
});

test("--keep-all is accepted and changes nothing", () => {
  const folder = oneSpriteGame();
  expect(runHolm(folder, "build", ".", "-o", "plain").status).toBe(0);
  expect(runHolm(folder, "build", ".", "-o", "all", "--keep-all")).toMatchObject({ status: 0, stderr: "" });
  const [plain, all] = ["plain", "all"].map((site) => readFileSync(join(folder, site, ".holm-build.json"), "utf8"));
  expect(all).toBe(plain);
});

test("a game that reads the page and starts timers and requests as it loads builds, and is told of the stand-ins", () => {
  const top = `const query = location.search, { matches } = matchMedia("(pointer: coarse)");
    setInterval(() => document.body.append("tick"), 1);
    fetch("public/missing.json");`;
  expect(runHolm(folderWith({ "game.ts": top + EMPTY_GAME }), "build", ".", "-o", "site")).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/reads location, matchMedia.* as it loads.*public\//),
  });
});

test.each([
  ["speechSynthesis.cancel();", "speechSynthesis is not defined"],
  ["const { body } = document; while (body.firstChild) body.firstChild.remove();", "only a page has"],
])("a game that needs a real page for %s as it loads is told where, why and what to do", (code, cause) => {
  const { status, stderr } = runHolm(folderWith({ "game.ts": `\n${code}\n${EMPTY_GAME}` }), "build", ".", "-o", "site");
  expect(status).toBe(1);
  expect(stderr).toMatch(new RegExp(`game.ts:2:.*${cause}.*in Node.*move it into a scene's start`, "s"));
});

test("a picture that a style sheet names and lacks stops a build at its line", () => {
  const folder = folderWith({
    "game.ts": `import "./a.css"; ${EMPTY_GAME}`,
    "a.css": "\na { background: url(b.png) }",
  });
  expect(runHolm(folder, "build", ".", "-o", "site").stderr).toMatch(/a.css:2:\d+: Cannot read b.png/);
});

test("dev warns once of a file that a build would not copy, and says why it refuses a hidden asset", async () => {
  const folder = folderWith({
    "game.ts": EMPTY_GAME,
    "asset.txt": "",
    "loose.txt": "",
    "public/a.txt": "",
    ".art/a.txt": "",
  });
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const { url, server } = await serveLocally(devSite(join(folder, "game.ts")), 0);
  onTestFinished(() => server.close().closeAllConnections());
  const asAsset = { headers: { "holm-asset": "1" } };
  await fetch(`${url}asset.txt`, asAsset);
  for (const path of ["loose.txt", "public/a.txt", "loose.txt"]) await fetch(url + path);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^loose.txt .* Move it into public\//)]]);
  const { status, headers } = await fetch(`${url}.art/a.txt`, asAsset);
  expect([status, decodeURIComponent(headers.get("holm-hint"))]).toEqual([404, expect.stringContaining("with a dot")]);
});

test("a build replaces and deletes only what a build wrote, and only while that is unchanged", () => {
  const folder = oneSpriteGame();
  const [site, rebuild] = [join(folder, "site"), () => runHolm(folder, "build", ".", "-o", "site")];
  mkdirSync(join(folder, "public"));
  for (const name of ["old.txt", "edited.txt", ".env"]) writeFileSync(join(folder, "public", name), name);
  mkdirSync(site);
  writeFileSync(join(site, "index.html"), "mine");
  expect(rebuild()).toMatchObject({ status: 1, stderr: expect.stringContaining("index.html is in the way") });
  expect(readdirSync(site)).toEqual(["index.html"]);

  renameSync(join(site, "index.html"), join(site, "holm-mine.js"));
  rebuild();
  expect(readdirSync(join(site, "public"))).toEqual(["edited.txt", "old.txt"]);
  writeFileSync(join(site, "public/edited.txt"), "mine");
  rmSync(join(folder, "public"), { recursive: true });
  expect(rebuild().status).toBe(0);
  expect(readdirSync(join(site, "public"))).toEqual(["edited.txt"]);
  expect(readFileSync(join(site, "holm-mine.js"), "utf8")).toBe("mine");
  expect(readFileSync(join(site, "holm-notices.txt"), "utf8")).toMatch(/== holm ==\n\nMIT/);
});

test.each([
  ["../a.txt", "outside the game's folder"],
  ["/etc/a.txt", "absolute path"],
  ["b.txt", "no such file"],
])("the asset %s stops a build, which says %s", (path, message) => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "game"));
  writeFileSync(join(folder, "a.txt"), "");
  writeFileSync(
    join(folder, "game/game.ts"),
    `export default { width: 1, height: 1, assets: { a: "${path}" }, scenes: { a: {} } };`,
  );
  expect(runHolm(folder, "build", "game", "-o", "site")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(join(folder, "site"))).toBe(false);
});
