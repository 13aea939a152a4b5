import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));

const MISSPELT = `import { defineGame, defineSetup, type SceneDefinition, Sprite } from "holm";
const setup = defineSetup({ assets: { hero: "hero.PNG", type: "type.woff" }, actions: { jump: ["Space"] }, saves: { best: 0 } });
const play: SceneDefinition<typeof setup> = {
  start(scene) {
    new Sprite(scene.assets.hero);
    scene.saves.set("best", +scene.input.isDown("jump"));
    // @ts-expect-error
    new Sprite(scene.assets.type);
    // @ts-expect-error
    scene.assets.herro;
    // @ts-expect-error
    scene.input.isDown("jmup");
  },
};
defineGame({ ...setup, width: 1, height: 1, scenes: { play, inline: {
  // @ts-expect-error
  start: (scene) => scene.input.isDown("jmup"),
} } });`;

test("against the built package, the code in the docs compiles, and a misspelt asset or action does not", () => {
  const folder = mkdtempSync(join(tmpdir(), "holm-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/holm"), "junction");
  const pages = [
    "README.md",
    ...readdirSync(join(root, "docs"))
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
  const blocks = pages.flatMap((page) =>
    [...readFileSync(join(root, page), "utf8").matchAll(/^```ts\n(.*?)^```/gms)].map((found) => found[1]),
  );
  expect(blocks.length).toBeGreaterThan(10);
  const files = [MISSPELT, ...blocks].map((code, i) => {
    writeFileSync(join(folder, `${i}.mts`), code);
    return `${i}.mts`;
  });
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  expect(spawnSync(process.execPath, [tsc, ...flags, ...files], { cwd: folder, encoding: "utf8" })).toMatchObject({
    stdout: "",
    status: 0,
  });
});
