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
    patch: startSmall("8302", 4),
  },
  {
    module: "audio/codecs/opus-decoder-binary.ts",
    name: "OPUS_DECODER_BINARY",
    url: import.meta.resolve("ogv/dist/ogv-decoder-audio-opus-wasm.wasm"),
    patch: startSmall("8202", 2),
  },
  {
    module: "text/outline/harfbuzz-binary.ts",
    name: "HARFBUZZ_BINARY",
    url: import.meta.resolve("harfbuzzjs/dist/harfbuzz.wasm"),
  },
];

/**
 * ogv's modules start with 16 MB of memory, of which a stream uses under one, and grow it when they need more. A streamed
 * sound keeps its instance, so the memory section is rewritten to start just past the data and the stack.
 * @param {string} minimum The number of pages that the module starts with, in LEB128 and in hexadecimal.
 * @param {number} pages The number to start with instead.
 * @returns {(bytes: Buffer) => void}
 */
function startSmall(minimum, pages) {
  // The section's id and size, and one memory with a maximum.
  const section = Buffer.from(`05070101${minimum}`, "hex");
  return (bytes) => {
    const at = bytes.indexOf(section);
    if (at < 0)
      throw new Error("The memory section of one of ogv's decoders has changed. Update scripts/embed-codecs.js.");
    bytes.set([0x80 | pages, 0x00], at + section.length - 2);
  };
}

for (const { module, name, url, patch } of BINARIES) {
  const bytes = readFileSync(new URL(url));
  patch?.(bytes);
  const text = bytes.toString("base64");
  const file = url.split("node_modules/").at(-1);
  const source = `// Written by scripts/embed-codecs.js from ${file}.\nexport const ${name}: string = "${text}";\n`;
  writeFileSync(new URL(`../src/${module}`, import.meta.url), source);
}
