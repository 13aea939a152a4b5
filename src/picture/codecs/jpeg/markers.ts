// The byte after 0xff that starts each kind of segment.
export const BASELINE_FRAME = 0xc0;
export const PROGRESSIVE_FRAME = 0xc2;
export const HUFFMAN_TABLES = 0xc4;
export const FIRST_RESTART = 0xd0;
export const START_OF_IMAGE = 0xd8;
export const END_OF_IMAGE = 0xd9;
export const START_OF_SCAN = 0xda;
export const QUANTIZATION_TABLES = 0xdb;
export const RESTART_INTERVAL = 0xdd;
export const JFIF = 0xe0;
export const EXIF = 0xe1;
export const ADOBE = 0xee;
