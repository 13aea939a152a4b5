import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { decodePicture } from "holm";
import { simulate } from "holm/testing";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { ONE_SPRITE_BUDGET } from "../../bench/downloads.ts";
import { oneSpriteGame } from "../cli/game-folder.ts";
import { inRepository, runHolm } from "../cli/holm.ts";
import { serveFromSubPath } from "../cli/static-server.ts";
import { scratchFolder } from "../scratch.ts";
import { canvasHash } from "./chromium.ts";
import { launchChromium } from "./launch.ts";

let browser = null;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Opens a built site whose frames come only when `frame()` is called, and notes its errors and what it downloads. */
async function openSite(site, { width, height }, seed = 1) {
  const { url, server } = await serveFromSubPath(site);
  const page = await browser.newPage({ viewport: { width, height } });
  onTestFinished(() => page.close().then(() => server.close().closeAllConnections()));
  const [errors, files] = [[], []];
  page.on("pageerror", (error) => errors.push(error.stack));
  page.on("response", (response) => (response.ok() ? files : errors).push(decodeURI(response.url()).slice(url.length)));
  await page.addInitScript(`let now = 0;
    Date.now = () => ${JSON.stringify(seed)};
    window.waiting = [];
    const listen = addEventListener;
    window.addEventListener = (name, ...rest) => {
      window.hearsKeys ||= name === "keyup";
      listen(name, ...rest);
    };
    window.requestAnimationFrame = (callback) => waiting.push(callback);
    window.frame = () => waiting.splice(0).forEach((callback) => callback((now += 1000 / 60)));`);
  await page.goto(url);
  // A game's own loading screen needs frames too. The game has started once it listens for keys.
  const hasStarted = "(window.hearsKeys ? waiting.length > 0 : frame()) || document.querySelector('[role=alert]')";
  await page.waitForFunction(hasStarted, null, { polling: 50 });
  await page.evaluate("frame()");
  return { page, errors, files };
}

test("a game with one sprite downloads no more than its budget, and its title stays text", async () => {
  const title = `<b>"Tom" & 'Jerry'</title><script>throw 1</script>`;
  const folder = oneSpriteGame(`title: ${JSON.stringify(title)},`);
  expect(runHolm(folder, "build", ".", "-o", "site").stderr).toBe("");
  const { page, errors, files } = await openSite(join(folder, "site"), { width: 64, height: 48 });
  expect([errors, await page.title()]).toEqual([[], title]);
  expect(await canvasHash(page)).toBe((await simulate((await import(join(folder, "game.ts"))).default)).frameHash());
  const sizes = files.map((file) => gzipSync(readFileSync(join(folder, "site", file || "index.html"))).length);
  expect(files).toContain("a ball.png");
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(ONE_SPRITE_BUDGET);
});

test("a built game fetches the WebGL2 back end when it asks for it, and draws with it", async () => {
  const folder = oneSpriteGame('renderer: "webgl",', "ball.opacity = 0.5;");
  runHolm(folder, "build", ".", "-o", "site");
  const { page, errors } = await openSite(join(folder, "site"), { width: 64, height: 48 });
  const shown = (await decodePicture(await page.screenshot())).getPixel(32, 24);
  const headless = (await simulate((await import(join(folder, "game.ts"))).default)).frame().getPixel(32, 24);
  expect([errors, shown.equals(headless, 0.01), shown.equals("black")]).toEqual([[], true, false]);
  expect(await page.evaluate('document.querySelector("canvas").getContext("2d")')).toBe(null);
});

/** For an example with no replay: some keys, and a drag across the middle. */
const someInput = ({ width, height }) => [
  ...["Space", "ArrowRight", "KeyA", "Digit2"].flatMap((key, i) => [
    [2 + 9 * i, "keyDown", key],
    [8 + 9 * i, "keyUp", key],
  ]),
  [40, "pointerMove", 0, width / 2, height / 2],
  [41, "pointerDown", 0, 0],
  [45, "pointerMove", 0, width / 4, height / 2],
  [50, "pointerUp", 0, 0],
];

/** While a page waits for `later` assets, its frames are no ticks. loading-later.test.ts covers that. */
async function ticksBeforeLoading(game, replay): Promise<number> {
  const simulation = await simulate(game, { replay, ticks: 0 });
  while (simulation.ticks < replay.ticks) {
    simulation.step();
    if (game.scenes[simulation.scene.name].needs) return simulation.ticks - 1;
  }
  return replay.ticks;
}

test.each(readdirSync(inRepository("examples")))(
  "%s, built, plays from a sub-path as it does headless",
  async (name) => {
    const [folder, site] = [inRepository(`examples/${name}`), scratchFolder()];
    expect(runHolm(site, "build", folder, "-o", ".").stderr).toBe("");
    const game = (await import(join(folder, "game.ts"))).default;
    const file = join(folder, "game.replay.json");
    const replay = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : null;
    const { seed, input } = replay ?? { seed: 1, input: someInput(game) };
    const ticks = replay ? await ticksBeforeLoading(game, replay) : 70;
    const simulation = await simulate(game, { seed });
    for (let tick = 1; tick <= ticks; tick++) {
      for (const [, ...signal] of input.filter(([at]) => at === tick)) simulation.runner.send(signal);
      simulation.step();
    }
    const { page, errors } = await openSite(site, simulation.frame(), seed);
    await page.evaluate(
      ([signals, count, scale]) => {
        const mouse = { pointerId: 1, clientX: 0, clientY: 0, buttons: 0, button: -1 };
        const pads = [];
        navigator.getGamepads = () => pads;
        for (let tick = 1; tick <= count; tick++) {
          for (const [, kind, first, x, y, stickY] of signals.filter(([at]) => at === tick)) {
            if (kind.startsWith("gamepad")) {
              const buttons = Array.from({ length: 17 }, () => ({ value: 0, pressed: false }));
              pads[first] ??= { index: first, connected: true, mapping: "standard", buttons, axes: [0, 0, 0, 0] };
              if (kind === "gamepadButton") pads[first].buttons[x] = { value: y, pressed: y > 0.5 };
              if (kind === "gamepadStick") pads[first].axes.splice(2 * x, 2, y, stickY);
              continue;
            }
            const canvas = document.querySelector("canvas");
            if (kind === "text") {
              for (const key of first) canvas.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
              continue;
            }
            if (kind === "pointerMove") Object.assign(mouse, { clientX: x * scale, clientY: y * scale, button: -1 });
            else Object.assign(mouse, kind.startsWith("pointer") && { button: 0, buttons: +(kind === "pointerDown") });
            const Event = kind.startsWith("key") ? KeyboardEvent : PointerEvent;
            canvas.dispatchEvent(new Event(kind.toLowerCase(), { ...mouse, code: first, bubbles: true }));
          }
          frame();
        }
      },
      [input, ticks, simulation.frame().width / game.width],
    );
    expect(errors).toEqual([]);
    expect(await canvasHash(page)).toBe(simulation.frameHash());
  },
);

test("a name that a game makes up as it runs is found, with --keep-all or without", async () => {
  const folder = oneSpriteGame("", 'scene.window.title = typeof ball[["tele", "port"].join("")];');
  const titles = [];
  for (const flags of [[], ["--keep-all"]]) {
    runHolm(folder, "build", ".", "-o", "site", ...flags);
    titles.push(await (await openSite(join(folder, "site"), { width: 64, height: 48 })).page.title());
  }
  expect(titles).toEqual(["function", "function"]);
});
