import { drawIsolated } from "../../draw/draw-isolated.ts";
import { isGpuTarget } from "../../draw/gpu-target.ts";
import type { Shader } from "../../draw/shader.ts";
import type { Target } from "../../draw/target.ts";
import { drawEntities } from "./draw-entities.ts";
import type { View } from "./view.ts";

/** Draws a view on a target that is in screen coordinates. `drawWorld` is called after the main layer's entities. */
export function drawView(target: Target, view: View, drawWorld: (target: Target) => void): void {
  const density = target.matrix.a;
  for (const layer of view.layers.sorted()) {
    if (!layer.visible) continue;
    drawThrough(target, layer.shader, layer.opacity, (inner) => {
      inner.save();
      inner.transform(view.matrixOf(layer, density));
      drawEntities(inner, layer, view.layers.listOf(layer), view.camera.pixelSnap);
      if (layer === view.layers.main) drawWorld(inner);
      layer.fire("draw", inner);
      inner.restore();
    });
  }
}

/** Draws with an opacity that applies to the result as a whole, and through a shader if the target can run one. */
export function drawThrough(
  target: Target,
  shader: Shader | null,
  opacity: number,
  draw: (target: Target) => void,
): void {
  if (opacity <= 0) return;
  if (shader && isGpuTarget(target)) drawIsolated(target, { shader, opacity: Math.min(opacity, 1) }, draw);
  else if (opacity < 1) drawIsolated(target, { opacity }, draw);
  else draw(target);
}
