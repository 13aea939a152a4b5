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

/** @type {Uint8Array | undefined} */
let binary;
const { error } = await asc.main(["kernel/index.ts", "--baseDir", root, "--outFile", "kernel.wasm", ...flags], {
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

const text = Buffer.from(binary).toString("base64");
writeFileSync(
  resolve(root, "src/draw/software/kernel-binary.ts"),
  `// Written by scripts/build-kernel.js.\nexport const KERNEL_BASE64: string = "${text}";\n`,
);
