import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix, sep } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { inRepository } from "../cli/holm.ts";
import { serveFromSubPath } from "../cli/static-server.ts";
import { launchChromium } from "./launch.ts";

/** Words that people search for, and the guide that must be the first result. */
const SEARCHES = {
  physics: "collision",
  raycast: "collision",
  sensor: "collision",
  pathfinding: "motion",
  coroutine: "motion",
  atlas: "sprites",
  "game loop": "scenes",
  "render texture": "drawing",
  mask: "drawing",
  parent: "entities",
  "z-index": "entities",
  tilemap: "tilemaps",
};

const folder = mkdtempSync(join(tmpdir(), "holm site "));
let site: Awaited<ReturnType<typeof serveFromSubPath>>;
let browser: Browser;
/** The text of each file of the site, by its path. */
let files: Map<string, string>;

beforeAll(async () => {
  const words = ["--import", "tsx", "scripts/site/main.ts", "--write", folder];
  execFileSync(process.execPath, words, { cwd: inRepository(""), stdio: "pipe" });
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  files = new Map(names.map((name) => [name.replaceAll(sep, "/"), readFileSync(join(folder, name), "utf8")]));
  [site, browser] = [await serveFromSubPath(folder), await launchChromium()];
});

afterAll(async () => {
  await browser?.close();
  site?.server.close().closeAllConnections();
  rmSync(folder, { recursive: true, force: true });
});

/** Opens a page of the built site, served from a sub-path. The test fails if a script throws or a file is missing. */
async function open(path, options = {}) {
  const page = await browser.newPage(options);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("response", (response) => response.ok() || problems.push(response.url()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(site.url + path);
  return page;
}

async function search(page, words) {
  await page.keyboard.press("/");
  await page.keyboard.type(words);
  await page.waitForSelector("[role=option]");
  await page.keyboard.press("Enter");
  await page.waitForURL((url) => !url.pathname.endsWith("api/index.html"));
  return decodeURI(page.url()).slice(site.url.length);
}

const pages = (pattern = /\.html$/) => [...files].filter(([path]) => pattern.test(path));

/** Each line of the record of the API that starts a declaration. */
const DECLARATIONS = [
  ...readFileSync(inRepository("api-report.txt"), "utf8").matchAll(
    /^\[([^\],]+).*?\] (?:(?:abstract|class|function|interface|type|the same) )*(\w+)/gm,
  ),
].map(([, from, name]) => ({ from, name }));

test.each(Object.entries(SEARCHES))("a search for %s leads to the guide %s", async (words, guide) => {
  expect((await search(await open("api/index.html"), words)).split("#")[0]).toBe(`guides/${guide}.html`);
});

test.each([
  ["AnimatedSprite", "api/classes/AnimatedSprite.html"],
  ["entity.attachTo", "api/classes/Entity.html#attachto"],
  ["breakout", "examples/breakout.html"],
])("a search for %s leads to %s", async (words, path) => {
  expect(await search(await open("api/index.html"), words)).toBe(path);
});

test("every link of every page is relative, and leads to a file and to one element of it", () => {
  const links = pages().flatMap(([from, html]) =>
    [...html.matchAll(/\s(?:href|src)="(?!https:|data:)([^"]*)"/g)].map(([, href]) => ({ from, href })),
  );
  const ids = new Map(pages().map(([path, html]) => [path, html.match(/(?<=\sid=")[^"]*/g) ?? []]));
  const broken = links.filter(({ from, href }) => {
    const [path, anchor] = href
      .replace(/\?[^#]*/, "")
      .split("#")
      .map(decodeURIComponent);
    const to = path ? posix.join(posix.dirname(from), path) : from;
    if (!href || path.startsWith("/") || !files.has(to)) return true;
    return anchor !== undefined && ids.get(to)?.filter((id) => id === anchor).length !== 1;
  });
  expect(links.length).toBeGreaterThan(10_000);
  expect(broken.map(({ from, href }) => `${from}: ${href}`)).toEqual([]);
});

test("the site has no path of the computer that built it, and no two paths that differ only by case", () => {
  const root = inRepository("").replaceAll(sep, "/");
  expect([...files].filter(([, text]) => text.includes(root)).map(([path]) => path)).toEqual([]);
  expect(new Set([...files.keys()].map((path) => path.toLowerCase())).size).toBe(files.size);
});

test("the reference lists exactly what each entry point exports", () => {
  for (const entryPoint of [
    "holm",
    "holm/geometry",
    "holm/node",
    "holm/testing",
    "holm/ui",
    "holm/physics",
    "holm/online",
    "holm/canvas",
  ]) {
    const listed = files.get(`api/${entryPoint.replace("/", "-")}.html`).match(/(?<=<dt><a [^>]*>)\w+/g);
    const exported = DECLARATIONS.filter(({ from }) => from === entryPoint).map(({ name }) => name);
    expect(new Set(listed)).toEqual(new Set(exported));
  }
});

test("wherever a signature names another of holm's types, it links to that type's page", () => {
  const ours = new Set(DECLARATIONS.map(({ name }) => name));
  const unlinked = pages(/^api\//).flatMap(([path, html]) =>
    [...html.matchAll(/<span class="tsd-signature-type(?![^"]*type-parameter)[^"]*">(\w+)</g)]
      .filter(([, name]) => ours.has(name) && !path.endsWith(`/${name}.html`))
      .map(([, name]) => `${path}: ${name}`),
  );
  expect(files.get("api/classes/Entity.html")).toContain('<span class="tsd-signature-type">number<');
  expect(unlinked).toEqual([]);
});

test("a class's page has its examples, errors and inherited events, and nothing that is internal", async () => {
  const page = await open("api/classes/Entity.html");
  expect(await page.innerText("#attachto")).toMatch(/Throws\s+HolmError if .*Example.*\.attachTo\(/s);
  const members = await page.locator(".member").evaluateAll((all) => all.map(({ id }) => id));
  expect(members).toEqual(expect.arrayContaining(["on", "emit", "position"]));
  expect(members.filter((id) => ["constructor", "fire", "hears"].includes(id))).toEqual([]);
});

test("a computed type is spelled out on its own page, and called by its name elsewhere", async () => {
  const page = await open("api/interfaces/EntityOptions.html");
  expect(await page.innerText("#velocity")).toMatch(/velocity\?: Vec\s+The velocity/);
  expect(await page.innerText("#body")).toContain("body?: BodyOptions");
  await page.goto(`${site.url}api/types/Key.html`);
  expect(await page.innerText("main")).toContain('"KeyW"');
});

test("every game plays from the static files", async () => {
  const page = await open("api/index.html");
  for (const name of [...readdirSync(inRepository("examples")), "first-game"]) {
    await page.goto(`${site.url}play/${name}/index.html?renderer=software`);
    await page.waitForFunction("window.holm?.ticks > 1");
  }
});

test("a link to a file of an example shows that file", async () => {
  const page = await open("examples/breakout.html#levels.ts");
  expect(await page.textContent("pre:visible")).toBe(readFileSync(inRepository("examples/breakout/levels.ts"), "utf8"));
});

test("on a phone, no page is wider than the screen, and the menu leads from a guide to the reference", async () => {
  const page = await open("index.html", { viewport: { width: 390, height: 800 } });
  const tooWide = [];
  const sample = /^(index|guides\/.*|(api|examples)\/index|api\/(holm|classes\/Scene|functions\/defineGame))\.html$/;
  for (const [path] of pages(sample)) {
    await page.goto(site.url + path);
    if ((await page.evaluate("document.documentElement.scrollWidth")) > 390) tooWide.push(path);
  }
  expect(tooWide).toEqual([]);

  await page.goto(`${site.url}guides/tutorial.html`);
  await page.getByRole("button", { name: "Menu" }).click();
  await page.locator("summary", { hasText: "API" }).click();
  await page.getByRole("link", { name: "holm/testing" }).click();
  await page.getByRole("main").getByRole("link", { name: "simulate", exact: true }).click();
  expect(await page.innerText("main pre")).toBe('import { simulate } from "holm/testing";');
});

test("with no server to play on, the arena's page offers a match side by side", async () => {
  const page = await open("examples/arena.html");
  expect(await page.getByRole("link", { name: "Play online" }).count()).toBe(0);
  await page.getByRole("link", { name: "side by side" }).click();
  await page.waitForFunction('window.holm?.players?.filter(({ status }) => status === "playing").length === 2');
});
