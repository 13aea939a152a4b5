// The kernel's exports. src/draw/software/kernel.ts declares them for TypeScript.
//
// A doc comment that ends in "@inline" becomes AssemblyScript's decorator when the kernel is built. Written as one, it
// would not be TypeScript, and the linter could not read these files.
//
// Hot loops are do-while loops. V8 lifts what does not change out of a loop only from code that is sure to run before
// the loop can end, and otherwise works it out again, constants too, on every turn.

export { setBlend } from "./blend";
export { fillPath } from "./fill";
export { setGradient } from "./gradient";
export { setMatrix } from "./matrix";
export { HEAP, SCRATCH } from "./memory";
export { fillBox, setColor, setShader } from "./paint";
export { blit, drawPicture, widenAlpha } from "./pictures";
export { setPicture } from "./sampler";
export { strokePath } from "./stroke";
export { setMask, setTarget } from "./target";
export { drawTriangles } from "./triangles";
