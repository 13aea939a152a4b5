import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of the package that is running. */
export const HOLM_ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

interface Manifest {
  name: string;
  version: string;
  files: string[];
  scripts?: Record<string, string>;
  devDependencies: Record<string, string>;
}

/** Its package.json. */
export function readManifest(): Manifest {
  return JSON.parse(readFileSync(join(HOLM_ROOT, "package.json"), "utf8"));
}
