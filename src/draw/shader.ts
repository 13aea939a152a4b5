import type { ColorLike } from "../color/color.ts";
import { HolmError } from "../error/holm-error.ts";
import type { Vec } from "../geometry/vec.ts";
import type { Picture } from "../picture/picture.ts";

/**
 * The value of a shader's uniform: a `Vec` for a `vec2`, a colour for a `vec3` or `vec4`, a `Picture` for a
 * `sampler2D`.
 */
export type Uniform = number | boolean | Vec | ColorLike | Picture | readonly number[];

/**
 * A custom fragment shader, for a picture, a layer or a scene. It runs on the GPU, in a page or a native window, and
 * the software renderer ignores it. Its GLSL ES 3.0 source defines `vec4 shade(vec2 uv)`, which can read the input with
 * `vec4 pixel(vec2 uv)` and its size with `vec2 pictureSize`.
 * @example
 * ```ts
 * import { type Scene, Shader } from "holm";
 *
 * declare const scene: Scene;
 * scene.shader = new Shader(
 *   `uniform float amount;
 *   vec4 shade(vec2 uv) { return pixel(uv + vec2(sin(uv.y * 40.) * amount, 0)); }`,
 *   { amount: 0.01 },
 * );
 * ```
 */
export class Shader {
  /** The GLSL source, as it was given. */
  readonly source: string;
  /** The values of the shader's uniforms, by name. You can change them at any time. A uniform that is left out is 0. */
  uniforms: Record<string, Uniform>;

  /**
   * The source is compiled on first use. Colours have premultiplied alpha, and `uv` runs from (0, 0) at the top left to
   * (1, 1).
   * @throws HolmError if the source does not define `shade`.
   */
  constructor(source: string, uniforms: Record<string, Uniform> = {}) {
    if (!/\bvec4\s+shade\s*\(/.test(source)) {
      throw new HolmError(
        "bad-shader",
        "A shader must define its colour, as in: vec4 shade(vec2 uv) { return pixel(uv); }",
      );
    }
    this.source = source;
    this.uniforms = uniforms;
  }
}
