// Animated PNG (APNG), as the third edition of the PNG specification defines it.

import { HolmError } from "../../../error/holm-error.ts";
import { viewOf } from "../../byte-view.ts";
import { checkFrames, composeFrames, type StoredFrame } from "../compose-frames.ts";
import { corruptPicture, type DecodeLimits, type PictureAnimation } from "../format.ts";
import { readChunks } from "./chunks.ts";
import { pictureOf } from "./decode.ts";
import { readPngFile } from "./header.ts";

/** A frame's control chunk, and the pieces of its zlib stream. */
type Frame = Omit<StoredFrame, "decode"> & { data: Uint8Array[] };

const CONTROL_SIZE = 26;
const DISPOSALS = ["keep", "clear", "restore"] as const;

/** Reads every frame of an animated PNG. Returns `null` for a still one. */
export function decodeApng(bytes: Uint8Array, { maxPixels }: DecodeLimits): PictureAnimation | null {
  // An animation control chunk counts only before the pixels.
  const control = [...readChunks(bytes, true)].find(([type, data]) => type === "acTL" && data.length === 8)?.[1];
  if (!control) return null;
  const [count, loopCount] = [0, 4].map((at) => viewOf(control).getUint32(at));
  if (count === 0) return null;
  const file = readPngFile(bytes, false);
  const frames = readFrames(bytes);
  if (frames.length < count) throw corruptPicture("png", `it ends after ${frames.length} of its ${count} frames`);
  checkFrames("png", file, frames, maxPixels);
  const stored = frames.map((frame, index): StoredFrame => {
    const { width, height, data } = frame;
    const decode = (): Uint8ClampedArray => {
      try {
        return pictureOf({ ...file, width, height, data }, maxPixels).toRgba();
      } catch (error) {
        if (!(error instanceof HolmError)) throw error;
        throw new HolmError(error.code, `In frame ${index + 1}: ${error.message}`);
      }
    };
    return { ...frame, decode };
  });
  return { width: file.width, height: file.height, loopCount, frames: composeFrames(file, stored, maxPixels) };
}

function readFrames(bytes: Uint8Array): Frame[] {
  const frames: Frame[] = [];
  let sequence = 0;
  for (const [type, data] of readChunks(bytes, false)) {
    // Pixels that come before the first frame's control chunk are a still for old readers, and no part of the animation.
    if (type === "IDAT") frames.at(-1)?.data.push(data);
    if (type !== "fcTL" && type !== "fdAT") continue;
    // A chunk that fails its checksum has been left out, and so shows as a gap in the sequence.
    if (data.length < 4 || viewOf(data).getUint32(0) !== sequence++) {
      throw corruptPicture("png", `a chunk of its animation is missing or damaged before byte ${placeOf(data, bytes)}`);
    }
    if (type === "fdAT") frames.at(-1)?.data.push(data.subarray(4));
    else if (data.length === CONTROL_SIZE && data[24] < DISPOSALS.length && data[25] < 2) frames.push(frameOf(data));
    else throw corruptPicture("png", `its frame control at byte ${placeOf(data, bytes)} is not valid`);
  }
  return frames;
}

function placeOf(data: Uint8Array, file: Uint8Array): number {
  return data.byteOffset - file.byteOffset;
}

function frameOf(control: Uint8Array): Frame {
  const view = viewOf(control);
  const [width, height, left, top] = [4, 8, 12, 16].map((at) => view.getUint32(at));
  // The delay is a fraction of a second, in which a denominator of 0 stands for 100.
  const duration = view.getUint16(20) / (view.getUint16(22) || 100);
  return { left, top, width, height, duration, disposal: DISPOSALS[control[24]], blends: control[25] === 1, data: [] };
}
