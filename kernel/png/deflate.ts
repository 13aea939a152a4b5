// Compresses a stream, a chunk at a time, in zlib's format (RFC 1950). Matches are found by greedy LZ77 with hash
// chains.

import { adler32 } from "../adler32";
import {
  addLiteral,
  addMatch,
  finishByte,
  literalCost,
  MAX_MATCH,
  output,
  startBlocks,
  tokenCount,
  writeBits,
  writeBlock,
  writeTo,
} from "./blocks";
import { EARLIER, get, HASH_BITS, HEADS, MAX_TOKENS, put, WINDOW } from "./memory";

/** The zlib header: deflate with a window of 32 KB, and check bits that make the two bytes a multiple of 31. */
const HEADER = 0x0178;
/** How many entries of a hash chain are tried. */
const MAX_CHAIN = 12;
/**
 * After every 2^SKIP_SHIFT failed searches in a row, one more byte is skipped between searches, so that a photograph
 * compresses quickly.
 */
const SKIP_SHIFT = 4;
const MAX_SKIP = 32;
/** Only this many positions at the end of a match are added to the hash table. */
const HASHED_TAIL = 8;
/** Roughly how many bits the length code and the distance code of a match take together. */
const MATCH_BITS = 10;

/** The position in the stream. It may overflow, since only differences between positions are used. */
let position = 0;
let started = false;
let checksum: u32 = 1;

export function startStream(): void {
  startBlocks();
  // The position starts at WINDOW, so that the zeros in the hash table are too far back to be matched.
  memory.fill(HEADS, 0, 4 << HASH_BITS);
  position = WINDOW;
  started = false;
  checksum = 1;
}

/**
 * Compresses the next chunk, from `start` to `end`. The previous WINDOW bytes of the stream must lie just before
 * `start`. Writes at `out`, and returns the address after the output. The output is at most twice the chunk's size,
 * plus 256 KB held back from earlier chunks.
 */
export function compress(start: usize, end: usize, last: bool, out: usize): usize {
  writeTo(out);
  if (!started) writeBits(HEADER, 16);
  started = true;
  checksum = adler32(start, end, checksum);
  findMatches(start, end);
  if (last) {
    writeBlock(true);
    finishByte();
    writeBits(bswap<u32>(checksum), 32);
  }
  return output;
}

/**
 * Adds the four bytes at `at` to the hash table, with their stream position `place`. Returns the previous position that
 * had the same hash.
 * @inline */
function insertHash(at: usize, place: i32): i32 {
  const hash = <i32>((load<u32>(at) * 0x9e3779b1) >>> (32 - HASH_BITS));
  const earlier = get(HEADS, hash);
  put(HEADS, hash, place);
  put(EARLIER, place & (WINDOW - 1), earlier);
  return earlier;
}

function findMatches(start: usize, end: usize): void {
  const toPlace = position - <i32>start;
  let misses = 0;
  for (let at = start; at < end; ) {
    if (tokenCount >= MAX_TOKENS) writeBlock(false);
    const remaining = <i32>(end - at);
    const place = <i32>at + toPlace;
    const most = min(remaining, MAX_MATCH);
    let length = 0;
    let distance = 0;
    let earlier = remaining < 4 ? place : insertHash(at, place);
    for (let tries = MAX_CHAIN; tries > 0 && length < most && <u32>(place - earlier - 1) < <u32>(WINDOW - 1); tries--) {
      const from = at - (place - earlier);
      if (load<u8>(from + length) === load<u8>(at + length)) {
        const found = matchLength(from, at, most);
        if (found > length) {
          length = found;
          distance = place - earlier;
        }
      }
      earlier = get(EARLIER, earlier & (WINDOW - 1));
    }
    // In a photograph a literal takes so few bits that a short match would make the file larger.
    if (length >= 4 && length * literalCost >= (MATCH_BITS + 31 - clz(distance)) << 4) {
      addMatch(length, distance);
      for (let i = max(1, length - HASHED_TAIL); i < min(length, remaining - 3); i++) insertHash(at + i, place + i);
      at += length;
      misses = 0;
    } else {
      const stop = at + min(min(1 + (misses++ >> SKIP_SHIFT), MAX_SKIP), remaining);
      for (; at < stop; at++) addLiteral(load<u8>(at));
    }
  }
  position += <i32>(end - start);
}

/** The number of leading bytes that are equal at two addresses, up to `most`. @inline */
function matchLength(a: usize, b: usize, most: i32): i32 {
  let length = 0;
  do {
    const differing = ~i8x16.bitmask(i8x16.eq(v128.load(a + length), v128.load(b + length))) & 0xffff;
    if (differing !== 0) return min(length + ctz(differing), most);
    length += 16;
  } while (length < most);
  return most;
}
