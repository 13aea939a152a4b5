// Filters and compresses the rows of a PNG. It is a module of its own with a memory of its own, so that only a program
// that writes PNG downloads it. src/picture/codecs/png/compress.ts declares these exports for TypeScript.

export { compress, startStream } from "./deflate";
export { dropAlpha, filterRow } from "./filters";
export { FREE } from "./memory";
