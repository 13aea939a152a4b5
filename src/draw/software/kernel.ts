import { startModule } from "../../wasm/start-module.ts";
import { KERNEL_BINARY } from "./kernel-binary.ts";

/** The exports of kernel/index.ts, where each is described. Addresses and strides are in bytes. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly table: WebAssembly.Table;
  readonly SCRATCH: WebAssembly.Global;
  readonly HEAP: WebAssembly.Global;
  setTarget(base: number, stride: number, left: number, top: number, right: number, bottom: number): void;
  setMask(base: number, stride: number, left: number, top: number): void;
  setBlend(formula: number, sourceWeight: number, targetWeight: number): void;
  setMatrix(a: number, b: number, c: number, d: number, e: number, f: number): void;
  setColor(pixel: number): void;
  setShader(rowSlot: number, colorSlot: number, a: number, b: number, c: number, d: number, e: number, f: number): void;
  setPicture(base: number, stride: number, width: number, height: number, linear: number): void;
  fillBox(left: number, top: number, right: number, bottom: number): void;
  fillPath(start: number, end: number, evenOdd: number, exact?: number): void;
  recordFill(start: number, end: number, out: number, limit: number, unclipped: number): number;
  recordMask(mask: number, width: number, height: number, out: number): number;
  replay(start: number, end: number, dx: number, dy: number): void;
  addMask(mask: number, width: number, height: number, target: number, stride: number): void;
  strokePath(
    start: number,
    end: number,
    dashEnd: number,
    dashOffset: number,
    width: number,
    cap: number,
    join: number,
    miterLimit: number,
    exact: number,
  ): void;
  blit(source: number, stride: number, width: number, height: number, x: number, y: number, tint: number): void;
  findRuns(pixels: number, stride: number, width: number, height: number, map: number, mapStride: number): void;
  setRuns(map: number, stride: number, left: number): void;
  deferBlit(x: number, y: number, tint: number): void;
  readonly drawDeferred: () => void;
  shrink(
    source: number,
    stride: number,
    width: number,
    height: number,
    to: number,
    toWidth: number,
    toHeight: number,
  ): void;
  widenAlpha(start: number, count: number): void;
  premultiply(start: number, count: number, isStraight: number): void;
  drawPicture(tint: number, antialias: number): void;
  readonly blendRow: () => void;
}

/** The kernel calls `allocate` for memory that it needs until the end of a drawing call. */
export function startKernel(allocate: (size: number) => number): Kernel {
  return startModule(KERNEL_BINARY, { exact: { allocate } });
}
