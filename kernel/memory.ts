// The kernel allocates nothing. Its memory is these fixed buffers, then a heap that src/draw/software/heap.ts manages.
//
//   CELLS     signed coverage changes of the path being filled, one i32 a pixel; all zero between calls
//   TOUCHED   a byte for each four cells, set if any of them was written; all zero between calls
//   SOURCE    one row of premultiplied pixels on their way to the target
//   COVERAGE  one row of coverages, an i32 from 0 to 255 a pixel
//   SIDES     the ends of the two sides of the stroke being outlined
//   EDGES     the two ends of each edge that waits to be added to the cells
//   ROWS      some rows of the picture being drawn, as rows.ts lays them out
//   QUEUE     groups of four pixels of a picture, waiting to be sampled and blended; or the corners of curves
//   SCRATCH   where the caller puts a call's path, dashes or vertices, if they fit
//
// A pixel is premultiplied RGBA, red in the low byte. Loops run four pixels at a time, so they may read up to three
// pixels past the end of a row and write them back unchanged: every buffer is followed by at least that much memory.

const LONGEST_ROW = 16384;
const ROW_BYTES = LONGEST_ROW * 4 + 64;

/** Enough for 1280 × 720 at once. A larger path is filled in bands. */
export const CELL_COUNT = 1 << 20;

export const CELLS: usize = 1024;
export const TOUCHED: usize = CELLS + CELL_COUNT * 4 + 64;
export const SOURCE: usize = TOUCHED + CELL_COUNT / 4 + 64;
export const COVERAGE: usize = SOURCE + ROW_BYTES;
export const SIDES: usize = COVERAGE + ROW_BYTES;
export const EDGE_COUNT = 128;
export const EDGES: usize = SIDES + 64;
export const ROW_COUNT = 64;
// Clipping an edge adds up to three more.
export const ROWS: usize = EDGES + EDGE_COUNT * 4 * 32;
export const QUEUE: usize = ROWS + ROW_COUNT * 48;
// A batch of groups, and then the longest row, at six vectors a group.
export const SCRATCH: usize = QUEUE + (128 + LONGEST_ROW / 4) * 96;
export const HEAP: usize = SCRATCH + (1 << 18);
