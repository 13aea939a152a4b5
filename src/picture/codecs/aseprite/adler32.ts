// A megabyte of a file can hold a gigabyte of pixels, whose checksum would take a second in JavaScript.

import { startModule } from "../../../wasm/start-module.ts";
import { ADLER32_BINARY } from "./adler32-binary.ts";

/** The exports of kernel/adler32.ts. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  adler32(start: number, end: number, before: number): number;
}

const WASM_PAGE = 1 << 16;

let started: Exports | undefined;

/** Continues zlib's checksum, which starts at 1. */
export function adler32(bytes: Uint8Array, before: number): number {
  started ??= startModule<Exports>(ADLER32_BINARY, {});
  const { memory } = started;
  const lacking = bytes.length - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / WASM_PAGE));
  new Uint8Array(memory.buffer).set(bytes);
  return started.adler32(0, bytes.length, before);
}
