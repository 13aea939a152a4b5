import { corruptPicture, startsWith, truncatedPicture } from "../format.ts";
import {
  ADOBE,
  BASELINE_FRAME,
  END_OF_IMAGE,
  EXIF,
  FIRST_RESTART,
  JFIF,
  START_OF_IMAGE,
  START_OF_SCAN,
} from "./markers.ts";

const ORIENTATION_TAG = 0x112;

/** The facts in the segments before a JPEG's first scan. The size is as stored, before any EXIF rotation. */
export interface JpegHeader {
  width: number;
  height: number;
  /** The start-of-frame marker, which says how the picture is coded. */
  coding: number;
  /** The number of bits in a sample. */
  precision: number;
  /** Each component has `blocksX` × `blocksY` blocks in an MCU (minimum coded unit), and a quantisation table's id. */
  components: { id: number; blocksX: number; blocksY: number; table: number }[];
  /** Whether the first three components are YCbCr, rather than plain RGB or CMY. */
  isYCbCr: boolean;
  /** The EXIF orientation, from 1 to 8. */
  orientation: number;
}

interface Segment {
  marker: number;
  body: Uint8Array;
  /** Where in the file the body ends, and so where a scan's data starts. */
  end: number;
}

/** Yields the segments in order, up to the end-of-image marker or the point where the file is cut short. */
export function* segmentsOf(bytes: Uint8Array): Generator<Segment> {
  for (let at = bytes.indexOf(0xff, 2) + 1; at > 0 && at < bytes.length; at = bytes.indexOf(0xff, at) + 1) {
    const marker = bytes[at];
    // Inside a scan, 0xff is followed by 0 or by a restart marker, and any marker may have more 0xff before it.
    if (marker === 0xff || marker <= 1 || (marker >= FIRST_RESTART && marker <= START_OF_IMAGE)) continue;
    const end = at + 1 + (marker === END_OF_IMAGE ? 0 : Math.max((bytes[at + 1] << 8) | bytes[at + 2], 2));
    if (end > bytes.length) return;
    yield { marker, body: bytes.subarray(at + 3, end), end };
    if (marker === END_OF_IMAGE) return;
    at = end;
  }
}

/** Whether a marker starts a frame. All from 0xc0 to 0xcf do, except 0xc4, 0xc8 and 0xcc. */
export function isFrame(marker: number): boolean {
  return marker === BASELINE_FRAME || (marker >> 4 === 0xc && marker % 4 !== 0);
}

export function readJpegHeader(bytes: Uint8Array): JpegHeader {
  let frame: Segment | undefined;
  let orientation: number | undefined;
  let transform: number | undefined;
  let jfif = false;
  for (const segment of segmentsOf(bytes)) {
    const { marker, body } = segment;
    if (marker === START_OF_SCAN || marker === END_OF_IMAGE) {
      if (!frame) throw corruptPicture("jpeg", "it has no frame header");
      break;
    }
    if (isFrame(marker)) frame ??= segment;
    else if (marker === JFIF) jfif ||= startsWith(body, "JFIF\0");
    else if (marker === EXIF && startsWith(body, "Exif\0\0")) orientation ??= orientationOf(body.subarray(6));
    else if (marker === ADOBE && startsWith(body, "Adobe")) transform = body[11];
  }
  if (!frame) throw truncatedPicture("jpeg");
  const { marker: coding, body } = frame;
  const components = Array.from({ length: body[5] }, (_, i) => {
    const [id, sampling, table] = body.subarray(6 + 3 * i);
    return { id, blocksX: sampling >> 4, blocksY: sampling & 15, table };
  });
  const factors = components.flatMap(({ blocksX, blocksY }) => [blocksX, blocksY]);
  if (body.length < 9 || factors.length === 0 || factors.some((factor) => factor < 1 || factor > 4)) {
    throw corruptPicture("jpeg", "its frame header makes no sense");
  }
  // Without a JFIF or Adobe segment, three components are YCbCr unless their ids spell "RGB".
  const spelled = String.fromCharCode(...components.map(({ id }) => id));
  const three = components.length === 3;
  const isYCbCr = (three && jfif) || (transform === undefined ? three && spelled !== "RGB" : transform !== 0);
  const [height, width] = [(body[1] << 8) | body[2], (body[3] << 8) | body[4]];
  return { width, height, coding, precision: body[0], components, isYCbCr, orientation: orientation ?? 1 };
}

/** Reads the orientation from EXIF data. Damaged EXIF data is ignored, because the picture itself may be intact. */
function orientationOf(tiff: Uint8Array): number {
  const little = tiff[0] === 0x49;
  const short = (at: number): number => (little ? tiff[at] | (tiff[at + 1] << 8) : (tiff[at] << 8) | tiff[at + 1]);
  const directory = short(little ? 4 : 6);
  for (let i = 0, at = directory + 2; i < short(directory); i++, at += 12) {
    if (short(at) === ORIENTATION_TAG) return short(at + 8) >= 1 && short(at + 8) <= 8 ? short(at + 8) : 1;
  }
  return 1;
}
