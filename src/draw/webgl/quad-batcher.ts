import { BLEND_METHODS, type BlendMethod } from "../../color/blend.ts";
import { type PlacedPicture, SAMPLE_POINT } from "../placed-picture.ts";
import type { Clip, SurfaceRegion } from "../software/device.ts";
import { hasHardwareBlend, keepsOpaque, setBlending } from "./blending.ts";
import { BACKDROP_UNIT, BLENDED, CLIP_UNIT, CLIPPED, PICTURE_SLOTS } from "./glsl.ts";
import type { Gpu } from "./gpu.ts";
import type { GpuSurface } from "./gpu-surface.ts";
import type { TextureRegion } from "./picture-textures.ts";
import type { Program } from "./program.ts";
import type { Texture } from "./texture.ts";

/** The vertex buffer doubles whenever it fills, up to 8 MB, so that even a crowded frame is one draw call. */
const INITIAL_QUADS = 1024;
const MAX_QUADS = 65_536;
/**
 * A full vertex is eight 32-bit words: x and y on the target and x and y in the frame, as floats; the frame's origin in
 * its texture and the frame's size, each as two 16-bit numbers; a colour; and four bytes for the texture slot, the
 * sampling, the edge mode and the intensity.
 */
const FULL_WORDS = 8;
/**
 * A compact vertex is four words: its positions on the target and in the texture as pairs of 16-bit numbers, a colour
 * and the four bytes. It has no frame.
 */
const COMPACT_WORDS = 4;
/** When a full quad follows more compact quads than this, they are flushed, since expanding them would cost more. */
const MAX_QUADS_TO_EXPAND = 4096;
const CORNERS = [0, 1, 2, 0, 2, 3];
/** The intensity byte of a quad that shows its texture at full strength. */
export const FULL_INTENSITY = 0xff << 24;

/**
 * A shader variant with its own uniforms, for a gradient, a pattern or a user's shader. Each quad that has one is its
 * own draw call.
 */
export interface DrawVariant {
  readonly features: number;
  readonly userCode: string | null;
  prepare(program: Program): void;
}

/** A sprite batcher: collects consecutive quads with the same state, and draws them in order with one draw call. */
export class QuadBatcher {
  // The attributes that `vertex` gives to the next vertices, packed as `FULL_WORDS` describes.
  frameOrigin = 0;
  frameSize = 0;
  color = 0;
  flags = 0;
  readonly #gpu: Gpu;
  #floats = new Float32Array(0);
  #words = new Int32Array(0);
  #end = 0;
  /** Whether the vertices in the buffer are compact. An empty buffer counts as compact. */
  #compact = true;
  #layoutIsCompact: boolean | null = null;
  #batch = 0;
  readonly #slots: Texture[] = [];
  #slotCount = 0;
  /** The texture units from this one on are bound to the blank texture. */
  #unitsInUse = PICTURE_SLOTS;
  #surface: GpuSurface | null = null;
  #target: Texture | null = null;
  #clip: Clip = { left: 0, top: 0, right: 0, bottom: 0, mask: null };
  #method = BLEND_METHODS.over;
  #blendsInShader = false;
  #variant: DrawVariant | null = null;
  #uploadedMask: { region: SurfaceRegion; texture: Texture } | null = null;

  constructor(gpu: Gpu) {
    const { gl } = gpu;
    this.#gpu = gpu;
    gl.bindVertexArray(gl.createVertexArray());
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    for (const location of [0, 2, 3]) gl.enableVertexAttribArray(location);
    gl.vertexAttrib4f(1, 0, 0, 0xffff, 0xffff);
    gl.enable(gl.BLEND);
    gl.enable(gl.SCISSOR_TEST);
    gl.disable(gl.DITHER);
  }

  /**
   * Starts one quad, flushing the batch first if its state differs. Add four vertices, then call `end`. Returns the
   * slot of the quad's texture. `partialCoverage` says that the quad does not fully cover every pixel between its
   * corners.
   */
  begin(
    surface: GpuSurface,
    clip: Clip,
    method: BlendMethod,
    partialCoverage: boolean,
    texture: Texture | null,
    variant: DrawVariant | null,
    compact = false,
  ): number {
    const target = surface.texture(this.#gpu);
    const plain = method === BLEND_METHODS.over;
    const blendsInShader = !plain && !hasHardwareBlend(method, partialCoverage || clip.mask !== null, surface.opaque);
    const slotsAreFull = texture !== null && texture.batch !== this.#batch && this.#slotCount === PICTURE_SLOTS;
    const same =
      target === this.#target && clip === this.#clip && method === this.#method && !blendsInShader && !variant;
    const needed = (this.#compact ? 2 : 1) * this.#end + 4 * FULL_WORDS;
    if (needed > this.#words.length) this.#grow();
    const tooManyToExpand = !compact && this.#compact && this.#end > 4 * COMPACT_WORDS * MAX_QUADS_TO_EXPAND;
    if (!same || slotsAreFull || tooManyToExpand || needed > this.#words.length) {
      this.flush();
      this.#surface = surface;
      this.#target = target;
      this.#clip = clip;
      this.#method = method;
      this.#blendsInShader = blendsInShader;
      this.#variant = variant;
    }
    if (!plain && !keepsOpaque(method)) surface.opaque = false;
    if (texture && texture.batch !== this.#batch) this.#addSlot(texture);
    return texture?.slot ?? 0;
  }

  /**
   * The fast path for what games mostly draw: adds a picture that lands pixel for pixel, in compact vertices. Returns
   * false if the picture cannot join the current batch, in which case the caller must use `begin`.
   */
  addSprite(
    surface: GpuSurface,
    clip: Clip,
    { texture, shiftX, shiftY }: TextureRegion,
    placed: PlacedPicture,
  ): boolean {
    const at = this.#end;
    const words = this.#words;
    const open = surface === this.#surface && clip === this.#clip && this.#method === BLEND_METHODS.over;
    if (!(open && this.#compact && 2 * at < words.length && (texture.batch === this.#batch || this.#addSlot(texture))))
      return false;
    const { frame, tint } = placed;
    const x = Math.ceil(placed.e - SAMPLE_POINT);
    const y = Math.ceil(placed.f - SAMPLE_POINT);
    if (!(x < clip.right && y < clip.bottom && x + frame.width > clip.left && y + frame.height > clip.top)) return true;
    const left = Math.max(x | 0, clip.left);
    const top = Math.max(y | 0, clip.top);
    const across = Math.min((x + frame.width) | 0, clip.right) - left;
    const down = (Math.min((y + frame.height) | 0, clip.bottom) - top) << 16;
    const corner = left | (top << 16);
    const texel = (frame.x + shiftX + left - x) | ((frame.y + shiftY + top - y) << 16);
    words[at] = corner;
    words[at + 1] = texel;
    words[at + 4] = corner + across;
    words[at + 5] = texel + across;
    words[at + 8] = corner + across + down;
    words[at + 9] = texel + across + down;
    words[at + 12] = corner + down;
    words[at + 13] = texel + down;
    words[at + 2] = words[at + 6] = words[at + 10] = words[at + 14] = tint;
    words[at + 3] = words[at + 7] = words[at + 11] = words[at + 15] = texture.slot | FULL_INTENSITY;
    this.#end = at + 4 * COMPACT_WORDS;
    return true;
  }

  /** Adds one of a quad's four vertices, in order around it: (x, y) on the target and (u, v) in the frame. */
  vertex(x: number, y: number, u: number, v: number): void {
    if (this.#compact) this.#expandVertices();
    const floats = this.#floats;
    const words = this.#words;
    const at = this.#end;
    floats[at] = x;
    floats[at + 1] = y;
    floats[at + 2] = u;
    floats[at + 3] = v;
    words[at + 4] = this.frameOrigin;
    words[at + 5] = this.frameSize;
    words[at + 6] = this.color;
    words[at + 7] = this.flags;
    this.#end = at + FULL_WORDS;
  }

  end(): void {
    // A quad that blends in the shader is drawn at once, since the next one may overlap it and must find it in the
    // backdrop.
    if (this.#blendsInShader || this.#variant) this.flush();
  }

  flushIfReading(texture: Texture): void {
    if (texture.batch === this.#batch) this.flush();
  }

  flush(): void {
    const [target, end, slotCount] = [this.#target, this.#end, this.#slotCount];
    const compact = this.#compact;
    this.#compact = true;
    this.#surface = this.#target = null;
    // The batch is reset before it is drawn, so that an error from a user's shader is not thrown again by the next
    // flush.
    this.#end = this.#slotCount = 0;
    this.#batch++;
    try {
      if (target && end > 0) this.#draw(target, end, slotCount, compact);
    } finally {
      this.#variant = null;
      this.#blendsInShader = false;
    }
  }

  #draw(target: Texture, end: number, slotCount: number, compact: boolean): void {
    const { gl, masks, blank } = this.#gpu;
    const { left, top, right, bottom, mask } = this.#clip;
    const variant = this.#variant;
    const features = (mask ? CLIPPED : 0) | (this.#blendsInShader ? BLENDED : 0) | (variant?.features ?? 0);
    const program = this.#gpu.program(features, variant?.userCode ?? null);
    masks.uploadPending();
    // Unused units get the blank texture, since WebGL refuses to draw while the target is bound to a unit that is
    // sampled.
    for (let slot = 0; slot < Math.max(slotCount, this.#unitsInUse); slot++)
      (slot < slotCount ? this.#slots[slot] : blank).bind(slot);
    this.#unitsInUse = variant ? PICTURE_SLOTS : slotCount;
    variant?.prepare(program);
    if (mask) {
      this.#maskTexture(mask).bind(CLIP_UNIT);
      gl.uniform2i(program.location("holmClipCorner"), mask.left, mask.top);
    }
    if (this.#blendsInShader) {
      this.#copyBackdrop(target).bind(BACKDROP_UNIT);
      gl.uniform3iv(program.location("holmMethod"), [...this.#method]);
    }
    setBlending(gl, this.#blendsInShader ? BLEND_METHODS.copy : this.#method);
    target.bindAsFramebuffer();
    gl.viewport(0, 0, target.width, target.height);
    gl.scissor(left, top, right - left, bottom - top);
    gl.uniform2f(program.location("holmScale"), 2 / target.width, 2 / target.height);
    if (compact !== this.#layoutIsCompact) this.#setVertexLayout(compact);
    gl.bufferData(gl.ARRAY_BUFFER, this.#floats, gl.STREAM_DRAW, 0, end);
    gl.drawElements(gl.TRIANGLES, (6 * end) / (4 * (compact ? COMPACT_WORDS : FULL_WORDS)), gl.UNSIGNED_INT, 0);
  }

  /** Gives a texture the next slot of this batch. Returns false if no slot is free. */
  #addSlot(texture: Texture): boolean {
    if (this.#slotCount === PICTURE_SLOTS) return false;
    texture.batch = this.#batch;
    texture.slot = this.#slotCount;
    texture.lastUsedIn = this.#gpu.textures.frame;
    this.#slots[this.#slotCount++] = texture;
    return true;
  }

  /** Expands the compact vertices in place into full ones, whose frame is the whole texture. */
  #expandVertices(): void {
    const words = this.#words;
    const floats = this.#floats;
    for (let from = this.#end - COMPACT_WORDS; from >= 0; from -= COMPACT_WORDS) {
      const corner = words[from];
      const texel = words[from + 1];
      words[2 * from + 7] = words[from + 3];
      words[2 * from + 6] = words[from + 2];
      words[2 * from + 5] = -1;
      words[2 * from + 4] = 0;
      floats[2 * from + 3] = texel >>> 16;
      floats[2 * from + 2] = texel & 0xffff;
      floats[2 * from + 1] = corner >>> 16;
      floats[2 * from] = corner & 0xffff;
    }
    this.#end *= 2;
    this.#compact = false;
  }

  #setVertexLayout(compact: boolean): void {
    const { gl } = this.#gpu;
    const stride = 4 * (compact ? COMPACT_WORDS : FULL_WORDS);
    gl.vertexAttribPointer(0, 4, compact ? gl.UNSIGNED_SHORT : gl.FLOAT, false, stride, 0);
    gl.vertexAttribPointer(1, 4, gl.UNSIGNED_SHORT, false, stride, compact ? 0 : 16);
    gl.vertexAttribPointer(2, 4, gl.UNSIGNED_BYTE, true, stride, stride - 8);
    gl.vertexAttribPointer(3, 4, gl.UNSIGNED_BYTE, false, stride, stride - 4);
    if (compact) gl.disableVertexAttribArray(1);
    else gl.enableVertexAttribArray(1);
    this.#layoutIsCompact = compact;
  }

  #grow(): void {
    const { gl } = this.#gpu;
    const count = Math.max(this.#words.length / (2 * FULL_WORDS), INITIAL_QUADS);
    if (count > MAX_QUADS) return;
    const words = new Int32Array(4 * FULL_WORDS * count);
    words.set(this.#words);
    this.#words = words;
    this.#floats = new Float32Array(words.buffer);
    const indices = new Uint32Array(6 * count).map((_, i) => 4 * Math.floor(i / 6) + CORNERS[i % 6]);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW, 0, indices.length);
  }

  #maskTexture(region: SurfaceRegion): Texture {
    const bytes = region.surface.read();
    const height = bytes.length / (4 * region.width);
    const texture = this.#gpu.textures.scratch("clip", region.width, height);
    if (this.#uploadedMask?.region !== region || this.#uploadedMask.texture !== texture)
      texture.upload(0, 0, region.width, height, bytes);
    this.#uploadedMask = { region, texture };
    return texture;
  }

  /** Copies the part of the target under the batch's one quad to a scratch texture, for blending in the shader. */
  #copyBackdrop(target: Texture): Texture {
    const clip = this.#clip;
    const [xs, ys] = [0, 1].map((axis) => [0, 1, 2, 3].map((corner) => this.#floats[corner * FULL_WORDS + axis]));
    const left = Math.max(Math.floor(Math.min(...xs)), clip.left);
    const top = Math.max(Math.floor(Math.min(...ys)), clip.top);
    const right = Math.min(Math.ceil(Math.max(...xs)), clip.right);
    const bottom = Math.min(Math.ceil(Math.max(...ys)), clip.bottom);
    const backdrop = this.#gpu.textures.scratch("under", target.width, target.height);
    if (left < right && top < bottom) backdrop.copy(target, left, top, right - left, bottom - top);
    return backdrop;
  }
}
