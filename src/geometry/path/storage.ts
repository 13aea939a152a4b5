// Allocating a typed array with its own buffer costs many times more than making a view of an existing buffer. So small
// paths get views of shared blocks, as Node's small buffers do. No part of a block is handed out twice, and the garbage
// collector frees a block when its last path is gone.
const BLOCK_BYTES = 16_384;
const MAX_POOLED_BYTES = 2048;

let block: ArrayBuffer | null = null;
let used = 0;

/** Allocates storage for `count` numbers of a path. */
export function allocateNumbers(count: number): Float64Array {
  const bytes = count * Float64Array.BYTES_PER_ELEMENT;
  if (bytes > MAX_POOLED_BYTES) return new Float64Array(count);
  // The length is read from the block itself, because it drops to zero if the buffer is transferred to a worker.
  if (!block || used + bytes > block.byteLength) {
    block = new ArrayBuffer(BLOCK_BYTES);
    used = 0;
  }
  used += bytes;
  return new Float64Array(block, used - bytes, count);
}
