import { latin1 } from "./latin1.ts";

const HEADER_SIZE = 10;
const HAS_FOOTER = 0x10;

/** Returns the offset after any ID3v2 tags that start at `from`. In a truncated file, this can be past the end. */
export function skipId3(bytes: Uint8Array, from: number): number {
  let at = from;
  // Checking the version byte distinguishes a tag from text that happens to start with "ID3".
  while (bytes[at + 3] < 5 && latin1(bytes, at, 3) === "ID3") {
    const size = bytes.subarray(at + 6, at + HEADER_SIZE).reduce((sum, byte) => sum * 128 + (byte & 127), 0);
    at += HEADER_SIZE + size + (bytes[at + 3] === 4 && bytes[at + 5] & HAS_FOOTER ? HEADER_SIZE : 0);
  }
  return at;
}
