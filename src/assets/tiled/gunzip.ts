// A dynamic import of fflate itself would bundle all of it. Importing this file bundles only its zlib and gzip decoder.

export { Decompress } from "fflate/browser";
