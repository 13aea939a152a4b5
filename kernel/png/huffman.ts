// Builds length-limited canonical Huffman codes from the counts of an alphabet's symbols.

import { CODES, COUNTS, get, LENGTHS, PARENTS, put, SORTED, WEIGHTS } from "./memory";

/** Fills in LENGTHS and CODES for the symbols from `first` up to `end`, with no code longer than `longest` bits. */
export function makeCodes(first: i32, end: i32, longest: i32): void {
  const count = sortSymbols(first, end);
  // Raising the smallest counts makes the tree shallower. It costs almost no compression, since only the rarest symbols
  // are too deep.
  let floor = 1;
  while (buildTree(count, floor) > longest) floor *= 2;
  let code: u32 = 0;
  for (let length = 1; length <= longest; length++, code <<= 1) {
    for (let symbol = first; symbol < end; symbol++) {
      if (get(LENGTHS, symbol) === length) put(CODES, symbol, reversed(code++, length));
    }
  }
}

/**
 * Lists the symbols that occur in SORTED, rarest first, and returns how many there are. It always lists at least two,
 * because some decoders refuse an incomplete code.
 */
function sortSymbols(first: i32, end: i32): i32 {
  let count = 0;
  for (let symbol = first; symbol < end; symbol++) {
    put(LENGTHS, symbol, 0);
    const weight = get(COUNTS, symbol);
    if (weight === 0 && count + (end - symbol) > 2) continue;
    let at = count++;
    for (; at > 0 && get(COUNTS, get(SORTED, at - 1)) > weight; at--) put(SORTED, at, get(SORTED, at - 1));
    put(SORTED, at, symbol);
  }
  return count;
}

/**
 * Builds the Huffman tree with every weight raised to at least `floor`. Fills in LENGTHS, and returns the greatest
 * length.
 */
function buildTree(count: i32, floor: i32): i32 {
  for (let i = 0; i < count; i++) put(WEIGHTS, i, max(get(COUNTS, get(SORTED, i)), floor));
  // Branches are made in order of weight, so the lightest node is always the next leaf or the next branch.
  const root = 2 * count - 2;
  for (let made = count, leaf = 0, branch = count; made <= root; made++) {
    let sum = 0;
    for (let child = 0; child < 2; child++) {
      const isLeaf = leaf < count && (branch === made || get(WEIGHTS, leaf) <= get(WEIGHTS, branch));
      const node = isLeaf ? leaf++ : branch++;
      put(PARENTS, node, made);
      sum += get(WEIGHTS, node);
    }
    put(WEIGHTS, made, sum);
  }
  // From here on, WEIGHTS holds the depth of each node.
  put(WEIGHTS, root, 0);
  for (let node = root - 1; node >= 0; node--) put(WEIGHTS, node, get(WEIGHTS, get(PARENTS, node)) + 1);
  for (let i = 0; i < count; i++) put(LENGTHS, get(SORTED, i), get(WEIGHTS, i));
  return get(WEIGHTS, 0);
}

function reversed(code: u32, length: i32): i32 {
  let result: u32 = 0;
  for (; length > 0; length--, code >>= 1) result = (result << 1) | (code & 1);
  return result;
}
