import { readFileSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "holm/testing";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { devSite } from "../../src/cli/dev-site.ts";
import { send, serveLocally } from "../../src/cli/local-server.ts";
import { BALL, folderWith } from "../cli/game-folder.ts";
import { inRepository, runHolm } from "../cli/holm.ts";
import { canvasHash } from "./chromium.ts";
import { launchChromium } from "./launch.ts";

let browser = null;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

const GAME = `import { defineGame, later, Sprite, streamed, vec } from "holm";
export default defineGame({
  width: 320, height: 180, root: import.meta.url, renderer: "software", background: "navy", maxPrefetchBytes: 0,
  assets: { ball: later("ball.png"), theme: later(streamed("theme.ogg")) },
  scenes: {
    title: { needs: ["theme"], start(scene) {
      scene.audio.playMusic(scene.assets.theme);
      scene.on("tick", () => (globalThis.ticks = (globalThis.ticks ?? 0) + 1));
      scene.on("keyDown", () => scene.goTo("cave"));
    } },
    cave: { needs: ["ball"], start(scene) {
      scene.add({ position: vec(160, 90), graphic: new Sprite(scene.assets.ball) });
      scene.on("tick", () => (globalThis.isHeld = scene.input.isDown("Enter")));
    } },
  },
});`;

function builtSite(folder) {
  expect(runHolm(folder, "build", ".", "-o", "site").stderr).toBe("");
  return (path, _, response) => {
    const file = join(folder, "site", path || "index.html");
    send(response, file, readFileSync(file));
  };
}

test.each([
  ["holm build", builtSite],
  ["holm dev", (folder) => devSite(join(folder, "game.ts"))],
])("under %s, a download that is slow and then fails is waited for, reported and tried again", async (_, siteOf) => {
  const theme = readFileSync(inRepository("test/sound-files/stereo.ogg"));
  const folder = folderWith({ "game.ts": GAME, "ball.png": BALL, "theme.ogg": theme });
  const site = siteOf(folder);
  const requests = [];
  let answer = () => {};
  const { url, server } = await serveLocally((path, request, response) => {
    if (path !== "ball.png") return site(path, request, response);
    requests.push(response);
    answer(response);
  }, 0);
  const page = await browser.newPage({ viewport: { width: 320, height: 180 } });
  onTestFinished(() => page.close().then(() => server.close().closeAllConnections()));
  const [warnings, errors] = [[], []];
  page.on("console", (message) => message.text().includes("will go on trying") && warnings.push(message.text()));
  page.on("pageerror", (error) => errors.push(error));
  await page.addInitScript(`window.chunks = 0;
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (...given) { chunks++; start.apply(this, given); };`);
  await page.goto(url);
  await page.waitForFunction("window.ticks > 0");
  const title = await canvasHash(page);
  const until = (check) => vi.waitFor(check, { timeout: 30_000 });

  await page.keyboard.down("Enter");
  await until(async () => expect(await canvasHash(page)).not.toBe(title));
  const [bar, ticks, chunks] = [await canvasHash(page), await page.evaluate("ticks"), await page.evaluate("chunks")];
  await page.keyboard.up("Enter");
  // The streamed music goes on being decoded.
  await page.waitForFunction(`chunks > ${chunks + 3}`);
  expect([requests.length, await page.evaluate("ticks")]).toEqual([1, ticks]);

  answer = (response) => send(response, "error.txt", "Busy.", 503);
  answer(requests[0]);
  await until(() => expect(warnings).toEqual([expect.stringMatching(/Asset "ball".* 503/)]));
  expect(requests.length).toBeGreaterThanOrEqual(4);
  expect(await canvasHash(page)).not.toBe(bar);

  answer = (response) => send(response, "ball.png", BALL);
  await page.mouse.click(9, 9);
  await page.waitForFunction("window.isHeld !== undefined");
  const sim = await simulate((await import(join(folder, "game.ts"))).default, { first: "cave" });
  expect(await canvasHash(page)).toBe(sim.frameHash());
  expect([await page.evaluate("isHeld"), await page.evaluate("ticks"), warnings.length, errors]).toEqual([
    false,
    ticks,
    1,
    [],
  ]);
});
