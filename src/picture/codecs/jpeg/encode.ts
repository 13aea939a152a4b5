import { Color, type ColorLike } from "../../../color/color.ts";
import { HolmError } from "../../../error/holm-error.ts";
import { checkOptionNames } from "../../../error/unknown-name.ts";
import { clamp } from "../../../math/scalar.ts";
import type { Picture } from "../../picture.ts";
import { forwardDct, gainAt, ZIGZAG } from "./dct.ts";
import {
  BASELINE_FRAME,
  END_OF_IMAGE,
  HUFFMAN_TABLES,
  JFIF,
  QUANTIZATION_TABLES,
  START_OF_IMAGE,
  START_OF_SCAN,
} from "./markers.ts";
import { rounded, ScanWriter } from "./scan-writer.ts";

/** Options for `encodeJpeg`. */
export interface JpegOptions {
  /** The quality, from 0 to 1. The default is 0.9. Below 0.9, chroma is stored at half resolution. */
  quality?: number;
  /** The colour behind transparent pixels, since JPEG has no alpha. The default is white. */
  background?: ColorLike;
}

/** The format allows 65,535 pixels, but libjpeg, which nearly every reader uses, allows only this many. */
const LONGEST_SIDE = 65500;
const FULL_COLOR_QUALITY = 0.9;

// The standard's example quantisation tables, in zigzag order. They correspond to a quality of 0.5.
const LUMA_STEPS = [
  16, 11, 12, 14, 12, 10, 16, 14, 13, 14, 18, 17, 16, 19, 24, 40, 26, 24, 22, 22, 24, 49, 35, 37, 29, 40, 58, 51, 61,
  60, 57, 51, 56, 55, 64, 72, 92, 78, 64, 68, 87, 69, 55, 56, 80, 109, 81, 87, 95, 98, 103, 104, 103, 62, 77, 113, 121,
  112, 100, 120, 92, 101, 103, 99,
];
const FIRST_CHROMA_STEPS = [17, 18, 18, 24, 21, 24, 47, 26, 26, 47, 99, 66, 56, 66];
const LATER_CHROMA_STEP = 99;

/**
 * Encodes a picture as a baseline JPEG file. The file is greyscale if the picture's format is.
 * @throws HolmError unless both sides are from 1 to 65,500 pixels and `quality` is from 0 to 1.
 */
export function encodeJpeg(picture: Picture, options: JpegOptions = {}): Uint8Array<ArrayBuffer> {
  checkOptionNames("JPEG option", options, ["quality", "background"]);
  const { quality = 0.9, background = Color.white } = options;
  const { width, height, format } = picture;
  if (!(quality >= 0 && quality <= 1)) {
    throw new HolmError("bad-option", `A JPEG's quality is from 0 to 1, not ${quality}.`);
  }
  if (!(width > 0 && height > 0 && width <= LONGEST_SIDE && height <= LONGEST_SIDE)) {
    throw new HolmError("bad-size", `A JPEG's sides are from 1 to ${LONGEST_SIDE} pixels, not ${width} × ${height}.`);
  }
  const gray = format === "gray" || format === "gray16";
  const span = gray || quality >= FULL_COLOR_QUALITY ? 1 : 2;
  const steps = stepsFor(quality).slice(0, gray ? 1 : 2);
  const { tables, data } = scanOf(flattened(picture, background), width, height, span, steps).finish();

  const ids = gray ? [1] : [1, 2, 3];
  const components = ids.flatMap((id) => (id === 1 ? [id, 0x11 * span, 0] : [id, 0x11, 1]));
  const head = [
    ...[0xff, START_OF_IMAGE],
    // Version 1.1, with square pixels and no thumbnail.
    ...segment(JFIF, [...Array.from("JFIF\0", (letter) => letter.charCodeAt(0)), 1, 1, 0, 0, 1, 0, 1, 0, 0]),
    ...steps.flatMap((table, id) => segment(QUANTIZATION_TABLES, [id, ...table])),
    ...segment(BASELINE_FRAME, [8, height >> 8, height & 0xff, width >> 8, width & 0xff, ids.length, ...components]),
    ...segment(HUFFMAN_TABLES, tables),
    ...segment(START_OF_SCAN, [ids.length, ...ids.flatMap((id) => [id, id === 1 ? 0x00 : 0x11]), 0, 63, 0]),
  ];
  const bytes = new Uint8Array(head.length + data.length + 2);
  bytes.set(head);
  bytes.set(data, head.length);
  bytes.set([0xff, END_OF_IMAGE], head.length + data.length);
  return bytes;
}

function segment(marker: number, body: number[]): number[] {
  return [0xff, marker, (body.length + 2) >> 8, (body.length + 2) & 0xff, ...body];
}

/** Returns the luma and chroma quantisation tables on libjpeg's scale, so a quality means what it does in browsers. */
function stepsFor(quality: number): number[][] {
  const factor = quality < 0.5 ? 0.5 / quality : 2 - 2 * quality;
  const chroma = LUMA_STEPS.map((_, k) => FIRST_CHROMA_STEPS[k] ?? LATER_CHROMA_STEP);
  return [LUMA_STEPS, chroma].map((steps) => steps.map((step) => clamp(Math.round(step * factor), 1, 255)));
}

function flattened(picture: Picture, background: ColorLike): Uint8ClampedArray {
  const backgroundBytes = Color.from(background).toBytes();
  const rgba = picture.toRgba();
  for (let at = 0; at < rgba.length; at += 4) {
    if (rgba[at + 3] === 255) continue;
    const transparency = 1 - rgba[at + 3] / 255;
    for (let i = 0; i < 3; i++) rgba[at + i] += (backgroundBytes[i] - rgba[at + i]) * transparency;
  }
  return rgba;
}

/** Encodes one MCU (minimum coded unit) at a time: `span` × `span` luma blocks, then any Cb and Cr block. */
function scanOf(rgba: Uint8ClampedArray, width: number, height: number, span: number, steps: number[][]): ScanWriter {
  const writer = new ScanWriter();
  // Chroma is summed over the pixels that share a sample, so its scale also divides by their number.
  const [lumaScales, chromaScales] = steps.map((table, i) =>
    Float64Array.from(table, (step, k) => 1 / (8 * step * gainAt(ZIGZAG[k]) * (i === 0 ? 1 : span * span))),
  );
  const [luma, blue, red] = [new Float64Array(64), new Float64Array(64), new Float64Array(64)];
  const shift = span - 1;
  const gather = (left: number, top: number): void => {
    for (let y = top, to = 0; y < top + 8; y++) {
      // Past the picture's edge the last pixel is repeated, which costs few bits and causes no ringing.
      const row = Math.min(y, height - 1) * width;
      for (let x = left; x < left + 8; x++) {
        const at = 4 * (row + Math.min(x, width - 1));
        const brightness = 0.299 * rgba[at] + 0.587 * rgba[at + 1] + 0.114 * rgba[at + 2];
        const place = 8 * ((y >> shift) & 7) + ((x >> shift) & 7);
        // A decoder's samples are integers. Rounding here too lets them survive exactly at the highest quality.
        luma[to++] = rounded(brightness) - 128;
        blue[place] += rounded((rgba[at + 2] - brightness) * (1 / 1.772));
        red[place] += rounded((rgba[at] - brightness) * (1 / 1.402));
      }
    }
  };
  const code = (component: number, block: Float64Array, scales: Float64Array): void => {
    forwardDct(block);
    writer.add(component, block, scales);
  };
  for (let top = 0; top < height; top += 8 * span) {
    for (let left = 0; left < width; left += 8 * span) {
      for (let i = 0; i < span * span; i++) {
        gather(left + 8 * (i & 1), top + 8 * (i >> 1));
        code(0, luma, lumaScales);
      }
      if (!chromaScales) continue;
      code(1, blue, chromaScales);
      code(2, red, chromaScales);
      blue.fill(0);
      red.fill(0);
    }
  }
  return writer;
}
