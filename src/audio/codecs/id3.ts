import { latin1 } from "./latin1.ts";

const HEADER = 10;
const HAS_FOOTER = 0x10;

/** Where the ID3v2 tags that start at `from` end, which is past the end of a file that is cut short. */
export function skipId3(bytes: Uint8Array, from: number): number {
  let at = from;
  // The version tells a tag from text that begins with the same letters.
  while (bytes[at + 3] < 5 && latin1(bytes, at, 3) === "ID3") {
    const size = bytes.subarray(at + 6, at + HEADER).reduce((sum, byte) => sum * 128 + (byte & 127), 0);
    at += HEADER + size + (bytes[at + 3] === 4 && bytes[at + 5] & HAS_FOOTER ? HEADER : 0);
  }
  return at;
}
