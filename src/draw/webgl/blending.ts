// Which blend methods the GPU's own blending can do. The rest are done in the shader, over a copy of the target.

import { BLEND_METHODS, type BlendMethod } from "../../color/blend.ts";

const { plus, multiply, screen, over, atop } = BLEND_METHODS;

/** `partly` says that some pixels are only partly covered, or not at all. `opaque` says that the whole target is. */
export function hasHardwareBlend(method: BlendMethod, partialCoverage: boolean, opaque: boolean): boolean {
  if (method === over || method === plus || method === screen) return true;
  if (method === multiply) return opaque;
  // Coverage can stand in for the source's alpha only where a clear source leaves the target as it is.
  const [formula, , targetWeight] = method;
  return formula === over[0] && (!partialCoverage || targetWeight >= 2);
}

/** Whether an opaque target stays so, whatever is drawn. */
export function keepsOpaque(method: BlendMethod): boolean {
  return method === over || method === atop || method[0] !== over[0] || method === BLEND_METHODS["reverse-over"];
}

export function setBlending(gl: WebGL2RenderingContext, method: BlendMethod): void {
  if (method === screen) gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_COLOR);
  else if (method === multiply) gl.blendFunc(gl.DST_COLOR, gl.ONE_MINUS_SRC_ALPHA);
  else {
    const bySource = [gl.ZERO, gl.DST_ALPHA, gl.ONE, gl.ONE_MINUS_DST_ALPHA][method[1]];
    gl.blendFunc(bySource, [gl.ZERO, gl.SRC_ALPHA, gl.ONE, gl.ONE_MINUS_SRC_ALPHA][method[2]]);
  }
}
