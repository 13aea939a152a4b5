// A cell's value is as in Tiled's files. Its top four bits are these flags, and the rest is the tile's global id (gid),
// which counts from 1 across all of the map's tilesets.
export const FLIP_X = 0x8000_0000;
export const FLIP_Y = 0x4000_0000;
/** Swaps x and y before the other flips. On a hexagonal map it instead rotates by 60° after them. */
export const FLIP_DIAGONAL = 0x2000_0000;
export const TURN_120 = 0x1000_0000;
export const GID_MASK = 0x0fff_ffff;
