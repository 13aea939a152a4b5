// Compiles kernel/ and embeds it in a module, so that holm needs no fetch, no await and no bundler plug-in.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";
import { literalOf } from "./binary-text.js";

const root = resolve(import.meta.dirname, "..");
const flags = [
  ...["--optimizeLevel", "3", "--shrinkLevel", "0", "--converge", "--noAssert", "--runtime", "stub"],
  // Relaxed SIMD stays off: its results differ between machines.
  ...["--enable", "simd"],
  // Warns of vectors in exports, even of those that only one file of the kernel has for another.
  ...["--disableWarning", "112"],
  // Function names, for a profiler.
  ...(process.env.HOLM_KERNEL_NAMES ? ["--debug"] : []),
];

/**
 * @param {string} entry
 * @param {string[]} moreFlags
 * @returns {Promise<string>} The module as a string literal.
 */
async function compile(entry, moreFlags) {
  /** @type {Uint8Array | undefined} */
  let binary;
  const { error } = await asc.main([entry, "--baseDir", root, "--outFile", "kernel.wasm", ...flags, ...moreFlags], {
    stderr: process.stderr,
    readFile(name, folder) {
      const path = resolve(folder, name);
      return existsSync(path) ? readFileSync(path, "utf8").replaceAll("@inline */", "*/ @inline") : null;
    },
    writeFile(_name, contents) {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error || !binary) throw error;
  return literalOf(binary);
}

// Effects, triangles, gradients and patterns, on the same memory, and the PNG compressor are modules of their own, so that only games
// that use them download them.
/** @type {[folder: string, name: string, binary: string][]} */
const modules = [
  ["draw/software", "kernel", await compile("kernel/index.ts", ["--exportTable"])],
  ["draw/software", "effects", await compile("kernel/effects/index.ts", ["--importMemory"])],
  ["draw/software", "triangles", await compile("kernel/triangles.ts", ["--importMemory"])],
  ["draw/paint", "gradient", await compile("kernel/gradient/index.ts", ["--importMemory"])],
  ["draw/paint", "pattern", await compile("kernel/pattern.ts", ["--importMemory"])],
  ["engine/light", "light", await compile("kernel/light/index.ts", ["--importMemory"])],
  ["picture/codecs/aseprite", "adler32", await compile("kernel/adler32.ts", [])],
  ["picture/codecs/png", "png", await compile("kernel/png/index.ts", [])],
];
for (const [folder, name, text] of modules) {
  const source = `// Written by scripts/build-kernel.js.\nexport const ${name.toUpperCase()}_BINARY: string = ${text};\n`;
  writeFileSync(resolve(root, `src/${folder}/${name}-binary.ts`), source);
}
