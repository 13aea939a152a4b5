// What the ogv package's WebAssembly decoders have in common. holm calls them directly, because ogv's loader needs Node
// or the DOM.

const WASM_PAGE_SIZE = 1 << 16;
// A few megabytes are enough for ordinary files, but a damaged header can ask for gigabytes.
const MAX_MEMORY = 1 << 26;

/** Emscripten's `emscripten_resize_heap`: grows a memory to at least `size` bytes. Throws if that is too many. */
export function growMemory(memory: WebAssembly.Memory, size: number): number {
  if (size >>> 0 > MAX_MEMORY) throw new RangeError("The decoder asks for too much memory.");
  memory.grow(Math.ceil((size - memory.buffer.byteLength) / WASM_PAGE_SIZE));
  return 1;
}

/** Returns views of decoded samples, which ogv passes as one pointer for each of `count` channels. */
export function channelsAt(
  { buffer }: WebAssembly.Memory,
  pointers: number,
  count: number,
  length: number,
): Float32Array[] {
  return [...new Uint32Array(buffer, pointers, count)].map((at) => new Float32Array(buffer, at, length));
}
