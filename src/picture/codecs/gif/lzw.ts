// GIF's LZW compression. Codes have 3 to 12 bits and are stored lowest bit first. Each new code stands for an earlier
// string of palette indices followed by one more index.

import { corruptPicture, truncatedPicture } from "../format.ts";

const MAX_CODES = 4096;

/** Decompresses `count` palette indices into `out`. If `out` is `null`, only checks that the data is valid. */
export function decompress(data: Uint8Array, minCodeSize: number, count: number, out: Uint8Array | null): void {
  if (minCodeSize < 1 || minCodeSize > 11) throw corruptPicture("gif", `a frame has a code size of ${minCodeSize}`);
  const clear = 1 << minCodeSize;
  // Every string has already been written to the output, so the table stores only each string's start and length there.
  const tableSize = Math.min(clear + 2 + count, MAX_CODES);
  const [starts, lengths] = [new Uint32Array(tableSize), new Uint16Array(tableSize)];
  let [bits, bitCount, read, written] = [0, 0, 0, 0];
  let [size, next, lastLength] = [minCodeSize + 1, clear + 2, 0];
  while (written < count) {
    for (; bitCount < size; bitCount += 8) {
      if (read === data.length) throw truncatedPicture("gif");
      bits |= data[read++] << bitCount;
    }
    const code = bits & ((1 << size) - 1);
    bits >>= size;
    bitCount -= size;
    if (code === clear) {
      [size, next, lastLength] = [minCodeSize + 1, clear + 2, 0];
      continue;
    }
    if (code === clear + 1) throw truncatedPicture("gif");
    if (lastLength > 0 && next < MAX_CODES) {
      starts[next] = written - lastLength;
      lengths[next++] = lastLength + 1;
    }
    if (code >= next) throw corruptPicture("gif", "a frame uses a code that it has not defined");
    if (next >= 1 << size && size < 12) size++;
    lastLength = code < clear ? 1 : Math.min(lengths[code], count - written);
    if (!out) written += lastLength;
    else if (code < clear) out[written++] = code;
    else for (let from = starts[code], end = from + lastLength; from < end; from++) out[written++] = out[from];
  }
}

/** Compresses palette indices, each of which must be less than `1 << minCodeSize`. */
export function compress(indices: Uint8Array, minCodeSize: number): Uint8Array {
  const clear = 1 << minCodeSize;
  const out = new Uint8Array(2 * indices.length + 8);
  // An open-addressed hash table, at most half full, from a string's code and the next index to the longer string's
  // code.
  const table = new Int32Array(2 * MAX_CODES);
  let [bits, bitCount, written, size, next] = [0, 0, 0, minCodeSize + 1, clear + 2];
  const put = (code: number): void => {
    bits |= code << bitCount;
    for (bitCount += size; bitCount >= 8; bitCount -= 8, bits >>= 8) out[written++] = bits;
  };
  put(clear);
  let string = indices[0];
  for (let i = 1; i < indices.length; i++) {
    const key = (string << 8) | indices[i];
    let slot = Math.imul(key, 0x9e3779b1) >>> 19;
    while (table[slot] !== 0 && table[slot] >>> 12 !== key) slot = (slot + 1) & (table.length - 1);
    if (table[slot] !== 0) {
      string = table[slot] & (MAX_CODES - 1);
      continue;
    }
    put(string);
    string = indices[i];
    if (next === MAX_CODES) {
      put(clear);
      table.fill(0);
      [size, next] = [minCodeSize + 1, clear + 2];
    } else {
      if (next === 1 << size) size++;
      table[slot] = (key << 12) | next++;
    }
  }
  put(string);
  if (next === 1 << size && size < 12) size++;
  put(clear + 1);
  if (bitCount > 0) out[written++] = bits;
  return out.subarray(0, written);
}
