import { readdirSync, readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { gallerySite } from "../../scripts/gallery/site.ts";
import { serveLocally } from "../../src/cli/local-server.ts";
import { inRepository } from "../cli/holm.ts";
import { launchChromium } from "./launch.ts";

test("at phone width and by keyboard, the gallery shows each example, its source, and either renderer", async () => {
  const [{ url, server }, browser] = [await serveLocally(await gallerySite(), 0), await launchChromium()];
  onTestFinished(async () => {
    await browser.close();
    server.close().closeAllConnections();
  });
  const page = await browser.newPage({ viewport: { width: 375, height: 700 } });
  const width = () => page.evaluate("document.documentElement.scrollWidth");
  await page.goto(url);
  const drawn = await page.evaluate("[...document.images].filter((image) => image.naturalWidth > 0).length");
  expect([drawn, await width()]).toEqual([readdirSync(inRepository("examples")).length, 375]);

  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.waitForFunction('document.activeElement.matches("iframe") && frames[0].holm?.scene');
  expect(await page.textContent("pre:visible")).toBe(readFileSync(inRepository("examples/platformer/game.ts"), "utf8"));
  expect([await page.textContent("dd"), await width()]).toEqual(["run", 375]);

  for (let i = 0; i < 3 && !(await page.evaluate('document.activeElement.matches("input")')); i++) {
    await page.keyboard.press("Shift+Tab");
  }
  for (const context of ["2d", "webgl2"]) {
    await page.keyboard.press("ArrowRight");
    await page.waitForFunction(
      `frames[0].location.search && frames[0].holm?.scene && frames[0].document.querySelector("canvas").getContext("${context}")`,
    );
  }
});
