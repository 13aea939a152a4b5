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

/** What the segments before a JPEG's first scan say. The size is before any turning. */
export interface JpegHeader {
  width: number;
  height: number;
  /** The marker of its frame, which says how it is coded. */
  coding: number;
  /** The bits of a sample. */
  precision: number;
  /** Each has `across` × `down` blocks in a unit of the picture, and the number of a quantisation table. */
  components: { id: number; across: number; down: number; table: number }[];
  /** Whether its first three components are luma and chroma, rather than light or ink as it is. */
  transformed: boolean;
  /** EXIF's, from 1 to 8. */
  orientation: number;
}

interface Segment {
  marker: number;
  body: Uint8Array;
  /** Where in the file the body ends, and so where a scan's data starts. */
  end: number;
}

/** The segments in order, up to the one that ends the picture or to where the file is cut. */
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

/** The other three markers from 0xc0 to 0xcf are multiples of 4. */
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
    return { id, across: sampling >> 4, down: sampling & 15, table };
  });
  const factors = components.flatMap(({ across, down }) => [across, down]);
  if (body.length < 9 || factors.length === 0 || factors.some((factor) => factor < 1 || factor > 4)) {
    throw corruptPicture("jpeg", "its frame header makes no sense");
  }
  // With no segment to say, three components are luma and chroma unless their ids spell out otherwise.
  const spelled = String.fromCharCode(...components.map(({ id }) => id));
  const three = components.length === 3;
  const transformed = (three && jfif) || (transform === undefined ? three && spelled !== "RGB" : transform !== 0);
  const [height, width] = [(body[1] << 8) | body[2], (body[3] << 8) | body[4]];
  return { width, height, coding, precision: body[0], components, transformed, orientation: orientation ?? 1 };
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
