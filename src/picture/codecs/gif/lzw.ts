// GIF's compression: codes of 3 to 12 bits, lowest bit first, each standing for an earlier string and one more index.

import { corruptPicture, truncatedPicture } from "../format.ts";

const MOST_CODES = 4096;

/** Expands `count` indices into `out`, or with `null` only checks that it could. `rootBits` is the "minimum code size". */
export function expand(data: Uint8Array, rootBits: number, count: number, out: Uint8Array | null): void {
  if (rootBits < 1 || rootBits > 11) throw corruptPicture("gif", `a frame has a code size of ${rootBits}`);
  const clear = 1 << rootBits;
  // Every string is already somewhere in the output, so a code is only a place and a length there.
  const room = Math.min(clear + 2 + count, MOST_CODES);
  const [starts, lengths] = [new Uint32Array(room), new Uint16Array(room)];
  let [bits, held, read, written] = [0, 0, 0, 0];
  let [size, next, lastLength] = [rootBits + 1, clear + 2, 0];
  while (written < count) {
    for (; held < size; held += 8) {
      if (read === data.length) throw truncatedPicture("gif");
      bits |= data[read++] << held;
    }
    const code = bits & ((1 << size) - 1);
    bits >>= size;
    held -= size;
    if (code === clear) {
      [size, next, lastLength] = [rootBits + 1, clear + 2, 0];
      continue;
    }
    if (code === clear + 1) throw truncatedPicture("gif");
    if (lastLength > 0 && next < MOST_CODES) {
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

/** The codes for some indices, each under `1 << rootBits`. */
export function compress(indices: Uint8Array, rootBits: number): Uint8Array {
  const clear = 1 << rootBits;
  const out = new Uint8Array(2 * indices.length + 8);
  // An open hash table, half empty at its fullest, from a code and an index to the code of the two together.
  const table = new Int32Array(2 * MOST_CODES);
  let [bits, held, written, size, next] = [0, 0, 0, rootBits + 1, clear + 2];
  const put = (code: number): void => {
    bits |= code << held;
    for (held += size; held >= 8; held -= 8, bits >>= 8) out[written++] = bits;
  };
  put(clear);
  let string = indices[0];
  for (let i = 1; i < indices.length; i++) {
    const key = (string << 8) | indices[i];
    let slot = Math.imul(key, 0x9e3779b1) >>> 19;
    while (table[slot] !== 0 && table[slot] >>> 12 !== key) slot = (slot + 1) & (table.length - 1);
    if (table[slot] !== 0) {
      string = table[slot] & (MOST_CODES - 1);
      continue;
    }
    put(string);
    string = indices[i];
    if (next === MOST_CODES) {
      put(clear);
      table.fill(0);
      [size, next] = [rootBits + 1, clear + 2];
    } else {
      if (next === 1 << size) size++;
      table[slot] = (key << 12) | next++;
    }
  }
  put(string);
  if (next === 1 << size && size < 12) size++;
  put(clear + 1);
  if (held > 0) out[written++] = bits;
  return out.subarray(0, written);
}
