import { BLEND_METHODS, type BlendMethod } from "../../color/blend.ts";
import { JUDGED_AT, type PlacedPicture } from "../placed-picture.ts";
import type { Clip, Sheet } from "../software/device.ts";
import { blendsByItself, keepsOpaque, setBlending } from "./blending.ts";
import { BLENDED, CLIP_UNIT, CLIPPED, PICTURE_SLOTS, UNDER_UNIT } from "./glsl.ts";
import type { Gpu } from "./gpu.ts";
import type { GpuSurface } from "./gpu-surface.ts";
import type { Program } from "./program.ts";
import type { Source } from "./sources.ts";
import type { Texture } from "./textures.ts";

/** A megabyte of vertices, which stays in the processor's cache on its way out. */
const MOST_QUADS = 8192;
/**
 * The 32-bit words of a vertex: x and y on the target and in the frame, as floats; the frame's place in its texture
 * and its size, as pairs of 16 bits; a colour; and as bytes the slot, the reading, the edge and the intensity.
 */
const WORDS = 8;
/** The intensity of a quad that shows all of its texture. */
export const FULL = 0xff << 24;

/** What one call needs beyond the usual. Its quads are drawn by themselves. */
export interface Special {
  readonly features: number;
  readonly userCode: string | null;
  prepare(program: Program): void;
}

/** Gathers quads that can be drawn together, in their order, and draws them. */
export class Quads {
  // What the next vertices get, in the words that WORDS describes.
  corner = 0;
  size = 0;
  color = 0;
  flags = 0;
  readonly #gpu: Gpu;
  readonly #floats = new Float32Array(4 * WORDS * MOST_QUADS);
  readonly #words = new Int32Array(this.#floats.buffer);
  #end = 0;
  #batch = 0;
  readonly #slots: Texture[] = [];
  #slotCount = 0;
  #surface: GpuSurface | null = null;
  #target: Texture | null = null;
  #clip: Clip = { left: 0, top: 0, right: 0, bottom: 0, mask: null };
  #method = BLEND_METHODS.over;
  #inShader = false;
  #special: Special | null = null;
  #sentMask: { sheet: Sheet; texture: Texture } | null = null;

  constructor(gpu: Gpu) {
    const { gl } = gpu;
    this.#gpu = gpu;
    gl.bindVertexArray(gl.createVertexArray());
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    const indices = new Uint16Array(6 * MOST_QUADS).map((_, i) => 4 * Math.floor(i / 6) + [0, 1, 2, 0, 2, 3][i % 6]);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    const types = [gl.FLOAT, gl.UNSIGNED_SHORT, gl.UNSIGNED_BYTE, gl.UNSIGNED_BYTE];
    for (const [location, offset] of [0, 16, 24, 28].entries()) {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, 4, types[location], location === 2, 4 * WORDS, offset);
    }
    gl.enable(gl.BLEND);
    gl.enable(gl.SCISSOR_TEST);
    gl.disable(gl.DITHER);
  }

  /**
   * Makes room for one quad, which `end` finishes, and gives the slot of the texture that it reads.
   * `partly` says that it does not wholly cover every pixel between its corners.
   */
  begin(
    surface: GpuSurface,
    clip: Clip,
    method: BlendMethod,
    partly: boolean,
    texture: Texture | null,
    special: Special | null,
  ): number {
    const target = surface.texture(this.#gpu);
    const plain = method === BLEND_METHODS.over;
    const inShader = !plain && !blendsByItself(method, partly || clip.mask !== null, surface.opaque);
    const crowded = texture !== null && texture.batch !== this.#batch && this.#slotCount === PICTURE_SLOTS;
    const same = target === this.#target && clip === this.#clip && method === this.#method && !inShader && !special;
    if (!same || crowded || this.#end === this.#words.length) {
      this.flush();
      this.#surface = surface;
      this.#target = target;
      this.#clip = clip;
      this.#method = method;
      this.#inShader = inShader;
      this.#special = special;
    }
    if (!plain && !keepsOpaque(method)) surface.opaque = false;
    if (texture === null) return 0;
    if (texture.batch !== this.#batch) {
      texture.batch = this.#batch;
      texture.slot = this.#slotCount;
      this.#slots[this.#slotCount++] = texture;
    }
    return texture.slot;
  }

  /**
   * Adds an unturned, unfiltered picture to a batch that is ready for it, in one go, as that is most of what games
   * draw. False if the batch is not, which leaves the call to `begin`.
   */
  sprite(surface: GpuSurface, clip: Clip, { texture, shiftX, shiftY }: Source, placed: PlacedPicture): boolean {
    const at = this.#end;
    const words = this.#words;
    const floats = this.#floats;
    const open =
      at > 0 &&
      at < words.length &&
      surface === this.#surface &&
      clip === this.#clip &&
      this.#method === BLEND_METHODS.over;
    if (!open || texture.batch !== this.#batch) return false;
    const { a, d, e, f, frame, tint } = placed;
    const { width, height } = frame;
    const left = Math.max(Math.ceil(e + Math.min(a * width, 0) - JUDGED_AT), clip.left);
    const top = Math.max(Math.ceil(f + Math.min(d * height, 0) - JUDGED_AT), clip.top);
    const right = Math.min(Math.ceil(e + Math.max(a * width, 0) - JUDGED_AT), clip.right);
    const bottom = Math.min(Math.ceil(f + Math.max(d * height, 0) - JUDGED_AT), clip.bottom);
    if (!(left < right && top < bottom)) return true;
    const originX = e + 0.5 - JUDGED_AT;
    const originY = f + 0.5 - JUDGED_AT;
    floats[at] = floats[at + 24] = left;
    floats[at + 1] = floats[at + 9] = top;
    floats[at + 8] = floats[at + 16] = right;
    floats[at + 17] = floats[at + 25] = bottom;
    floats[at + 2] = floats[at + 26] = (left - originX) / a;
    floats[at + 3] = floats[at + 11] = (top - originY) / d;
    floats[at + 10] = floats[at + 18] = (right - originX) / a;
    floats[at + 19] = floats[at + 27] = (bottom - originY) / d;
    words[at + 4] = words[at + 12] = words[at + 20] = words[at + 28] = (frame.x + shiftX) | ((frame.y + shiftY) << 16);
    words[at + 5] = words[at + 13] = words[at + 21] = words[at + 29] = width | (height << 16);
    words[at + 6] = words[at + 14] = words[at + 22] = words[at + 30] = tint;
    words[at + 7] = words[at + 15] = words[at + 23] = words[at + 31] = texture.slot | FULL;
    this.#end = at + 4 * WORDS;
    return true;
  }

  /** Adds one of a quad's four corners, in order round it: its place on the target and in the frame. */
  vertex(x: number, y: number, u: number, v: number): void {
    const floats = this.#floats;
    const words = this.#words;
    const at = this.#end;
    floats[at] = x;
    floats[at + 1] = y;
    floats[at + 2] = u;
    floats[at + 3] = v;
    words[at + 4] = this.corner;
    words[at + 5] = this.size;
    words[at + 6] = this.color;
    words[at + 7] = this.flags;
    this.#end = at + WORDS;
  }

  end(): void {
    // The next quad may lie over this one, and has then to see it in the copy of the target.
    if (this.#inShader || this.#special) this.flush();
  }

  flushIfReading(texture: Texture): void {
    if (texture.batch === this.#batch) this.flush();
  }

  flush(): void {
    const [target, end, slotCount] = [this.#target, this.#end, this.#slotCount];
    // First, so that an error from a user's shader leaves nothing behind to throw again.
    this.#end = this.#slotCount = 0;
    this.#batch++;
    try {
      if (target && end > 0) this.#draw(target, end, slotCount);
    } finally {
      this.#special = null;
      this.#inShader = false;
    }
  }

  #draw(target: Texture, end: number, slotCount: number): void {
    const { gl, masks, blank } = this.#gpu;
    const { left, top, right, bottom, mask } = this.#clip;
    const special = this.#special;
    const features = (mask ? CLIPPED : 0) | (this.#inShader ? BLENDED : 0) | (special?.features ?? 0);
    const program = this.#gpu.program(features, special?.userCode ?? null);
    masks.send();
    // A unit that still held the target from an earlier call would stop this one.
    for (let slot = 0; slot < PICTURE_SLOTS; slot++) (slot < slotCount ? this.#slots[slot] : blank).bind(slot);
    special?.prepare(program);
    if (mask) {
      this.#maskTexture(mask).bind(CLIP_UNIT);
      gl.uniform2i(program.at("holmClipCorner"), mask.left, mask.top);
    }
    if (this.#inShader) {
      this.#copyUnder(target).bind(UNDER_UNIT);
      gl.uniform3iv(program.at("holmMethod"), this.#method);
    }
    setBlending(gl, this.#inShader ? BLEND_METHODS.copy : this.#method);
    target.aim();
    gl.viewport(0, 0, target.width, target.height);
    gl.scissor(left, top, right - left, bottom - top);
    gl.uniform2f(program.at("holmScale"), 2 / target.width, 2 / target.height);
    gl.bufferData(gl.ARRAY_BUFFER, this.#floats, gl.STREAM_DRAW, 0, end);
    gl.drawElements(gl.TRIANGLES, (6 * end) / (4 * WORDS), gl.UNSIGNED_SHORT, 0);
  }

  #maskTexture(sheet: Sheet): Texture {
    const bytes = sheet.surface.read();
    const height = bytes.length / (4 * sheet.width);
    const texture = this.#gpu.textures.spare("clip", sheet.width, height);
    if (this.#sentMask?.sheet !== sheet || this.#sentMask.texture !== texture)
      texture.upload(0, 0, sheet.width, height, bytes);
    this.#sentMask = { sheet, texture };
    return texture;
  }

  /** A copy of what is under the one quad. */
  #copyUnder(target: Texture): Texture {
    const clip = this.#clip;
    const [xs, ys] = [0, 1].map((axis) => [0, 1, 2, 3].map((corner) => this.#floats[corner * WORDS + axis]));
    const left = Math.max(Math.floor(Math.min(...xs)), clip.left);
    const top = Math.max(Math.floor(Math.min(...ys)), clip.top);
    const right = Math.min(Math.ceil(Math.max(...xs)), clip.right);
    const bottom = Math.min(Math.ceil(Math.max(...ys)), clip.bottom);
    const under = this.#gpu.textures.spare("under", target.width, target.height);
    if (left < right && top < bottom) under.copy(target, left, top, right - left, bottom - top);
    return under;
  }
}
