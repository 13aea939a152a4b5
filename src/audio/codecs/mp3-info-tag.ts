import { viewOf } from "../../picture/byte-view.ts";
import { latin1 } from "./latin1.ts";
import type { Frame } from "./mp3-frames.ts";

/** The metadata that an encoder stores in an MP3's first frame, in place of audio. */
export interface InfoTag {
  /** How many audio frames follow, or 0 if the tag does not say. */
  frames: number;
  /** How many samples to drop from the start: the encoder's and the decoder's delay. */
  trimStart: number;
  /** How many samples of padding to drop from the end. */
  trimEnd: number;
}

// Every decoder's filter bank delays the audio by this many samples, which the LAME tag's delay does not include.
const DECODER_DELAY = 529;
// Each bit of the Xing flags adds a field: the frame count, the byte count, a table for seeking and the quality.
const FIELD_SIZES = [4, 4, 100, 4];
const LAME_DELAY_OFFSET = 21;
const VBRI_OFFSET = 36;

/** Reads the Xing, Info or VBRI tag of a frame, if it has one. */
export function readInfoTag(file: Uint8Array, frame: Frame): InfoTag | undefined {
  const bytes = file.subarray(frame.at, frame.at + frame.size);
  if (latin1(bytes, VBRI_OFFSET, 4) === "VBRI") return { frames: 0, trimStart: 0, trimEnd: 0 };
  const sideInfo = (frame.length === 1152 ? [17, 32] : [9, 17])[frame.channels - 1];
  // Encoders disagree on whether a frame's CRC shifts the tag by two bytes, so both offsets are tried.
  const tag = [4 + sideInfo, 6 + sideInfo].find((at) => /^(?:Xing|Info)$/.test(latin1(bytes, at, 4)));
  if (tag === undefined || tag + 12 > bytes.length) return undefined;
  const view = viewOf(bytes);
  const flags = view.getUint32(tag + 4);
  const frames = flags & 1 ? view.getUint32(tag + 8) : 0;
  const lame = FIELD_SIZES.reduce((at, size, bit) => at + ((flags >> bit) & 1) * size, tag + 8);
  // The LAME tag starts with the name of the encoder, which need not be LAME.
  if (lame + LAME_DELAY_OFFSET + 3 > bytes.length || !/^[A-Za-z]/.test(latin1(bytes, lame, 1))) {
    return { frames, trimStart: 0, trimEnd: 0 };
  }
  const delay = view.getUint16(lame + LAME_DELAY_OFFSET) >> 4;
  const padding = view.getUint16(lame + LAME_DELAY_OFFSET + 1) & 0xfff;
  return { frames, trimStart: delay + DECODER_DELAY, trimEnd: Math.max(0, padding - DECODER_DELAY) };
}
