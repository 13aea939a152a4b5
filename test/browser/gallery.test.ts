import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { inRepository } from "../cli/holm.ts";
import { launchChromium } from "./launch.ts";

/** Runs what `npm start` runs, and returns the address that it prints. */
async function start() {
  const server = spawn(process.execPath, ["--import", "tsx", "scripts/site/main.ts"], {
    cwd: inRepository(""),
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => void server.kill());
  for await (const line of createInterface(server.stdout)) return /http:\S+/.exec(line)[0];
  throw new Error("The server stopped before it printed its address.");
}

test("at phone width and by keyboard, the gallery shows each example, its source, and either renderer", async () => {
  const [url, browser] = [await start(), await launchChromium()];
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 375, height: 700 } });
  const width = () => page.evaluate("document.documentElement.scrollWidth");
  await page.goto(`${url}examples/`);
  const drawn = await page.evaluate(
    "[...document.querySelectorAll('.card img')].filter((image) => image.naturalWidth > 0).length",
  );
  expect([drawn, await width()]).toEqual([readdirSync(inRepository("examples")).length, 375]);

  // The first link skips the header, and the next is the first example.
  for (const key of ["Tab", "Enter", "Tab", "Enter"]) await page.keyboard.press(key);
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
}, 180_000);
