import { createHash } from "node:crypto";
import { existsSync, lstatSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { HolmError } from "../error/holm-error.ts";
import { writeWhole } from "../platform/node/files.ts";

/** The contents of each file, by its path in the site with forward slashes. */
export type SiteFiles = Map<string, string | Uint8Array>;

/** Lists the files that builds have written in a folder, each with the hashes of what they wrote. */
const RECORD = ".holm-build.json";

export function hashOf(contents: string | Uint8Array): string {
  return createHash("sha256").update(contents).digest("hex");
}

/** Writes a site over an earlier build. A file is replaced or deleted only if it is still just as a build wrote it. */
export function writeSite(folder: string, files: SiteFiles): void {
  const old = readRecord(folder);
  const hashNow = (path: string): string | null => {
    const file = join(folder, path);
    return existsSync(file) ? (lstatSync(file).isFile() ? hashOf(readFileSync(file)) : "") : null;
  };
  const isUnchangedOutput = (path: string): boolean => old.get(path)?.includes(hashNow(path) ?? "") ?? false;
  const hashes = new Map([...files].map(([path, contents]) => [path, hashOf(contents)]));
  // If the user's own file already has the right contents, it is left alone and is not recorded as the build's.
  const toWrite = [...hashes].filter(([path, hash]) => isUnchangedOutput(path) || hashNow(path) !== hash);
  const conflicts = toWrite.map(([path]) => path).filter((path) => hashNow(path) !== null && !isUnchangedOutput(path));
  if (conflicts.length > 0) {
    const cause = `${join(folder, conflicts[0])} is in the way, and is not as holm build wrote it.`;
    throw new HolmError("in-the-way", `${cause} Move it, or give another folder.`);
  }
  const record = (entries: Iterable<[string, string[]]>): void =>
    writeWhole(join(folder, RECORD), `${JSON.stringify(Object.fromEntries(entries), null, 1)}\n`);
  // A build that is cut short leaves some files old and some new, and the next must know both.
  record([...old, ...toWrite.map(([path, hash]): [string, string[]] => [path, [hash, ...(old.get(path) ?? [])]])]);
  for (const [path] of toWrite) writeWhole(join(folder, path), files.get(path) ?? "");
  for (const path of old.keys()) if (!files.has(path) && isUnchangedOutput(path)) rmSync(join(folder, path));
  record(toWrite.map(([path, hash]) => [path, [hash]]));
}

/** Writes a site as a zip archive, whose bytes depend only on the site's files. */
export function writeZip(file: string, files: SiteFiles): void {
  const entries = [...files.keys()].sort().map((path) => [path, Buffer.from(files.get(path) ?? "")]);
  // A zip holds local times, so a local date gives the same bytes in every time zone.
  writeWhole(file, zipSync(Object.fromEntries(entries), { level: 9, mtime: new Date(2000, 0, 1, 12) }));
}

/** Whether a file of a folder is just as a build wrote it. */
export function isBuildOutput(folder: string, path: string): boolean {
  return (
    readRecord(folder)
      .get(path)
      ?.includes(hashOf(readFileSync(join(folder, path)))) ?? false
  );
}

/** An unreadable record counts as empty, and paths that leave the folder are ignored, so nothing is wrongly deleted. */
function readRecord(folder: string): Map<string, string[]> {
  try {
    const entries = Object.entries<string[]>(JSON.parse(readFileSync(join(folder, RECORD), "utf8")));
    return new Map(entries.filter(([path, hashes]) => Array.isArray(hashes) && !path.split(/[\\/]/).includes("..")));
  } catch {
    return new Map();
  }
}
