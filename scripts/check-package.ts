// Tries holm as a stranger would, outside the checkout: installed from a tarball and from a git URL, and under Vite and Jest.
// It needs the npm registry, so it is no part of `npm test`. The git URL gives what has been committed.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Color, countColors, decodePicture, type Picture } from "holm";
import { readPicture } from "holm/node";
import { simulate } from "holm/testing";
import type { Page } from "playwright-core";
import { npmCommand } from "../bin/npm-command.js";
import platformer from "../examples/platformer/game.ts";
import { HOLM_ROOT } from "../src/cli/holm-package.ts";
import { launchChromium } from "../test/browser/launch.ts";
import { serveFromSubPath } from "../test/cli/static-server.ts";
import { writeJestTest } from "../test/jest/write-test.ts";
import { ServerProcess } from "../test/serve/server-process.ts";

// Windows has no "<" in a file's name, and npm's own .cmd files there fail in a folder with "&".
const PROJECT = process.platform === "win32" ? "Zoë's game" : "Zoë's <game> & co";

// What `npm run` sets would make npm treat every other project as this one.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)));

function run(folder: string, program: string, ...words: string[]): string {
  console.log(`  ${program} ${words.join(" ")}`);
  const [file, given] = program === "npm" || program === "npx" ? npmCommand(program, words) : [program, words];
  return execFileSync(file, given, { cwd: folder, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

function install(folder: string, ...packages: string[]): void {
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error", ...packages);
}

/** Opens a built site from a sub-path, and waits until its picture passes a test. Then `play` can go on with it. */
async function visit(
  site: string,
  isShown: (picture: Picture) => boolean,
  play?: (page: Page) => Promise<void>,
): Promise<void> {
  const [{ url, server }, browser] = [await serveFromSubPath(site), await launchChromium()];
  try {
    const page = await browser.newPage({ viewport: { width: 320, height: 180 } });
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(url);
    for (let tries = 0; !isShown(await decodePicture(await page.screenshot())); tries++) {
      assert(tries < 200 && errors.length === 0, `${site} does not show its game. ${errors}`);
    }
    await play?.(page);
    assert.deepEqual(errors, []);
  } finally {
    await browser.close();
    server.close().closeAllConnections();
  }
}

/** The template's game must start as `holm render` drew it, and is played until the coin is taken. */
async function playTemplate(project: string, site: string): Promise<void> {
  const first = Buffer.from((await readPicture(join(project, "first.png"))).toRgba());
  await visit(
    join(project, site),
    (shown) => first.equals(Buffer.from(shown.toRgba())),
    async (page) => {
      await page.keyboard.down("ArrowRight");
      await page.waitForFunction(() => Object.values(localStorage).some((saved) => /"best":[1-9]/.test(saved)));
      assert.equal(await page.title(), PROJECT);
    },
  );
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
  await playTemplate(project, "site");
  return project;
}

/** A default install has no Colyseus, and says how to get it. A project from `holm new --online` has it, and serves a match. */
async function tryOnline(plain: string): Promise<void> {
  console.log("Online");
  const holm = "node_modules/holm/bin/holm.js";
  assert(!existsSync(join(plain, "node_modules/@colyseus")), "A default install has Colyseus.");
  const { stderr } = spawnSync(process.execPath, [holm, "serve", ".", "--port", "0"], { cwd: plain, encoding: "utf8" });
  assert.match(stderr, /^holm: holm serve needs Colyseus\. Run: npm install @colyseus\/core@\S+ .*\n$/);
  run(plain, "npx", "--no", "holm", "new", "../online", "--online");
  const project = join(plain, "../online");
  install(project);
  run(project, "npm", "test");
  const server = await ServerProcess.start([join(project, holm), "serve", project, "--port", "0"]);
  try {
    const script = `import { connectPlayer } from "holm/testing"; import game from "./game.ts";
      const players = await Promise.all([1, 2].map(() => connectPlayer(game, { server: "${server.url}" })));
      for (const player of players) await player.until(() => player.ticks > 60);
      for (const player of players) player.leave();`;
    writeFileSync(join(project, "bots.mjs"), script);
    run(
      project,
      "npx",
      "--no",
      "--",
      "esbuild",
      "bots.mjs",
      "--bundle",
      "--packages=external",
      "--format=esm",
      "--outfile=bots.js",
    );
    run(project, process.execPath, "bots.js");
  } finally {
    await server.kill();
  }
}

async function tryVite(project: string): Promise<void> {
  console.log("Under Vite");
  install(project, "--save-dev", "vite");
  writeFileSync(join(project, "main.ts"), 'import { run } from "holm";\nimport game from "./game.ts";\nrun(game);\n');
  writeFileSync(join(project, "index.html"), '<!doctype html><script type="module" src="./main.ts"></script>');
  run(project, "npx", "--no", "vite", "build", "--base", "./");
  await playTemplate(project, "dist");
  // The platformer has files, and readers that are loaded on demand.
  cpSync(join(HOLM_ROOT, "examples/platformer"), join(project, "fox"), { recursive: true });
  cpSync(join(project, "fox/assets"), join(project, "public/assets"), { recursive: true });
  const main =
    'import { run } from "holm";\nimport game from "./fox/game.ts";\nrun({ ...game, root: document.baseURI });\n';
  writeFileSync(join(project, "main.ts"), main);
  run(project, "npx", "--no", "vite", "build", "--base", "./");
  const start = await simulate(platformer, { ticks: 60 });
  const colors = countColors(start.frame())
    .slice(0, 8)
    .map(({ color }) => `${color}`);
  await visit(join(project, "dist"), (shown) => {
    const there = new Set(countColors(shown).map(({ color }) => `${color}`));
    return colors.every((color) => there.has(color));
  });
}

/** Runs Jest as docs/testing.md says to. */
async function tryJest(project: string): Promise<void> {
  console.log("Under Jest");
  install(project, "--save-dev", "jest");
  await writeJestTest(join(project, "jest"));
  run(project, process.execPath, "--experimental-vm-modules", "node_modules/jest/bin/jest.js", "assets.test.js");
}

function checkTypes(project: string): void {
  const entries = [
    "holm",
    "holm/geometry",
    "holm/node",
    "holm/testing",
    "holm/ui",
    "holm/physics",
    "holm/online",
    "holm/canvas",
  ];
  writeFileSync(join(project, "all.mts"), entries.map((name, i) => `export * as all${i} from "${name}";\n`).join(""));
  for (const [module, resolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    const flags = ["--ignoreConfig", "--noEmit", "--strict", "--target", "es2022", "--module", module];
    run(project, "npx", "--no", "--", "tsc", ...flags, "--moduleResolution", resolution, "all.mts");
  }
  // A project for Node alone has no DOM, and what is no paint or effect must not pass for one.
  const wrong = ["new Canvas(1, 1).fill(rect(0, 0, 1, 1), 0xff0000)", 'withEffects(new Canvas(1, 1), "blur")'];
  const lines = wrong.map((line) => `// @ts-expect-error\n${line};\n`).join("");
  writeFileSync(join(project, "wrong.mts"), `import { Canvas, rect, withEffects } from "holm";\n${lines}`);
  const flags = [
    "--ignoreConfig",
    "--noEmit",
    "--strict",
    "--lib",
    "es2022",
    "--types",
    "node",
    "--module",
    "nodenext",
  ];
  run(project, "npx", "--no", "--", "tsc", ...flags, "wrong.mts");
}

const scratch = mkdtempSync(join(tmpdir(), "holm-package-"));
try {
  run(HOLM_ROOT, "npm", "pack", "--loglevel=error", "--pack-destination", scratch);
  const project = await tryInstalled(join(scratch, "tarball"), join(scratch, readdirSync(scratch)[0]));
  assert.match(readFileSync(join(project, "node_modules/holm/dist/NOTICES.txt"), "utf8"), /libwebp/);
  checkTypes(project);
  await tryOnline(project);
  await tryVite(project);
  await tryJest(project);
  await tryInstalled(join(scratch, "git"), `git+${pathToFileURL(HOLM_ROOT).href.replace(/\/$/, "")}`);
  console.log("From a new clone, as the README says");
  run(scratch, "git", "clone", "--quiet", HOLM_ROOT, "clone");
  run(join(scratch, "clone"), "npx", "--loglevel=error", "holm", "new", "../from-clone");
  assert(readdirSync(join(scratch, "from-clone")).includes("game.ts"));
  console.log("The package works.");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
