import type { Color } from "../color/color.ts";
import { Rect } from "../geometry/rect.ts";
import { transformedBounds } from "./bounds.ts";
import { isGpuTarget } from "./gpu-target.ts";
import { unclippedBox } from "./pixel-box.ts";
import type { Shader } from "./shader.ts";
import { Canvas } from "./software/canvas.ts";
import type { DrawOptions, Target } from "./target.ts";

/** What is done to a group of drawing calls as a whole. */
export interface Isolation extends DrawOptions {
  /** A rectangle round all that is drawn, in the target's current coordinates. The default is the whole target. */
  bounds?: Rect | null;
  /** A colour that is painted over the result, wherever that has any alpha. */
  recolor?: Color | null;
  /** A fragment shader that the result is drawn through, if the target is on the GPU. */
  shader?: Shader;
  /** The pixels of the result for each of the target's, along each axis: 1 by default, or less for smooth content. */
  resolution?: number;
  /** If the target is a canvas, puts the result on it in place of `drawPicture`. With no `bounds`, the result covers its clip box. */
  composite?: (target: Canvas, result: Canvas) => void;
}

/** Calls `draw` with a transparent target that has the same matrix, and then draws the result as one picture. */
export function drawIsolated(target: Target, isolation: Isolation, draw: (target: Target) => void): void {
  const { bounds, recolor, shader, opacity, blend, resolution = 1, composite } = isolation;
  const { matrix } = target;
  // A shader's coordinates are those of the whole target, whatever part of it shows.
  const whole = shader && new Rect(0, 0, target.width, target.height);
  const area = matrix.isInvertible && (whole ?? pixelsOf(target, bounds));
  if (!area) return;
  const frame = new Rect(0, 0, Math.ceil(area.width * resolution), Math.ceil(area.height * resolution));
  const spare = isGpuTarget(target) ? target.spare(frame.width, frame.height) : new Canvas(frame.width, frame.height);
  spare.save();
  try {
    spare.scale(resolution);
    spare.translate(-area.x, -area.y);
    spare.transform(matrix);
    draw(spare);
  } finally {
    spare.restore();
  }
  if (recolor) spare.fill(frame, recolor, { blend: "atop" });
  if (composite && spare instanceof Canvas && target instanceof Canvas) {
    composite(target, spare);
    spare.discard();
    return;
  }
  target.save();
  try {
    // An inverse leaves rounding errors, which would keep a canvas from copying pixel for pixel.
    if (target instanceof Canvas) target.drawState.resetMatrix();
    else target.transform(matrix.inverted());
    const { x: width, y: height } = frame.size.scaled(1 / resolution);
    const filter = shader || resolution < 1 ? "linear" : "nearest";
    target.drawPicture(spare, area.x, area.y, { frame, width, height, opacity, blend, shader, filter });
  } finally {
    target.restore();
  }
  // Any other kind of target may have kept the picture.
  if (spare instanceof Canvas && target instanceof Canvas) spare.discard();
}

/** The whole pixels of a target that a rectangle in its current coordinates may touch, or `null` if there are none. */
function pixelsOf(target: Target, bounds: Rect | null | undefined): Rect | null {
  const { left, top, right, bottom } = unclippedBox(target);
  const whole = new Rect(left, top, right - left, bottom - top);
  const box = bounds && transformedBounds(bounds.vertices, target.matrix)?.inset(-1);
  const area = box ? Rect.fromCorners(box.min.floored(), box.max.mapped(Math.ceil)).intersect(whole) : whole;
  return area && !area.isEmpty ? area : null;
}
