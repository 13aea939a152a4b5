import { viewOf } from "../../picture/byte-view.ts";
import { latin1 } from "./latin1.ts";
import type { Frame } from "./mp3-frames.ts";

/** What an encoder wrote about a file in its first frame, in place of sound. */
export interface Summary {
  /** How many frames follow, or 0 if it does not say. */
  frames: number;
  /** How many decoded samples come before the sound that was encoded. */
  before: number;
  /** How many come after it. */
  after: number;
}

// The filters of every decoder delay the sound by this many samples, which the LAME tag leaves out.
const DECODER_DELAY = 529;
// Each bit of the Xing flags adds a field: the frame count, the byte count, a table for seeking and the quality.
const FIELD_SIZES = [4, 4, 100, 4];
const LAME_GAPS = 21;
const VBRI = 36;

/** Reads the Xing, Info or VBRI tag of a frame, if it has one. */
export function readSummary(file: Uint8Array, frame: Frame): Summary | undefined {
  const bytes = file.subarray(frame.at, frame.at + frame.size);
  if (latin1(bytes, VBRI, 4) === "VBRI") return { frames: 0, before: 0, after: 0 };
  const sideInfo = (frame.length === 1152 ? [17, 32] : [9, 17])[frame.channels - 1];
  // Encoders differ on whether a checksum moves the tag along.
  const tag = [4 + sideInfo, 6 + sideInfo].find((at) => /^(?:Xing|Info)$/.test(latin1(bytes, at, 4)));
  if (tag === undefined || tag + 12 > bytes.length) return undefined;
  const view = viewOf(bytes);
  const flags = view.getUint32(tag + 4);
  const frames = flags & 1 ? view.getUint32(tag + 8) : 0;
  const lame = FIELD_SIZES.reduce((at, size, bit) => at + ((flags >> bit) & 1) * size, tag + 8);
  // The LAME tag starts with the name of the encoder, which need not be LAME.
  if (lame + LAME_GAPS + 3 > bytes.length || !/^[A-Za-z]/.test(latin1(bytes, lame, 1))) {
    return { frames, before: 0, after: 0 };
  }
  const delay = view.getUint16(lame + LAME_GAPS) >> 4;
  const padding = view.getUint16(lame + LAME_GAPS + 1) & 0xfff;
  return { frames, before: delay + DECODER_DELAY, after: Math.max(0, padding - DECODER_DELAY) };
}
