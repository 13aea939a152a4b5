import { skipId3 } from "./id3.ts";
import { latin1 } from "./latin1.ts";

/** A frame of MPEG Layer III audio. `at` and `size` are its offset and length in the file, in bytes. */
export interface Frame {
  at: number;
  size: number;
  sampleRate: number;
  channels: number;
  /** How many samples per channel the frame decodes to. */
  length: number;
}

const MPEG_1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG_2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG_1_RATES = [44100, 48000, 32000];
// Indexed by the header's version field: MPEG 2.5, reserved, MPEG 2 and MPEG 1.
const RATE_DIVISORS = [4, 0, 2, 1];
const ID3V1_SIZE = 128;
// This many consecutive frames show that a header is real, and not a chance pattern in other data.
const FRAMES_TO_SYNC = 3;

/** Whether the sync word of a Layer III frame header is at offset `at`. */
export function hasSync(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === 0xff && (bytes[at + 1] & 0xe6) === 0xe2;
}

/** Finds a file's complete frames, skipping tags and junk. `partial` is true if a truncated frame follows them. */
export function findFrames(file: Uint8Array): { frames: Frame[]; partial: boolean } {
  const tagged = file.length >= ID3V1_SIZE && latin1(file, file.length - ID3V1_SIZE, 3) === "TAG";
  const bytes = tagged ? file.subarray(0, -ID3V1_SIZE) : file;
  const frames: Frame[] = [];
  let inSync = false;
  for (let at = 0; at < bytes.length; ) {
    const frame = frameAt(bytes, at);
    const follows: boolean = inSync && frame?.sampleRate === frames[frames.length - 1].sampleRate;
    if (frame && (follows || startsFrameSequence(bytes, frame))) {
      if (at + frame.size > bytes.length) return { frames, partial: true };
      frames.push(frame);
      at += frame.size;
      inSync = true;
    } else {
      at = Math.max(at + 1, skipId3(bytes, at));
      inSync = false;
    }
  }
  return { frames, partial: false };
}

function startsFrameSequence(bytes: Uint8Array, first: Frame): boolean {
  let at = first.at + first.size;
  for (let count = 1; count < FRAMES_TO_SYNC; count++) {
    if (first.at === 0 && at === bytes.length) return true;
    const next = frameAt(bytes, at);
    if (next?.sampleRate !== first.sampleRate) return false;
    at += next.size;
  }
  return true;
}

function frameAt(bytes: Uint8Array, at: number): Frame | undefined {
  if (!hasSync(bytes, at) || at + 4 > bytes.length) return undefined;
  const divisor = RATE_DIVISORS[(bytes[at + 1] >> 3) & 3];
  const kilobits = (divisor === 1 ? MPEG_1_KILOBITS : MPEG_2_KILOBITS)[bytes[at + 2] >> 4];
  const rate = MPEG_1_RATES[(bytes[at + 2] >> 2) & 3];
  if (!(divisor && kilobits && rate)) return undefined;
  const sampleRate = rate / divisor;
  const length = divisor === 1 ? 1152 : 576;
  const size = Math.floor((125 * kilobits * length) / sampleRate) + ((bytes[at + 2] >> 1) & 1);
  return { at, size, sampleRate, channels: bytes[at + 3] >> 6 === 3 ? 1 : 2, length };
}
