// zlib's checksum. The PNG compressor includes it. It is also a module of its own, whose memory is all the caller's.

const MODULUS: u64 = 65521;
/** The sums in the vectors' lanes stay below 2^31 for this many bytes. */
const RUN: usize = 16384;

/** Continues a checksum, which starts at 1, over the bytes between two addresses. */
export function adler32(at: usize, end: usize, before: u32): u32 {
  let low = <u64>(before & 0xffff);
  let high = <u64>(before >>> 16);
  while (end - at >= 16) {
    const size = min(RUN, (end - at) & ~15);
    const stop = at + size;
    let sums = i32x4.splat(0);
    let earlierSums = sums;
    let weighted = sums;
    // A byte adds to `high` once for every byte from it to the end: sixteen times for each later vector, and its weight.
    do {
      const bytes = v128.load(at);
      const first = i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(bytes), i16x8(16, 15, 14, 13, 12, 11, 10, 9));
      const second = i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(bytes), i16x8(8, 7, 6, 5, 4, 3, 2, 1));
      weighted = i32x4.add(weighted, i32x4.add(first, second));
      earlierSums = i32x4.add(earlierSums, sums);
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(bytes)));
      at += 16;
    } while (at < stop);
    high = (high + <u64>size * low + 16 * total(earlierSums) + total(weighted)) % MODULUS;
    low = (low + total(sums)) % MODULUS;
  }
  for (; at < end; at++) {
    low += <u64>load<u8>(at);
    high += low;
  }
  return <u32>(((high % MODULUS) << 16) | (low % MODULUS));
}

function total(lanes: v128): u64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_u(lanes), i64x2.extend_high_i32x4_u(lanes));
  return <u64>(i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1));
}
