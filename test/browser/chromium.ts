import type { Server } from "node:http";
import { fileURLToPath } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll } from "vitest";
import { devSite } from "../../src/cli/dev-site.ts";
import { serveLocally } from "../../src/cli/local-server.ts";
import type { DevMatch } from "../../src/platform/browser/dev/start.ts";
import { CANVAS_HASH } from "./canvas-hash.ts";
import { launchChromium } from "./launch.ts";

interface OpenOptions extends BrowserContextOptions {
  /** Called before the page loads. Nothing then waits for the game, as that would count as a gesture of the player's. */
  prepare?(page: Page): Promise<unknown>;
  /** As `--players` and `--latency` give it. */
  match?: DevMatch;
}

/** Starts Chromium for the tests of one file, and gives a way to open a game in it as `holm dev` serves it. The URL can have a `?renderer=`. */
export function useChromium(flags: string[] = []): (game: URL, options?: OpenOptions) => Promise<Page> {
  let browser: Browser;
  const servers: Server[] = [];
  beforeAll(async () => {
    browser = await launchChromium(...flags);
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    for (const server of servers.splice(0)) server.close().closeAllConnections();
  });
  afterAll(() => browser?.close());
  return async (game, { prepare, match, ...options } = {}) => {
    const { url, server } = await serveLocally(devSite(fileURLToPath(game), match), 0);
    servers.push(server);
    const page = await (await browser.newContext(options)).newPage();
    await prepare?.(page);
    await page.goto(`${url}?seed=1&renderer=${game.searchParams.get("renderer") ?? "software"}`);
    if (!prepare) await page.waitForFunction("window.holm?.ticks > 0 || document.querySelector('[role=alert]')");
    return page;
  };
}

/** Waits until the game has had all the input so far. */
export async function nextTicks(page: Page, count = 3): Promise<void> {
  await page.waitForFunction(`holm.ticks >= ${Number(await page.evaluate("holm.ticks")) + count}`);
}

/** The SHA-256 of the bytes on the game's canvas. */
export function canvasHash(page: Page): Promise<string> {
  return page.evaluate(CANVAS_HASH);
}
