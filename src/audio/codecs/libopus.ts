// Calls the WebAssembly build of libopus from the ogv package.

import { viewOf } from "../../picture/byte-view.ts";
import { channelsAt, growMemory } from "./ogv-instance.ts";

/** The module's exports, under the minified names that they have in the pinned version of ogv. */
type Exports = {
  i: WebAssembly.Memory;
  /** Runs the static constructors. */
  j(): void;
  /** Reads the identification header, and returns whether it is valid. */
  l(at: number, size: number): number;
  /** Decodes an audio packet. */
  m(at: number, size: number): void;
  /** `malloc`. */
  n(size: number): number;
  /** `free`. */
  o(at: number): void;
};

/** The most samples per channel in a packet: 120 ms. */
export const MAX_PACKET_SAMPLES = 5760;
/** The offsets of these fields in the identification header. */
export const PRE_SKIP = 10;
export const OUTPUT_GAIN = 16;

export interface OpusDecoder {
  /**
   * Decodes the next packet, and returns its samples in arrays that are valid until the next call. The list is empty if
   * the packet is damaged.
   */
  decode(packet: Uint8Array): Float32Array[];
  /** Returns a copy of all that the decoder remembers of the packets so far. */
  save(): Uint8Array;
  /** Goes back to a state that a decoder with the same header saved, or by default to the state before any packet. */
  restore(state?: Uint8Array): void;
}

/**
 * Starts a decoder on a new instance. It ignores the header's pre-skip, and multiplies by `gain` in place
 * of the header's. Any call may throw.
 */
export function startOpusDecoder(module: WebAssembly.Module, header: Uint8Array, gain: number): OpusDecoder {
  const scratch: Float32Array[] = [];
  let block: Float32Array[] = [];
  const fail = (): never => {
    throw new Error("libopus gave up.");
  };
  const imports = {
    // Writing to, seeking in and closing stderr, and `abort`, which only a failed assertion does.
    a: fail,
    b: fail,
    d: fail,
    f: fail,
    c: (size: number) => growMemory(memory, size),
    // `memcpy`.
    e: (to: number, from: number, size: number) => void new Uint8Array(memory.buffer).copyWithin(to, from, from + size),
    // Receives decoded samples, which are freed as soon as it returns.
    g(pointers: number, count: number, length: number): void {
      block = channelsAt(memory, pointers, count, length).map((samples, channel) => {
        scratch[channel] ??= new Float32Array(MAX_PACKET_SAMPLES);
        const copy = scratch[channel].subarray(0, length);
        for (let i = 0; i < length; i++) copy[i] = samples[i] * gain;
        return copy;
      });
    },
    // Reports the format after a third header, which is never given.
    h: fail,
  };
  // The cast is safe because the version of ogv is pinned.
  const exports = new WebAssembly.Instance(module, { a: imports }).exports as Exports;
  const memory: WebAssembly.Memory = exports.i;
  const copyIn = (packet: Uint8Array): number => {
    const at = exports.n(packet.length);
    new Uint8Array(memory.buffer).set(packet, at);
    return at;
  };
  exports.j();
  const plain = Uint8Array.from(header);
  for (const field of [PRE_SKIP, OUTPUT_GAIN]) viewOf(plain).setUint16(field, 0);
  // The module exports no way to reach its decoder's state. That is the one thing that reading the header allocates, so
  // it lies between the allocations just before and after, neither of which is freed.
  const stateStart = copyIn(plain);
  if (!exports.l(stateStart, plain.length)) fail();
  const stateEnd = copyIn(plain);
  const save = (): Uint8Array => new Uint8Array(memory.buffer).slice(stateStart, stateEnd);
  const fresh = save();
  return {
    decode(packet) {
      block = [];
      const at = copyIn(packet);
      exports.m(at, packet.length);
      exports.o(at);
      return block;
    },
    save,
    restore: (state = fresh) => new Uint8Array(memory.buffer).set(state, stateStart),
  };
}
