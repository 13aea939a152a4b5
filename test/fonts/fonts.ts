import { readFileSync } from "node:fs";

/** The bytes of one of the fonts in this folder, which README.md describes. */
export const fontBytes = (name: string): Buffer => readFileSync(new URL(name, import.meta.url));

/** Where a table starts in a TrueType or OpenType file, and where its entry in the file's directory does. */
export function findTable(bytes: Buffer, tag: string): { entry: number; start: number } {
  const entry = bytes.indexOf(tag, 12, "latin1");
  return { entry, start: bytes.readUInt32BE(entry + 8) };
}

/** One of the TrueType fonts with some tables added or replaced, and those that are given as `null` left out. */
export function withTables(name: string, changes: Record<string, Buffer | null>): Buffer {
  const bytes = fontBytes(name);
  const own = Array.from({ length: bytes.readUInt16BE(4) }, (_, i): [string, Buffer] => {
    const entry = bytes.subarray(12 + 16 * i);
    const start = entry.readUInt32BE(8);
    return [entry.toString("latin1", 0, 4), bytes.subarray(start, start + entry.readUInt32BE(12))];
  });
  const tables = Object.entries({ ...Object.fromEntries(own), ...changes }).flatMap(([tag, table]) =>
    table ? [{ tag, table, padding: Buffer.alloc(-table.length & 3) }] : [],
  );
  tables.sort((a, b) => (a.tag < b.tag ? -1 : 1));
  const header = Buffer.alloc(12 + 16 * tables.length);
  header.writeUInt16BE(1, 0);
  header.writeUInt16BE(tables.length, 4);
  let offset = header.length;
  for (const [i, { tag, table, padding }] of tables.entries()) {
    header.write(tag, 12 + 16 * i, "latin1");
    header.writeUInt32BE(offset, 20 + 16 * i);
    header.writeUInt32BE(table.length, 24 + 16 * i);
    offset += table.length + padding.length;
  }
  return Buffer.concat([header, ...tables.flatMap(({ table, padding }) => [table, padding])]);
}
