// The implementation of the `#files` import for a page or a worker. Node's is in ../node/local-files.ts.

export { fetchBytes as readUrl } from "../fetch-bytes.ts";

export function urlOf(location: string | URL): URL {
  return new URL(location, globalThis.document?.baseURI ?? globalThis.location?.href);
}

/** A browser has no file that it can read synchronously. */
export function readFileNow(): null {
  return null;
}

export function asBuffer(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  return bytes;
}
