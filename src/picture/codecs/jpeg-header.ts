import { corruptPicture, startsWith, truncatedPicture } from "./format.ts";

const [START_OF_SCAN, END_OF_IMAGE, APP1, APP14] = [0xda, 0xd9, 0xe1, 0xee];
const ORIENTATION_TAG = 0x112;

/** What the segments of a JPEG say. The size is before any turning. */
export interface JpegHeader {
  width: number;
  height: number;
  components: number;
  /** The marker of its frame, which says how it is coded, and the bits of a sample. */
  coding: number;
  precision: number;
  /** EXIF's, from 1 to 8. */
  orientation: number;
  /** Whether Adobe's segment says that its channels are stored as they are, rather than as luma and chroma. */
  untransformed: boolean;
  /** Where the picture ends, if all of it was read. */
  end: number;
}

/** Reads the segments up to the first scan or, with `whole`, to the end, which shows whether it is all there. */
export function readJpegHeader(bytes: Uint8Array, whole: boolean): JpegHeader {
  let frame: Omit<JpegHeader, "orientation" | "untransformed" | "end"> | null = null;
  let orientation = 1;
  let untransformed = false;
  let at = 2;
  for (;;) {
    // Inside a scan, 0xff is followed by 0 or by a restart marker.
    at = bytes.indexOf(0xff, at) + 1;
    if (at === 0 || at === bytes.length) {
      if (frame && !whole) break;
      throw truncatedPicture("jpeg");
    }
    const marker = bytes[at];
    if (marker === 0xff || marker <= 1 || (marker >= 0xd0 && marker <= 0xd8)) continue;
    if (marker === END_OF_IMAGE || (marker === START_OF_SCAN && !whole)) break;
    const end = at + 1 + ((bytes[at + 1] << 8) | bytes[at + 2]);
    const body = bytes.subarray(at + 3, end);
    if (marker >> 4 === 0xc && (marker === 0xc0 || marker % 4 !== 0) && body.length >= 6) {
      const [height, width] = [(body[1] << 8) | body[2], (body[3] << 8) | body[4]];
      if (frame) throw corruptPicture("jpeg", "it has two frame headers");
      frame = { width, height, components: body[5], coding: marker, precision: body[0] };
    } else if (marker === APP1 && startsWith(body, "Exif\0\0")) orientation = orientationOf(body.subarray(6));
    else if (marker === APP14 && startsWith(body, "Adobe")) untransformed = body[11] === 0;
    at = end;
  }
  if (!frame) throw corruptPicture("jpeg", "it has no frame header");
  return { ...frame, orientation, untransformed, end: at + 1 };
}

/** Damaged EXIF data is passed over, as the picture itself may be whole. */
function orientationOf(tiff: Uint8Array): number {
  const little = tiff[0] === 0x49;
  const short = (at: number): number => (little ? tiff[at] | (tiff[at + 1] << 8) : (tiff[at] << 8) | tiff[at + 1]);
  const directory = short(little ? 4 : 6);
  for (let i = 0, at = directory + 2; i < short(directory); i++, at += 12) {
    if (short(at) === ORIENTATION_TAG) return short(at + 8) >= 1 && short(at + 8) <= 8 ? short(at + 8) : 1;
  }
  return 1;
}
