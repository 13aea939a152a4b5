import { BLEND_METHODS, type BlendMethod } from "../../color/blend.ts";
import type { DrawState } from "../draw-state.ts";
import type { PixelBox } from "../pixel-box.ts";
import { PlacedPicture, SAMPLE_POINT } from "../placed-picture.ts";
import { type Clip, type Device, device } from "../software/device.ts";
import { Surface } from "../software/surface.ts";
import { HARD_EDGE, NEAREST, NO_EDGE, SOFT_EDGE } from "./glsl.ts";
import type { Gpu } from "./gpu.ts";
import type { GpuSurface } from "./gpu-surface.ts";
import { type DrawVariant, FULL_INTENSITY } from "./quad-batcher.ts";
import type { Texture } from "./texture.ts";

/** Farther from the origin than this, 32-bit floats are too coarse for a vertex. */
export const MAX_VERTEX_COORDINATE = 20_000;

/** Turns the drawing calls of one `GpuCanvas` into quads for the batcher. */
export class QuadPainter {
  readonly gpu: Gpu;
  /** The blend method of the current call. */
  method: BlendMethod = BLEND_METHODS.over;
  readonly surface: GpuSurface;
  readonly state: DrawState<Clip>;
  /** The picture placement that `drawPlaced` draws. */
  readonly placed = new PlacedPicture();

  constructor(gpu: Gpu, surface: GpuSurface, state: DrawState<Clip>) {
    this.gpu = gpu;
    this.surface = surface;
    this.state = state;
  }

  /** Draws a box of whole pixels in a colour. If there is a texture, its texels from (x, y) on multiply the colour. */
  drawBox(
    box: PixelBox,
    color: number,
    variant: DrawVariant | null,
    texture: Texture | null = null,
    x = 0,
    y = 0,
    sampling = NEAREST,
  ): void {
    const { quads } = this.gpu;
    const { left, top, right, bottom } = box;
    const [width, height] = [right - left, bottom - top];
    const slot = quads.begin(this.surface, this.state.clip, this.method, sampling !== NEAREST, texture, variant);
    quads.frameOrigin = x | (y << 16);
    quads.frameSize = width | (height << 16);
    quads.color = color;
    quads.flags = slot | (sampling << 8) | (texture ? FULL_INTENSITY : 0);
    quads.vertex(left, top, 0, 0);
    quads.vertex(right, top, width, 0);
    quads.vertex(right, bottom, width, height);
    quads.vertex(left, bottom, 0, height);
    quads.end();
  }

  /**
   * Draws `placed`, whose frame has this size and starts at (x, y) of the texture. The vertices are put at positions
   * that no GPU has to round, and their texture coordinates are computed for those positions, so each pixel samples the
   * same texel as in the kernel.
   */
  drawPlaced(
    texture: Texture | null,
    x: number,
    y: number,
    width: number,
    height: number,
    variant: DrawVariant | null,
  ): void {
    const { a, b, c, d, e, f, linear, antialias, tint } = this.placed;
    const { clip } = this.state;
    const { quads } = this.gpu;
    const axisAligned = (b === 0 && c === 0) || (a === 0 && d === 0);
    const spanX = a * width + c * height;
    const spanY = b * width + d * height;
    const reachX = axisAligned ? Math.abs(spanX) / 2 : (Math.abs(a * width) + Math.abs(c * height)) / 2;
    const reachY = axisAligned ? Math.abs(spanY) / 2 : (Math.abs(b * width) + Math.abs(d * height)) / 2;
    const margin = antialias || !axisAligned ? 1 : 0;
    const left = Math.max(Math.ceil(e + spanX / 2 - reachX - SAMPLE_POINT) - margin, clip.left);
    const top = Math.max(Math.ceil(f + spanY / 2 - reachY - SAMPLE_POINT) - margin, clip.top);
    const right = Math.min(Math.ceil(e + spanX / 2 + reachX - SAMPLE_POINT) + margin, clip.right);
    const bottom = Math.min(Math.ceil(f + spanY / 2 + reachY - SAMPLE_POINT) + margin, clip.bottom);
    const inverseDeterminant = 1 / (a * d - b * c);
    if (!(left < right && top < bottom && Math.abs(inverseDeterminant) < 1e30)) return;

    const edge = antialias ? SOFT_EDGE : axisAligned ? NO_EDGE : HARD_EDGE;
    const slot = quads.begin(this.surface, clip, this.method, edge !== NO_EDGE, texture, variant);
    quads.frameOrigin = x | (y << 16);
    quads.frameSize = width | (height << 16);
    quads.color = tint;
    quads.flags = slot | (+linear << 8) | (edge << 16) | (texture ? FULL_INTENSITY : 0);
    // The derivatives of the frame's coordinates (u, v) along the target's axes, and the frame's origin on the target.
    const uByX = d * inverseDeterminant;
    const uByY = -c * inverseDeterminant;
    const vByX = -b * inverseDeterminant;
    const vByY = a * inverseDeterminant;
    const originX = linear || !texture ? e : e + 0.5 - SAMPLE_POINT;
    const originY = linear || !texture ? f : f + 0.5 - SAMPLE_POINT;
    // A rotated or skewed quad is grown by a pixel on every side, and the fragment shader finds its true edges.
    const moreU = axisAligned ? 0 : Math.sqrt(uByX * uByX + uByY * uByY);
    const moreV = axisAligned ? 0 : Math.sqrt(vByX * vByX + vByY * vByY);
    const far =
      Math.abs(e) +
      Math.abs(f) +
      (Math.abs(a) + Math.abs(b)) * (width + moreU) +
      (Math.abs(c) + Math.abs(d)) * (height + moreV);
    const slanted = !axisAligned && far < MAX_VERTEX_COORDINATE;
    for (let corner = 0; corner < 4; corner++) {
      const isRight = corner === 1 || corner === 2;
      let atX = isRight ? right : left;
      let atY = corner < 2 ? top : bottom;
      if (slanted) {
        const u = isRight ? width + moreU : -moreU;
        const v = corner < 2 ? -moreV : height + moreV;
        atX = Math.floor(4 * (e + a * u + c * v) + 0.5) / 4;
        atY = Math.floor(4 * (f + b * u + d * v) + 0.5) / 4;
      }
      const [fromX, fromY] = [atX - originX, atY - originY];
      quads.vertex(atX, atY, uByX * fromX + uByY * fromY, vByX * fromX + vByY * fromY);
    }
    quads.end();
  }

  /**
   * Runs a call in the software kernel, on a readback of the surface. This is slow, and only for a picture that is too
   * large for the device.
   */
  inSoftware(draw: (device: Device) => void): void {
    const { surface, state, gpu } = this;
    const copy = new Surface(4 * surface.width * surface.height);
    const texture = surface.texture(gpu);
    gpu.quads.flush();
    texture.bindAsFramebuffer();
    gpu.gl.readPixels(0, 0, surface.width, surface.height, gpu.gl.RGBA, gpu.gl.UNSIGNED_BYTE, copy.write());
    device().begin({ surface: copy, left: 0, top: 0, width: surface.width }, state.clip, this.method);
    draw(device());
    texture.upload(0, 0, surface.width, surface.height, copy.read());
    copy.discard();
    surface.opaque = false;
  }
}
