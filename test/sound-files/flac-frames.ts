// Writes FLAC bit by bit, for the parts of the format that encoders seldom use.

import { bytesOf } from "./tones.ts";

/** The fields of a frame after its header, each as a value and its number of bits. */
export type Subframes = [value: number, bits: number][];

function packed(fields: Subframes): number[] {
  const bits = fields.map(([value, count]) => BigInt.asUintN(count, BigInt(value)).toString(2).padStart(count, "0"));
  return (bits.join("").match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
}

function withCrc(bytes: number[], width: number, polynomial: number): number[] {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << (width - 8);
    for (let bit = 0; bit < 8; bit++) crc = crc >> (width - 1) ? (crc << 1) ^ polynomial : crc << 1;
  }
  return [...bytes, ...packed([[crc, width]])];
}

/** A file at 8 kHz whose frames, repeated `copies` times, each have `length` samples and the channel code `layout`. */
export function flacOf(
  { depth, layout, length, copies = 1 }: { depth: number; layout: number; length: number; copies?: number },
  ...frames: Subframes[]
): Uint8Array {
  // biome-ignore format: a field is easier to read as a unit
  const info = packed([[0x80, 8], [34, 24], [0, 80], [8000, 20], [layout < 8 ? layout : 1, 3], [depth - 1, 5], [0, 164]]);
  const header = withCrc([0xff, 0xf8, 0x70, layout << 4, 0, ...packed([[length - 1, 16]])], 8, 0x107);
  const body = frames.flatMap((subframes) => withCrc([...header, ...packed(subframes)], 16, 0x18005));
  return bytesOf("fLaC", info, ...Array(copies).fill(body));
}

/** Corrects the checksum of every frame of a file at 44.1 kHz, whose frames start with known bytes. */
export function resealFlac(bytes: Buffer): Buffer {
  const starts = [...bytes.toString("latin1").matchAll(/\xff\xf8[\x59\x79\xc9]/g)].map(({ index }) => index);
  for (const [i, start] of starts.entries()) {
    const end = starts[i + 1] ?? bytes.length;
    bytes.set(withCrc([...bytes.subarray(start, end - 2)], 16, 0x18005), start);
  }
  return bytes;
}
