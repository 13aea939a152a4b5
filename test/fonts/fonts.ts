import { readFileSync } from "node:fs";

/** The bytes of one of the fonts in this folder, which README.md describes. */
export const fontBytes = (name: string): Buffer => readFileSync(new URL(name, import.meta.url));

/** Where a table starts in a TrueType or OpenType file, and where its entry in the file's directory does. */
export function findTable(bytes: Buffer, tag: string): { entry: number; start: number } {
  const entry = bytes.indexOf(tag, 12, "latin1");
  return { entry, start: bytes.readUInt32BE(entry + 8) };
}
