// Calls the WebAssembly build of libvorbis from the ogv package directly, because ogv's loader needs Node or the DOM.

import { corruptSound } from "./errors.ts";

/** The module's exports, under the minified names that they have in the pinned version of ogv. */
type Exports = {
  f: WebAssembly.Memory;
  /** Runs the static constructors. */
  g(): void;
  /** Starts a stream. */
  h(): void;
  /** Reads a header packet. */
  i(at: number, size: number): void;
  /** Decodes an audio packet, and ignores any other kind of packet. */
  j(at: number, size: number): void;
  /** `malloc`. */
  l(size: number): number;
};

/** How many header packets precede the audio in a Vorbis stream. */
export const HEADER_PACKETS = 3;

const WASM_PAGE_SIZE = 1 << 16;
// The module's initial 16 MB is enough for ordinary files, but a damaged header can ask for gigabytes.
const MAX_MEMORY = 1 << 26;
// An empty comment header, used in place of the file's own, which is not needed and can hold megabytes of cover art.
const NO_COMMENTS = "\x03vorbis\0\0\0\0\0\0\0\0\x01";

/**
 * Decodes the packets of one stream, on a new instance whose memory is freed afterwards. `onSamples` receives the
 * samples that each packet completes, in arrays that are valid only during that call.
 */
export function decodePackets(
  module: WebAssembly.Module,
  packets: readonly Uint8Array[],
  onSamples: (block: Float32Array[]) => void,
): void {
  let block: Float32Array[] = [];
  let ready = false;
  const fail = (): never => {
    throw corruptSound("Ogg", "its Vorbis data cannot be decoded");
  };
  const imports = {
    // Grows the memory to at least `size` bytes.
    a(size: number): number {
      if (size >>> 0 > MAX_MEMORY) fail();
      memory.grow(Math.ceil((size - memory.buffer.byteLength) / WASM_PAGE_SIZE));
      return 1;
    },
    // `memcpy`.
    b: (to: number, from: number, size: number) => void new Uint8Array(memory.buffer).copyWithin(to, from, from + size),
    // `exit`.
    c: fail,
    // Receives decoded samples, as one pointer per channel.
    d(pointers: number, count: number, length: number): void {
      if (length === 0) return;
      const { buffer } = memory;
      block = [...new Uint32Array(buffer, pointers, count)].map((at) => new Float32Array(buffer, at, length));
    },
    // Called once all three headers have been accepted.
    e(): void {
      ready = true;
    },
  };
  // The cast is safe because the version of ogv is pinned.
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
      if (index < HEADER_PACKETS) exports.i(at, packet.length);
      else if (ready) exports.j(at, packet.length);
      else fail();
    } catch {
      fail();
    }
    if (block.length > 0) onSamples(block);
  }
}
