import { readFileSync, type Stats, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The absolute path of a file, given its path from the repository's root. */
export function inRepository(path: string): string {
  return fileURLToPath(new URL("../../", import.meta.url)) + path;
}

/** A text file of the repository, with Unix line ends. */
export function readText(path: string): string {
  return readFileSync(inRepository(path), "utf8").replaceAll("\r\n", "\n");
}

/** What is at a path of the repository, if anything is. */
export function statOf(path: string): Stats | undefined {
  return statSync(inRepository(path), { throwIfNoEntry: false });
}
