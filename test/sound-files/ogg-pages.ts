import { bytesOf } from "./tones.ts";

/** A page of an Ogg file, in a form that a test can change. */
export interface Page {
  flags: number;
  granule: number;
  serial: number;
  lacing: number[];
  body: Uint8Array;
}

export function pagesOf(file: Uint8Array): Page[] {
  const bytes = Buffer.from(file);
  const pages: Page[] = [];
  for (let at = 0; at < bytes.length; ) {
    const start = at + 27 + bytes[at + 26];
    const lacing = [...bytes.subarray(at + 27, start)];
    const body = bytes.subarray(start, start + lacing.reduce((a, b) => a + b, 0));
    const granule = Number(bytes.readBigInt64LE(at + 6));
    pages.push({ flags: bytes[at + 5], granule, serial: bytes.readUInt32LE(at + 14), lacing, body });
    at = start + body.length;
  }
  return pages;
}

/** Writes pages with the right sequence numbers and checksums. */
export function oggOf(pages: Page[]): Uint8Array {
  const written = pages.map(({ flags, granule, serial, lacing, body }, index) => {
    const page = Buffer.from(bytesOf("OggS", [0, flags], new Uint8Array(20), [lacing.length], lacing, body));
    page.writeBigInt64LE(BigInt(granule), 6);
    page.writeUInt32LE(serial, 14);
    page.writeUInt32LE(pages.slice(0, index).filter((other) => other.serial === serial).length, 18);
    let crc = 0;
    for (const byte of page) {
      crc ^= byte << 24;
      for (let bit = 0; bit < 8; bit++) crc = crc & 0x80000000 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
    }
    page.writeInt32LE(crc, 22);
    return page;
  });
  return bytesOf(...written);
}
