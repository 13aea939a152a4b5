// Writes picture files that no encoder here makes, field by field from their specifications.

import { deflateSync } from "node:zlib";
import { type Chunk, writeChunks } from "../src/picture/codecs/png/chunks.ts";

interface TgaFields {
  type: number;
  depth: number;
  width: number;
  height: number;
  descriptor?: number;
  id?: string;
  map?: { first: number; depth: number; entries: number[] };
  /** The extension area's attributes type. Without it, the file has no extension area and no footer. */
  attributes?: number;
}

export function tgaOf(fields: TgaFields, data: number[]): Buffer {
  const { type, depth, width, height, descriptor = 0, id = "", map, attributes } = fields;
  const pair = (value: number): number[] => [value & 255, value >> 8];
  const mapFields = map
    ? [...pair(map.first), ...pair(map.entries.length / Math.ceil(map.depth / 8)), map.depth]
    : [0, 0, 0, 0, 0];
  const header = [
    id.length,
    map ? 1 : 0,
    type,
    ...mapFields,
    0,
    0,
    0,
    0,
    ...pair(width),
    ...pair(height),
    depth,
    descriptor,
  ];
  const body = Buffer.from([...header, ...Buffer.from(id), ...(map?.entries ?? []), ...data]);
  if (attributes === undefined) return body;
  const end = Buffer.alloc(495 + 26);
  end.writeUInt16LE(495);
  end[494] = attributes;
  end.writeUInt32LE(body.length, 495);
  end.write("TRUEVISION-XFILE.", 503);
  return Buffer.concat([body, end]);
}

/** A frame of an animation that is one pixel high. */
export interface RowFrame {
  rgba: number[];
  left?: number;
  dispose?: number;
  blend?: number;
  delay?: [numerator: number, denominator: number];
}

function words(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer).swap32();
}

/** The chunks of an animated PNG that is one pixel high. `still` is a picture that is no part of the animation. */
export function apngChunks(width: number, frames: RowFrame[], plays = 0, still?: number[]): Chunk[] {
  const packed = (rgba: number[]): Buffer => deflateSync(Uint8Array.of(0, ...rgba));
  const chunks: Chunk[] = [
    ["IHDR", Buffer.concat([words(width, 1), Uint8Array.of(8, 6, 0, 0, 0)])],
    ["acTL", words(frames.length, plays)],
  ];
  if (still) chunks.push(["IDAT", packed(still)]);
  let sequence = 0;
  for (const [index, { rgba, left = 0, dispose = 0, blend = 0, delay = [1, 10] }] of frames.entries()) {
    const fields = words(sequence++, rgba.length / 4, 1, left, 0, delay[0] * 0x10000 + delay[1]);
    chunks.push(["fcTL", Buffer.concat([fields, Uint8Array.of(dispose, blend)])]);
    if (index === 0 && !still) chunks.push(["IDAT", packed(rgba)]);
    else chunks.push(["fdAT", Buffer.concat([words(sequence++), packed(rgba)])]);
  }
  return chunks;
}

export function apngOf(...args: Parameters<typeof apngChunks>): Uint8Array {
  return writeChunks(apngChunks(...args));
}
