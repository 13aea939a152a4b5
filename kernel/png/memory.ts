// The module allocates nothing. Its memory is these fixed buffers, and from FREE on is the caller's.
//
//   HEADS     for each hash of four bytes, the last place in the stream that had it
//   EARLIER   for each place in the window, the place before it with the same hash
//   TOKENS    the block so far: a literal, or a match's length with its distance in the high half
//   COUNTS    how often each symbol comes in the block; this and the next two hold the three alphabets in a row
//   LENGTHS   the bits in each symbol's code
//   CODES     each code, first bit lowest
//   RUNS      the block's code lengths as symbols of the third alphabet, with their extra bits in the high half
//   WEIGHTS, PARENTS   the nodes of a Huffman tree; SORTED its symbols, rarest first

export const HASH_BITS = 15;
export const WINDOW = 1 << 15;
export const MOST_TOKENS = 1 << 15;

/** Where the alphabets of literals and lengths, of distances and of code lengths start, and where the last ends. */
export const LITERALS = 0;
export const DISTANCES = 286;
export const CODE_LENGTHS = DISTANCES + 30;
export const SYMBOLS = CODE_LENGTHS + 19;

const TABLE: usize = 4096;

export const HEADS: usize = 1024;
export const EARLIER: usize = HEADS + (4 << HASH_BITS);
export const TOKENS: usize = EARLIER + 4 * WINDOW;
export const COUNTS: usize = TOKENS + 4 * MOST_TOKENS + TABLE;
export const LENGTHS: usize = COUNTS + TABLE;
export const CODES: usize = LENGTHS + TABLE;
export const RUNS: usize = CODES + TABLE;
export const WEIGHTS: usize = RUNS + TABLE;
export const PARENTS: usize = WEIGHTS + TABLE;
export const SORTED: usize = PARENTS + TABLE;
export const FREE: usize = SORTED + TABLE;

/** Every buffer is of i32. @inline */
export function get(table: usize, index: i32): i32 {
  return load<i32>(table + (index << 2));
}

/** @inline */
export function put(table: usize, index: i32, value: i32): void {
  store<i32>(table + (index << 2), value);
}
