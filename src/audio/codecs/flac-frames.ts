// Finds the frames of a FLAC stream, in a file of its own or in Ogg, and checks them without decoding them.

import { corruptSound, emptySound, truncatedSound } from "./errors.ts";
import { FrameDecoder } from "./flac-frame.ts";
import { crc16, type FlacFormat, type FrameHeader, frameHeaderAt, readStreamInfo } from "./flac-header.ts";
import { latin1 } from "./latin1.ts";
import type { OggStream } from "./ogg.ts";

const STREAM_INFO = 0;
const VORBIS_COMMENT = 4;
const LAST_BLOCK = 0x80;
const BLOCK_HEADER_SIZE = 4;
/** In Ogg, a signature, a version and a count of packets come before "fLaC". */
const OGG_PREFIX_SIZE = 9;
const SIGNATURE_SIZE = 4;

export interface FlacStream extends FlacFormat {
  /** The number of samples per channel that its header declares, or 0. */
  readonly length: number;
  /** The body of its block of Vorbis comments, which is empty if it has none. */
  readonly comments: Uint8Array;
  readonly frames: { bytes: Uint8Array; header: FrameHeader }[];
}

/** Reads a FLAC file, and yields the size of each frame. Throws if one is damaged, or the file is cut short. */
export function* scanNative(bytes: Uint8Array): Generator<number, FlacStream> {
  const blocks: Uint8Array[] = [];
  let at = SIGNATURE_SIZE;
  for (let isLast = false; !isLast; ) {
    const end = at + BLOCK_HEADER_SIZE + ((bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]);
    if (end > bytes.length) throw truncatedSound("FLAC");
    const type = bytes[at] & ~LAST_BLOCK;
    if (blocks.length === 0 || type === VORBIS_COMMENT) blocks.push(bytes.subarray(at, end));
    else if (type === STREAM_INFO) throw corruptSound("FLAC", `there is no metadata block at byte ${at}`);
    isLast = (bytes[at] & LAST_BLOCK) !== 0;
    at = end;
  }
  const stream: FlacStream = { ...readMetadata(blocks), frames: [] };
  let samples = 0;
  for (let header = frameHeaderAt(bytes, at, stream); header; header = frameHeaderAt(bytes, at, stream)) {
    const end = nextFrame(bytes, at, stream) ?? lastFrameEnd(bytes, at, header);
    stream.frames.push({ bytes: bytes.subarray(at, end), header });
    samples += header.length;
    yield end - at;
    at = end;
  }
  // Anything may follow the last frame of a stream whose length is known. Otherwise only tags may.
  const isWhole = stream.length > 0 ? samples >= stream.length : /^($|TAG|ID3|APET)/.test(latin1(bytes, at, 4));
  if (isWhole && samples === 0) throw emptySound();
  if (isWhole) return stream;
  // No frame header is longer than this.
  if (bytes.length - at > 16) throw corruptSound("FLAC", `there is no frame at byte ${at}`);
  throw corruptSound("FLAC", `it is cut short at byte ${bytes.length}, after ${samples} samples`);
}

/** Reads a stream of an Ogg file, whose packets are its metadata blocks and its frames, and yields the size of each. */
export function* scanOgg(ogg: OggStream): Generator<number, FlacStream> {
  const packets = ogg.packets.toArray();
  // No metadata block starts as a frame does.
  const first = packets.findIndex((packet) => packet[0] === 0xff);
  if (first < 0) throw truncatedSound("FLAC");
  const blocks = [packets[0].subarray(OGG_PREFIX_SIZE + SIGNATURE_SIZE), ...packets.slice(1, first)];
  const stream: FlacStream = { ...readMetadata(blocks), frames: [] };
  for (let i = first; i < packets.length; i++) {
    const bytes = packets[i];
    if (bytes.length === 0) continue;
    const header = frameHeaderAt(bytes, 0, stream);
    if (!header || crc16(bytes, 0, bytes.length) !== 0)
      throw corruptSound("FLAC", `its packet ${i} fails its checksum`);
    stream.frames.push({ bytes, header });
    yield bytes.length;
  }
  return stream;
}

function readMetadata(blocks: Uint8Array[]): Omit<FlacStream, "frames"> {
  if ((blocks[0][0] & ~LAST_BLOCK) !== STREAM_INFO) throw corruptSound("FLAC", "its first block is not STREAMINFO");
  const comments = blocks.find((block) => (block[0] & ~LAST_BLOCK) === VORBIS_COMMENT) ?? new Uint8Array(0);
  return { ...readStreamInfo(blocks[0].subarray(BLOCK_HEADER_SIZE)), comments: comments.subarray(BLOCK_HEADER_SIZE) };
}

/**
 * A frame does not state its size. It ends where its checksum comes out right and a valid header follows, which is too
 * unlikely to happen by chance. Returns `null` if there is no such place after the frame at `start`.
 */
function nextFrame(bytes: Uint8Array, start: number, format: FlacFormat): number | null {
  let crc = 0;
  for (let from = start, at = bytes.indexOf(0xff, start + 1); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    if (bytes[at + 1] >> 1 !== 0x7c) continue;
    crc = crc16(bytes, from, at, crc);
    from = at;
    if (crc === 0 && frameHeaderAt(bytes, at, format)) return at;
  }
  return null;
}

/** Decodes a frame that no other follows, to find where it ends. Throws if that is because it is damaged. */
function lastFrameEnd(bytes: Uint8Array, start: number, header: FrameHeader): number {
  const size = new FrameDecoder().decode(bytes.subarray(start), header)?.size;
  if (size && start + size > bytes.length) throw corruptSound("FLAC", `it is cut short in the frame at byte ${start}`);
  if (size && crc16(bytes, start, start + size) === 0) return start + size;
  throw corruptSound("FLAC", `the frame at byte ${start} fails its checksum`);
}
