// Installs and builds whatever is missing or stale. It runs before anything is installed, so it imports no package.

import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { npmCommand } from "../bin/npm-command.js";

const startedIn = process.cwd();
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/**
 * When any file at or under these paths, tests aside, last changed. Folders count, so deleting a file is a change.
 * @param {string[]} paths
 * @returns {number}
 */
function lastChange(paths) {
  const times = paths.map((path) => {
    if (path.endsWith(".test.ts")) return 0;
    const stats = statSync(path);
    const inside = stats.isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [];
    return Math.max(stats.mtimeMs, lastChange(inside));
  });
  return Math.max(0, ...times);
}

/**
 * @param {string} product
 * @param {string[]} sources
 * @returns {boolean}
 */
function isStale(product, sources) {
  return !existsSync(product) || statSync(product).mtimeMs < lastChange(sources);
}

/**
 * Its output goes to stderr, which leaves stdout to the command that this is readying for.
 * @param {string} what
 * @param {string} program
 * @param {string[]} words
 */
function run(what, program, words) {
  console.error(`${what}…`);
  const { status, error } = spawnSync(program, words, { stdio: ["ignore", 2, 2] });
  if (error) console.error(`Cannot start ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

// npm runs this as `prepare` once it has installed, and is not to be asked to again. But it also does so for
// `npm pack` and `npx holm` in a new clone, having installed nothing.
const installed = process.env.npm_lifecycle_event === "prepare" && existsSync("node_modules/assemblyscript");
if (!installed && isStale("node_modules/.package-lock.json", ["package-lock.json"])) {
  run("Installing", ...npmCommand("npm", ["ci", "--ignore-scripts", "--include=dev", "--prefix", ".", "--no-dry-run"]));
}
if (isStale("src/draw/software/kernel-binary.ts", ["kernel", "scripts/build-kernel.js", "scripts/binary-text.js"])) {
  run("Compiling the kernel", process.execPath, ["scripts/build-kernel.js"]);
}
if (isStale("src/picture/codecs/webp/webp-decoder-binary.ts", ["package-lock.json", "scripts/embed-codecs.js"])) {
  run("Embedding the codecs", process.execPath, ["scripts/embed-codecs.js"]);
}
if (isStale("src/physics/solver/box2d-binary.ts", ["package-lock.json", "scripts/embed-box2d.js"])) {
  run("Embedding Box2D", process.execPath, ["scripts/embed-box2d.js"]);
}
if (isStale("src/text/default-font/inter-binary.ts", ["package-lock.json", "scripts/embed-font.js"])) {
  run("Embedding the font", process.execPath, ["scripts/embed-font.js"]);
}
if (
  isStale("dist/.built", [
    "src",
    "tsconfig.build.json",
    "scripts/compile.js",
    "scripts/node-bundle.js",
    "scripts/queue-imports.js",
  ])
) {
  rmSync("dist", { recursive: true, force: true });
  run("Building", process.execPath, ["scripts/compile.js"]);
  writeFileSync("dist/.built", "");
}
process.chdir(startedIn);
