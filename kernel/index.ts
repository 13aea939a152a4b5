// The kernel's exports. src/draw/software/kernel.ts declares them for TypeScript.
//
// A doc comment that ends in "@inline" becomes AssemblyScript's decorator when the kernel is built. Written as one, it
// would not be TypeScript, and the linter could not read these files.
//
// Hot loops are do-while loops. V8 lifts what does not change out of a loop only from code that is sure to run before
// the loop can end, and otherwise works it out again, constants too, on every turn.

export { blit, drawPicture, widenAlpha } from "./image/pictures";
export { setPicture } from "./image/sampler";
export { setMatrix } from "./matrix";
export { HEAP, SCRATCH } from "./memory";
export { setBlend } from "./paint/blend";
export { setGradient } from "./paint/gradient";
export { fillBox, setColor, setShader } from "./paint/paint";
export { fillPath } from "./raster/fill";
export { drawTriangles } from "./raster/triangles";
export { strokePath } from "./stroke/stroke";
export { setMask, setTarget } from "./target";
