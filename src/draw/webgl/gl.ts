// The part of WebGL2 that this back end uses. A browser's context has all of it, and a native window implements it over
// OpenGL ES. To use another call or constant, add it here, and the compiler then asks for the native one.

// biome-ignore format: one name a line would fill two screens.
type ConstantName =
  | "ACTIVE_UNIFORMS" | "ARRAY_BUFFER" | "BLEND" | "BOOL" | "BOOL_VEC2" | "BOOL_VEC3" | "BOOL_VEC4" | "CLAMP_TO_EDGE"
  | "COLOR_ATTACHMENT0" | "COLOR_BUFFER_BIT" | "DITHER" | "DRAW_FRAMEBUFFER" | "DST_ALPHA" | "DST_COLOR"
  | "ELEMENT_ARRAY_BUFFER" | "FLOAT" | "FLOAT_MAT2" | "FLOAT_MAT3" | "FLOAT_MAT4" | "FLOAT_VEC2" | "FLOAT_VEC3"
  | "FLOAT_VEC4" | "FRAGMENT_SHADER" | "FRAMEBUFFER" | "INT" | "INT_VEC2" | "INT_VEC3" | "INT_VEC4" | "LINEAR"
  | "LINK_STATUS" | "MAX_TEXTURE_SIZE" | "NEAREST" | "ONE" | "ONE_MINUS_DST_ALPHA" | "ONE_MINUS_SRC_ALPHA"
  | "ONE_MINUS_SRC_COLOR" | "RGBA" | "RGBA8" | "SAMPLER_2D" | "SCISSOR_TEST" | "SRC_ALPHA" | "STATIC_DRAW"
  | "STREAM_DRAW" | "TEXTURE0" | "TEXTURE_2D" | "TEXTURE_MAG_FILTER" | "TEXTURE_MIN_FILTER" | "TEXTURE_WRAP_S"
  | "TEXTURE_WRAP_T" | "TRIANGLES" | "UNPACK_ROW_LENGTH" | "UNSIGNED_BYTE" | "UNSIGNED_INT" | "UNSIGNED_INT_VEC2"
  | "UNSIGNED_INT_VEC3" | "UNSIGNED_INT_VEC4" | "UNSIGNED_SHORT" | "VERTEX_SHADER" | "ZERO";

// biome-ignore format: as above.
type MethodName =
  | "activeTexture" | "attachShader" | "bindBuffer" | "bindFramebuffer" | "bindTexture" | "bindVertexArray"
  | "blendFunc" | "blitFramebuffer" | "clear" | "clearColor" | "compileShader" | "copyTexSubImage2D" | "createBuffer"
  | "createFramebuffer" | "createProgram" | "createShader" | "createTexture" | "createVertexArray"
  | "deleteFramebuffer" | "deleteProgram" | "deleteShader" | "deleteTexture" | "disable" | "disableVertexAttribArray"
  | "drawElements" | "enable" | "enableVertexAttribArray" | "framebufferTexture2D" | "getActiveUniform"
  | "getProgramInfoLog" | "getShaderInfoLog" | "getUniformLocation" | "isContextLost" | "linkProgram" | "scissor"
  | "shaderSource" | "texParameteri" | "uniform1i" | "uniform2f" | "uniform2i" | "uniform3f" | "uniform4f"
  | "useProgram" | "vertexAttrib4f" | "vertexAttribPointer" | "viewport";

type UniformArraySetter = `uniform${1 | 2 | 3 | 4}${"f" | "i" | "ui"}v`;
type UniformMatrixSetter = `uniformMatrix${2 | 3 | 4 | "3x2"}fv`;

/** These are methods, so that each context can have its own type of location. */
interface Setters {
  array(location: WebGLUniformLocation | null, numbers: number[]): void;
  matrix(location: WebGLUniformLocation | null, transpose: false, numbers: number[]): void;
}

export type GlConstants = Pick<WebGL2RenderingContext, ConstantName>;

/** A WebGL2 context. The methods that are written out here take only some of the arguments that WebGL2 allows. */
export interface Gl
  extends GlConstants,
    Pick<WebGL2RenderingContext, MethodName>,
    Record<UniformArraySetter, Setters["array"]>,
    Record<UniformMatrixSetter, Setters["matrix"]> {
  /** Returns `null` if the context is lost. */
  getParameter(name: Gl["MAX_TEXTURE_SIZE"]): number | null;
  getProgramParameter(program: WebGLProgram, name: Gl["LINK_STATUS" | "ACTIVE_UNIFORMS"]): number;
  /** `start` and `length` count elements. */
  bufferData(target: number, data: Float32Array | Uint32Array, usage: number, start: number, length: number): void;
  /** WebGL's own flags, which flip and premultiply, are left out: pictures are uploaded as they are stored. */
  pixelStorei(name: Gl["UNPACK_ROW_LENGTH"], value: number): void;
  /** The new texture is transparent black. */
  texStorage2D(target: Gl["TEXTURE_2D"], levels: 1, format: Gl["RGBA8"], width: number, height: number): void;
  texSubImage2D(target: Gl["TEXTURE_2D"], level: 0, ...pixels: PixelTransfer): void;
  readPixels(...pixels: PixelTransfer): void;
}

type PixelTransfer = [
  x: number,
  y: number,
  width: number,
  height: number,
  format: GlConstants["RGBA"],
  type: GlConstants["UNSIGNED_BYTE"],
  bytes: ArrayBufferView,
];
