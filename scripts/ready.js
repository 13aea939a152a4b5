// Installs and builds whatever is missing or stale. It runs before anything is installed, so it imports only from Node.

import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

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
 * @param {string} command
 */
function run(what, command) {
  console.error(`${what}…`);
  const { status } = spawnSync(command, { stdio: ["ignore", 2, 2], shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

// npm runs this as `prepare` once it has installed, and is not to be asked to again. But it also does so for
// `npm pack` and `npx holm` in a new clone, having installed nothing.
const installed = process.env.npm_lifecycle_event === "prepare" && existsSync("node_modules/assemblyscript");
if (!installed && isStale("node_modules/.package-lock.json", ["package-lock.json"])) {
  run("Installing", "npm ci --ignore-scripts --include=dev --prefix . --no-dry-run");
}
if (isStale("src/draw/software/kernel-binary.ts", ["kernel", "scripts/build-kernel.js", "scripts/binary-text.js"])) {
  run("Compiling the kernel", "node scripts/build-kernel.js");
}
if (isStale("src/picture/codecs/webp/webp-decoder-binary.ts", ["package-lock.json", "scripts/embed-codecs.js"])) {
  run("Embedding the codecs", "node scripts/embed-codecs.js");
}
if (isStale("dist/.built", ["src", "tsconfig.build.json", "scripts/compile.js", "scripts/node-bundle.js"])) {
  rmSync("dist", { recursive: true, force: true });
  run("Building", "node scripts/compile.js");
  writeFileSync("dist/.built", "");
}
process.chdir(startedIn);
