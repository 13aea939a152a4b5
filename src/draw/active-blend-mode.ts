import type { BlendMode } from "../color/blend.ts";
import type { Target } from "./target.ts";

/** A target that tells its blend mode. All of holm's own targets do; one that a game implements does not. */
interface ReportsBlendMode extends Target {
  readonly activeBlendMode: BlendMode;
}

function reportsBlendMode(target: Target): target is ReportsBlendMode {
  return "activeBlendMode" in target;
}

/** The blend mode that `target` uses for a call that names none. A target that does not tell is assumed to use `"over"`. */
export function activeBlendModeOf(target: Target): BlendMode {
  return reportsBlendMode(target) ? target.activeBlendMode : "over";
}
