// Lights are a WebAssembly module of their own, which shares the kernel's memory and has its own copy of the rasterizer.
// These are its exports, which src/engine/light/software-lights.ts declares for TypeScript.

export { setMatrix } from "../matrix";
export { setMask, setTarget } from "../target";
export { darken } from "./darken";
export { shine } from "./shine";
