// Every test in both Firefox and WebKit belongs in this file, so that each browser is started only once.

import { readdirSync, readFileSync } from "node:fs";
import { simulate } from "holm/testing";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type RequestHandler, send, serveLocally } from "../../src/cli/local-server.ts";
import { buildSite } from "../../src/cli/site.ts";
import { inRepository } from "../cli/holm.ts";
import tumble from "../physics/tumble.ts";
import { TUMBLE_REPLAY } from "../physics/world.ts";
import { CANVAS_HASH } from "./canvas-hash.ts";
import { EXAMPLES, examplesSite } from "./examples-site.ts";
import { TOLERANCES } from "./fixtures/drawings.ts";
import errand from "./fixtures/errand.ts";
import { LEFT_OUT_COLORS, mistakeMessages } from "./fixtures/shaders.ts";
import { traceReplay } from "./fixtures/trace.ts";
import { inFirefoxAndWebKit } from "./webdriver/browsers.ts";
import { PATIENCE } from "./webdriver/engine.ts";

const servers = [];
const urls = {};

async function serve(handler: RequestHandler): Promise<string> {
  const { url, server } = await serveLocally(handler, 0);
  servers.push(server);
  return url;
}

beforeAll(async () => {
  urls.examples = await serve(
    await examplesSite(
      "test/browser/fixtures/trace.ts",
      "test/browser/fixtures/back-ends.ts",
      "test/physics/tumble.ts",
    ),
  );
  const { files } = await buildSite(inRepository("test/browser/fixtures/errand.ts"));
  urls.errand = await serve((path, _, response) => {
    const name = path || "index.html";
    send(response, name, files.get(name) ?? "", files.has(name) ? 200 : 404);
  });
}, PATIENCE);

afterAll(() => {
  for (const server of servers) server.close().closeAllConnections();
});

/** Records two seconds of keys, clicks and drags, for an example that comes with no replay. */
async function improvisedReplay(game): Promise<string> {
  const sim = await simulate(game);
  for (const [i, key] of ["Space", "ArrowRight", "ArrowDown", "KeyA", "ArrowLeft", "Enter"].entries()) {
    sim.keyDown(key);
    sim.pointerMove((game.width * (i + 1)) / 7, game.height / 2);
    sim.pointerDown();
    sim.step(10);
    sim.pointerMove(game.width / 2, (game.height * (i + 1)) / 7);
    sim.step(5);
    sim.pointerUp();
    sim.keyUp(key);
    sim.step(5);
  }
  return sim.replay();
}

/** An example's replay and its trace in Node, which are worked out once for both browsers. */
function runInNode(example: string, file?: string) {
  const run = async () => {
    const { default: game } = await import(`../../examples/${example}/game.ts`);
    const replay = file
      ? readFileSync(inRepository(`examples/${example}/${file}`), "utf8")
      : await improvisedReplay(game);
    return { replay, trace: await traceReplay(game, replay) };
  };
  let result: ReturnType<typeof run> | undefined;
  return () => (result ??= run());
}

const RUNS = EXAMPLES.flatMap((example) => {
  const files = readdirSync(inRepository(`examples/${example}`)).filter((name) => name.endsWith(".replay.json"));
  if (files.length === 0) return [[example, "some keys and drags", runInNode(example)]];
  return files.map((file) => [example, file, runInNode(example, file)]);
});

inFirefoxAndWebKit((tab) => {
  /** Imports a module in the examples' page. It is opened only if need be, so that holm is not compiled for each test. */
  async function inExamplesPage(module: string, use: string) {
    if ((await tab.evaluate("location.href")) !== urls.examples) await tab.open(urls.examples);
    return tab.evaluate(`window.load("/test/browser/fixtures/${module}.js").then(${use})`);
  }

  test.each(RUNS)("the %s example, given %s, has Node's checksums and frames", async (example, _, inNode) => {
    const { replay, trace } = await inNode();
    const game = `(await window.load("/examples/${example}/game.js")).default`;
    const got = await inExamplesPage(
      "trace",
      `async ({ traceReplay }) => traceReplay(${game}, ${JSON.stringify(replay)})`,
    );
    // The first difference says more than the thousand that follow from it.
    const first = trace.findIndex((line, i) => line !== got[i]);
    expect(got[first]).toBe(trace[first]);
    expect(got).toHaveLength(trace.length);
  });

  test("150 tumbling rigid bodies have Node's checksums and frames", async () => {
    const game = '(await window.load("/test/physics/tumble.js")).default';
    const got = await inExamplesPage(
      "trace",
      `async ({ traceReplay }) => traceReplay(${game}, ${JSON.stringify(TUMBLE_REPLAY)})`,
    );
    expect(got).toEqual(await traceReplay(tumble, TUMBLE_REPLAY));
  });

  test.each(TOLERANCES)("WebGL2 and the software renderer agree %s", async (_, drawings, most, share) => {
    for (const name of Object.keys(drawings)) {
      const got = await inExamplesPage("back-ends", `() => tools.compare(${JSON.stringify(name)})`);
      expect.soft(got.error, name).toBe(0);
      expect.soft(got.most, name).toBeLessThanOrEqual(most);
      expect.soft(got.share, name).toBeLessThanOrEqual(share);
    }
  });

  test("a game's own shaders compile, and get their uniforms", async () => {
    const use = 'async () => shaders.leftOutUniforms((await tools.open("webgl")).beginFrame())';
    expect(await inExamplesPage("back-ends", use)).toEqual(LEFT_OUT_COLORS);
  });

  test("a mistake in a shader names the user's line or uniform", async () => {
    const use = 'async () => shaders.mistakes((await tools.open("webgl")).beginFrame())';
    expect(await inExamplesPage("back-ends", use)).toEqual(mistakeMessages(expect, "'pixl'"));
  });

  test("an offscreen target has its pixels after the context is lost and restored, and those drawn meanwhile", async () => {
    const use = `async () => {
      const renderer = await tools.open("webgl");
      const target = renderer.offscreen(2, 1);
      target.clear("teal");
      await tools.loseContext(renderer.element, () => target.fill(lib.rect(1, 0, 1, 1), "red"));
      return [0, 1].map((x) => String(target.getPixel(x, 0)));
    }`;
    expect(await inExamplesPage("back-ends", use)).toEqual(["#008080", "#ff0000"]);
  });

  test("a built game is played by keys and the mouse through a text field and a menu, to Node's frame, and saves", async () => {
    const inPage = async (x: number, y: number) => {
      const box = await tab.evaluate('document.querySelector("canvas").getBoundingClientRect()');
      return [box.x + (x * box.width) / errand.width, box.y + (y * box.height) / errand.height];
    };
    const widget = (label: string) => `window.errand?.ui?.get("${label}")`;
    const rightEndOf = async (label: string) => {
      const { x, y, width, height } = await tab.evaluate(`({ ...${widget(label)}.bounds })`);
      return inPage(x + width - 6, y + height / 2);
    };
    const focused = 'document.activeElement.getAttribute("aria-label")';

    await tab.open(urls.errand);
    await tab.waitFor(focused, "Name");
    await tab.press(..."wren bx", "Backspace", "ArrowLeft", "a");
    await tab.waitFor(`[${widget("Name")}.value, document.activeElement.value]`, ["wren ab", "wren ab"]);
    await tab.press("Tab");
    await tab.waitFor(focused, "Hat");
    await tab.press("Space", "ArrowDown", "ArrowRight", "ArrowRight");
    await tab.waitFor(`[${widget("Hat")}.value, ${widget("Size")}.value]`, [true, 20]);
    await tab.click(await rightEndOf("Name"));
    await tab.waitFor(`[${focused}, document.activeElement.selectionStart]`, ["Name", 7]);
    await tab.press("c");
    await tab.waitFor(`${widget("Name")}.value`, "wren abc");
    await tab.click(await rightEndOf("Start"));
    await tab.waitFor("errand.scene.name", "room");

    await tab.keyDown("ArrowRight");
    await tab.waitFor("errand.hero.position.x", 280);
    await tab.keyUp("ArrowRight");
    await tab.waitFor('errand.scene.input.isDown("ArrowRight")', false);
    await tab.click(await inPage(160, 60), await inPage(120, 120), await inPage(80, 200));
    await tab.waitFor("[errand.crate.position.x, errand.crate.position.y]", [80, 200]);

    const sim = await simulate(errand, { first: "room", data: { name: "wren abc", hasHat: true, size: 20 } });
    sim.keyDown("ArrowRight");
    sim.click(80, 200);
    sim.step(30);
    await tab.waitFor(CANVAS_HASH, sim.frameHash());

    await tab.open(urls.errand);
    await tab.waitFor(`${widget("Name")}?.value`, "wren abc");
  });
});
