// Embeds the WebAssembly of the JPEG and WebP libraries in modules, which every bundler can load on demand unaided.

import { readFileSync, writeFileSync } from "node:fs";

const BINARIES = {
  "jpeg-decoder": "@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm",
  "jpeg-encoder": "@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm",
  "webp-decoder": "@jsquash/webp/codec/dec/webp_dec.wasm",
};

for (const [name, file] of Object.entries(BINARIES)) {
  const text = readFileSync(new URL(import.meta.resolve(file))).toString("base64");
  const constant = `${name.toUpperCase().replace("-", "_")}_BINARY`;
  const source = `// Written by scripts/embed-codecs.js from ${file}.\nexport const ${constant}: string = "${text}";\n`;
  writeFileSync(new URL(`../src/picture/codecs/${name}-binary.ts`, import.meta.url), source);
}
