// The header and the extension area of Truevision's TGA 2.0.

import { viewOf } from "../../byte-view.ts";
import { corruptPicture, startsWith, truncatedPicture } from "../format.ts";

/** The image types. Adding 8 to one makes it run-length encoded. */
export const MAPPED = 1;
const TRUE_COLOR = 2;
export const GRAY = 3;
const RUN_LENGTH = 8;

const HEADER_SIZE = 18;
const FOOTER_SIZE = 26;
const SIGNATURE = "TRUEVISION-XFILE.";
/** The offset, in the extension area, of the byte that says what the alpha channel holds. */
const ATTRIBUTES_TYPE = 494;
const COLOR_DEPTHS = [15, 16, 24, 32];
const DEPTHS: Record<number, number[] | undefined> = { [MAPPED]: [8, 16], [TRUE_COLOR]: COLOR_DEPTHS, [GRAY]: [8, 16] };

export interface TgaHeader {
  type: number;
  isRunLength: boolean;
  width: number;
  height: number;
  /** The number of bits in a stored pixel. */
  depth: number;
  /** The colour map: where it is in the file, the index of its first entry, its length, and the bits in an entry. */
  map: { at: number; first: number; length: number; depth: number };
  /** The offset of the pixels. */
  dataAt: number;
  fromRight: boolean;
  fromTop: boolean;
  /** What the spare bits of a colour mean. With "doubtful", they are alpha unless all of them are zero. */
  alpha: "none" | "doubtful" | "straight" | "premultiplied";
}

/** Whether a file has TGA's optional footer, or else a header in which every field has a value that TGA allows. */
export function isTga(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER_SIZE && (hasFooter(bytes) || faultOf(bytes) === null);
}

export function readHeader(bytes: Uint8Array): TgaHeader {
  if (bytes.length < HEADER_SIZE) throw truncatedPicture("tga");
  const fault = faultOf(bytes);
  if (fault) throw corruptPicture("tga", `its header gives ${fault}`);
  const view = viewOf(bytes);
  const [first, length, , , width, height] = [3, 5, 8, 10, 12, 14].map((at) => view.getUint16(at, true));
  // A true-colour file may carry a colour map too, which is passed over.
  const map = { at: HEADER_SIZE + bytes[0], first, length: bytes[1] ? length : 0, depth: bytes[7] };
  const [type, depth, descriptor] = [bytes[2] & ~RUN_LENGTH, bytes[16], bytes[17]];
  const colorDepth = type === MAPPED ? map.depth : depth;
  return {
    type,
    isRunLength: (bytes[2] & RUN_LENGTH) !== 0,
    width,
    height,
    depth,
    map,
    dataAt: map.at + map.length * Math.ceil(map.depth / 8),
    fromRight: (descriptor & 0x10) !== 0,
    fromTop: (descriptor & 0x20) !== 0,
    alpha: alphaOf(bytes, colorDepth === 32 || (type === GRAY && depth === 16) ? 8 : Number(colorDepth === 16)),
  };
}

/** Describes the first field of the header that no TGA has, or returns `null`. */
function faultOf(bytes: Uint8Array): string | null {
  const [, hasMap, imageType] = bytes;
  const type = imageType & ~RUN_LENGTH;
  const depths = DEPTHS[type];
  if (hasMap > 1) return `colour map type ${hasMap} at byte 1`;
  if (!depths) return `image type ${imageType} at byte 2`;
  if (type === MAPPED && !(hasMap && bytes[5] | bytes[6] && COLOR_DEPTHS.includes(bytes[7]))) {
    return "no usable colour map at byte 3";
  }
  if (!(bytes[12] | bytes[13] && bytes[14] | bytes[15])) return "a side of 0 at byte 12";
  if (!depths.includes(bytes[16])) return `${bytes[16]} bits a pixel at byte 16`;
  return bytes[17] > 0x3f || (bytes[17] & 15) > 8 ? "interleaved rows or too many bits of alpha at byte 17" : null;
}

function hasFooter(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER_SIZE + FOOTER_SIZE && startsWith(bytes.subarray(-SIGNATURE.length - 1), SIGNATURE);
}

/** `spareBits` is how many bits a colour has beyond its red, green and blue, or its grey. */
function alphaOf(bytes: Uint8Array, spareBits: number): TgaHeader["alpha"] {
  if (spareBits === 0) return "none";
  const extension = hasFooter(bytes) ? viewOf(bytes).getUint32(bytes.length - FOOTER_SIZE, true) : 0;
  const attributes = extension > 0 ? bytes[extension + ATTRIBUTES_TYPE] : undefined;
  if (attributes === 1 || attributes === 2) return "none";
  if (attributes === 3) return "straight";
  if (attributes === 4) return "premultiplied";
  // Writers are careless with the header's count of alpha bits. Many that store 8 declare none, and many that declare
  // 1 never set it.
  const isDeclared = (bytes[17] & 15) > 0;
  if (isDeclared) return spareBits === 8 ? "straight" : "doubtful";
  return spareBits === 8 && attributes !== 0 ? "doubtful" : "none";
}
