const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Returns a 53-bit hash of some lists of numbers, made of two 32-bit hashes that are mixed as in MurmurHash3. */
export function hashNumbers(...lists: ArrayLike<number>[]): number {
  let [low, high] = [0x2545f491, 0x1b873593];
  for (const list of lists) {
    for (let i = 0; i <= list.length; i++) {
      bits.setFloat64(0, i < list.length ? list[i] : list.length);
      low = mixWord(mixWord(low, bits.getInt32(0)), bits.getInt32(4));
      high = mixWord(high + low, bits.getInt32(0) ^ Math.imul(bits.getInt32(4), 0x9e3779b1));
    }
  }
  return (high >>> 11) * 0x1_0000_0000 + (low >>> 0);
}

function mixWord(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0xcc9e2d51);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}
