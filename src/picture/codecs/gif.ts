import { Picture } from "../picture.ts";
import {
  checkDeclaredSize,
  corruptPicture,
  type DecodeLimits,
  type PictureAnimation,
  type PictureInfo,
  startsWith,
  truncatedPicture,
} from "./format.ts";
import { APPLICATION, CLEAR, EXTENSION, GRAPHIC_CONTROL, IMAGE, RESTORE, TRAILER } from "./gif-blocks.ts";
import { expand } from "./gif-lzw.ts";

/** One byte of codes gives at most this many pixels: two thirds of a 12-bit code for a string of 4,096. */
const MOST_PIXELS_A_BYTE = 2731;

interface Frame {
  area: number[];
  interlaced: boolean;
  colors: Uint8Array;
  transparent: number;
  disposal: number;
  duration: number;
  rootBits: number;
  data: Uint8Array;
}

export function probe(bytes: Uint8Array): PictureInfo {
  if (bytes.length < 13) throw truncatedPicture("gif");
  return { format: "gif", width: bytes[6] | (bytes[7] << 8), height: bytes[8] | (bytes[9] << 8), model: "paletted" };
}

export function decode(bytes: Uint8Array, limits: DecodeLimits): Picture {
  return compose(bytes, limits, 1).frames[0].picture;
}

export function decodeAnimation(bytes: Uint8Array, limits: DecodeLimits): PictureAnimation {
  return compose(bytes, limits, Infinity);
}

/** As in browsers, the canvas starts transparent and is cleared to transparent, whatever the background colour. */
function compose(bytes: Uint8Array, { maxPixels }: DecodeLimits, most: number): PictureAnimation {
  const { width, height } = probe(bytes);
  checkDeclaredSize("gif", width, height, maxPixels);
  const { frames, loopCount } = readFrames(bytes);
  const wanted = frames.slice(0, most);
  checkDeclaredSize("gif", width, height, maxPixels, wanted.length);
  let canvas = new Uint8Array(4 * width * height);
  const composed = wanted.map(({ area: [left, top, across, down], ...frame }) => {
    if (across * down > frame.data.length * MOST_PIXELS_A_BYTE) throw truncatedPicture("gif");
    checkDeclaredSize("gif", across || 1, down || 1, maxPixels);
    const indices = new Uint8Array(across * down);
    expand(frame.data, frame.rootBits, indices);
    const before = frame.disposal === RESTORE ? canvas.slice() : canvas;
    const shown = Math.max(Math.min(across, width - left), 0);
    for (const [row, y] of rowOrder(down, frame.interlaced).entries()) {
      for (let x = 0, at = 4 * ((top + y) * width + left); x < shown && top + y < height; x++, at += 4) {
        const index = indices[row * across + x];
        if (index === frame.transparent) continue;
        // An index past the end of the table reads as undefined, and so shows black.
        canvas[at] = frame.colors[3 * index];
        canvas[at + 1] = frame.colors[3 * index + 1];
        canvas[at + 2] = frame.colors[3 * index + 2];
        canvas[at + 3] = 255;
      }
    }
    const picture = Picture.fromRgba(width, height, canvas);
    canvas = before;
    for (let y = top; frame.disposal === CLEAR && y < top + down; y++) {
      canvas.fill(0, 4 * (y * width + left), 4 * (y * width + left + shown));
    }
    return { picture, duration: frame.duration };
  });
  return { width, height, loopCount, frames: composed };
}

function rowOrder(height: number, interlaced: boolean): number[] {
  const rows = Array.from({ length: height }, (_, y) => y);
  const pass = (y: number): number => (y % 8 === 0 ? 0 : y % 4 === 0 ? 1 : y % 2 === 0 ? 2 : 3);
  return interlaced ? rows.sort((a, b) => pass(a) - pass(b)) : rows;
}

function readFrames(bytes: Uint8Array): { frames: Frame[]; loopCount: number | null } {
  let at = 13;
  const take = (count: number): Uint8Array => {
    at += count;
    if (at > bytes.length) throw truncatedPicture("gif");
    return bytes.subarray(at - count, at);
  };
  const blocks = (): Uint8Array => {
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
  const table = (flags: number): Uint8Array | null => (flags & 0x80 ? take(6 << (flags & 7)) : null);
  const shared = table(bytes[10]);
  const frames: Frame[] = [];
  let loopCount: number | null = null;
  let control: Uint8Array = new Uint8Array(4);
  for (let [kind] = take(1); kind !== TRAILER; [kind] = take(1)) {
    if (kind === EXTENSION) {
      const [label] = take(1);
      const body = blocks();
      if (label === GRAPHIC_CONTROL) control = body;
      const loops =
        label === APPLICATION && ["NETSCAPE2.0\x01", "ANIMEXTS1.0\x01"].some((name) => startsWith(body, name));
      if (loops) loopCount = body[12] | (body[13] << 8);
    } else if (kind === IMAGE) {
      const head = take(9);
      const colors = table(head[8]) ?? shared;
      if (!colors) throw corruptPicture("gif", "a frame has no colour table");
      frames.push({
        area: [0, 2, 4, 6].map((i) => head[i] | (head[i + 1] << 8)),
        interlaced: (head[8] & 0x40) !== 0,
        colors,
        transparent: control[0] & 1 ? control[3] : -1,
        disposal: (control[0] >> 2) & 7,
        duration: (control[1] | (control[2] << 8)) / 100,
        rootBits: take(1)[0],
        data: blocks(),
      });
      control = new Uint8Array(4);
    } else if (kind !== 0) throw corruptPicture("gif", `byte ${at - 1} starts no known kind of block`);
  }
  if (frames.length === 0) throw corruptPicture("gif", "it has no frame");
  return { frames, loopCount };
}
