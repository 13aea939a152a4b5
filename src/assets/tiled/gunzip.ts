// Importing the library itself on demand would keep all of it. This keeps only its reader of zlib and gzip.

export { Decompress } from "fflate/browser";
