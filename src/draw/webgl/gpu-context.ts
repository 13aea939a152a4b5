import type { Gl } from "./gl.ts";
import { Gpu } from "./gpu.ts";

/** A WebGL2 context, which may be lost and restored any number of times. */
export class GpuContext {
  readonly gl: Gl;
  /** The context's resources, or `null` while it is lost. */
  gpu: Gpu | null = null;
  /** Above 0 while a surface is replaying its journal in the middle of another drawing call. */
  replaying = 0;

  constructor(gl: Gl) {
    this.gl = gl;
    this.restored();
  }

  lost(): void {
    this.gpu?.textures.markAllLost();
    this.gpu = null;
  }

  restored(): void {
    this.lost();
    if (!this.gl.isContextLost()) this.gpu = new Gpu(this);
  }

  /**
   * Starts a drawing call. Textures are evicted here rather than when one is made, so that none vanishes during a call.
   */
  beginCall(): Gpu | null {
    const { gpu } = this;
    if (gpu?.textures.isOverBudget && this.replaying === 0) {
      gpu.quads.flush();
      gpu.textures.trim();
    }
    return gpu;
  }
}
