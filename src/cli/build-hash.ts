import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { Bundle } from "./compile-game.ts";
import { HOLM_CODE, readManifest } from "./holm-package.ts";
import { hashOf } from "./write-site.ts";

const HASH_LENGTH = 16;

/**
 * A hash of all that decides how a game plays: its code with its libraries, its assets, and holm's version. A server
 * admits only players who have the same. `code` is from `compileForPage`, and `assets` are by their paths in the site.
 *
 * It is of the source files, since compiled code names the folders that it was compiled in. Where npm has put a library,
 * and which line endings Git has given a checkout, make no difference.
 */
export function buildHash(entry: string, code: Bundle, assets: ReadonlyMap<string, Uint8Array>): string {
  const sources = Object.keys(code.metafile.inputs)
    .map((input) => resolve(dirname(entry), input))
    .filter((file) => !file.startsWith(HOLM_CODE) && !file.endsWith(".css") && existsSync(file))
    .map((file) => `code ${basename(file)} ${hashOf(readFileSync(file, "utf8").replaceAll("\r\n", "\n"))}`);
  const files = [...assets].map(([path, bytes]) => `asset ${path} ${hashOf(bytes)}`);
  return hashOf([readManifest().version, ...[...sources, ...files].sort()].join("\n")).slice(0, HASH_LENGTH);
}
