// Embeds the WebAssembly of each codec library, and of HarfBuzz, in a module, which every bundler can load on demand unaided.

import { readFileSync, writeFileSync } from "node:fs";

const BINARIES = [
  {
    module: "picture/codecs/webp/webp-decoder-binary.ts",
    name: "WEBP_DECODER_BINARY",
    url: import.meta.resolve("@jsquash/webp/codec/dec/webp_dec.wasm"),
  },
  {
    module: "audio/codecs/mp3-decoder-binary.ts",
    name: "MP3_DECODER_BINARY",
    url: import.meta.resolve("minimp3-wasm/dist/decoder.opt.wasm"),
  },
  {
    module: "audio/codecs/vorbis-decoder-binary.ts",
    name: "VORBIS_DECODER_BINARY",
    url: import.meta.resolve("ogv/dist/ogv-decoder-audio-vorbis-wasm.wasm"),
  },
  {
    module: "text/outline/harfbuzz-binary.ts",
    name: "HARFBUZZ_BINARY",
    url: import.meta.resolve("harfbuzzjs/dist/harfbuzz.wasm"),
  },
];

for (const { module, name, url } of BINARIES) {
  const text = readFileSync(new URL(url)).toString("base64");
  const file = url.split("node_modules/").at(-1);
  const source = `// Written by scripts/embed-codecs.js from ${file}.\nexport const ${name}: string = "${text}";\n`;
  writeFileSync(new URL(`../src/${module}`, import.meta.url), source);
}
