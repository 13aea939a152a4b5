import type { ColorLike } from "../color/color.ts";
import { HolmError } from "../error/holm-error.ts";
import type { Vec } from "../geometry/vec.ts";
import type { Picture } from "../picture/picture.ts";

/** A value for a shader: a `Vec` for a `vec2`, a colour for a `vec3` or `vec4`, a `Picture` for a `sampler2D`. */
export type Uniform = number | boolean | Vec | ColorLike | Picture | readonly number[];

/**
 * A fragment shader of your own, for a layer or a scene. It needs WebGL2: the software renderer draws without it.
 * Its GLSL ES 3.0 defines `vec4 shade(vec2 uv)`, and can use `vec4 pixel(vec2 uv)` and `vec2 pictureSize`.
 */
export class Shader {
  /** Its GLSL, as it was given. */
  readonly source: string;
  /** The values of the uniforms that it declares, by name. Change them at any time. One that is left out is 0. */
  uniforms: Record<string, Uniform>;

  /** It is compiled when it is first drawn with. Colours are premultiplied, and `uv` runs from (0, 0) at the top left to (1, 1). */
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
