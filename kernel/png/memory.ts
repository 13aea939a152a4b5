// This module allocates nothing. Its memory is these fixed buffers, and everything from FREE on belongs to the caller.
//
//   HEADS     the hash table: for each hash of four bytes, the latest stream position that had that hash
//   EARLIER   the hash chains: for each position in the window, the previous position with the same hash
//   TOKENS    the current block: each entry is a literal, or a match's length with its distance in the high 16 bits
//   COUNTS    how often each symbol occurs in the block
//   LENGTHS   the number of bits in each symbol's code
//   CODES     each symbol's code, with its first bit lowest
//   RUNS      the block's code lengths, run-length encoded, with each symbol's extra bits in the high 16 bits
//   WEIGHTS   the weight of each node of a Huffman tree
//   PARENTS   the parent of each node
//   SORTED    the tree's symbols, rarest first
//
// COUNTS, LENGTHS and CODES each hold deflate's three alphabets, one after the other.

export const HASH_BITS = 15;
export const WINDOW = 1 << 15;
export const MAX_TOKENS = 1 << 15;

/**
 * The first index of each alphabet (literals and lengths, distances, code lengths), then the total number of symbols.
 */
export const LITERALS = 0;
export const DISTANCES = 286;
export const CODE_LENGTHS = DISTANCES + 30;
export const SYMBOLS = CODE_LENGTHS + 19;

const TABLE: usize = 4096;

export const HEADS: usize = 1024;
export const EARLIER: usize = HEADS + (4 << HASH_BITS);
export const TOKENS: usize = EARLIER + 4 * WINDOW;
export const COUNTS: usize = TOKENS + 4 * MAX_TOKENS + TABLE;
export const LENGTHS: usize = COUNTS + TABLE;
export const CODES: usize = LENGTHS + TABLE;
export const RUNS: usize = CODES + TABLE;
export const WEIGHTS: usize = RUNS + TABLE;
export const PARENTS: usize = WEIGHTS + TABLE;
export const SORTED: usize = PARENTS + TABLE;
export const FREE: usize = SORTED + TABLE;

/** Reads an entry of a buffer. Every buffer is an array of i32. @inline */
export function get(table: usize, index: i32): i32 {
  return load<i32>(table + (index << 2));
}

/** @inline */
export function put(table: usize, index: i32, value: i32): void {
  store<i32>(table + (index << 2), value);
}
