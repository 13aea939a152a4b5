import { describe } from "../../../error/describe.ts";
import { HolmError } from "../../../error/holm-error.ts";
import { viewOf } from "../../byte-view.ts";
import { Picture } from "../../picture.ts";
import { is16Bit } from "../../pixel-format.ts";
import { CHANNELS, type Chunk, GRAY, GRAY_ALPHA, INDEXED, RGB, RGB_ALPHA, writeChunks } from "./chunks.ts";
import { compressRows } from "./compress.ts";

/** How a picture will be stored in the file. */
interface Encoding {
  colorType: number;
  depth: number;
  /** A picture with one plane, whose samples are those to store. */
  source: Picture;
  /** The chunks that go between the header and the pixel data. */
  chunks: Chunk[];
}

/**
 * Encodes a picture as a PNG file. The same picture always gives the same bytes. The file keeps 16-bit samples, grey,
 * and a palette of up to 256 colours, and has no alpha channel if the picture is opaque. CMYK and YCbCr become RGB.
 * @throws HolmError if the picture is empty or endless.
 */
export function encodePng(picture: Picture): Uint8Array<ArrayBuffer> {
  if (!(picture instanceof Picture))
    throw new HolmError(
      "bad-picture",
      `Expected a Picture but got ${describe(picture)}. For an ImageData, use Picture.fromImageData.`,
    );
  const { width, height } = picture;
  picture.checkFinite();
  if (width === 0 || height === 0) {
    throw new HolmError("bad-size", `A PNG cannot be ${width} × ${height} pixels. Give a picture that is not empty.`);
  }
  const encoding = paletteEncoding(picture) ?? directEncoding(picture);
  const header = new Uint8Array(13);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(4, height);
  header.set([encoding.depth, encoding.colorType], 8);
  const { source, colorType, depth } = encoding;
  const pieces = compressRows({
    width,
    height,
    bitsPerPixel: CHANNELS[colorType] * depth,
    // Filters do not help with palette indices, because similar colours need not have similar indices.
    filtered: colorType !== INDEXED,
    padded: depth === 8 && colorType === RGB,
    fill: (y, row) => packRow(encoding, source.planes[0].start + y * source.stride, row),
  });
  const data = pieces.filter((piece) => piece.length > 0).map((piece): Chunk => ["IDAT", piece]);
  return writeChunks([["IHDR", header], ...encoding.chunks, ...data]);
}

function paletteEncoding(picture: Picture): Encoding | null {
  const { palette, width, height, stride } = picture;
  if (!palette) return null;
  const indices = picture.store.read();
  // An index past the end of the palette shows as transparent, so the file needs an entry for it.
  let count = palette.length;
  for (let y = 0, row = picture.planes[0].start; y < height; y++, row += stride) {
    for (let at = row; at < row + width; at++) if (indices[at] >= count) count = indices[at] + 1;
  }
  const depth = [1, 2, 4, 8].find((bits) => count <= 1 << bits);
  if (!depth) return null;
  const entries = Array.from({ length: count }, (_, i) => palette.get(i)?.toBytes() ?? [0, 0, 0, 0]);
  const alphas = entries.slice(0, entries.findLastIndex((entry) => entry[3] < 255) + 1).map((entry) => entry[3]);
  const chunks: Chunk[] = [["PLTE", Uint8Array.from(entries.flatMap((entry) => entry.slice(0, 3)))]];
  if (alphas.length > 0) chunks.push(["tRNS", Uint8Array.from(alphas)]);
  return { colorType: INDEXED, depth, source: picture, chunks };
}

function directEncoding(picture: Picture): Encoding {
  const { format, isOpaque } = picture;
  const depth = is16Bit(format) ? 16 : 8;
  if (format === "gray" || format === "gray16") return { colorType: GRAY, depth, source: picture, chunks: [] };
  const straight = depth === 16 ? "nrgba64" : "nrgba";
  const isReady = format === straight || (isOpaque && (format === "rgba" || format === "rgba64"));
  const source = isReady ? picture : picture.converted(straight);
  const [opaqueType, alphaType] = format === "alpha" || format === "alpha16" ? [GRAY, GRAY_ALPHA] : [RGB, RGB_ALPHA];
  return { colorType: isOpaque ? opaqueType : alphaType, depth, source, chunks: [] };
}

/** Fills `row` with the pixels whose samples begin at `at`. 8-bit RGB keeps its alpha, which the compressor drops. */
function packRow({ source, colorType, depth }: Encoding, at: number, row: Uint8Array): void {
  const samples = source.store.read();
  const { channels } = source.planes[0];
  const stored = CHANNELS[colorType];
  const end = at + source.width * channels;
  if (depth === 8 && (stored === channels || colorType === RGB)) {
    row.set(samples.subarray(at, end));
  } else if (depth < 8) {
    row.fill(0);
    for (let bit = 0; at < end; at++, bit += depth) row[bit >>> 3] |= samples[at] << (8 - depth - (bit & 7));
  } else {
    const spacing = colorType === GRAY_ALPHA ? 3 : 1;
    for (let to = 0; at < end; at += channels) {
      for (let c = 0; c < stored; c++) {
        const sample = samples[at + c * spacing];
        if (depth === 16) row[to++] = sample >> 8;
        row[to++] = sample;
      }
    }
  }
}
