// FLAC's metadata and frame headers, and their checksums (RFC 9639, sections 8 and 9.1).

import { corruptSound, unsupportedSound } from "./errors.ts";
import { BitReader } from "./flac-bits.ts";

/** The ways to store two channels other than as they are. "Side" is their difference. */
export const LEFT_SIDE = 8;
export const SIDE_RIGHT = 9;
export const MID_SIDE = 10;

const STREAM_INFO_SIZE = 34;
// By their codes in a frame header. A rate or a depth of 0 stands for the stream's, and -1 is forbidden.
const SAMPLE_RATES = [0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000, 0, 0, 0, -1];
const DEPTHS = [0, 8, 12, -1, 16, 20, 24, 32];

export interface FlacFormat {
  readonly sampleRate: number;
  readonly channelCount: number;
  /** The number of bits in a sample. */
  readonly depth: number;
}

export interface FrameHeader extends FlacFormat {
  /** The number of samples per channel. */
  readonly length: number;
  /** The code that tells how the channels are stored. */
  readonly layout: number;
  /** The size of the header in bytes. */
  readonly size: number;
}

/** Reads the body of a STREAMINFO block. Its `length` is the number of samples per channel, or 0 if that is unknown. */
export function readStreamInfo(body: Uint8Array): FlacFormat & { length: number } {
  const bits = new BitReader(body, 10);
  const [sampleRate, channelCount, depth] = [bits.unsigned(20), bits.unsigned(3) + 1, bits.unsigned(5) + 1];
  if (body.length < STREAM_INFO_SIZE || sampleRate === 0 || depth < 4) {
    throw corruptSound("FLAC", "its STREAMINFO block is not valid");
  }
  return { sampleRate, channelCount, depth, length: bits.unsigned(36) };
}

/** Reads the header of the frame at offset `at`, or returns `null` if there is none that passes its checksum. */
export function frameHeaderAt(bytes: Uint8Array, at: number, stream: FlacFormat): FrameHeader | null {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xfe) !== 0xf8) return null;
  const bits = new BitReader(bytes, at + 2);
  const [lengthCode, rateCode, layout, depthCode] = [4, 4, 4, 3].map((count) => bits.unsigned(count));
  bits.unsigned(1);
  // The frame's number is coded as UTF-8 is, so the ones that it starts with count its bytes.
  for (let left = Math.clz32(~(bits.unsigned(8) << 24)); left > 1; left--) bits.unsigned(8);
  let length = lengthCode === 1 ? 192 : lengthCode < 6 ? 144 << lengthCode : 1 << lengthCode;
  if (lengthCode === 6 || lengthCode === 7) length = bits.unsigned(lengthCode === 6 ? 8 : 16) + 1;
  let sampleRate = SAMPLE_RATES[rateCode] || stream.sampleRate;
  if (rateCode === 12) sampleRate = 1000 * bits.unsigned(8);
  if (rateCode === 13 || rateCode === 14) sampleRate = bits.unsigned(16) * (rateCode === 13 ? 1 : 10);
  const depth = DEPTHS[depthCode] || stream.depth;
  const isIntact = crc8(bytes.subarray(at, bits.end)) === bits.unsigned(8) && !bits.isPastEnd;
  if (!isIntact || lengthCode === 0 || sampleRate < 0 || depth < 0 || layout > MID_SIDE) return null;
  return { sampleRate, channelCount: layout < LEFT_SIDE ? layout + 1 : 2, depth, length, layout, size: bits.end - at };
}

/** Throws unless a frame has the stream's rate and channels. Its depth may be its own. */
export function checkSameFormat(frame: FlacFormat, stream: FlacFormat): void {
  if (frame.sampleRate === stream.sampleRate && frame.channelCount === stream.channelCount) return;
  throw unsupportedSound("FLAC whose frames differ from its header in sample rate or channels");
}

function crc8(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x80 ? 0x107 : 0);
  }
  return crc;
}

const CRC16_TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x18005 : 0);
  return crc;
});

/** Carries a frame's CRC-16 on over the bytes from `from` up to `to`. Over a whole frame with its checksum, it is 0. */
export function crc16(bytes: Uint8Array, from: number, to: number, before = 0): number {
  let crc = before;
  for (let at = from; at < to; at++) crc = ((crc << 8) & 0xffff) ^ CRC16_TABLE[(crc >> 8) ^ bytes[at]];
  return crc;
}
