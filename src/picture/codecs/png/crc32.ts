import { viewOf } from "../../byte-view.ts";

// The reversed polynomial of ISO 3309, which PNG uses.
const POLYNOMIAL = 0xedb88320;

let tables: Int32Array | undefined;

/** The CRC-32 of `bytes`, unsigned. */
export function crc32(bytes: Uint8Array): number {
  tables ??= buildTables();
  const table = tables;
  const view = viewOf(bytes);
  let crc = -1;
  let at = 0;
  // Slicing-by-8: these eight look-ups are independent, whereas in a bytewise loop each must wait for the one before.
  for (const end = bytes.length - 7; at < end; at += 8) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    crc =
      table[0x700 + (low & 255)] ^
      table[0x600 + ((low >> 8) & 255)] ^
      table[0x500 + ((low >> 16) & 255)] ^
      table[0x400 + (low >>> 24)] ^
      table[0x300 + (high & 255)] ^
      table[0x200 + ((high >> 8) & 255)] ^
      table[0x100 + ((high >> 16) & 255)] ^
      table[high >>> 24];
  }
  for (; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Entry `256 × n + byte` is the remainder of that byte followed by n zero bytes. */
function buildTables(): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let i = 0; i < 256; i++) {
    let crc = i;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? POLYNOMIAL : 0);
    table[i] = crc;
  }
  for (let i = 256; i < table.length; i++) table[i] = (table[i - 256] >>> 8) ^ table[table[i - 256] & 255];
  return table;
}
