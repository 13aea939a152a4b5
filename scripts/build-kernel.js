// Compiles kernel/ and embeds it in a module, so that holm needs no fetch, no await and no bundler plug-in.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";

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
 * @returns {Promise<string>} The module as text, a character for each byte, which gzips far better than base 64.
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
  return Buffer.from(binary).toString("latin1");
}

// Effects are a module of their own on the same memory, so that a game without them does not download them.
const modules = {
  kernel: await compile("kernel/index.ts", []),
  effects: await compile("kernel/effects.ts", ["--importMemory"]),
};
for (const [name, text] of Object.entries(modules)) {
  const source = `// Written by scripts/build-kernel.js.\nexport const ${name.toUpperCase()}_BINARY: string = ${JSON.stringify(text)};\n`;
  writeFileSync(resolve(root, `src/draw/software/${name}-binary.ts`), source);
}
