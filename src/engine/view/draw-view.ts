import { drawIsolated } from "../../draw/draw-isolated.ts";
import { isGpuTarget } from "../../draw/gpu-target.ts";
import type { Shader } from "../../draw/shader.ts";
import type { Target } from "../../draw/target.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { drawEntities } from "./draw-entities.ts";
import type { SceneLayer } from "./scene-layer.ts";
import type { View } from "./view.ts";
import type { Viewed } from "./viewed.ts";

/**
 * Draws a scene through each of its cameras, and then its overlay, on a target that is in screen coordinates.
 * `drawWorld` is called after the main layer's entities.
 */
export function drawViews(target: Target, { cameras, layers }: Viewed, drawWorld: (target: Target) => void): void {
  const density = target.matrix.a;
  const drawLayer = (layer: SceneLayer, view: View): void => {
    const draw = (inner: Target): void => {
      inner.save();
      inner.transform(view.matrixOf(layer, density));
      drawEntities(inner, layer, layers.listOf(layer), view.camera.pixelSnap);
      if (layer === layers.main) drawWorld(inner);
      layer.fire("draw", inner);
      inner.restore();
    };
    if (layer.composite) layer.composite(target, draw);
    else drawThrough(target, layer.shader, layer.opacity, draw);
  };
  const { inViews, overlay } = layers.visible();
  for (const view of cameras.views) {
    if (!view.camera.visible) continue;
    const { viewport, ownViewport, background } = view.rig;
    target.save();
    if (ownViewport) target.clip(onWholePixels(ownViewport, target.matrix));
    if (background) target.fill(viewport.inset(-1), background);
    for (const layer of inViews) if (view.shows(layer)) drawLayer(layer, view);
    target.restore();
  }
  for (const layer of overlay) drawLayer(layer, cameras.main);
}

/** Viewports that share an edge then leave no seam at any resolution, and their clips need no mask. */
function onWholePixels(viewport: Rect, matrix: Matrix): Rect {
  if (matrix.b !== 0 || matrix.c !== 0 || !matrix.isInvertible) return viewport;
  const [min, max] = [viewport.min, viewport.max].map((corner) =>
    matrix.unproject(matrix.project(corner).mapped(Math.round)),
  );
  return Rect.fromCorners(min, max);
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
