import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith } from "../cli/game-folder.ts";
import { nextTicks, useChromium } from "./chromium.ts";

const open = useChromium();

/** The hero goes a pixel in each tick that D is held. `more` is further code of the scene. */
const source = (edition, more = "") => `import { defineGame, vec } from "holm";
export default defineGame({ width: 64, height: 48, saves: { plays: 0 }, assets: { note: "note.txt" }, scenes: {
  play(scene) {
    const hero = scene.add({ label: "hero", data: { luck: scene.random.next(), ticks: 0, trail: [0] } });
    window.edition = ${edition};
    scene.saves.set("plays", scene.saves.get("plays") + 1);
    scene.on("tick", () => {
      if (scene.input.isDown("KeyD")) hero.position = hero.position.add(vec(1, 0));
      hero.data.ticks++;
      hero.data.trail.push(hero.position.x);
    });
    ${more}
  },
  cave: {},
} });`;

const HERO = `({ x: holm.scene.get("hero").position.x, ...holm.scene.get("hero").data, plays: holm.scene.saves.get("plays") })`;
const STORED_PLAYS = 'JSON.parse(localStorage["holm:Untitled"]).values.plays';

/** A game with a seed from the clock, paused after its hero has walked, with D still held. */
async function walked() {
  const folder = folderWith({ "game.ts": source(1), "note.txt": "first" });
  const page = await open(pathToFileURL(join(folder, "game.ts")));
  await page.goto(page.url().replace("seed=1&", ""));
  await page.waitForFunction("window.holm?.ticks > 10");
  await page.keyboard.down("d");
  await nextTicks(page, 20);
  await page.keyboard.press("F3");
  const hero = await page.evaluate(HERO);
  expect(hero.x).toBeGreaterThan(15);
  const edit = (text, name = "game.ts") => writeFileSync(join(folder, name), text);
  const arrival = (edition, ticks = hero.ticks) =>
    page.waitForFunction(`window.edition === ${edition} && holm.ticks === ${ticks}`);
  return { page, hero, edit, arrival };
}

test("after an edit of the code or an asset the hero is where it was, and plays on with no key stuck", async () => {
  const { page, hero, edit, arrival } = await walked();
  edit(source(2));
  await arrival(2);
  expect(await page.evaluate(HERO)).toEqual(hero);
  await page.keyboard.press("F3");
  await nextTicks(page, 5);
  edit("second", "note.txt");
  await page.waitForFunction(`window.holm?.scene?.assets.note === "second" && holm.ticks > ${hero.ticks + 30}`);
  expect(await page.evaluate(HERO)).toMatchObject({ x: hero.x, luck: hero.luck, plays: hero.plays });
  expect(await page.evaluate(STORED_PLAYS)).toBe(hero.plays);
});

test("a throw while catching up names its tick and line, and neither it nor a compile error loses the run", async () => {
  const { page, hero, edit, arrival } = await walked();
  edit(source(2, 'scene.on("tick", () => { if (hero.data.ticks === 7) throw new Error("It broke"); });'));
  await page.getByText("game.ts:12:").waitFor();
  expect(await page.textContent("body > [role=alert]")).toMatch(
    new RegExp(`threw at tick 7 of ${hero.ticks}.*Error: It broke`, "s"),
  );
  edit("export default {\n  width: = 1 };");
  await page.getByText("game.ts:2:").waitFor();
  edit(source(3));
  await arrival(3);
  expect(await page.evaluate(HERO)).toEqual(hero);
});

test.each([
  ["Shift+F1", (page) => page.keyboard.press("Shift+F1")],
  ["a reload", (page) => page.reload()],
])("%s starts afresh, even after an edit", async (_, restart) => {
  const { page, hero, edit, arrival } = await walked();
  edit(source(2));
  await arrival(2);
  await Promise.all([page.waitForEvent("load"), restart(page)]);
  await page.waitForFunction("window.holm?.ticks > 0");
  expect(await page.evaluate(HERO)).toMatchObject({ x: 0, plays: hero.plays + 1 });
});

test("the bar scrubs back and forward, and playing on drops the rest, from the saved replay too", async () => {
  const { page, hero, arrival } = await walked();
  const slider = page.getByRole("slider", { name: "Tick" });
  expect(await slider.count()).toBe(0);
  await page.keyboard.press("F2");
  for (const tick of [hero.ticks - 10, 0, hero.ticks, hero.ticks - 9]) {
    await slider.fill(`${tick}`);
    await arrival(1, tick);
    expect(await page.evaluate(HERO)).toEqual({
      ...hero,
      x: hero.trail[tick],
      ticks: tick,
      trail: hero.trail.slice(0, tick + 1),
    });
  }
  await page.keyboard.press("F4");
  await arrival(1, hero.ticks - 8);
  expect(await slider.getAttribute("max")).toBe(`${hero.ticks}`);
  await page.getByRole("button", { name: "Play" }).click();
  await nextTicks(page, 20);
  expect(await page.evaluate(HERO)).toMatchObject({ x: hero.x - 8 });
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("F10")]);
  const replay = JSON.parse(readFileSync(await download.path(), "utf8"));
  expect(replay.input.at(-1)).toEqual([hero.ticks - 7, "keyUp", "KeyD"]);
});

test("a catch-up waits for a scene's files, and then goes on to the same tick", async () => {
  const withCave = (edition) => `import { later } from "holm";
    export default { width: 8, height: 8, assets: { cave: later("cave.txt") }, scenes: {
      town: (scene) => void scene.after(0.1, () => scene.goTo("cave")),
      cave: { needs: ["cave"], start: () => void (window.edition = ${edition}) },
    } };`;
  const file = join(folderWith({ "game.ts": withCave(1), "cave.txt": "dark" }), "game.ts");
  const page = await open(pathToFileURL(file));
  await page.waitForFunction("holm.ticks > 20");
  await page.keyboard.press("F3");
  const [ticks, time] = await page.evaluate("[holm.ticks, holm.scene.time]");
  const download = new Promise((resolve) => page.route("**/cave.txt", resolve));
  writeFileSync(file, withCave(2));
  await page.getByText(`Catching up: tick 6 of ${ticks}`).waitFor();
  await (await download).continue();
  await page.waitForFunction(`window.edition === 2 && holm.ticks === ${ticks}`);
  expect(await page.evaluate("[holm.scene.assets.cave, holm.scene.time]")).toEqual(["dark", time]);
});

test("a game that quits while it catches up says so, and keeps the run", async () => {
  const { page, hero, edit, arrival } = await walked();
  edit(source(2, 'scene.on("tick", () => hero.data.ticks === 7 && scene.quit());'));
  await page.getByText("The game quit at tick 7.").waitFor();
  edit(source(3));
  await arrival(3);
  expect(await page.evaluate(HERO)).toEqual(hero);
});

test("the bar goes back to before an error", async () => {
  const { page, edit, arrival } = await walked();
  edit(source(2, 'scene.on("tick", () => hero.data.ticks === 7 && hero.no.such);'));
  await page.getByText("game.ts:12:").waitFor();
  await page.keyboard.press("F2");
  await page.getByRole("slider").fill("6");
  await arrival(2, 6);
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a recording larger than the browser's storage is carried over, and a slow catch-up shows its progress", async () => {
  const { page, hero, edit } = await walked();
  // 400,000 moves of the mouse, which make 13 MB of JSON.
  await page.evaluate(`{
    const { leave } = holmReload;
    holmReload.leave = () => {
      const state = leave();
      const { recording } = state;
      for (let i = 0; i < 400_000; i++) recording.input.push([${hero.ticks + 1} + Math.floor(i / 100), "pointerMove", 0, 10.25, 20.25]);
      recording.position = recording.length = ${hero.ticks + 4000};
      return state;
    };
  }`);
  edit(
    source(
      2,
      'scene.on("tick", () => { for (const end = performance.now() + 20; !window.hurry && performance.now() < end; ); });',
    ),
  );
  await page.getByRole("progressbar", { name: "Catching up" }).waitFor();
  await page.getByText(new RegExp(`Catching up: tick \\d+ of ${hero.ticks + 4000}`)).waitFor();
  await page.evaluate("window.hurry = true");
  await page.getByRole("progressbar").waitFor({ state: "hidden" });
  expect(await page.evaluate(HERO)).toMatchObject({ x: hero.x + 4000, luck: hero.luck });
});

test("the address chooses the first scene and its data, and a bad one is explained", async () => {
  const page = await open(pathToFileURL(join(folderWith({ "game.ts": source(1), "note.txt": "" }), "game.ts")));
  const url = page.url();
  await page.goto(`${url}&scene=cave&data={"door":2}`);
  await page.waitForFunction("window.holm?.ticks > 0");
  expect(await page.evaluate("[holm.scene.name, holm.scene.data]")).toEqual(["cave", { door: 2 }]);
  await page.goto(`${url}&scene=cavv`);
  expect(await page.textContent("[role=alert]")).toContain('No scene "cavv". Did you mean "cave"?');
  await page.goto(`${url}&scene=cave&data={door:2}`);
  expect(await page.textContent("[role=alert]")).toContain("data={door:2}, which is not JSON");
});
