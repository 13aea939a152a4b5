// WebGL2 is OpenGL ES 3.0 with objects in place of numbers, arrays in place of pointers, and no undefined memory. This
// adds those three, so that the page's back end runs unchanged in a native window.

import type { Gl } from "../../../draw/webgl/gl.ts";
import { CONSTANTS } from "./constants.ts";
import type { Gles } from "./functions.ts";
import { inBrowserForm } from "./info-log.ts";
import { GlObject, nameOf } from "./objects.ts";

type Wrapped = Gles["wrapped"];
/** Holds OpenGL's number for a uniform, or is `null` if the uniform is not active. */
type Location = { index: number } | null;

const { COLOR_ATTACHMENT0, DRAW_FRAMEBUFFER, SCISSOR_TEST, TEXTURE_2D, TEXTURE0 } = CONSTANTS;
const COLOR = 0x1800;
const DRAW_FRAMEBUFFER_BINDING = 0x8ca6;
const TEXTURE_BINDING_2D = 0x8069;
/** OpenGL ignores a value that is set at this location, as WebGL does at `null`. */
const NO_LOCATION = -1;
/** A longer log is cut short. Only its first error is reported. */
const MAX_TEXT_BYTES = 4096;

/** Implements the part of WebGL2 that the back end uses, over an OpenGL ES 3 context. */
export function webGlOver(context: Gles): Gl {
  const gles = context.wrapped;
  return {
    ...CONSTANTS,
    ...context.same,
    ...objectMethods(gles),
    ...pixelMethods(context),
    ...programMethods(gles),
    ...uniformMethods(gles),
    isContextLost: () => context.isClosed,
    getParameter: (name) => integerFrom((into) => gles.getIntegerv(name, into)),
    bufferData(target, data, usage, start, length) {
      const part = data.subarray(start, start + length);
      gles.bufferData(target, part.byteLength, part, usage);
    },
  };
}

/** Creates, binds and deletes textures, framebuffers, buffers and vertex arrays. */
function objectMethods(gles: Wrapped) {
  /** What is bound, by texture unit or by target. The context still uses these, so they must not be collected. */
  const bound = new Map<number, GlObject | null>();
  let unit: number = TEXTURE0;
  const bind = (place: number, object: GlObject | null): number => {
    bound.set(place, object);
    return nameOf(object);
  };
  const create = (generate: Wrapped["genTextures"], release?: Wrapped["deleteTextures"]) => (): GlObject =>
    new GlObject(
      integerFrom((into) => generate(1, into)),
      (name) => release?.(1, Uint32Array.of(name)),
    );
  return {
    // The back end has one vertex array and two buffers, which last as long as the context.
    createVertexArray: create(gles.genVertexArrays),
    createBuffer: create(gles.genBuffers),
    createTexture: create(gles.genTextures, gles.deleteTextures),
    createFramebuffer: create(gles.genFramebuffers, gles.deleteFramebuffers),
    deleteTexture: deleteObject,
    deleteFramebuffer: deleteObject,
    bindVertexArray: (array: GlObject | null) => gles.bindVertexArray(nameOf(array)),
    bindBuffer: (target: number, buffer: GlObject | null) => gles.bindBuffer(target, nameOf(buffer)),
    bindTexture: (target: number, texture: GlObject | null) => gles.bindTexture(target, bind(unit, texture)),
    bindFramebuffer: (target: number, buffer: GlObject | null) => gles.bindFramebuffer(target, bind(target, buffer)),
    activeTexture(next: number): void {
      unit = next;
      gles.activeTexture(next);
    },
    framebufferTexture2D: (target: number, attachment: number, kind: number, texture: GlObject | null, level: number) =>
      gles.framebufferTexture2D(target, attachment, kind, nameOf(texture), level),
  };
}

/** Allocates, writes and reads pixels. */
function pixelMethods(context: Gles): Pick<Gl, "pixelStorei" | "texStorage2D" | "texSubImage2D" | "readPixels"> {
  const gles = context.wrapped;
  let unpackRowLength = 0;
  return {
    pixelStorei(name, value) {
      unpackRowLength = value;
      gles.pixelStorei(name, value);
    },
    texStorage2D(target, levels, format, width, height) {
      gles.texStorage2D(target, levels, format, width, height);
      clearBoundTexture(context);
    },
    texSubImage2D(target, level, x, y, width, height, format, type, bytes) {
      checkLength(bytes, width, height, unpackRowLength || width);
      gles.texSubImage2D(target, level, x, y, width, height, format, type, bytes);
    },
    readPixels(x, y, width, height, format, type, bytes) {
      checkLength(bytes, width, height, width);
      gles.readPixels(x, y, width, height, format, type, bytes);
    },
  };
}

/** A new texture holds whatever was in its memory, where WebGL's is transparent. This leaves the state as it was. */
function clearBoundTexture({ same, wrapped: gles }: Gles): void {
  const texture = integerFrom((into) => gles.getIntegerv(TEXTURE_BINDING_2D, into));
  const previous = integerFrom((into) => gles.getIntegerv(DRAW_FRAMEBUFFER_BINDING, into));
  const scissored = gles.isEnabled(SCISSOR_TEST);
  const framebuffer = new Uint32Array(1);
  gles.genFramebuffers(1, framebuffer);
  gles.bindFramebuffer(DRAW_FRAMEBUFFER, framebuffer[0]);
  gles.framebufferTexture2D(DRAW_FRAMEBUFFER, COLOR_ATTACHMENT0, TEXTURE_2D, texture, 0);
  same.disable(SCISSOR_TEST);
  gles.clearBufferfv(COLOR, 0, new Float32Array(4));
  if (scissored) same.enable(SCISSOR_TEST);
  gles.bindFramebuffer(DRAW_FRAMEBUFFER, previous);
  gles.deleteFramebuffers(1, framebuffer);
}

/** The driver gets only a pointer, so it would read or write past the end of an array that is too short. */
function checkLength(bytes: ArrayBufferView, width: number, height: number, rowLength: number): void {
  if (width > 0 && height > 0 && bytes.byteLength < 4 * (rowLength * (height - 1) + width))
    throw new RangeError(`${bytes.byteLength} bytes are too few for ${width} × ${height} pixels.`);
}

/** Compiles, links and inspects programs. */
function programMethods(gles: Wrapped) {
  return {
    createShader: (type: number) => new GlObject(gles.createShader(type), gles.deleteShader),
    // OpenGL itself puts off deleting a shader that is attached, or a program that is in use.
    createProgram: () => new GlObject(gles.createProgram(), gles.deleteProgram),
    deleteShader: deleteObject,
    deleteProgram: deleteObject,
    shaderSource: (shader: GlObject, source: string) => gles.shaderSource(shader.name, 1, [source], null),
    compileShader: (shader: GlObject) => gles.compileShader(shader.name),
    attachShader: (program: GlObject, shader: GlObject) => gles.attachShader(program.name, shader.name),
    linkProgram: (program: GlObject) => gles.linkProgram(program.name),
    useProgram: (program: GlObject | null) => gles.useProgram(nameOf(program)),
    getProgramParameter: (program: GlObject, name: number) =>
      integerFrom((into) => gles.getProgramiv(program.name, name, into)),
    getShaderInfoLog: (shader: GlObject) =>
      inBrowserForm(textFrom((into) => gles.getShaderInfoLog(shader.name, into.length, null, into))),
    getProgramInfoLog: (program: GlObject) =>
      textFrom((into) => gles.getProgramInfoLog(program.name, into.length, null, into)),
    getActiveUniform(program: GlObject, index: number): WebGLActiveInfo {
      const [size, type] = [new Int32Array(1), new Uint32Array(1)];
      const name = textFrom((into) => gles.getActiveUniform(program.name, index, into.length, null, size, type, into));
      return { name, size: size[0], type: type[0] };
    },
    getUniformLocation(program: GlObject, name: string): Location {
      const index = gles.getUniformLocation(program.name, name);
      return index === NO_LOCATION ? null : { index };
    },
  };
}

/** Sets uniforms. Each `size` is how many numbers make one value. */
function uniformMethods(gles: Wrapped) {
  const scalars =
    <Values extends number[]>(set: (location: number, ...values: Values) => void) =>
    (location: Location, ...values: Values) =>
      set(location?.index ?? NO_LOCATION, ...values);
  const vectors =
    (set: Wrapped["uniform1fv"], size: number, Numbers: new (numbers: number[]) => ArrayBufferView) =>
    (location: Location, numbers: number[]) =>
      set(location?.index ?? NO_LOCATION, Math.floor(numbers.length / size), new Numbers(numbers));
  const matrices =
    (set: Wrapped["uniformMatrix2fv"], size: number) => (location: Location, transpose: boolean, numbers: number[]) =>
      set(location?.index ?? NO_LOCATION, Math.floor(numbers.length / size), transpose, new Float32Array(numbers));
  return {
    uniform1i: scalars(gles.uniform1i),
    uniform2i: scalars(gles.uniform2i),
    uniform2f: scalars(gles.uniform2f),
    uniform3f: scalars(gles.uniform3f),
    uniform4f: scalars(gles.uniform4f),
    uniform1fv: vectors(gles.uniform1fv, 1, Float32Array),
    uniform2fv: vectors(gles.uniform2fv, 2, Float32Array),
    uniform3fv: vectors(gles.uniform3fv, 3, Float32Array),
    uniform4fv: vectors(gles.uniform4fv, 4, Float32Array),
    uniform1iv: vectors(gles.uniform1iv, 1, Int32Array),
    uniform2iv: vectors(gles.uniform2iv, 2, Int32Array),
    uniform3iv: vectors(gles.uniform3iv, 3, Int32Array),
    uniform4iv: vectors(gles.uniform4iv, 4, Int32Array),
    uniform1uiv: vectors(gles.uniform1uiv, 1, Uint32Array),
    uniform2uiv: vectors(gles.uniform2uiv, 2, Uint32Array),
    uniform3uiv: vectors(gles.uniform3uiv, 3, Uint32Array),
    uniform4uiv: vectors(gles.uniform4uiv, 4, Uint32Array),
    uniformMatrix2fv: matrices(gles.uniformMatrix2fv, 4),
    uniformMatrix3fv: matrices(gles.uniformMatrix3fv, 9),
    uniformMatrix4fv: matrices(gles.uniformMatrix4fv, 16),
    uniformMatrix3x2fv: matrices(gles.uniformMatrix3x2fv, 6),
  };
}

function deleteObject(object: GlObject | null): void {
  object?.delete();
}

/** The integer that a function writes through a pointer. */
function integerFrom(write: (into: Int32Array) => void): number {
  const into = new Int32Array(1);
  write(into);
  return into[0];
}

/** The text that a function writes through a pointer, and ends with a zero byte. */
function textFrom(write: (into: Buffer) => void): string {
  const into = Buffer.alloc(MAX_TEXT_BYTES);
  write(into);
  return into.toString("utf8", 0, into.indexOf(0));
}
