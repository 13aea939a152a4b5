import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodePicture } from "holm";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { BALL, folderWith } from "./game-folder.ts";
import { runHolm } from "./holm.ts";

const GAME = `import { defineGame, later, Sprite, vec } from "holm";
export default defineGame({
  width: 32, height: 32, root: import.meta.url, assets: { a: later("a.png"), b: later("b.png") },
  scenes: {
    title() {},
    room: { needs: (name) => [name], start: (scene) => scene.add({ position: vec(16, 16), graphic: new Sprite(scene.assets[scene.data]) }) },
  },
});`;

test("a build copies later assets, and lists all those that are missing", () => {
  const folder = folderWith({ "game.ts": GAME, "a.png": BALL, "b.png": BALL });
  expect(runHolm(folder, "build", ".", "-o", "site").stderr).toBe("");
  expect(["a.png", "b.png"].map((name) => existsSync(join(folder, "site", name)))).toEqual([true, true]);
  expect(runHolm(folderWith({ "game.ts": GAME }), "build", ".", "-o", "site").stderr).toMatch(/Asset "a".*Asset "b"/s);
});

test("a render follows a replay that starts in a scene with later assets", async () => {
  const folder = folderWith({ "game.ts": GAME, "a.png": BALL, "b.png": BALL });
  const sim = await simulate((await import(join(folder, "game.ts"))).default, { first: "room", data: "b", ticks: 2 });
  writeFileSync(join(folder, "run.json"), sim.replay());
  expect(runHolm(folder, "render", ".", "--replay", "run.json", "-o", "last.png").status).toBe(0);
  const picture = await decodePicture(readFileSync(join(folder, "last.png")));
  expect([picture.toRgba(), picture.getPixel(16, 16).equals("black")]).toEqual([sim.frame().toRgba(), false]);
});

test("a build copies the files that stale and redirected paths lead to", () => {
  const sheet = (image: string) =>
    JSON.stringify({ frames: [{ filename: "a", frame: { x: 0, y: 0, w: 1, h: 1 } }], meta: { image } });
  const folder = folderWith({
    "game.ts": `import { defineGame, later, spriteSheet } from "holm";
      export default defineGame({ width: 8, height: 8, root: import.meta.url, redirect: { "b.png": "new/c.png" },
        assets: { a: spriteSheet("a.json"), b: later(spriteSheet("b.json")) }, scenes: { play() {} } });`,
    ...{ "b.json": sheet("old/b.png"), "a.png": BALL, "new/c.png": BALL, "here/only.png": BALL },
  });
  writeFileSync(join(folder, "a.json"), sheet(join(folder, "here/only.png")));
  expect(runHolm(folder, "build", ".", "-o", "site").stderr).toMatch(/only\.png.*a\.png is used/);
  const isShipped = (name: string) => existsSync(join(folder, "site", name));
  expect(["a.png", "new/c.png", "here/only.png"].map(isShipped)).toEqual([true, true, false]);
});
