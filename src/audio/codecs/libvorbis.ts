// Calls the WebAssembly build of libvorbis from the ogv package.

import { corruptSound } from "./errors.ts";
import { channelsAt, growMemory } from "./ogv-instance.ts";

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

// An empty comment header, used in place of the file's own, which is not needed and can hold megabytes of cover art.
const NO_COMMENTS = "\x03vorbis\0\0\0\0\0\0\0\0\x01";

/**
 * Decodes one audio packet, and returns the samples that it completes, in arrays that are valid until the next call. The
 * list is empty for the first packet, and for a packet that is not audio.
 */
export type PacketDecoder = (packet: Uint8Array) => Float32Array[];

/** Starts a decoder on a new instance, from a stream's first three packets. It throws a `HolmError` for bad data. */
export function startDecoder(module: WebAssembly.Module, packets: readonly Uint8Array[]): PacketDecoder {
  let block: Float32Array[] = [];
  let ready = false;
  const fail = (): never => {
    throw corruptSound("Ogg", "its Vorbis data cannot be decoded");
  };
  const imports = {
    a: (size: number) => growMemory(memory, size),
    // `memcpy`.
    b: (to: number, from: number, size: number) => void new Uint8Array(memory.buffer).copyWithin(to, from, from + size),
    // `exit`.
    c: fail,
    // Receives decoded samples, as one pointer per channel.
    d(pointers: number, count: number, length: number): void {
      if (length > 0) block = channelsAt(memory, pointers, count, length);
    },
    // Called once all three headers have been accepted.
    e(): void {
      ready = true;
    },
  };
  // The cast is safe because the version of ogv is pinned.
  const exports = new WebAssembly.Instance(module, { a: imports }).exports as Exports;
  const memory: WebAssembly.Memory = exports.f;
  let [input, capacity] = [0, 0];
  const feed = (read: Exports["i"], packet: Uint8Array): Float32Array[] => {
    block = [];
    try {
      if (packet.length > capacity) {
        // The capacity doubles, so the buffers that are left behind add up to less than the one in use.
        capacity = 2 * packet.length;
        input = exports.l(capacity);
      }
      new Uint8Array(memory.buffer).set(packet, input);
      read(input, packet.length);
    } catch {
      fail();
    }
    return block;
  };
  exports.g();
  exports.h();
  const comments = Uint8Array.from(NO_COMMENTS, (char) => char.charCodeAt(0));
  for (const header of [packets[0], comments, packets[2]]) feed(exports.i, header);
  if (!ready) fail();
  return (packet) => feed(exports.j, packet);
}
