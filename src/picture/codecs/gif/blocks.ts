// The bytes that start each kind of block.
export const EXTENSION = 0x21;
export const IMAGE = 0x2c;
export const TRAILER = 0x3b;

// The kinds of extension.
export const GRAPHIC_CONTROL = 0xf9;
export const APPLICATION = 0xff;

// The disposal methods, which say what happens to a frame's rectangle after the frame has been shown.
export const KEEP = 1;
export const CLEAR = 2;
export const RESTORE = 3;
