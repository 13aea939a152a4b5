import { type ChildProcess, spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { inRepository } from "../cli/holm.ts";
import { launchChromium } from "./launch.ts";

let server: ChildProcess;
let url: string;
let browser: Browser;

beforeAll(async () => {
  [url, browser] = [await start(), await launchChromium()];
}, 180_000);

afterAll(async () => {
  server?.kill();
  await browser?.close();
});

/** Runs what `npm start` runs, and returns the address that it prints. */
async function start() {
  server = spawn(process.execPath, ["--import", "tsx", "scripts/site/main.ts"], {
    cwd: inRepository(""),
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  for await (const line of createInterface(server.stdout)) return /http:\S+/.exec(line)[0];
  throw new Error("The server stopped before it printed its address.");
}

test("the arena's page leads to a match online, and to one side by side", async () => {
  const page = await browser.newPage();
  await page.goto(`${url}examples/arena.html`);
  const [online] = await Promise.all([
    page.waitForEvent("popup"),
    page.getByRole("link", { name: "Play online" }).click(),
  ]);
  await page.goto("about:blank");
  await online.getByRole("button", { name: "Quick match" }).dispatchEvent("click");
  await online.waitForFunction("sessionStorage.length > 0");
  expect(await (await fetch(`${online.url()}health`)).json()).toMatchObject({ rooms: 1, connections: 1 });
  await online.close();
  await page.goto(`${url}examples/arena.html`);
  await page.getByRole("link", { name: "side by side" }).click();
  await page.waitForFunction('window.holm?.players?.filter(({ status }) => status === "playing").length === 2');
  await page.close();
});

test("at phone width and by keyboard, the gallery shows each example, its source, and either renderer", async () => {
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
