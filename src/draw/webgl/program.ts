import { HolmError } from "../../error/holm-error.ts";
import type { Gl } from "./gl.ts";
import { BACKDROP_UNIT, CLIP_UNIT, fragmentShader, PAINT_UNIT, PICTURE_SLOTS, VERTEX_SHADER } from "./glsl.ts";

/** A linked WebGL program: the vertex shader, and a fragment shader for one set of features. */
export class Program {
  readonly handle: WebGLProgram;
  /** The active uniforms, by name. An array is listed under its name without an index. */
  readonly uniforms = new Map<string, { location: WebGLUniformLocation | null; type: number; size: number }>();

  /** Compiles and links the program, and makes it the current one. */
  constructor(gl: Gl, features: number, userCode: string | null) {
    const program = gl.createProgram();
    this.handle = program;
    const stages = [
      [gl.VERTEX_SHADER, VERTEX_SHADER],
      [gl.FRAGMENT_SHADER, fragmentShader(features, userCode)],
    ] as const;
    const shaders = stages.flatMap(([type, source]) => {
      const shader = gl.createShader(type);
      if (!shader) return [];
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      return [shader];
    });
    gl.linkProgram(program);
    const linked = gl.getProgramParameter(program, gl.LINK_STATUS);
    const log = linked
      ? ""
      : shaders.map((shader) => gl.getShaderInfoLog(shader)).join("") || gl.getProgramInfoLog(program);
    for (const shader of shaders) gl.deleteShader(shader);
    // If the context was lost meanwhile, linking fails although nothing is wrong with the shader.
    if (gl.isContextLost()) return;
    if (!linked) throw compileError(log ?? "", userCode);
    for (let i = gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) - 1; i >= 0; i--) {
      const { name = "", type = 0, size = 0 } = gl.getActiveUniform(program, i) ?? {};
      this.uniforms.set(name.replace(/\[0]$/, ""), { location: gl.getUniformLocation(program, name), type, size });
    }
    gl.useProgram(program);
    gl.uniform1iv(this.location("holmPictures"), [...Array(userCode === null ? PICTURE_SLOTS : 1).keys()]);
    gl.uniform1i(this.location("holmClip"), CLIP_UNIT);
    gl.uniform1i(this.location("holmBackdrop"), BACKDROP_UNIT);
    gl.uniform1i(this.location("holmPaint"), PAINT_UNIT);
  }

  /** Returns a uniform's location, or `null` if it is not active. WebGL ignores a value that is set at `null`. */
  location(name: string): WebGLUniformLocation | null {
    return this.uniforms.get(name)?.location ?? null;
  }
}

/** Reports only the compiler's first error, since the others mostly follow from it. */
function compileError(log: string, userCode: string | null): HolmError {
  const [, line, problem] = /^ERROR: \d+:(\d+): (.*)$/m.exec(log) ?? [];
  const text = userCode?.split(/\r\n?|\n/)[Number(line) - 1];
  const where =
    text === undefined
      ? `: ${log.replaceAll("\0", "").trim()}`
      : ` at line ${line}: ${problem}\n${line} | ${text.trim()}`;
  return new HolmError("bad-shader", `The shader does not compile${where}`);
}
