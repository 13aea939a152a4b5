import { Picture } from "../../picture.ts";
import type { PixelArray } from "../../pixel-store.ts";
import {
  checkDeclaredSize,
  corruptPicture,
  type DecodeLimits,
  type PictureAnimation,
  type PictureInfo,
  startsWith,
  truncatedPicture,
} from "../format.ts";
import { checkNotSparse } from "../sparse-file.ts";
import { APPLICATION, CLEAR, EXTENSION, GRAPHIC_CONTROL, IMAGE, RESTORE, TRAILER } from "./blocks.ts";
import { decompress } from "./lzw.ts";

/** For each interlace pass, the first row and the spacing of the rows. */
const INTERLACED_ROWS = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

interface Frame {
  left: number;
  top: number;
  width: number;
  height: number;
  interlaced: boolean;
  colors: Uint8Array;
  transparent: number;
  disposal: number;
  duration: number;
  minCodeSize: number;
  data: Uint8Array;
}

export function probe(bytes: Uint8Array): PictureInfo {
  if (bytes.length < 13) throw truncatedPicture("gif");
  return { codec: "gif", width: bytes[6] | (bytes[7] << 8), height: bytes[8] | (bytes[9] << 8), format: "paletted" };
}

export function decode(bytes: Uint8Array, limits: DecodeLimits): Picture {
  return compose(bytes, limits, 1).frames[0].picture;
}

export function decodeAnimation(bytes: Uint8Array, limits: DecodeLimits): PictureAnimation {
  return compose(bytes, limits, Infinity);
}

/** Composites the frames. As in browsers, the canvas starts transparent and the background colour is ignored. */
function compose(bytes: Uint8Array, { maxPixels }: DecodeLimits, maxFrames: number): PictureAnimation {
  const { width, height } = probe(bytes);
  checkDeclaredSize("gif", width, height, maxPixels);
  const frames: Frame[] = [];
  let [count, painted, decodedPixels] = [0, 0, 0];
  // This first pass finds any damage in the file before a pixel is allocated.
  const loopCount = readFrames(bytes, (frame) => {
    const pixels = frame.width * frame.height;
    painted += pixels;
    if (++count > maxFrames) return;
    checkDeclaredSize("gif", width, height, maxPixels, count);
    // A frame can be larger than the canvas, and the whole frame must still be decompressed.
    decodedPixels += pixels;
    if (decodedPixels > maxPixels)
      checkDeclaredSize("gif", frame.width, frame.height, maxPixels, Math.ceil(decodedPixels / pixels));
    decompress(frame.data, frame.minCodeSize, pixels, null);
    frames.push(frame);
  });
  if (count === 0) throw corruptPicture("gif", "it has no frame");
  checkNotSparse("gif", width, height, painted, frames.length);
  // The next frame is drawn over `previous`, after the rectangle of the frame `cleared` has been erased.
  let previous: PixelArray | null = null;
  let cleared: Frame | null = null;
  const composed = frames.map((frame) => {
    const picture = new Picture(width, height, { format: "nrgba", maxPixels });
    const canvas = picture.store.write();
    if (previous) canvas.set(previous);
    if (cleared) {
      const { left, top, width: across, height: down } = cleared;
      for (let y = top; y < Math.min(top + down, height); y++) {
        canvas.fill(0, 4 * (y * width + left), 4 * (y * width + Math.min(left + across, width)));
      }
    }
    draw(frame, canvas, width, height);
    if (frame.disposal !== RESTORE) [previous, cleared] = [canvas, frame.disposal === CLEAR ? frame : null];
    return { picture, duration: frame.duration };
  });
  return { width, height, loopCount, frames: composed };
}

function draw(frame: Frame, canvas: PixelArray, width: number, height: number): void {
  const { left, top, colors, transparent } = frame;
  const indices = new Uint8Array(frame.width * frame.height);
  decompress(frame.data, frame.minCodeSize, indices.length, indices);
  const visibleWidth = Math.min(frame.width, width - left);
  let from = 0;
  for (const [first, step] of frame.interlaced ? INTERLACED_ROWS : [[0, 1]]) {
    for (let y = top + first; y < top + frame.height && from < indices.length; y += step, from += frame.width) {
      for (let x = 0, at = 4 * (y * width + left); x < visibleWidth && y < height; x++, at += 4) {
        const index = indices[from + x];
        if (index === transparent) continue;
        // An index past the end of the table reads as undefined, and so shows black.
        canvas[at] = colors[3 * index];
        canvas[at + 1] = colors[3 * index + 1];
        canvas[at + 2] = colors[3 * index + 2];
        canvas[at + 3] = 255;
      }
    }
  }
}

/** Calls `onFrame` for each frame in the file, and returns the loop count. */
function readFrames(bytes: Uint8Array, onFrame: (frame: Frame) => void): number | null {
  let at = 13;
  const take = (count: number): Uint8Array => {
    at += count;
    if (at > bytes.length) throw truncatedPicture("gif");
    return bytes.subarray(at - count, at);
  };
  const readSubBlocks = (): Uint8Array => {
    const parts: Uint8Array[] = [];
    for (let [size] = take(1); size > 0; [size] = take(1)) parts.push(take(size));
    const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
    let end = 0;
    for (const part of parts) {
      joined.set(part, end);
      end += part.length;
    }
    return joined;
  };
  const readColorTable = (flags: number): Uint8Array | null => (flags & 0x80 ? take(6 << (flags & 7)) : null);
  const globalColors = readColorTable(bytes[10]);
  let loopCount: number | null = null;
  let control: Uint8Array = new Uint8Array(4);
  for (let [kind] = take(1); kind !== TRAILER; [kind] = take(1)) {
    if (kind === EXTENSION) {
      const [label] = take(1);
      const body = readSubBlocks();
      if (label === GRAPHIC_CONTROL) control = body;
      const loops =
        label === APPLICATION && ["NETSCAPE2.0\x01", "ANIMEXTS1.0\x01"].some((name) => startsWith(body, name));
      if (loops) loopCount = body[12] | (body[13] << 8);
    } else if (kind === IMAGE) {
      const head = take(9);
      const colors = readColorTable(head[8]) ?? globalColors;
      if (!colors) throw corruptPicture("gif", "a frame has no colour table");
      const [left, top, width, height] = [0, 2, 4, 6].map((i) => head[i] | (head[i + 1] << 8));
      onFrame({
        left,
        top,
        width,
        height,
        interlaced: (head[8] & 0x40) !== 0,
        colors,
        transparent: control[0] & 1 ? control[3] : -1,
        disposal: (control[0] >> 2) & 7,
        duration: (control[1] | (control[2] << 8)) / 100,
        minCodeSize: take(1)[0],
        data: readSubBlocks(),
      });
      control = new Uint8Array(4);
    } else if (kind !== 0) throw corruptPicture("gif", `byte ${at - 1} starts no known kind of block`);
  }
  return loopCount;
}
