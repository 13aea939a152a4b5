// Measures first downloads: all that a page must fetch before it can start, in bytes, each file gzipped by itself.

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { HOLM_ROOT } from "../src/cli/holm-package.ts";

/** The most bytes that the first download of a game with one sprite may have. */
export const ONE_SPRITE_BUDGET = 140_000;

const ESBUILD_OPTIONS = { bundle: true, splitting: true, minify: true, format: "esm", tsconfigRaw: {} } as const;

const ONE_SPRITE = `import { defineGame, Sprite, vec } from "holm";
export default defineGame({ width: 64, height: 48, root: import.meta.url, assets: { ball: "ball.png" },
  scenes: { play(scene) { scene.add({ position: vec(32, 24), graphic: new Sprite(scene.assets.ball) }); } } });`;

/** Runs `measure` in a project that has the built holm installed, and a game with one sprite. */
async function inProject(measure: (folder: string) => number | Promise<number>): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), "holm-downloads-"));
  try {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(HOLM_ROOT, join(folder, "node_modules/holm"), "junction");
    writeFileSync(join(folder, "ball.png"), readFileSync(join(HOLM_ROOT, "examples/breakout/assets/ball.png")));
    writeFileSync(join(folder, "game.js"), ONE_SPRITE);
    writeFileSync(join(folder, "main.js"), 'import { run } from "holm"; import game from "./game.js"; run(game);');
    writeFileSync(join(folder, "index.html"), '<!doctype html><script type="module" src="./main.js"></script>');
    return await measure(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The gzipped size of some files of a folder, and of every script that they import statically. */
function sizeWithImports(folder: string, names: string[]): number {
  const found = new Set(names);
  let size = 0;
  for (const name of found) {
    const contents = readFileSync(join(folder, name));
    size += gzipSync(contents, { level: 9 }).length;
    for (const [, path] of `${contents}`.matchAll(/(?:\bfrom|\bimport|src=)\s*["'`]((?:\.\/)?[\w-]+\.js)["'`]/g)) {
      found.add(basename(path));
    }
  }
  return size;
}

/** A game's page as `holm build` writes it. The default game has one sprite. */
export function sizeByHolmBuild(game = "game.js"): Promise<number> {
  return inProject((folder) => {
    execFileSync(process.execPath, [join(HOLM_ROOT, "bin/holm.js"), "build", game, "-o", "site"], { cwd: folder });
    return sizeWithImports(join(folder, "site"), ["index.html"]);
  });
}

/** The page of a game with one sprite, built by Vite with its default options. */
export function sizeByVite(): Promise<number> {
  return inProject(async (root) => {
    await vite({ root, base: "./", configFile: false, logLevel: "silent", build: { assetsDir: "" } });
    return sizeWithImports(join(root, "dist"), ["index.html"]);
  });
}

/** All that `holm/physics` adds to a game, with the solver that it loads on demand, by esbuild. */
export async function sizeOfPhysics(): Promise<number> {
  const sizeOf = (contents: string): Promise<number> =>
    inProject(async (resolveDir) => {
      const { outputFiles } = await esbuild({
        stdin: { contents, resolveDir },
        outdir: resolveDir,
        write: false,
        ...ESBUILD_OPTIONS,
      });
      return outputFiles.reduce((sum, file) => sum + gzipSync(file.contents, { level: 9 }).length, 0);
    });
  return (await sizeOf('import "./main.js"; export * from "holm/physics";')) - (await sizeOf('import "./main.js";'));
}

/** A module, minified by esbuild with code splitting. The default one runs the game with one sprite. */
export function sizeByEsbuild(contents = 'import "./main.js";'): Promise<number> {
  return inProject(async (folder) => {
    const outdir = join(folder, "out");
    await esbuild({ stdin: { contents, resolveDir: folder }, outdir, ...ESBUILD_OPTIONS });
    return sizeWithImports(outdir, ["stdin.js"]);
  });
}
