import type { Offscreen, Target } from "./target.ts";

/** A target on the GPU, which can run fragment shaders. */
export interface GpuTarget extends Target {
  /**
   * A cleared target on the same GPU, at least this large but no larger than this one. It is reused, so draw it here
   * before asking for another.
   */
  spare(leastWidth: number, leastHeight: number): Offscreen;
}

export function isGpuTarget(target: Target): target is GpuTarget {
  return "spare" in target && "present" in target;
}
