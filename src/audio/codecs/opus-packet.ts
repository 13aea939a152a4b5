// Reads the framing of an Opus packet (RFC 6716, section 3 and appendix B), which is all that a decoder can refuse it for.

import { MAX_PACKET_SAMPLES } from "./libopus.ts";

/** The samples in a frame, for each of the 32 configurations: SILK's, the hybrid ones, and CELT's. */
const FRAME_SAMPLES = [
  ...Array(3).fill([480, 960, 1920, 2880]),
  ...Array(2).fill([480, 960]),
  ...Array(4).fill([120, 240, 480, 960]),
].flat();
const MAX_FRAME_SIZE = 1275;
// The low bits of the first byte say how the frames are laid out. With 0 there is one, and with 1 two of equal size.
const TWO_SIZES = 2;
const COUNTED = 3;
// The bits of the second byte, if the frames are counted.
const SIZES_VARY = 0x80;
const IS_PADDED = 0x40;

/** The samples in the packet that starts at `at`. Its first byte gives the length of its frames. */
export function samplesIn(packet: Uint8Array, at = 0): number {
  return at < packet.length ? FRAME_SAMPLES[packet[at] >> 3] * frameCount(packet, at) : 0;
}

function frameCount(packet: Uint8Array, at: number): number {
  const layout = packet[at] & 3;
  return layout === COUNTED ? packet[at + 1] & 63 : layout === 0 ? 1 : 2;
}

/** Whether a packet of an Ogg stream holds a whole Opus packet for each of its `streams`, all of one duration. */
export function isWellFramed(packet: Uint8Array, streams: number): boolean {
  const samples = samplesIn(packet);
  if (!(samples > 0 && samples <= MAX_PACKET_SAMPLES)) return false;
  for (let at = 0, left = streams; left > 0; left--) {
    if (samplesIn(packet, at) !== samples) return false;
    at = endOf(packet, at, left > 1);
    if (!(at <= packet.length)) return false;
  }
  return true;
}

/**
 * Where the Opus packet at `at` ends. That is NaN, or past the end of `bytes`, if its sizes are wrong. A packet that is
 * not self-delimited leaves one size out, and takes all the bytes that are left.
 */
function endOf(bytes: Uint8Array, at: number, isSelfDelimited: boolean): number {
  const count = frameCount(bytes, at);
  const layout = bytes[at++] & 3;
  const flags = layout === COUNTED ? bytes[at++] : layout === TWO_SIZES ? SIZES_VARY : 0;
  let taken = 0;
  for (let isPadded = (flags & IS_PADDED) !== 0; isPadded; at++) {
    isPadded = bytes[at] === 255;
    taken += isPadded ? 254 : bytes[at];
  }
  const unsized = flags & SIZES_VARY ? 1 : count;
  for (let sizes = count - unsized + (isSelfDelimited ? 1 : 0); sizes > 0; sizes--) {
    const size = bytes[at] < 252 ? bytes[at++] : bytes[at++] + 4 * bytes[at++];
    taken += isSelfDelimited && sizes === 1 ? size * unsized : size;
  }
  if (isSelfDelimited) return at + taken;
  const size = (bytes.length - at - taken) / unsized;
  return Number.isInteger(size) && size >= 0 && size <= MAX_FRAME_SIZE ? bytes.length : NaN;
}
