// The lobby of a real `holm serve`, in Chromium.

import { simulate } from "holm/testing";
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { send, serveLocally } from "../../src/cli/local-server.ts";
import { buildSite } from "../../src/cli/site.ts";
import { folderWith } from "../cli/game-folder.ts";
import { inRepository } from "../cli/holm.ts";
import { HOLM, ServerProcess } from "../serve/server-process.ts";
import party from "./fixtures/party.ts";
import { launchChromium } from "./launch.ts";

const PARTY = inRepository("test/browser/fixtures/party.ts");
let server: ServerProcess;
let browser: Browser;

beforeAll(async () => {
  [server, browser] = await Promise.all([ServerProcess.start([HOLM, "serve", PARTY, "--port", "0"]), launchChromium()]);
});
afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
});
afterAll(() => Promise.all([browser?.close(), server?.kill()]));

/** A headless tab is never hidden, so `hide` does what a browser would: it says so, and holds the frames back. */
const HIDING = `
  const [request, held] = [requestAnimationFrame, []];
  window.requestAnimationFrame = (callback) => request((time) => (document.hidden ? held.push(callback) : callback(time)));
  window.hide = (value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
    for (const callback of held.splice(0)) requestAnimationFrame(callback);
  };`;

async function visit(url, options = {}) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await browser.newPage({ viewport: { width: 320, height: 180 }, permissions, ...options });
  await page.addInitScript(HIDING);
  await page.goto(url);
  /** Clicks or taps the canvas where the screen reader's mirror has a button. */
  const press = async (name) => {
    const { x, y, width, height } = await page.getByRole("button", { name, disabled: false }).boundingBox();
    await (options.hasTouch
      ? page.touchscreen.tap(x + width / 2, y + height / 2)
      : page.mouse.click(x + width / 2, y + height / 2));
  };
  const sees = (condition) => page.waitForFunction(`window.shared && ${condition}`);
  return { page, press, sees };
}

const hero = (seat) => `shared.find("hero ${seat}")`;

/** Two players in a private room: one who made it with the mouse, and one who followed its link on a phone. */
async function privateRoom() {
  const host = await visit(server.url);
  await host.press("Make a private room");
  await host.press("Copy the link");
  const copied = "navigator.clipboard.readText().then((text) => text.includes('?room=') && text)";
  await expect.poll(() => host.page.evaluate(copied), { timeout: 30_000 }).toBeTruthy();
  const link = await host.page.evaluate(copied);
  await host.press("Continue");
  const friend = await visit(link, { hasTouch: true });
  await friend.press(`Join ${new URL(link).searchParams.get("room")}`);
  await Promise.all([host, friend].map(({ sees }) => sees(hero(1))));
  return { host, friend };
}

test("a private room's link brings a friend, whose reload takes the seat back, and the end offers the replay", async () => {
  const { host, friend } = await privateRoom();
  await friend.page.reload();
  await friend.page.getByRole("button", { name: "Menu" }).waitFor();
  await friend.page.keyboard.down("ArrowRight");
  await host.sees(`${hero(1)}.position.x > 25`);
  expect(await host.page.evaluate(hero(2))).toBeNull();
  await host.page.keyboard.press("q");
  const [download] = await Promise.all([friend.page.waitForEvent("download"), friend.press("Save the replay")]);
  expect(download.suggestedFilename()).toMatch(/^Party-[A-Z\d]+\.replay\.json$/);
  expect((await simulate(party, { replay: await download.path() })).hasQuit).toBe(true);
  await friend.press("OK");
  await friend.page.getByRole("button", { name: "Quick match" }).waitFor();
});

test("a hidden tab lets go of its keys, keeps its seat, and catches up when it is shown", async () => {
  const { host, friend } = await privateRoom();
  await friend.page.keyboard.down("ArrowRight");
  await host.sees(`${hero(1)}.velocity.x > 0`);
  await friend.page.evaluate("hide(true)");
  await host.sees(`${hero(1)}.velocity.x === 0`);
  await host.page.keyboard.down("ArrowRight");
  await host.sees(`${hero(0)}.position.x > 120`);
  expect(await friend.page.evaluate(`${hero(0)}.position.x`)).toBe(20);
  await friend.page.evaluate("hide(false)");
  await friend.sees(`${hero(0)}.position.x > 120`);
  await friend.page.keyboard.down("ArrowLeft");
  await host.sees(`${hero(1)}.velocity.x < 0`);
});

test("a site that is hosted apart reaches the server that it names, and is refused if it is another build", async () => {
  const source = `import { withLobby } from "holm/online"; import party from ${JSON.stringify(PARTY)};
    export default withLobby(party, { server: new URLSearchParams(globalThis.location?.search).get("server") ?? undefined });`;
  const entry = `${folderWith({ "game.ts": source })}/game.ts`;
  const [own, { files }] = await Promise.all([
    ServerProcess.start([HOLM, "serve", entry, "--port", "0"]),
    buildSite(entry),
  ]);
  const site = await serveLocally((path, _, response) => send(response, path, files.get(path) ?? ""), 0);
  onTestFinished(async () => {
    site.server.close().closeAllConnections();
    await own.kill();
  });
  const [welcome, refused] = await Promise.all(
    [own, server].map(({ url }) => visit(`${site.url}index.html?server=${url}`)),
  );
  for (const { press } of [welcome, refused]) await press("Quick match");
  await welcome.sees(hero(0));
  await refused.page
    .getByText(/another version of the game/)
    .first()
    .waitFor({ state: "attached" });
});
