import { type PalettedOptions, paletted } from "../../paletted.ts";
import { Picture } from "../../picture.ts";
import { ArrayStore } from "../../pixel-store.ts";
import { CLEAR, EXTENSION, GRAPHIC_CONTROL, IMAGE, KEEP } from "./blocks.ts";
import { compress } from "./lzw.ts";

export const MAX_UINT16 = 0xffff;

/** The rectangle of a frame that a GIF stores. It is plain data, so another thread can encode it. */
export interface Patch extends Pick<PalettedOptions, "dither"> {
  /** Straight RGBA, in which 0 leaves the viewer's pixel as it is. */
  readonly pixels: Int32Array<ArrayBuffer>;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** How long the frame is shown, in hundredths of a second. */
  readonly delay: number;
  /** Whether the rectangle is made transparent afterwards. */
  readonly clears: boolean;
}

/** Chooses a patch's palette and compresses it, which is most of the work of writing a GIF. */
export function encodePatch({ pixels, left, top, width, height, delay, clears, dither }: Patch): Uint8Array[] {
  const store = new ArrayStore(new Uint8Array(pixels.buffer));
  const picture = new Picture(width, height, { format: "nrgba", maxPixels: Infinity, store });
  const frame = paletted(picture, { colors: 256, dither });
  const pieces: Uint8Array[] = [];
  // A delay too long to store is shared among copies of the frame.
  for (let copies = Math.ceil(delay / MAX_UINT16), rest = delay; copies > 0; copies--) {
    const part = Math.floor(rest / copies);
    pieces.push(...frameBlocks(frame, left, top, part, clears && copies === 1 ? CLEAR : KEEP));
    rest -= part;
  }
  return pieces;
}

function frameBlocks(frame: Picture, left: number, top: number, delay: number, disposal: number): Uint8Array[] {
  const colors = [...(frame.palette ?? [])].map((color) => color?.toBytes() ?? [0, 0, 0, 0]);
  // Some viewers clear to transparent only if the frame has a transparent entry.
  if (colors.length < 256 && colors.every(([, , , alpha]) => alpha > 0)) colors.push([0, 0, 0, 0]);
  const transparent = colors.findIndex(([, , , alpha]) => alpha === 0);
  const bits = Math.max(32 - Math.clz32(colors.length - 1), 2);
  const table = new Uint8Array(3 << bits);
  table.set(colors.flatMap((color) => color.slice(0, 3)));
  const control = Uint8Array.of(
    EXTENSION,
    GRAPHIC_CONTROL,
    4,
    (disposal << 2) | +(transparent >= 0),
    ...uint16Bytes(delay),
    Math.max(transparent, 0),
    0,
  );
  const header = Uint8Array.of(
    IMAGE,
    ...uint16Bytes(left, top, frame.width, frame.height),
    0x80 | (bits - 1),
    ...table,
    bits,
  );
  const codes = compress(Uint8Array.from(frame.pixels), bits);
  const blocks = new Uint8Array(codes.length + Math.ceil(codes.length / 255) + 1);
  for (let from = 0, to = 0; from < codes.length; from += 255, to += 256) {
    blocks[to] = Math.min(codes.length - from, 255);
    blocks.set(codes.subarray(from, from + 255), to + 1);
  }
  return [control, header, blocks];
}

export function uint16Bytes(...numbers: number[]): number[] {
  return numbers.flatMap((number) => [number & 0xff, number >> 8]);
}
