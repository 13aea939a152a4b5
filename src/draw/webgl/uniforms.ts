// Sets the uniforms of a user's shader.

import { Color } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Shader, Uniform } from "../shader.ts";
import type { Gl } from "./gl.ts";
import type { Program } from "./program.ts";
import type { Texture } from "./texture.ts";

type Setter = (gl: Gl, location: WebGLUniformLocation | null, numbers: number[]) => void;

const floats = (count: 1 | 2 | 3 | 4): [number, Setter] => [count, (gl, at, all) => gl[`uniform${count}fv`](at, all)];
const integers = (count: 1 | 2 | 3 | 4): [number, Setter] => [count, (gl, at, all) => gl[`uniform${count}iv`](at, all)];
const unsignedIntegers = (count: 1 | 2 | 3 | 4): [number, Setter] => [
  count,
  (gl, at, all) => gl[`uniform${count}uiv`](at, all),
];
const matrix = (side: 2 | 3 | 4): [number, Setter] => [
  side * side,
  (gl, at, all) => gl[`uniformMatrix${side}fv`](at, false, all),
];

/** Returns how many numbers a GLSL type takes, and the function that sets them. */
function kindOf(gl: Gl, type: number): [number, Setter] | undefined {
  const sizes = [1, 2, 3, 4] as const;
  const among = (...types: number[]): 1 | 2 | 3 | 4 | undefined => sizes[types.indexOf(type)];
  const float = among(gl.FLOAT, gl.FLOAT_VEC2, gl.FLOAT_VEC3, gl.FLOAT_VEC4);
  const whole =
    among(gl.INT, gl.INT_VEC2, gl.INT_VEC3, gl.INT_VEC4) ?? among(gl.BOOL, gl.BOOL_VEC2, gl.BOOL_VEC3, gl.BOOL_VEC4);
  const count = among(gl.UNSIGNED_INT, gl.UNSIGNED_INT_VEC2, gl.UNSIGNED_INT_VEC3, gl.UNSIGNED_INT_VEC4);
  if (count) return unsignedIntegers(count);
  const side = among(0, gl.FLOAT_MAT2, gl.FLOAT_MAT3, gl.FLOAT_MAT4);
  return (float && floats(float)) ?? (whole && integers(whole)) ?? (side && side !== 1 ? matrix(side) : undefined);
}

/**
 * Sets all of a shader's uniforms. `textures` has the textures of its pictures by name, which are bound from unit 1 on.
 */
export function setUniforms(gl: Gl, program: Program, shader: Shader, textures: Map<string, Texture>): void {
  // Shaders with the same source share a program, so uniforms that this shader leaves out must be reset to 0.
  for (const [name, { location, type, size }] of program.uniforms) {
    const kind = name in shader.uniforms || /^(holm|pictureSize$)/.test(name) ? null : kindOf(gl, type);
    kind?.[1](gl, location, Array(kind[0] * size).fill(0));
  }
  let unit = 1;
  for (const [name, value] of Object.entries(shader.uniforms)) {
    const { location = null, type, size = 1 } = program.uniforms.get(name) ?? {};
    if (type === undefined) {
      // The GLSL compiler removes a uniform that is declared but unused, which is no mistake.
      const declared = [...shader.source.matchAll(/\buniform\s+\w+([^;]*)/g)].flatMap(
        ([, rest]) => rest.match(/\w+/g) ?? [],
      );
      if (declared.includes(name)) continue;
      throw unknownName("uniform", name, declared);
    }
    const texture = textures.get(name);
    if (texture && type === gl.SAMPLER_2D) {
      texture.bind(unit);
      gl.uniform1i(location, unit++);
      continue;
    }
    const [count = 0, set] = kindOf(gl, type) ?? [];
    const numbers = numbersOf(value, count);
    if (!set || numbers.length === 0 || numbers.length % count !== 0 || (size === 1 && numbers.length > count)) {
      const wanted = type === gl.SAMPLER_2D ? "a Picture" : `${count * size} number${count * size === 1 ? "" : "s"}`;
      throw new HolmError("bad-shader", `The uniform "${name}" takes ${wanted}, not ${value}.`);
    }
    set(gl, location, numbers);
  }
}

function numbersOf(value: Uniform, count: number): number[] {
  if (value instanceof Vec) return [value.x, value.y];
  if (typeof value === "string") return numbersOf(Color.from(value), count);
  if (value instanceof Color) return [value.r, value.g, value.b, value.a].slice(0, Math.max(count, 3));
  if (typeof value === "number" || typeof value === "boolean") return [Number(value)];
  return Array.isArray(value) || value instanceof Float32Array ? [...value] : [];
}
