import { BLEND_METHODS, type BlendMethod } from "../../color/blend.ts";
import type { DrawState } from "../draw-state.ts";
import { JUDGED_AT, PlacedPicture } from "../placed-picture.ts";
import { type Clip, type Device, device } from "../software/device.ts";
import { Surface } from "../software/surface.ts";
import { HARD_EDGE, NEAREST, NO_EDGE, SOFT_EDGE } from "./glsl.ts";
import type { Gpu } from "./gpu.ts";
import type { GpuSurface } from "./gpu-surface.ts";
import { FULL, type Special } from "./quads.ts";
import type { Texture } from "./textures.ts";

/** Past this many pixels from the origin, floats are too coarse for a corner. */
export const FARTHEST_CORNER = 20_000;

/** Turns one call on one surface into quads. */
export class Brush {
  readonly gpu: Gpu;
  /** Set for each call. */
  method: BlendMethod = BLEND_METHODS.over;
  readonly surface: GpuSurface;
  readonly state: DrawState<Clip>;
  /** What `frame` draws. */
  readonly placed = new PlacedPicture();

  constructor(gpu: Gpu, surface: GpuSurface, state: DrawState<Clip>) {
    this.gpu = gpu;
    this.surface = surface;
    this.state = state;
  }

  /** Draws a box of whole pixels in a colour, times the texture's pixels from (x, y) on if there is one. */
  box(
    box: Omit<Clip, "mask">,
    color: number,
    special: Special | null,
    texture: Texture | null = null,
    x = 0,
    y = 0,
    reading = NEAREST,
  ): void {
    const { quads } = this.gpu;
    const { left, top, right, bottom } = box;
    const [width, height] = [right - left, bottom - top];
    const slot = quads.begin(this.surface, this.state.clip, this.method, reading !== NEAREST, texture, special);
    quads.corner = x | (y << 16);
    quads.size = width | (height << 16);
    quads.color = color;
    quads.flags = slot | (reading << 8) | (texture ? FULL : 0);
    quads.vertex(left, top, 0, 0);
    quads.vertex(right, top, width, 0);
    quads.vertex(right, bottom, width, height);
    quads.vertex(left, bottom, 0, height);
    quads.end();
  }

  /**
   * Draws `placed`, as a frame of this size whose corner is at (x, y) of the texture. The quad's corners are put where
   * no GPU has to round them, with the frame's coordinates worked out there, so each pixel reads what the kernel reads.
   */
  frame(texture: Texture | null, x: number, y: number, width: number, height: number, special: Special | null): void {
    const { a, b, c, d, e, f, linear, soft, tint } = this.placed;
    const { clip } = this.state;
    const { quads } = this.gpu;
    const boxed = (b === 0 && c === 0) || (a === 0 && d === 0);
    const spanX = a * width + c * height;
    const spanY = b * width + d * height;
    const reachX = boxed ? Math.abs(spanX) / 2 : (Math.abs(a * width) + Math.abs(c * height)) / 2;
    const reachY = boxed ? Math.abs(spanY) / 2 : (Math.abs(b * width) + Math.abs(d * height)) / 2;
    const spare = soft || !boxed ? 1 : 0;
    const left = Math.max(Math.ceil(e + spanX / 2 - reachX - JUDGED_AT) - spare, clip.left);
    const top = Math.max(Math.ceil(f + spanY / 2 - reachY - JUDGED_AT) - spare, clip.top);
    const right = Math.min(Math.ceil(e + spanX / 2 + reachX - JUDGED_AT) + spare, clip.right);
    const bottom = Math.min(Math.ceil(f + spanY / 2 + reachY - JUDGED_AT) + spare, clip.bottom);
    const perArea = 1 / (a * d - b * c);
    if (!(left < right && top < bottom && Math.abs(perArea) < 1e30)) return;

    const edge = soft ? SOFT_EDGE : boxed ? NO_EDGE : HARD_EDGE;
    const slot = quads.begin(this.surface, clip, this.method, edge !== NO_EDGE, texture, special);
    quads.corner = x | (y << 16);
    quads.size = width | (height << 16);
    quads.color = tint;
    quads.flags = slot | (+linear << 8) | (edge << 16) | (texture ? FULL : 0);
    // How the frame's coordinates change along the target's axes, and where its origin is taken to be.
    const uByX = d * perArea;
    const uByY = -c * perArea;
    const vByX = -b * perArea;
    const vByY = a * perArea;
    const originX = linear || !texture ? e : e + 0.5 - JUDGED_AT;
    const originY = linear || !texture ? f : f + 0.5 - JUDGED_AT;
    // A slanted one is grown by a pixel all round, and the shader finds its sides.
    const moreU = boxed ? 0 : Math.sqrt(uByX * uByX + uByY * uByY);
    const moreV = boxed ? 0 : Math.sqrt(vByX * vByX + vByY * vByY);
    const far =
      Math.abs(e) +
      Math.abs(f) +
      (Math.abs(a) + Math.abs(b)) * (width + moreU) +
      (Math.abs(c) + Math.abs(d)) * (height + moreV);
    const slanted = !boxed && far < FARTHEST_CORNER;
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

  /** Has the kernel do a call on a copy of the pixels. It is slow, and only for a picture too large for the device. */
  inSoftware(draw: (device: Device) => void): void {
    const { surface, state, gpu } = this;
    const copy = new Surface(4 * surface.width * surface.height);
    const texture = surface.texture(gpu);
    gpu.quads.flush();
    texture.aim();
    gpu.gl.readPixels(0, 0, surface.width, surface.height, gpu.gl.RGBA, gpu.gl.UNSIGNED_BYTE, copy.write());
    device().begin({ surface: copy, left: 0, top: 0, width: surface.width }, state.clip, this.method);
    draw(device());
    texture.upload(0, 0, surface.width, surface.height, copy.read());
    copy.discard();
    surface.opaque = false;
  }
}
