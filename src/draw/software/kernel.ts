import { HolmError, messageOf } from "../../error/holm-error.ts";
import { KERNEL_BINARY } from "./kernel-binary.ts";

/** The exports of kernel/index.ts, where each is described. Addresses and strides are in bytes. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly SCRATCH: WebAssembly.Global;
  readonly HEAP: WebAssembly.Global;
  setTarget(base: number, stride: number, left: number, top: number, right: number, bottom: number): void;
  setMask(base: number, stride: number, left: number, top: number): void;
  setBlend(formula: number, sourceWeight: number, targetWeight: number): void;
  setMatrix(a: number, b: number, c: number, d: number, e: number, f: number): void;
  setColor(pixel: number): void;
  setShader(isGradient: number, a: number, b: number, c: number, d: number, e: number, f: number): void;
  setGradient(isRadial: number, spread: number, centerX: number, centerY: number, innerRadius: number): void;
  setPicture(base: number, stride: number, width: number, height: number, linear: number, repeat: number): void;
  fillBox(left: number, top: number, right: number, bottom: number): void;
  fillPath(start: number, end: number, evenOdd: number): void;
  strokePath(
    start: number,
    end: number,
    dashEnd: number,
    dashOffset: number,
    width: number,
    cap: number,
    join: number,
    miterLimit: number,
  ): void;
  blit(source: number, stride: number, width: number, height: number, x: number, y: number, tint: number): void;
  widenAlpha(start: number, count: number): void;
  drawPicture(tint: number, soft: number): void;
  drawTriangles(
    count: number,
    positions: number,
    colors: number,
    places: number,
    intensities: number,
    clips: number,
    red: number,
    green: number,
    blue: number,
    alpha: number,
  ): void;
}

export function startKernel(): Kernel {
  return startModule(KERNEL_BINARY, {});
}

/** Compiles and starts a module without waiting: ours are far smaller than what browsers allow that for. */
export function startModule<Exports>(binary: string, imports: WebAssembly.Imports): Exports {
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  try {
    // The caller's interface mirrors what the module exports.
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as Exports;
  } catch (cause) {
    const cure = "holm needs WebAssembly with SIMD, and a content security policy must allow 'wasm-unsafe-eval'.";
    throw new HolmError("no-kernel", `The renderer cannot start: ${messageOf(cause)}. ${cure}`, { cause });
  }
}
