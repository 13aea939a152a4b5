// A typed array with memory of its own costs many times more than a view of existing memory, so small paths are
// carved from shared blocks, as Node does for its buffers. No part of a block is handed out twice, and the garbage
// collector frees it with the last of its paths.
const BLOCK_BYTES = 16_384;
const MOST_CARVED_BYTES = 2048;

let block: ArrayBuffer | null = null;
let used = 0;

/** Room for `count` numbers of a path. */
export function allocateNumbers(count: number): Float64Array {
  const bytes = count * Float64Array.BYTES_PER_ELEMENT;
  if (bytes > MOST_CARVED_BYTES) return new Float64Array(count);
  // The length is read from the block since it drops to zero if someone transfers the memory to a worker.
  if (!block || used + bytes > block.byteLength) {
    block = new ArrayBuffer(BLOCK_BYTES);
    used = 0;
  }
  used += bytes;
  return new Float64Array(block, used - bytes, count);
}
