// The kernel is holm's software renderer, written in AssemblyScript and compiled to WebAssembly. These are its exports,
// which src/draw/software/kernel.ts declares for TypeScript.
//
// A doc comment that ends in "@inline" becomes AssemblyScript's decorator of that name when the kernel is built. A real
// decorator on a function is not valid TypeScript, so the linter could not read these files. An inlined function with
// boolean parameters is specialised for each call that passes constants, which takes those tests out of its loops.
//
// Hot loops are do-while loops. V8 hoists loop-invariant code only if that code is sure to run before the loop can end.
// Otherwise V8 evaluates it again in every iteration, even if it is only a constant.

export { deferBlit, drawDeferred } from "./image/deferred";
export { premultiply, widenAlpha } from "./image/formats";
export { addMask } from "./image/masks";
export { blit, drawPicture } from "./image/pictures";
export { findRuns, setRuns } from "./image/runs";
export { setPicture } from "./image/sampler";
export { shrink } from "./image/shrink";
export { setMatrix } from "./matrix";
export { HEAP, SCRATCH } from "./memory";
export { blendRow, setBlend } from "./paint/blend";
export { fillBox, setColor, setShader } from "./paint/paint";
export { fillPath } from "./raster/fill";
export { recordFill, recordMask, replay } from "./raster/recording";
export { strokePath } from "./stroke/stroke";
export { setMask, setTarget } from "./target";
