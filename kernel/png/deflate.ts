// Compresses a stream, piece by piece, in zlib's format (RFC 1950).

import {
  addLiteral,
  addMatch,
  finishByte,
  LONGEST_MATCH,
  literalCost,
  output,
  startBlocks,
  tokenCount,
  writeBits,
  writeBlock,
  writeTo,
} from "./blocks";
import { EARLIER, get, HASH_BITS, HEADS, MOST_TOKENS, put, WINDOW } from "./memory";

/** Deflate with a window of 32 KB, and a check that makes the two bytes a multiple of 31. */
const HEADER = 0x0178;
/** How many earlier places with the same hash are tried. */
const TRIES = 12;
/** Each run of this many searches that find nothing makes the next step longer, so that a photograph goes quickly. */
const PATIENCE_BITS = 4;
const LONGEST_STEP = 32;
/** Of a long match only the last places are remembered. */
const REMEMBERED = 8;
/** The bits of a match's two codes, about. */
const MATCH_BITS = 10;
const ADLER_PRIME = 65521;

/** How many bytes have been compressed. It may wrap round, since only differences count. */
let position = 0;
let started = false;
let adlerLow: u64 = 0;
let adlerHigh: u64 = 0;

export function startStream(): void {
  startBlocks();
  // Every hash starts out further back than the window reaches.
  memory.fill(HEADS, 0, 4 << HASH_BITS);
  position = WINDOW;
  started = false;
  adlerLow = 1;
  adlerHigh = 0;
}

/**
 * Takes the next bytes, before which must lie the last WINDOW bytes of the stream so far. Writes at `out`, and gives
 * where it stopped. That is at most twice the bytes that it took and 256 KB that it had held back.
 */
export function compress(start: usize, end: usize, last: bool, out: usize): usize {
  writeTo(out);
  if (!started) writeBits(HEADER, 16);
  started = true;
  addToChecksum(start, end);
  findMatches(start, end);
  if (last) {
    writeBlock(true);
    finishByte();
    writeBits(bswap<u32>(<u32>((adlerHigh << 16) | adlerLow)), 32);
  }
  return output;
}

function addToChecksum(at: usize, end: usize): void {
  let low = adlerLow;
  let high = adlerHigh;
  while (at < end) {
    // The sums of a megabyte fit in 64 bits.
    for (const stop = min(at + (1 << 20), end); at < stop; at++) {
      low += load<u8>(at);
      high += low;
    }
    low %= ADLER_PRIME;
    high %= ADLER_PRIME;
  }
  adlerLow = low;
  adlerHigh = high;
}

/** Notes that the four bytes at `at` are at `place` in the stream, and gives the last place that had their hash. @inline */
function remember(at: usize, place: i32): i32 {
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
    if (tokenCount >= MOST_TOKENS) writeBlock(false);
    const room = <i32>(end - at);
    const place = <i32>at + toPlace;
    const most = min(room, LONGEST_MATCH);
    let length = 0;
    let distance = 0;
    let earlier = room < 4 ? place : remember(at, place);
    for (let tries = TRIES; tries > 0 && length < most && <u32>(place - earlier - 1) < <u32>(WINDOW - 1); tries--) {
      const from = at - (place - earlier);
      if (load<u8>(from + length) === load<u8>(at + length)) {
        const found = alike(from, at, most);
        if (found > length) {
          length = found;
          distance = place - earlier;
        }
      }
      earlier = get(EARLIER, earlier & (WINDOW - 1));
    }
    // In a photograph a byte costs so few bits that a short match would make the file larger.
    if (length >= 4 && length * literalCost >= (MATCH_BITS + 31 - clz(distance)) << 4) {
      addMatch(length, distance);
      for (let i = max(1, length - REMEMBERED); i < min(length, room - 3); i++) remember(at + i, place + i);
      at += length;
      misses = 0;
    } else {
      const stop = at + min(min(1 + (misses++ >> PATIENCE_BITS), LONGEST_STEP), room);
      for (; at < stop; at++) addLiteral(load<u8>(at));
    }
  }
  position += <i32>(end - start);
}

/** How many bytes are the same, up to `most`. @inline */
function alike(a: usize, b: usize, most: i32): i32 {
  let length = 0;
  do {
    const differing = ~i8x16.bitmask(i8x16.eq(v128.load(a + length), v128.load(b + length))) & 0xffff;
    if (differing !== 0) return min(length + ctz(differing), most);
    length += 16;
  } while (length < most);
  return most;
}
