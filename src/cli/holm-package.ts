// Where the running holm's own files are, whether it runs from dist/ or, in its tests, from src/.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of the package. */
export const HOLM_ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

/** The folder of its code, which is dist/ or src/. */
export const HOLM_CODE: string = fileURLToPath(new URL("..", import.meta.url));

interface Manifest {
  name: string;
  version: string;
  files: string[];
  exports: Record<string, unknown>;
  scripts?: Record<string, string>;
  devDependencies: Record<string, string>;
  peerDependencies: Record<string, string>;
}

/** Reads holm's package.json. */
export function readManifest(): Manifest {
  return JSON.parse(readFileSync(join(HOLM_ROOT, "package.json"), "utf8"));
}

/** The file of one of holm's modules, given a name such as "platform/browser/host". */
export function holmModule(name: string): string {
  return join(HOLM_CODE, name + extname(import.meta.url));
}

/** The file of each entry point, by the name that a game imports, such as "holm/geometry". */
export function entryPoints(): Map<string, string> {
  const paths = Object.keys(readManifest().exports).filter((path) => path !== "./package.json");
  return new Map(paths.map((path) => [`holm${path.slice(1)}`, holmModule(path.slice(2) || "index")]));
}

/** Whether holm can import a package, such as one of its optional peers. */
export function isInstalled(name: string): boolean {
  try {
    return !!createRequire(import.meta.url).resolve(name);
  } catch {
    return false;
  }
}
