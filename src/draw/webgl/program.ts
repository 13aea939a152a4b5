import { HolmError } from "../../error/holm-error.ts";
import { BACKDROP_UNIT, CLIP_UNIT, fragmentShader, PAINT_UNIT, PICTURE_SLOTS, VERTEX_SHADER } from "./glsl.ts";

/** One compiled pair of shaders. */
export class Program {
  readonly handle: WebGLProgram;
  /** Those that it uses, by name. An array goes by its name with no index. */
  readonly uniforms = new Map<string, { location: WebGLUniformLocation | null; type: number; size: number }>();

  /** Leaves it in use. */
  constructor(gl: WebGL2RenderingContext, features: number, userCode: string | null) {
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
    // On a context that was lost meanwhile everything fails, and nothing is wrong.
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

  /** `null` for one that it does not use, which WebGL takes as nothing to set. */
  location(name: string): WebGLUniformLocation | null {
    return this.uniforms.get(name)?.location ?? null;
  }
}

/** Names the first fault, as the rest mostly follow from it. */
function compileError(log: string, userCode: string | null): HolmError {
  const [, line, problem] = /^ERROR: \d+:(\d+): (.*)$/m.exec(log) ?? [];
  const text = userCode?.split(/\r\n?|\n/)[Number(line) - 1];
  const where =
    text === undefined
      ? `: ${log.replaceAll("\0", "").trim()}`
      : ` at line ${line}: ${problem}\n${line} | ${text.trim()}`;
  return new HolmError("bad-shader", `The shader does not compile${where}`);
}
