// How gradients and patterns join the kernel. Each is a WebAssembly module of its own on the kernel's memory, so that a
// game that uses neither downloads neither. The kernel calls them through its table of functions.

import { Matrix } from "../../geometry/matrix.ts";
import { startModule } from "../../wasm/start-module.ts";
import type { DrawState } from "../draw-state.ts";
import { device } from "../software/device.ts";

/** Starts a module on the kernel's memory. */
export function startShaderModule<Exports>(binary: string): Exports {
  return startModule(binary, { env: { memory: device().kernel.memory } });
}

/** Puts a module's function in the kernel's table, and returns its slot there. */
export function slotFor(exported: unknown): number {
  const { table } = device().kernel;
  const slot = table.grow(1);
  table.set(slot, exported);
  return slot;
}

/** The matrix from a paint's own space to the target's pixels. */
export function paintMatrix(own: Matrix, state: DrawState<unknown>): Matrix {
  return new Matrix(
    own.a * state.a + own.b * state.c,
    own.a * state.b + own.b * state.d,
    own.c * state.a + own.d * state.c,
    own.c * state.b + own.d * state.d,
    own.e * state.a + own.f * state.c + state.e,
    own.e * state.b + own.f * state.d + state.f,
  );
}

/** Makes the kernel paint with the functions in two slots, as `setShader` in kernel/paint/paint.ts describes. */
export function setShader(rowSlot: number, colorSlot: number, matrix: Matrix, tint: number): void {
  const { kernel } = device();
  const { a, b, c, d, e, f, determinant: k } = matrix;
  kernel.setColor(tint);
  kernel.setShader(rowSlot, colorSlot, d / k, -b / k, -c / k, a / k, (c * f - d * e) / k, (b * e - a * f) / k);
}
