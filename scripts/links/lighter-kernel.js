// Strokes and triangles are two fifths of the kernel, and many games draw neither.

import { readFileSync } from "node:fs";
import binaryen from "assemblyscript/binaryen";
import { bytesOf, literalOf } from "../binary-text.js";

/** For each export that the lighter kernel lacks, the one function that calls it, by its file and name. */
export const LEFT_OUT = {
  strokePath: "draw/software/figures.js strokeFigure",
  drawTriangles: "draw/software/pictures.js drawTriangles",
};

/**
 * The declaration of the kernel's binary, less those exports and all that only they use.
 * @returns {string}
 */
export function lighterKernel() {
  const source = readFileSync("src/draw/software/kernel-binary.ts", "utf8");
  const bytes = bytesOf(source.slice(source.indexOf('"'), source.lastIndexOf('"') + 1));
  const module = binaryen.readBinary(bytes);
  const { SIMD128, BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt, NontrappingFPToInt } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt | NontrappingFPToInt);
  for (const name of Object.keys(LEFT_OUT)) module.removeExport(name);
  module.runPasses(["remove-unused-module-elements"]);
  return `export const KERNEL_BINARY = ${literalOf(module.emitBinary())};`;
}
