// Gradients are a WebAssembly module of their own, which shares the kernel's memory. These are its exports, which
// src/draw/paint/gradient-kernel.ts declares for TypeScript.

export { writeRamp } from "./ramp";
export { gradientColor, gradientRow, setGradient } from "./shade";
