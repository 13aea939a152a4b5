// Tries holm as a stranger would, outside the checkout: installed from a tarball and from a git URL, and under Vite.
// It needs the npm registry, so it is no part of `npm test`. The git URL gives what has been committed.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Color, decodePicture, type Picture } from "holm";
import { readPicture } from "holm/node";
import { HOLM_ROOT } from "../src/cli/manifest.ts";
import { launchChromium } from "../test/browser/launch.ts";
import { serveFromSubPath } from "../test/cli/static-server.ts";

const PROJECT = "Zoë's <game> & co";

// What `npm run` sets would make npm treat every other project as this one.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)));

function run(folder: string, program: string, ...words: string[]): string {
  console.log(`  ${program} ${words.join(" ")}`);
  return execFileSync(program, words, { cwd: folder, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

function install(folder: string, ...packages: string[]): void {
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error", ...packages);
}

/** Plays a built site of the template's game from a sub-path, until the coin is taken. */
async function play(site: string, firstFrame: Picture): Promise<string> {
  const [{ url, server }, browser] = [await serveFromSubPath(site), await launchChromium()];
  try {
    const page = await browser.newPage({ viewport: { width: firstFrame.width, height: firstFrame.height } });
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(url);
    await page.waitForSelector("canvas");
    const shown = async (): Promise<Picture> => decodePicture(await page.screenshot());
    for (let tries = 0; !Buffer.from((await shown()).toRgba()).equals(Buffer.from(firstFrame.toRgba())); tries++) {
      assert(tries < 50, `The page does not show what holm render drew. ${errors}`);
    }
    await page.keyboard.down("ArrowRight");
    await page.waitForFunction(() => Object.values(localStorage).some((saved) => /"best":[1-9]/.test(saved)));
    assert.deepEqual(errors, []);
    return await page.title();
  } finally {
    await browser.close();
    server.close().closeAllConnections();
  }
}

/** Installs holm, and takes a new project of its making through every step. Gives the project's folder. */
async function tryInstalled(folder: string, source: string): Promise<string> {
  console.log(`From ${source}`);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  install(folder, source);
  run(folder, "npx", "--no", "holm", "new", PROJECT);
  // The project must stand on its own.
  rmSync(join(folder, "node_modules"), { recursive: true });
  const project = join(folder, PROJECT);
  install(project);
  run(project, "npm", "test");
  run(project, "npx", "--no", "holm", "render", ".", "-o", "first.png");
  const frame = await readPicture(join(project, "first.png"));
  assert(frame.getPixel(200, 90).equals(Color.from("gold")), "The coin is not drawn.");
  run(project, "npm", "run", "build");
  assert.equal(await play(join(project, "site"), frame), PROJECT);
  return project;
}

async function tryVite(project: string): Promise<void> {
  console.log("Under Vite");
  install(project, "--save-dev", "vite");
  writeFileSync(join(project, "main.ts"), 'import { run } from "holm";\nimport game from "./game.ts";\nrun(game);\n');
  writeFileSync(join(project, "index.html"), '<!doctype html><script type="module" src="./main.ts"></script>');
  run(project, "npx", "--no", "vite", "build", "--base", "./");
  await play(join(project, "dist"), await readPicture(join(project, "first.png")));
}

function checkTypes(project: string): void {
  const entries = ["holm", "holm/node", "holm/testing"];
  writeFileSync(join(project, "all.mts"), entries.map((name, i) => `export * as all${i} from "${name}";\n`).join(""));
  for (const [module, resolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    const flags = ["--ignoreConfig", "--noEmit", "--strict", "--target", "es2022", "--module", module];
    run(project, "npx", "--no", "--", "tsc", ...flags, "--moduleResolution", resolution, "all.mts");
  }
}

const scratch = mkdtempSync(join(tmpdir(), "holm-package-"));
try {
  run(HOLM_ROOT, "npm", "pack", "--loglevel=error", "--pack-destination", scratch);
  const project = await tryInstalled(join(scratch, "tarball"), join(scratch, readdirSync(scratch)[0]));
  assert.match(readFileSync(join(project, "node_modules/holm/dist/NOTICES.txt"), "utf8"), /libwebp/);
  checkTypes(project);
  await tryVite(project);
  await tryInstalled(join(scratch, "git"), `git+${pathToFileURL(HOLM_ROOT).href.replace(/\/$/, "")}`);
  console.log("The package works.");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
