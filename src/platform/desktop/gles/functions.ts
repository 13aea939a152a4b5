// The functions of OpenGL ES 3.0 that holm uses, each under its name without the `gl` prefix, as WebGL writes it.

import type { Bound, Signatures } from "../c-types.ts";

/** The functions that take the same arguments, and do the same, as WebGL's. */
export const SAME_AS_WEBGL = {
  blendFunc: ["void", "uint32", "uint32"],
  blitFramebuffer: ["void", "int", "int", "int", "int", "int", "int", "int", "int", "uint32", "uint32"],
  clear: ["void", "uint32"],
  clearColor: ["void", "float", "float", "float", "float"],
  copyTexSubImage2D: ["void", "uint32", "int", "int", "int", "int", "int", "int", "int"],
  disable: ["void", "uint32"],
  disableVertexAttribArray: ["void", "uint32"],
  drawElements: ["void", "uint32", "int", "uint32", "intptr"],
  enable: ["void", "uint32"],
  enableVertexAttribArray: ["void", "uint32"],
  scissor: ["void", "int", "int", "int", "int"],
  texParameteri: ["void", "uint32", "uint32", "int"],
  vertexAttrib4f: ["void", "uint32", "float", "float", "float", "float"],
  vertexAttribPointer: ["void", "uint32", "int", "uint32", "bool", "int", "intptr"],
  viewport: ["void", "int", "int", "int", "int"],
} as const satisfies Signatures;

/** Takes a count, and an array of that many names. */
const NAMES = ["void", "int", "void *"] as const;
/** Takes a location, a count, and an array of that many values. */
const VECTORS = ["void", "int", "int", "void *"] as const;
/** Takes a location, a count, whether to transpose, and an array of that many matrices. */
const MATRICES = ["void", "int", "int", "bool", "void *"] as const;

/** The functions that the adapter wraps, or needs for itself. */
export const WRAPPED = {
  getString: ["str", "uint32"],
  getIntegerv: ["void", "uint32", "void *"],
  isEnabled: ["bool", "uint32"],

  genBuffers: NAMES,
  bindBuffer: ["void", "uint32", "uint32"],
  bufferData: ["void", "uint32", "intptr", "void *", "uint32"],
  genVertexArrays: NAMES,
  bindVertexArray: ["void", "uint32"],

  genTextures: NAMES,
  deleteTextures: NAMES,
  activeTexture: ["void", "uint32"],
  bindTexture: ["void", "uint32", "uint32"],
  pixelStorei: ["void", "uint32", "int"],
  texStorage2D: ["void", "uint32", "int", "uint32", "int", "int"],
  texSubImage2D: ["void", "uint32", "int", "int", "int", "int", "int", "uint32", "uint32", "void *"],

  genFramebuffers: NAMES,
  deleteFramebuffers: NAMES,
  bindFramebuffer: ["void", "uint32", "uint32"],
  framebufferTexture2D: ["void", "uint32", "uint32", "uint32", "uint32", "int"],
  clearBufferfv: ["void", "uint32", "int", "void *"],
  readPixels: ["void", "int", "int", "int", "int", "uint32", "uint32", "void *"],

  createShader: ["uint32", "uint32"],
  deleteShader: ["void", "uint32"],
  shaderSource: ["void", "uint32", "int", "str *", "void *"],
  compileShader: ["void", "uint32"],
  getShaderInfoLog: ["void", "uint32", "int", "void *", "void *"],

  createProgram: ["uint32"],
  deleteProgram: ["void", "uint32"],
  attachShader: ["void", "uint32", "uint32"],
  linkProgram: ["void", "uint32"],
  useProgram: ["void", "uint32"],
  getProgramiv: ["void", "uint32", "uint32", "void *"],
  getProgramInfoLog: ["void", "uint32", "int", "void *", "void *"],
  getActiveUniform: ["void", "uint32", "uint32", "int", "void *", "void *", "void *", "void *"],
  getUniformLocation: ["int", "uint32", "str"],

  uniform1fv: VECTORS,
  uniform2fv: VECTORS,
  uniform3fv: VECTORS,
  uniform4fv: VECTORS,
  uniform1iv: VECTORS,
  uniform2iv: VECTORS,
  uniform3iv: VECTORS,
  uniform4iv: VECTORS,
  uniform1uiv: VECTORS,
  uniform2uiv: VECTORS,
  uniform3uiv: VECTORS,
  uniform4uiv: VECTORS,
  uniformMatrix2fv: MATRICES,
  uniformMatrix3fv: MATRICES,
  uniformMatrix4fv: MATRICES,
  uniformMatrix3x2fv: MATRICES,
  uniform1i: ["void", "int", "int"],
  uniform2i: ["void", "int", "int", "int"],
  uniform2f: ["void", "int", "float", "float"],
  uniform3f: ["void", "int", "float", "float", "float"],
  uniform4f: ["void", "int", "float", "float", "float", "float"],
} as const satisfies Signatures;

/** An OpenGL ES context, as the adapter sees it. Once it is closed, its functions do nothing. */
export interface Gles {
  readonly same: Bound<typeof SAME_AS_WEBGL>;
  readonly wrapped: Bound<typeof WRAPPED>;
  readonly isClosed: boolean;
}
