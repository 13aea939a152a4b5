import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { folderWith } from "../cli/game-folder.ts";
import { useChromium } from "./chromium.ts";
import party from "./fixtures/party.ts";

const open = useChromium();
const PARTY = new URL("fixtures/party.ts", import.meta.url);

/** Gives the page a gamepad, and counts the sounds that start and stop. */
const DEVICES = `
  window.pad = { connected: true, mapping: "standard", axes: [], buttons: [{ value: 0 }] };
  navigator.getGamepads = () => [pad];
  window.sounds = { start: 0, stop: 0 };
  for (const name in sounds) {
    const real = AudioBufferSourceNode.prototype[name];
    AudioBufferSourceNode.prototype[name] = function (...words) { sounds[name]++; real.apply(this, words); };
  }`;

const everyone = (page, condition) =>
  page.waitForFunction(`window.holm?.players.every(({ status, scene, ticks }) => ${condition})`);

async function openMatch(match, game = PARTY, options = {}) {
  const page = await open(game, { match, prepare: (page) => page.addInitScript(DEVICES), ...options });
  await everyone(page, 'status === "playing"');
  return page;
}

const xOf = (seat) => `scene.get("hero ${seat}").position.x`;
const placesOn = (page, pane) => page.evaluate(`(({ scene }) => [${[0, 1, 2].map(xOf)}])(holm.players[${pane}])`);

test("the keyboard and the sound follow the focus, a gamepad has a pane of its own, and F10 saves the match", async () => {
  const page = await openMatch({ players: 3, latency: 0.05 });
  await page.keyboard.press("Shift+F6");
  await page.keyboard.down("ArrowRight");
  await everyone(page, `${xOf(2)} > 25`);
  await page.keyboard.up("ArrowRight");
  expect((await placesOn(page, 0)).slice(0, 2)).toEqual([20, 20]);
  await page.evaluate("pad.buttons[0].value = 1");
  await everyone(page, `${xOf(1)} > 25`);
  expect((await placesOn(page, 2))[0]).toBe(20);
  expect(await page.locator("section > header").allTextContents()).toEqual([
    "Seat 0Drop",
    "Seat 1gamepad 0Drop",
    "Seat 2keyboard and soundDrop",
  ]);

  await page.keyboard.press("h");
  await page.waitForFunction("sounds.start > 0");
  await everyone(page, `ticks > ${(await page.evaluate("holm.ticks")) + 5}`);
  expect(await page.evaluate("sounds.start - sounds.stop")).toBe(1);
  await page.click("section:first-child canvas");
  await page.waitForFunction("holm.seat === 0 && sounds.stop > 0 && sounds.start - sounds.stop === 1");

  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("F10")]);
  const { scene } = await simulate(party, { replay: await download.path() });
  expect(scene.get("hero 2").position.x).toBe((await placesOn(page, 0))[2]);
});

test("a dropped player catches up when they rejoin, and a desync is shown with its seat and tick", async () => {
  const page = await openMatch({ players: 2 });
  await page.click("section:last-child button");
  await page.keyboard.press("F6");
  await page.keyboard.down("ArrowRight");
  await page.waitForFunction(`holm.${xOf(0)} > 30`);
  expect(await page.evaluate(`[holm.players[1].status, holm.players[1].${xOf(0)}]`)).toEqual(["reconnecting", 20]);
  for (const key of ["F6", "F7"]) await page.keyboard.press(key);
  await everyone(page, `status === "playing" && ${xOf(0)} > 30`);
  expect(await page.locator("[role=alert]").count()).toBe(0);
  await page.keyboard.press("x");
  expect(await page.textContent("[role=alert]")).toMatch(/^The run of seat 1 parts from that of seat 0 at tick \d+\./);
});

test("an error is shown with its seat, tick and line, and an edit starts a new match", async () => {
  const source = readFileSync(PARTY, "utf8");
  const file = join(folderWith({ "game.ts": source }), "game.ts");
  const page = await openMatch({ players: 2 }, pathToFileURL(file));
  await page.keyboard.press("t");
  const line = source.split("\n").findIndex((line) => line.includes("cake")) + 1;
  expect(await page.textContent("[role=alert]")).toMatch(
    new RegExp(`seat [01] threw at tick \\d+\\.\\s+Error: The cake is missing\\.\\s+at game\\.ts:${line}:`),
  );
  writeFileSync(file, source.replace("vec(20, 40", "vec(50, 40"));
  await everyone(page, `status === "playing" && ${xOf(0)} === 50`);
  writeFileSync(file, source.replace("min: 1", "min: 3"));
  expect(await page.textContent("[role=alert]")).toMatch(/starts with 3 to 4 players, not 2/);
});

test("with latency, a player's own form is mirrored for them alone, and takes typing, a tap and a reader's press", async () => {
  const page = await openMatch({ players: 2, latency: 0.25, jitter: 0.03 }, PARTY, { hasTouch: true });
  const [greeting, town] = ["Greeting", "Town"].map((name) => page.getByRole("textbox", { name }));
  for (const key of ["F6", "n"]) await page.keyboard.press(key);
  await page.waitForSelector("section:last-child input:focus");
  expect(await page.locator("section:first-child input").count()).toBe(0);
  await page.keyboard.type("helo");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.insertText("l");
  expect(await greeting.inputValue()).toBe("hello");

  // A phone closes its keyboard if the input loses the focus, even for a moment.
  await town.evaluate((input) => input.addEventListener("blur", () => Object.assign(window, { hasBlurred: true })));
  const { x, y, width, height } = await town.boundingBox();
  await page.touchscreen.tap(x + width - 10, y + height / 2);
  await page.waitForSelector("[aria-label=Town]:focus");
  await page.keyboard.insertText("Os");
  await page.keyboard.type("lo");
  await everyone(page, `ticks > ${(await page.evaluate("holm.ticks")) + 45}`);
  expect([await town.inputValue(), await page.evaluate("window.hasBlurred")]).toEqual(["Oslo", undefined]);
  await page.getByRole("button", { name: "Send" }).dispatchEvent("click");
  await everyone(page, "scene.state.said.length > 0");
  expect(await page.evaluate("holm.players[0].scene.state.said")).toEqual([[1, "hello", "Oslo"]]);
});

test("under plain holm dev, joining says that there is no server, and an edit does not dial a named one again", async () => {
  const source = (edition) => `import { joinMatch } from "holm/online";
    export default { width: 64, height: 48, players: { max: 2 }, scenes: { title(scene) {
      window.edition = ${edition};
      scene.on("keyDown", ({ key }) => {
        window.match = joinMatch(scene, key === "KeyS" ? { server: location.origin + "/elsewhere" } : {});
      });
    } } };`;
  const file = join(folderWith({ "game.ts": source(1) }), "game.ts");
  const page = await open(pathToFileURL(file));
  await page.keyboard.press("j");
  await page.waitForFunction("window.match?.error");
  expect(await page.evaluate("match.error.message")).toMatch(/holm dev GAME --players 2/);
  await Promise.all([page.waitForRequest(/elsewhere/), page.keyboard.press("s")]);
  const ticks = await page.evaluate("holm.ticks");
  writeFileSync(file, source(2));
  await page.waitForFunction(`window.edition === 2 && holm.ticks > ${ticks}`);
  expect(await page.evaluate("window.match")).toBeUndefined();
});
