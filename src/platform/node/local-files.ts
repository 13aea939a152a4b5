// Node's implementation of the `#files` import, through which `holm/canvas` reads images and fonts. The browser's is in
// ../browser/local-files.ts.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

export { readUrl } from "./files.ts";

/** A scheme has at least two letters, so a Windows drive is not taken for one. */
const URL_START = /^(?:[a-z][a-z\d+.-]+:\/\/|file:|blob:)/i;

/** Resolves a URL, or a path from the working folder. */
export function urlOf(location: string | URL): URL {
  return typeof location === "string" && !URL_START.test(location) ? pathToFileURL(location) : new URL(location);
}

/** Reads a file from the disk synchronously. Returns `null` for any other URL. */
export function readFileNow(url: URL): Uint8Array | null {
  if (url.protocol !== "file:") return null;
  const { buffer, byteOffset, length } = readFileSync(url);
  return new Uint8Array(buffer, byteOffset, length);
}

/** Returns a file's bytes in the platform's usual class. */
export function asBuffer({ buffer, byteOffset, length }: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  return Buffer.from(buffer, byteOffset, length);
}
