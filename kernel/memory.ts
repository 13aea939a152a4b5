// The kernel allocates nothing. Its memory is these fixed buffers, then a heap that src/draw/software/heap.ts manages.
//
//   CELLS     the accumulation buffer: for each pixel, an i32 that is its signed coverage minus its left neighbour's
//   TOUCHED   a byte for each group of four cells, set if an edge wrote to any of the four
//   SOURCE    one scanline of premultiplied pixels, ready to be blended onto the target
//   COVERAGE  one scanline of coverage, as an i32 from 0 to 255 for each pixel
//   SIDES     the newest edge on the left side and on the right side of the stroke that is being outlined
//   EDGES     the end points of the edges that are queued for the accumulation buffer
//   ROWS      records for a band of scanlines of the picture that is being drawn, laid out by image/rows.ts
//   QUEUE     working space: groups of four pixels while a picture is drawn, and vertices while a curve is flattened
//   DEFERRED  the pictures that wait to be drawn together, laid out by image/deferred.ts
//   SCRATCH   where the caller puts a call's path, dashes or vertices, if they fit
//
// Between painting, raster/exact.ts borrows SOURCE, COVERAGE, ROWS and QUEUE, and asks the heap for more if it needs it.
//
// CELLS and TOUCHED are all zero between calls.
//
// A pixel is premultiplied RGBA, with red in the low byte. Loops handle four pixels at a time, so they may read up to
// three pixels past the end of a row and write them back unchanged. Every buffer is followed by that much padding.

const MAX_ROW_PIXELS = 16384;
const ROW_BYTES = MAX_ROW_PIXELS * 4 + 64;

/** The size of the accumulation buffer, which holds 1280 × 720 pixels. A larger path is filled in horizontal bands. */
export const CELL_COUNT = 1 << 20;

export const CELLS: usize = 1024;
export const TOUCHED: usize = CELLS + CELL_COUNT * 4 + 64;
export const SOURCE: usize = TOUCHED + CELL_COUNT / 4 + 64;
export const COVERAGE: usize = SOURCE + ROW_BYTES;
export const SIDES: usize = COVERAGE + ROW_BYTES;
export const EDGE_COUNT = 128;
export const EDGES: usize = SIDES + 64;
export const ROW_COUNT = 64;
// EDGES has room for four times EDGE_COUNT, because clipping an edge queues up to three more.
export const ROWS: usize = EDGES + EDGE_COUNT * 4 * 32;
export const QUEUE: usize = ROWS + ROW_COUNT * 48;
// QUEUE has room for a full batch of groups plus the longest row, at six vectors (96 bytes) a group.
export const DEFERRED: usize = QUEUE + (128 + MAX_ROW_PIXELS / 4) * 96;
export const DEFERRED_COUNT: usize = 1024;
export const DEFERRED_SIZE: usize = 96;
// DEFERRED has room for one more record, and for four more bytes a record.
export const SCRATCH: usize = DEFERRED + (DEFERRED_COUNT + 1) * DEFERRED_SIZE + 4 * DEFERRED_COUNT;
export const HEAP: usize = SCRATCH + (1 << 18);
