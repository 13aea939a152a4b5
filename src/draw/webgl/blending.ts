// Decides which blend methods the GPU's fixed-function blending can do. The fragment shader does the rest, by reading a
// copy of the target.

import { BLEND_METHODS, type BlendMethod } from "../../color/blend.ts";
import type { Gl } from "./gl.ts";

const { plus, multiply, screen, over, atop } = BLEND_METHODS;

/**
 * Whether fixed-function blending can do a method. `partialCoverage` says that the quad covers some of its pixels only
 * partly or not at all, and `opaque` that the whole target is opaque.
 */
export function hasHardwareBlend(method: BlendMethod, partialCoverage: boolean, opaque: boolean): boolean {
  if (method === over || method === plus || method === screen) return true;
  if (method === multiply) return opaque;
  // Coverage can be folded into the source's alpha only if a transparent source leaves the target unchanged.
  const [formula, , targetWeight] = method;
  return formula === over[0] && (!partialCoverage || targetWeight >= 2);
}

/** Whether an opaque target stays opaque under a method, whatever is drawn. */
export function keepsOpaque(method: BlendMethod): boolean {
  return method === over || method === atop || method[0] !== over[0] || method === BLEND_METHODS["reverse-over"];
}

export function setBlending(gl: Gl, method: BlendMethod): void {
  if (method === screen) gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_COLOR);
  else if (method === multiply) gl.blendFunc(gl.DST_COLOR, gl.ONE_MINUS_SRC_ALPHA);
  else {
    const bySource = [gl.ZERO, gl.DST_ALPHA, gl.ONE, gl.ONE_MINUS_DST_ALPHA][method[1]];
    gl.blendFunc(bySource, [gl.ZERO, gl.SRC_ALPHA, gl.ONE, gl.ONE_MINUS_SRC_ALPHA][method[2]]);
  }
}
