import { writeSite } from "../../src/cli/write-site.ts";
import type { Site } from "./site.ts";

/** Writes the site as static files, over any earlier build, and returns how many there are. */
export async function writeStatic(site: Site, folder: string): Promise<number> {
  const files = new Map<string, string | Uint8Array>();
  for (const [path, contents] of site.files()) files.set(path, await contents());
  writeSite(folder, files);
  return files.size;
}
