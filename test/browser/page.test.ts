import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { decodePicture } from "holm";
import { writePicture } from "holm/node";
import { simulate } from "holm/testing";
import sharp from "sharp";
import { expect, test } from "vitest";
import breakout from "../../examples/breakout/game.ts";
import { scratchFolder } from "../scratch.ts";
import { canvasHash, nextTicks, useChromium } from "./chromium.ts";
import still from "./fixtures/still.ts";

const open = useChromium();
const fixture = (name) => new URL(`fixtures/${name}.ts`, import.meta.url);
const BREAKOUT = new URL("../../examples/breakout/game.ts", import.meta.url);
const pointerAt = async (page, x, y) => {
  await page.mouse.move(x, y);
  await nextTicks(page);
  return page.evaluate("[holm.scene.pointer.screen.x, holm.scene.pointer.screen.y]");
};

test("at a density of 2, each game pixel is a sharp square of the screen's", async () => {
  const page = await open(fixture("still"), { viewport: { width: 320, height: 300 }, deviceScaleFactor: 2 });
  const [shot, frame] = [await decodePicture(await page.screenshot()), (await simulate(still)).frame()];
  for (let i = 0; i < 640 * 400; i += 7) {
    const [x, y] = [i % 640, Math.floor(i / 640)];
    if (`${shot.getPixel(x, y + 100)}` !== `${frame.getPixel(x >> 1, y >> 1)}`) expect.fail(`(${x}, ${y}) differs`);
  }
  expect(`${shot.getPixel(320, 99)}`).toBe("#000000");
});

test("breakout is played with real keys, and the recording replays in Node to the same state and pixels", async () => {
  const page = await open(BREAKOUT);
  const paddleX = () => page.evaluate('holm.scene.find("paddle").position.x');
  await page.keyboard.down("ArrowRight");
  await nextTicks(page, 6);
  await page.keyboard.up("ArrowRight");
  expect(await paddleX()).toBeGreaterThan(260);
  await page.keyboard.press("Space");
  // Stalls make the frames uneven.
  await page.evaluate("setInterval(() => { for (const end = Date.now() + 70; Date.now() < end; ); }, 230)");
  await page.waitForFunction('holm.scene.findAll("brick").length < 50');
  await page.keyboard.press("F3");
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("F10")]);
  await page.evaluate("new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame))");
  const simulation = await simulate(breakout, { replay: await download.path() });
  expect(simulation.ticks).toBe(await page.evaluate("holm.ticks"));
  expect(simulation.scene.find("paddle").position.x).toBe(await paddleX());
  expect(simulation.frameHash()).toBe(await canvasHash(page));
});

test.each([
  ["F8", ["F8"], "png"],
  ["F9 twice", ["F9", "F9"], "gif"],
])("%s saves a picture of the game", async (_, keys, extension) => {
  const page = await open(fixture("still"));
  const saved = page.waitForEvent("download");
  for (const key of ["F2", ...keys]) {
    await page.keyboard.press(key);
    if (key !== "F2") await page.waitForSelector("[role=status]");
  }
  expect((await saved).suggestedFilename()).toMatch(new RegExp(`^untitled-\\d+\\.${extension}$`));
  expect((await decodePicture(readFileSync(await (await saved).path()))).width).toBe(320);
});

test("the pointer is mapped through the letterbox", async () => {
  const page = await open(fixture("listener"), { viewport: { width: 1920, height: 1080 } });
  expect(await pointerAt(page, 960, 540)).toEqual([400, 300]);
  await page.mouse.click(960, 540, { button: "right" });
  expect(await pointerAt(page, 240, 0)).toEqual([0, 0]);
  expect(await page.evaluate("holm.scene.heard")).toEqual(["click MouseRight"]);
});

test.each([1, 1.5, 2])("the pointer is mapped through a CSS size at a density of %d", async (deviceScaleFactor) => {
  const page = await open(fixture("wide"), { deviceScaleFactor });
  await page.addStyleTag({
    content: "canvas { left: 0 !important; top: 0 !important; width: 704px !important; height: 396px !important }",
  });
  expect(await pointerAt(page, 352, 198)).toEqual([480, 270]);
});

test("a touch is a click", async () => {
  const page = await open(fixture("listener"), { viewport: { width: 800, height: 600 }, hasTouch: true });
  await page.touchscreen.tap(410, 310);
  await nextTicks(page);
  expect(await page.evaluate("[holm.scene.heard, holm.scene.pointer.touches]")).toEqual([["click MouseLeft"], []]);
});

test("a quick tap is one press, losing focus releases keys, and a pause outlasts hiding the tab", async () => {
  const page = await open(fixture("listener"));
  await page.keyboard.press("t");
  await page.keyboard.down("ArrowDown");
  await nextTicks(page);
  expect(
    await page.evaluate('[holm.scene.heard.filter((x) => x === "pressed"), holm.scene.input.isDown("down")]'),
  ).toEqual([["pressed"], true]);
  await page.keyboard.press("p");
  await page.evaluate(
    'dispatchEvent(new Event("blur")); document.dispatchEvent(new Event("visibilitychange")); dispatchEvent(new Event("focus"))',
  );
  await nextTicks(page);
  expect(await page.evaluate('[holm.scene.input.isDown("down"), holm.scene.paused]')).toEqual([false, true]);
});

test("a bound key does not scroll the page, and typing in a field does not reach the game", async () => {
  const page = await open(fixture("listener"));
  await page.evaluate(
    `document.body.insertAdjacentHTML("beforeend", '<input style="position:relative"><p style="height:5000px">')`,
  );
  await page.keyboard.press("ArrowDown");
  await page.fill("input", "");
  await page.keyboard.type("t");
  await nextTicks(page, 15);
  expect(await page.evaluate("[scrollY, holm.scene.heard]")).toEqual([0, ["ArrowDown"]]);
});

test("an exception shows in the page as text, with the game's own file and line", async () => {
  const page = await open(fixture("listener"));
  await page.keyboard.press("x");
  const line =
    readFileSync(fixture("listener"), "utf8")
      .split("\n")
      .findIndex((text) => text.includes("It broke")) + 1;
  await page.getByText(`listener.ts:${line}:`).waitFor();
  expect(await page.textContent("[role=alert]")).toContain("Error: <b>It broke</b>");
});

test("a compile error and a missing asset show in the page, which reloads as each is mended", async () => {
  const folder = scratchFolder();
  const file = join(folder, "game.ts");
  writeFileSync(file, "export default {\n  width: = 1 };");
  const page = await open(pathToFileURL(file));
  await page.getByText("game.ts:2:").waitFor();
  writeFileSync(join(folder, "Notes.txt"), "wrong case");
  writeFileSync(file, 'export default { width: 8, height: 8, assets: { notes: "notes.txt" }, scenes: { play: {} } };');
  await page.getByText("Did you mean Notes.txt?").waitFor();
  writeFileSync(join(folder, "notes.txt"), "found");
  await page.waitForFunction('window.holm?.scene.assets.notes === "found"');
});

test("every kind of picture and font gives the same bytes in Chromium as in Node, and only PNG's codec comes at first", async () => {
  const folder = scratchFolder();
  const picture = (await simulate(still)).frame();
  const names = ["a.png", "b.jpg", "c.gif", "d.bmp", "e.webp", "cmyk.jpg"];
  for (const name of names.slice(0, 4)) await writePicture(join(folder, name), picture);
  await sharp(join(folder, "a.png")).toFile(join(folder, "e.webp"));
  await sharp(join(folder, "a.png")).toColourspace("cmyk").toFile(join(folder, "cmyk.jpg"));
  copyFileSync(new URL("../../examples/text/assets/noto-sans-hebrew.woff", import.meta.url), join(folder, "font.woff"));
  const file = join(folder, "game.ts");
  const write = (assets) =>
    writeFileSync(
      file,
      `import { defineGame, drawText, Picture } from "holm";
      export default defineGame({ width: 320, height: 200, root: import.meta.url, assets: ${JSON.stringify({ ...assets })},
        scenes: { play: { start: (scene) => scene.on("draw", (target) => Object.values(scene.assets).forEach((asset, i) =>
          asset instanceof Picture ? target.drawPicture(asset, 40 * i, 0) : drawText(target, "שלום", 9, 9, { font: asset, size: 31 }))) } } });`,
    );
  const decoders = async (page) => {
    const urls = await page.evaluate(
      'performance.getEntriesByType("resource").map(({ name }) => name).filter((name) => name.endsWith(".js"))',
    );
    const code = (await Promise.all(urls.map(async (url) => (await page.request.get(url)).text()))).join("");
    // An unminified bundle names each module in a comment before its code.
    return ["jpeg", "gif", "bmp", "webp"].filter((name) => code.includes(`/codecs/${name}/decode.ts\n`));
  };
  write(["a.png"]);
  expect(await decoders(await open(pathToFileURL(file)))).toEqual([]);
  write([...names, "font.woff"]);
  const page = await open(pathToFileURL(file));
  expect(await decoders(page)).toHaveLength(4);
  expect(await canvasHash(page)).toBe((await simulate((await import(file)).default)).frameHash());
});
