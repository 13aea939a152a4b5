// Collects literals and matches, and writes them as deflate blocks (RFC 1951) with dynamic Huffman codes.

import { makeCodes } from "./huffman";
import { CODE_LENGTHS, CODES, COUNTS, DISTANCES, get, LENGTHS, LITERALS, put, RUNS, SYMBOLS, TOKENS } from "./memory";

export const MAX_MATCH = 258;
const END_OF_BLOCK = 256;
/** The block type for dynamic Huffman codes. */
const DYNAMIC_HUFFMAN = 2;
// The code-length symbols for a run of the previous length, a short run of zeros, and a long run of zeros.
const REPEAT = 16;
const FEW_ZEROS = 17;
const MANY_ZEROS = 18;

export let tokenCount = 0;
/** The mean size of a literal in the previous block, in sixteenths of a bit. */
export let literalCost = 0;

/** The address of the next byte to write. The bits that do not fill a byte yet are in `pendingBits`. */
export let output: usize = 0;
let pendingBits: u64 = 0;
let pendingCount = 0;

export function startBlocks(): void {
  pendingBits = 0;
  pendingCount = 0;
  literalCost = 6 * 16;
  clearBlock();
}

export function writeTo(address: usize): void {
  output = address;
}

function clearBlock(): void {
  tokenCount = 0;
  memory.fill(COUNTS, 0, SYMBOLS << 2);
}

/** Writes up to 32 bits, lowest first. @inline */
export function writeBits(bits: u32, length: i32): void {
  const all = pendingBits | ((<u64>bits) << pendingCount);
  const total = pendingCount + length;
  store<u64>(output, all);
  output += total >> 3;
  pendingBits = all >> (total & ~7);
  pendingCount = total & 7;
}

/** Pads the output with zero bits to a whole byte. */
export function finishByte(): void {
  writeBits(0, -pendingCount & 7);
}

/** @inline */
function writeSymbol(symbol: i32): void {
  writeBits(get(CODES, symbol), get(LENGTHS, symbol));
}

/** @inline */
function count(symbol: i32): void {
  put(COUNTS, symbol, get(COUNTS, symbol) + 1);
}

/**
 * The number of extra bits that follow the symbol for `value`. Deflate has 2^`kept` symbols for each power of two:
 * `kept` is 2 for lengths and 1 for distances.
 * @inline */
function extraBits(value: i32, kept: i32): i32 {
  return max(31 - kept - clz(value), 0);
}

/** The index, among the length symbols or the distance symbols, of the symbol whose range holds `value`. @inline */
function symbolIndex(value: i32, kept: i32): i32 {
  const extra = extraBits(value, kept);
  return (extra << kept) + (value >> extra);
}

/** @inline */
function lengthSymbol(length: i32): i32 {
  return END_OF_BLOCK + 1 + (length === MAX_MATCH ? 28 : symbolIndex(length - 3, 2));
}

/** @inline */
export function addLiteral(byte: i32): void {
  put(TOKENS, tokenCount++, byte);
  count(byte);
}

export function addMatch(length: i32, distance: i32): void {
  put(TOKENS, tokenCount++, (distance << 16) | length);
  count(lengthSymbol(length));
  count(DISTANCES + symbolIndex(distance - 1, 1));
}

/** Writes the collected tokens as one block, and starts a new one. */
export function writeBlock(last: bool): void {
  count(END_OF_BLOCK);
  makeCodes(LITERALS, DISTANCES, 15);
  makeCodes(DISTANCES, CODE_LENGTHS, 15);
  writeBits((DYNAMIC_HUFFMAN << 1) | <i32>last, 3);
  writeCodeLengths();
  for (let i = 0, end = tokenCount; i < end; i++) {
    const token = get(TOKENS, i);
    if (token >>> 16 === 0) {
      writeSymbol(token);
      continue;
    }
    const length = token & 0xffff;
    writeSymbol(lengthSymbol(length));
    if (length !== MAX_MATCH) writeExtra(length - 3, 2);
    writeSymbol(DISTANCES + symbolIndex((token >>> 16) - 1, 1));
    writeExtra((token >>> 16) - 1, 1);
  }
  writeSymbol(END_OF_BLOCK);
  let literals = 0;
  let bits = 0;
  for (let byte = 0; byte < END_OF_BLOCK; byte++) {
    literals += get(COUNTS, byte);
    bits += get(COUNTS, byte) * get(LENGTHS, byte);
  }
  if (literals > 0) literalCost = (16 * bits) / literals;
  clearBlock();
}

function writeExtra(value: i32, kept: i32): void {
  const extra = extraBits(value, kept);
  writeBits(value & ((1 << extra) - 1), extra);
}

/**
 * Writes the block's header, which gives the length of each code. It always lists both alphabets in full, because a run
 * of zeros costs almost nothing.
 */
function writeCodeLengths(): void {
  let runs = 0;
  for (let at = 0; at < CODE_LENGTHS; ) {
    const length = get(LENGTHS, at);
    const repeats = length === 0 || (at > 0 && get(LENGTHS, at - 1) === length);
    const most = min(repeats ? (length === 0 ? 138 : 6) : 1, CODE_LENGTHS - at);
    let run = 1;
    while (run < most && get(LENGTHS, at + run) === length) run++;
    if (run < 3) run = 1;
    const symbol = run === 1 ? length : length > 0 ? REPEAT : run <= 10 ? FEW_ZEROS : MANY_ZEROS;
    put(RUNS, runs++, ((run - (symbol === MANY_ZEROS ? 11 : 3)) << 16) | symbol);
    count(CODE_LENGTHS + symbol);
    at += run;
  }
  makeCodes(CODE_LENGTHS, SYMBOLS, 7);
  writeBits(DISTANCES - 257, 5);
  writeBits(CODE_LENGTHS - DISTANCES - 1, 5);
  writeBits(SYMBOLS - CODE_LENGTHS - 4, 4);
  for (let i = 0; i < SYMBOLS - CODE_LENGTHS; i++) {
    // Deflate lists these lengths in the order 16, 17, 18, 0, and then outwards from 8.
    const symbol = i < 4 ? (REPEAT + i) % 19 : i & 1 ? 8 - ((i - 3) >> 1) : 8 + ((i - 4) >> 1);
    writeBits(get(LENGTHS, CODE_LENGTHS + symbol), 3);
  }
  for (let i = 0; i < runs; i++) {
    const symbol = get(RUNS, i) & 0xffff;
    writeSymbol(CODE_LENGTHS + symbol);
    if (symbol >= REPEAT) writeBits(get(RUNS, i) >> 16, symbol === REPEAT ? 2 : symbol === FEW_ZEROS ? 3 : 7);
  }
}
