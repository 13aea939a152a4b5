// Embeds the WebAssembly of the WebP library in a module, which every bundler can load on demand unaided.

import { readFileSync, writeFileSync } from "node:fs";

const file = "@jsquash/webp/codec/dec/webp_dec.wasm";
const text = readFileSync(new URL(import.meta.resolve(file))).toString("base64");
const source = `// Written by scripts/embed-codecs.js from ${file}.\nexport const WEBP_DECODER_BINARY: string = "${text}";\n`;
writeFileSync(new URL("../src/picture/codecs/webp-decoder-binary.ts", import.meta.url), source);
