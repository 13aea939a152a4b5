/** The size of the file header, which comes before the header that describes the picture. */
export const FILE_HEADER = 14;

// The kinds of compression.
export const PLAIN = 0;
export const RLE8 = 1;
export const RLE4 = 2;
export const BITFIELDS = 3;
export const ALPHA_BITFIELDS = 6;
