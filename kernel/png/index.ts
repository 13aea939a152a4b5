// Filters and compresses the rows of a PNG. This is a separate WebAssembly module with its own memory, so that only a
// program that writes PNG downloads it. src/picture/codecs/png/compress.ts declares these exports for TypeScript.

export { compress, startStream } from "./deflate";
export { dropAlpha, filterRow } from "./filters";
export { FREE } from "./memory";
