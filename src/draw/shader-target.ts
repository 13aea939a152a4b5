import type { Shader } from "./shader.ts";
import type { Target } from "./target.ts";

/** A target that can apply a fragment shader to a group of drawing calls. Only the WebGL2 target is one. */
export interface ShaderTarget extends Target {
  /** Calls `draw` with a cleared offscreen target of the same size and matrix, then draws the result here through `shader`. */
  drawThroughShader(shader: Shader, draw: (target: Target) => void): void;
}

export function isShaderTarget(target: Target): target is ShaderTarget {
  return "drawThroughShader" in target;
}
