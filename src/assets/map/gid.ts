// The top bits of a cell, as in Tiled's files. The rest is the tile's number in the map, from 1.
export const FLIP_X = 0x8000_0000;
export const FLIP_Y = 0x4000_0000;
/** Swaps x and y before the other flips. On a hexagonal map it turns by 60° after them instead. */
export const FLIP_DIAGONAL = 0x2000_0000;
export const TURN_120 = 0x1000_0000;
export const GID_MASK = 0x0fff_ffff;
