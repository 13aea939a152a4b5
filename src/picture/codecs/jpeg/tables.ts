import { corruptPicture } from "../format.ts";
import { gainAt, ZIGZAG } from "./dct.ts";
import { type HuffmanTable, huffmanTable } from "./scan-reader.ts";

/** Added to the id of a Huffman table for AC coefficients, which are all of a block's except the first (the DC). */
export const AC = 0x10;

// The standard's example Huffman tables, which Motion JPEG frames use without storing them. Each has the number of
// codes of each length, and the symbols in hexadecimal. An AC table's remaining symbols follow in increasing order.
const EXAMPLES: Record<number, [counts: number[], symbols: string]> = {
  0: [[0, 1, 5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0], "0 1 2 3 4 5 6 7 8 9 a b"],
  [AC]: [
    [0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125],
    "1 2 3 0 4 11 5 12 21 31 41 6 13 51 61 7 22 71 14 32 81 91 a1 8 23 42 b1 c1 15 52 d1 f0 24 33 62 72 82",
  ],
  1: [[0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0], "0 1 2 3 4 5 6 7 8 9 a b"],
  [AC + 1]: [
    [0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119],
    "0 1 2 3 11 4 5 21 31 6 12 41 51 7 61 71 13 22 32 81 8 14 42 91 a1 b1 c1 9 23 33 52 f0 15 62 72 d1 a 16 24 34 e1 25 f1",
  ],
};

/** The tables that a file has defined so far. */
export class JpegTables {
  readonly #huffman = new Map<number, Uint8Array>();
  readonly #quantization = new Map<number, Uint8Array>();

  defineHuffman(body: Uint8Array): void {
    for (let at = 0; at < body.length; ) {
      const end = at + 17 + body.subarray(at + 1, at + 17).reduce((sum, count) => sum + count, 0);
      if (end > body.length) throw corruptPicture("jpeg", "a Huffman table is cut short");
      this.#huffman.set(body[at], body.subarray(at + 1, end));
      at = end;
    }
  }

  defineQuantization(body: Uint8Array): void {
    for (let at = 0; at < body.length; ) {
      const end = at + (body[at] >> 4 ? 129 : 65);
      if (end > body.length) throw corruptPicture("jpeg", "a quantisation table is cut short");
      this.#quantization.set(body[at] & 15, body.subarray(at + 1, end));
      at = end;
    }
  }

  huffman(id: number): HuffmanTable {
    const stored = this.#huffman.get(id);
    if (stored) return huffmanTable(stored, stored.subarray(16));
    if (!EXAMPLES[id]) throw corruptPicture("jpeg", "a Huffman table is missing");
    const [counts, hex] = EXAMPLES[id];
    const symbols = new Set(hex.split(" ").map((pair) => Number.parseInt(pair, 16)));
    for (let run = 0; run < 16; run++) for (let size = 1; size <= 10; size++) symbols.add((run << 4) | size);
    return huffmanTable(counts, [...symbols]);
  }

  /** Returns the factors that dequantise each coefficient and scale it for `inverseDct`, in zigzag order. */
  scales(id: number): Float64Array {
    const steps = this.#quantization.get(id);
    if (!steps) throw corruptPicture("jpeg", "a quantisation table is missing");
    const stepAt = (k: number): number => (steps.length > 64 ? (steps[2 * k] << 8) | steps[2 * k + 1] : steps[k]);
    return Float64Array.from(ZIGZAG, (place, k) => (stepAt(k) * gainAt(place)) / 8);
  }
}
