// Drives the build of libvorbis in the ogv package, without the loader that comes with it, which needs Node or the DOM.

import { corruptSound } from "./refusals.ts";

/** What it exports, under the short names of the pinned version. */
type Exports = {
  f: WebAssembly.Memory;
  /** Runs the static constructors. */
  g(): void;
  /** Starts a stream. */
  h(): void;
  /** Reads a header packet. */
  i(at: number, size: number): void;
  /** Decodes a sound packet, and passes over one that is not. */
  j(at: number, size: number): void;
  /** `malloc`. */
  l(size: number): number;
};

/** How many packets come before the sound. */
export const HEADERS = 3;

const PAGE = 1 << 16;
// The 16 MB that it starts with suit ordinary files. A damaged header can ask for gigabytes.
const MAX_MEMORY = 1 << 26;
// No vendor and no comments. The real header can hold megabytes of cover art, and nothing that is needed.
const NO_COMMENTS = "\x03vorbis\0\0\0\0\0\0\0\0\x01";

/**
 * Decodes the packets of one stream on an instance that is then let go.
 * `take` gets the samples that each packet completes. They are valid only during the call.
 */
export function decodePackets(
  module: WebAssembly.Module,
  packets: readonly Uint8Array[],
  take: (block: Float32Array[]) => void,
): void {
  let block: Float32Array[] = [];
  let ready = false;
  const fail = (): never => {
    throw corruptSound("Ogg", "its Vorbis data cannot be decoded");
  };
  const imports = {
    // Makes the memory at least this large.
    a(size: number): number {
      if (size >>> 0 > MAX_MEMORY) fail();
      memory.grow(Math.ceil((size - memory.buffer.byteLength) / PAGE));
      return 1;
    },
    // `memcpy`.
    b: (to: number, from: number, size: number) => void new Uint8Array(memory.buffer).copyWithin(to, from, from + size),
    // `exit`.
    c: fail,
    // Hands over samples, as a pointer to each channel.
    d(pointers: number, count: number, length: number): void {
      if (length === 0) return;
      const { buffer } = memory;
      block = [...new Uint32Array(buffer, pointers, count)].map((at) => new Float32Array(buffer, at, length));
    },
    // Tells that all three headers were good.
    e(): void {
      ready = true;
    },
  };
  // The cast is to the exports of a pinned version.
  const exports = new WebAssembly.Instance(module, { a: imports }).exports as Exports;
  const memory: WebAssembly.Memory = exports.f;
  const input = packets.with(
    1,
    Uint8Array.from(NO_COMMENTS, (char) => char.charCodeAt(0)),
  );
  exports.g();
  exports.h();
  const at = exports.l(input.reduce((most, packet) => Math.max(most, packet.length), 0));
  for (const [index, packet] of input.entries()) {
    block = [];
    try {
      new Uint8Array(memory.buffer).set(packet, at);
      if (index < HEADERS) exports.i(at, packet.length);
      else if (ready) exports.j(at, packet.length);
      else fail();
    } catch {
      fail();
    }
    if (block.length > 0) take(block);
  }
}
