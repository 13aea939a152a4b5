import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { devSite } from "../../src/cli/dev-site.ts";
import { send, serveLocally } from "../../src/cli/local-server.ts";
import { folderWith } from "../cli/game-folder.ts";
import { inRepository, runHolm } from "../cli/holm.ts";
import { serveFromSubPath } from "../cli/static-server.ts";
import { launchChromium } from "./launch.ts";

let [browser, code] = [null, null];
beforeAll(async () => {
  browser = await launchChromium(
    "--host-resolver-rules=MAP phone.test 127.0.0.1",
    "--autoplay-policy=no-user-gesture-required",
  );
  const entryPoints = [inRepository("test/browser/fixtures/guest.ts")];
  const options = { bundle: true, splitting: true, format: "esm", outdir: "/", write: false, tsconfigRaw: {} };
  const { outputFiles } = await build({ entryPoints, ...options });
  code = new Map(outputFiles.map(({ path, contents }) => [basename(path), contents]));
});
afterAll(() => browser?.close());

async function visit(url, server) {
  const page = await browser.newPage({ viewport: { width: 400, height: 400 } });
  onTestFinished(() => page.close().then(() => server.close().closeAllConnections()));
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.stack));
  page.on("console", (message) => /holm|The game/.test(message.text()) && problems.push(message.text()));
  await page.goto(url);
  return { page, problems };
}

/** Opens a page that has holm as `library`. A request for never.txt stays in `open` until the page drops it. */
async function openPage(body) {
  const open = new Set();
  const { url, server } = await serveLocally((path, _, response) => {
    if (path === "") send(response, "a.html", `<!doctype html><script type="module" src="guest.js"></script>${body}`);
    else if (path === "never.txt") open.add(response.on("close", () => open.delete(response)));
    else send(response, path, code.get(path) ?? "", path === "busy.txt" ? 503 : 200);
  }, 0);
  return { ...(await visit(url, server)), open };
}

const frames = (page, count = 4) =>
  page.evaluate(async (count) => {
    for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
  }, count);

/** Runs in the page. It notes everything that a game could leave behind, and defines `leftovers` to count them. */
function watchResources() {
  const [pending, observers, contexts, sounds] = [new Set(), new Set(), new Set(), []];
  const wrap = (owner, name, around) => {
    const real = owner[name];
    owner[name] = function (...given) {
      return around.call(this, real.bind(this), ...given);
    };
  };
  globalThis.sleep = (
    (wait) => (ms) =>
      new Promise((resolve) => wait(resolve, ms))
  )(setTimeout);
  for (const [start, stop] of [
    ["setTimeout", "clearTimeout"],
    ["setInterval", "clearInterval"],
    ["requestAnimationFrame", "cancelAnimationFrame"],
  ]) {
    wrap(window, start, (real, callback, ms) => {
      const id = real((now) => [start === "setInterval" || pending.delete(start + id), callback(now)], ms);
      pending.add(start + id);
      return id;
    });
    wrap(window, stop, (real, id) => [pending.delete(start + id), real(id)]);
  }
  for (const { prototype } of [ResizeObserver, IntersectionObserver, MutationObserver]) {
    wrap(prototype, "observe", function (real, ...given) {
      observers.add(this);
      real(...given);
    });
    wrap(prototype, "disconnect", function (real) {
      observers.delete(this);
      real();
    });
  }
  wrap(HTMLCanvasElement.prototype, "getContext", (real, kind, options) => {
    const context = real(kind, options);
    if (kind === "webgl2" && context) contexts.add(context);
    return context;
  });
  globalThis.AudioContext = class extends AudioContext {
    constructor() {
      super();
      sounds.push(this);
    }
  };
  globalThis.made = () => ({ contexts: contexts.size, sounds: sounds.map(({ state }) => state) });
  globalThis.leftovers = () => ({
    elements: document.querySelectorAll("#parent *, canvas").length,
    timers: pending.size,
    observers: observers.size,
    contexts: [...contexts].filter((context) => !context.isContextLost()).length,
    sounds: sounds.filter(({ state }) => state !== "closed").length,
  });
}

const NOTHING = { elements: 0, timers: 0, observers: 0, contexts: 0, sounds: 0 };

test("a game that is mounted and aborted 50 times, at every kind of moment, leaves nothing", async () => {
  const { page, problems, open } = await openPage('<div id="parent" style="width:64px"></div>');
  const cdp = await page.context().newCDPSession(page);
  const listeners = async () => {
    const types = [];
    for (const expression of ["window", "document", 'document.getElementById("parent")']) {
      const { objectId } = (await cdp.send("Runtime.evaluate", { expression })).result;
      types.push((await cdp.send("DOMDebugger.getEventListeners", { objectId })).listeners.map(({ type }) => type));
    }
    return types;
  };
  await page.evaluate(watchResources);
  const before = await listeners();
  const outcomes = await page.evaluate(async () => {
    const { addUi, button, defineGame, later, run, synthesize } = library;
    const asked = new Set();
    const realFetch = fetch;
    globalThis.fetch = (url, init) => asked.add(url.pathname) && realFetch(url, init);
    const parent = document.getElementById("parent");
    const play = (scene) => {
      scene.audio.play(synthesize(), { loop: true });
      addUi(
        scene,
        button("Play", () => {}),
      );
    };
    const moments = [
      { isEarly: true },
      {},
      { parent: document.createElement("div"), until: () => leftovers().timers > 0 },
      { game: { assets: { a: "never.txt" } }, until: () => asked.has("/never.txt") },
      { game: { assets: { a: "never.txt" }, loading() {} }, until: () => asked.has("/never.txt") },
      { game: { assets: { a: "busy.txt" } }, until: () => leftovers().timers > 0 },
      {
        game: {
          assets: { a: later("never.txt") },
          scenes: { one: (scene) => scene.goTo("two"), two: { needs: ["a"] } },
        },
        until: () => asked.has("/never.txt"),
      },
      { until: () => parent.querySelector("[role=button], button") },
      { game: { renderer: "webgl" }, until: () => parent.querySelector("[role=button], button") },
      { game: { scenes: { play: () => null.fail() } }, until: () => parent.querySelector("[role=alert]") },
    ];
    const outcomes = [];
    for (let i = 0; i < 50; i++) {
      const { isEarly, game, until, ...options } = moments[i % moments.length];
      const stop = new AbortController();
      asked.clear();
      if (isEarly) stop.abort();
      const definition = defineGame({ width: 64, height: 48, renderer: "software", scenes: { play }, ...game });
      const outcome = run(definition, { parent, ...options, signal: stop.signal }).then(
        () => "resolved",
        () => "threw",
      );
      while (until && !until()) await sleep(5);
      stop.abort();
      outcomes.push(await outcome);
      const { sounds: _, ...left } = leftovers();
      if (Object.values(left).some(Boolean)) return [i, left];
    }
    return outcomes;
  });
  expect(outcomes).toEqual(Array.from({ length: 50 }, (_, i) => (i % 10 === 9 ? "threw" : "resolved")));
  expect(await page.evaluate("made()")).toMatchObject({ contexts: 5, sounds: { length: 10 } });
  await expect.poll(() => page.evaluate("leftovers()"), { timeout: 10_000 }).toEqual(NOTHING);
  await expect.poll(() => open.size, { timeout: 10_000 }).toBe(0);
  expect([await listeners(), problems]).toEqual([before, []]);
});

test("a game waits for its parent, warns once, plays when it comes, and ends when it goes", async () => {
  const { page, problems } = await openPage("<div id=host></div>");
  await page.evaluate(() => {
    globalThis.box = document.createElement("div");
    globalThis.running = library.run({ width: 8, height: 8, scenes: { play() {} } }, { parent: box });
  });
  await expect.poll(() => problems, { timeout: 20_000 }).toEqual([expect.stringContaining("not in the document")]);
  await page.evaluate('host.attachShadow({ mode: "open" }).append(box)');
  await page.waitForSelector("canvas");
  await page.evaluate("box.remove(), running");
  expect([await page.evaluate("box.children.length"), problems.length]).toEqual([0, 1]);
});

test("a paused game keeps its frame and is silent, even after a click and a resize", async () => {
  const { page } = await openPage('<div id="parent" style="width:64px"></div>');
  await page.evaluate(watchResources);
  await page.evaluate(() => {
    const play = (scene) => {
      scene.audio.play(library.synthesize(), { loop: true });
      scene.on("tick", () => (globalThis.time = scene.time));
    };
    const game = { width: 8, height: 8, background: "red", resolution: "screen", scenes: { play } };
    globalThis.running = library.run(game, { parent: document.getElementById("parent"), renderer: "software" });
  });
  await page.waitForFunction('made().sounds[0] === "running"');
  const time = await page.evaluate("running.paused = true, time");
  await page.waitForFunction('made().sounds[0] === "suspended"');
  await page.mouse.click(20, 20);
  await page.evaluate('document.getElementById("parent").style.width = "128px"');
  await frames(page, 10);
  const pixel = '[...document.querySelector("canvas").getContext("2d").getImageData(127, 127, 1, 1).data]';
  expect(await page.evaluate(`[time, made().sounds, ${pixel}]`)).toEqual([time, ["suspended"], [255, 0, 0, 255]]);
  await page.evaluate("void (running.paused = false)");
  await page.waitForFunction(`made().sounds[0] === "running" && time > ${time}`);
});

/** Starts a game in each `.game`, which notes its keys in `heard`, and runs its element's `data-start` as it starts. */
async function openGames(body) {
  const { page } = await openPage(`<style>body { margin: 0 } .game { width: 200px; height: 100px }</style>${body}`);
  await page.evaluate(async () => {
    Object.assign(globalThis, { heard: [], prevented: [], scenes: {} });
    for (const parent of document.querySelectorAll(".game")) {
      await new Promise((resolve) => {
        const play = (scene) => {
          scenes[parent.id] = scene;
          scene.on("keyDown", ({ key }) => heard.push(`${parent.id} ${key}`));
          new Function("scene", parent.dataset.start ?? "")(scene);
          resolve();
        };
        library.run({ title: parent.id, width: 200, height: 100, scenes: { play } }, { parent, renderer: "software" });
      });
    }
    for (const name of ["keydown", "wheel"])
      addEventListener(name, (event) => event.defaultPrevented && prevented.push(event.code ?? name));
  });
  /** Does something, and returns what the games heard and what they kept from the browser. */
  const after = async (act) => {
    await frames(page);
    await act();
    await frames(page);
    return page.evaluate("[heard.splice(0), prevented.splice(0)]");
  };
  const press = (...keys) =>
    after(async () => {
      for (const key of keys) await page.keyboard.press(key);
    });
  return { page, after, press };
}

test("a page scrolls past an embedded game, which takes keys only in view and the wheel only if it uses it", async () => {
  const gap = '<div style="height:2000px"></div>';
  const { page, after, press } = await openGames(
    `<div style="height:400px"></div>${gap}<div class=game id=a></div>${gap}`,
  );
  const scrollTo = async (y) => {
    await page.evaluate(`new Promise((resolve) => { onscrollend = resolve; scrollTo(0, ${y}); })`);
  };
  const scrolled = page.evaluate("new Promise((resolve) => (onscrollend = () => resolve(scrollY)))");
  expect(await press("Space")).toEqual([[], []]);
  expect(await scrolled).toBeGreaterThan(100);

  await scrollTo(2350);
  expect(await press("Space", "ArrowDown")).toEqual([
    ["a Space", "a ArrowDown"],
    ["Space", "ArrowDown"],
  ]);
  expect(await page.evaluate("scrollY")).toBe(2350);
  expect((await press("F7", "Control+ArrowLeft", "Alt+ArrowRight", "k"))[1]).toEqual([]);

  await page.mouse.click(100, 100);
  const wheel = () => after(() => page.mouse.wheel(0, 1000));
  expect(await wheel()).toEqual([[], []]);
  await page.waitForFunction("scrollY === 3350");
  // It still has the focus, but is out of view.
  expect(await press("k")).toEqual([[], []]);

  await scrollTo(2350);
  await page.evaluate('globalThis.off = scenes.a.on("scroll", () => heard.push("wheel")), 0');
  expect(await wheel()).toEqual([["wheel"], ["wheel"]]);
  await page.evaluate("off(), globalThis.menu = library.addUi(scenes.a, library.button('Play', () => {})), 0");
  expect(await wheel()).toEqual([[], ["wheel"]]);
  await page.evaluate("menu.visible = false, scenes.a.pointer.scroll, 0");
  expect(await wheel()).toEqual([[], ["wheel"]]);
  expect(await page.evaluate("scrollY")).toBe(2350);
});

test("of two games the one last clicked has the keys, unless something else has the focus", async () => {
  const { page, press } = await openGames("<div class=game id=a></div><div class=game id=b></div><button>Go</button>");
  const heard = async () => (await press("k"))[0];
  expect(await heard()).toEqual(["a KeyK"]);
  await page.mouse.click(100, 150);
  expect(await heard()).toEqual(["b KeyK"]);
  await page.mouse.click(350, 350);
  expect(await heard()).toEqual(["b KeyK"]);
  await page.focus("button");
  expect(await heard()).toEqual([]);
});

test("Tab goes through embedded games and out, both ways, whether they bind it or have menus", async () => {
  const menu =
    "const { addUi, button, column, textField } = library; addUi(scene, column([button('One', () => {}), textField('Two')]))";
  const { page, press } = await openGames(`<button aria-label=before></button>
    <div class=game id=a data-start="scene.input.isDown('Tab')"></div>
    <div class=game id=b data-start="${menu}"></div><button aria-label=after></button>`);
  await page.getByRole("textbox").waitFor({ state: "attached" });
  const walk = async (key, labels) => {
    for (const label of labels) {
      await press(key);
      await expect.poll(() => page.evaluate("document.activeElement.ariaLabel"), { timeout: 5000 }).toBe(label);
    }
  };
  await walk("Tab", ["before", "a", "One", "Two", "after"]);
  await walk("Shift+Tab", ["Two", "One", "a", "before"]);
});

const GAME = `export default { title: "Game", width: 8, height: 8, scenes: { play(scene) {
  scene.send("ready");
  scene.on("message", (number) => { globalThis.total = (globalThis.total ?? 0) + number; scene.send(2 * number); });
} } };`;
const OWN_PAGE = `<title>Mine</title><link rel="stylesheet" href="public/a.css"><div id="game"></div>
  <script>
    heard = [];
    holmReady((game) => { window.running = game; game.on("message", (message) => heard.push(message)); });
    holmReady((game) => location.hash || game.send(21));
  </script>`;
const ownPageGame = () =>
  folderWith({ "game.ts": GAME, "index.html": OWN_PAGE, "public/a.css": "#game { width: 80px }" });

async function expectOwnPage(page) {
  await page.waitForFunction("heard.length === 2");
  const seen = await page.evaluate('[heard, document.title, document.querySelector("#game canvas").offsetWidth]');
  expect(seen).toEqual([["ready", 42], "Mine", 80]);
}

test("a built game plays in its own page's element, and talks to the page's scripts", async () => {
  const folder = ownPageGame();
  expect(runHolm(folder, "build", ".", "-o", "site").stdout).not.toContain("Warning");
  const { url, server } = await serveFromSubPath(join(folder, "site"));
  const { page, problems } = await visit(url, server);
  await expectOwnPage(page);
  expect(problems).toEqual([]);
});

test("holm dev works outside a secure context, and catches up on a page's messages without sending its own again", async () => {
  const folder = ownPageGame();
  const handle = devSite(join(folder, "game.ts"));
  // Every loopback address is a secure context, and a name is not. `serveLocally` would refuse the name.
  const server = createServer((request, response) => handle(request.url.slice(1), request, response));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { page, problems } = await visit(`http://phone.test:${server.address().port}/`, server);
  expect(await page.evaluate("isSecureContext")).toBe(false);
  await expectOwnPage(page);
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("F10")]);
  expect(download.suggestedFilename()).toMatch(/replay.json$/);

  const ticks = await page.evaluate('location.hash = "quiet", holm.ticks');
  const file = join(folder, "index.html");
  writeFileSync(file, readFileSync(file, "utf8").replace("Mine", "Edited"));
  await page.waitForFunction(`document.title === "Edited" && window.holm?.ticks > ${ticks} && window.total`);
  await page.evaluate("running.send(1)");
  await page.waitForFunction("heard.length > 0");
  expect([await page.evaluate("[total, heard]"), problems]).toEqual([[22, [2]], []]);
});
