// Fills and strokes on the GPU.

import { Color } from "../../color/color.ts";
import type { Figure } from "../../geometry/figure.ts";
import { Rect } from "../../geometry/rect.ts";
import { clamp } from "../../math/scalar.ts";
import { spikeOf } from "../drawables/reach.ts";
import { capNumber, checkStroke, isEvenOdd, isShader, joinNumber } from "../options.ts";
import type { Gradient } from "../paint/gradient.ts";
import type { Pattern } from "../paint/pattern.ts";
import { pixelBox } from "../software/clip.ts";
import type { Clip, Device } from "../software/device.ts";
import { box, fillFigure, outlineOf, setPaint, strokeFigure, wholePixels } from "../software/figures.ts";
import type { FillOptions, Paint, StrokeOptions } from "../target.ts";
import type { Brush } from "./brush.ts";
import { COVERAGE, PAINT_UNIT, PAINTED } from "./glsl.ts";
import { hashOf, MASK_SIDE } from "./masks.ts";
import { partOf } from "./pictures.ts";
import type { Special } from "./quads.ts";

type Box = Omit<Clip, "mask">;

/** How a figure becomes coverage. */
interface Rasterizer {
  /** All that it depends on apart from the figure and the matrix, or `null` if nothing can show. */
  readonly style: readonly number[] | null;
  /** How far it goes past the figure's points, or `null` for a fill. */
  readonly reach: number | null;
  inKernel(device: Device): void;
}

export function fillOnGpu(brush: Brush, figure: Figure, paint: Paint, { rule, opacity }: FillOptions): void {
  const evenOdd = isEvenOdd(rule);
  const inKernel = (device: Device): void => fillFigure(device, brush.state, figure, evenOdd);
  drawFigure(brush, figure, paint, opacity, { style: [+evenOdd], reach: null, inKernel });
}

export function strokeOnGpu(brush: Brush, figure: Figure, paint: Paint, options: StrokeOptions): void {
  const { width = 1, miterLimit = 4, dash = [], dashOffset = 0 } = options;
  const style = [capNumber(options), joinNumber(options), width, miterLimit, dashOffset, ...dash];
  drawFigure(brush, figure, paint, options.opacity, {
    style: checkStroke(options) ? style : null,
    reach: (width / 2) * spikeOf(options),
    inKernel: (device) => strokeFigure(device, brush.state, figure, options),
  });
}

function drawFigure(
  brush: Brush,
  figure: Figure,
  paint: Paint,
  opacity: number | undefined,
  { style, reach, inKernel }: Rasterizer,
): void {
  const { state, gpu } = brush;
  let special: Special | null = null;
  let color = isShader(paint) ? Color.white : paint;
  if (isShader(paint)) {
    const { picture } = paint;
    const frame = "spread" in paint ? picture.bounds : paint.frame;
    if (frame.isEmpty || !paint.matrix.chained(state.matrix).isInvertible) return;
    if (picture.format === "uniform") color = picture.getPixel(frame.x, frame.y);
    else if (gpu.sources.fits(frame)) special = painting(brush, paint, frame);
    else {
      brush.inSoftware((device) => setPaint(device, state, paint, opacity) && inKernel(device));
      return;
    }
  }
  const pixel = state.pixel(color, opacity);
  if (reach === null && figure instanceof Rect && state.isUpright) {
    fillUpright(brush, figure, pixel, special);
    return;
  }
  const data = outlineOf(figure);
  if (!style) return;
  const { a, b, c, d, e, f } = state;
  const { left, top, right, bottom } = pixelBox(data, state);
  const [moreX, moreY] = [a * a + c * c, b * b + d * d].map((square) => Math.ceil((reach ?? 0) * Math.sqrt(square)));
  const whole = within(
    { left: left - moreX, top: top - moreY, right: right + moreX, bottom: bottom + moreY },
    state.clip,
  );
  for (let y = whole.top; y < whole.bottom && whole.left < whole.right; y += MASK_SIDE) {
    for (let x = whole.left; x < whole.right; x += MASK_SIDE) {
      const piece = { ...within({ left: x, top: y, right: x + MASK_SIDE, bottom: y + MASK_SIDE }, whole), mask: null };
      const key = hashOf(data, style, [a, b, c, d, e - x, f - y, piece.right - x, piece.bottom - y]);
      const { texture } = gpu.masks;
      const place = gpu.masks.find(key, piece, inKernel);
      brush.box(piece, pixel, special, texture, place.x, place.y, COVERAGE);
    }
  }
}

function within(inner: Box, outer: Box): Box {
  return {
    left: Math.max(inner.left, outer.left),
    top: Math.max(inner.top, outer.top),
    right: Math.min(inner.right, outer.right),
    bottom: Math.min(inner.bottom, outer.bottom),
  };
}

/** The shader can work out how much of a pixel an upright rectangle covers, so it needs no mask. */
function fillUpright(brush: Brush, area: Rect, color: number, special: Special | null): void {
  const { state, placed } = brush;
  const { a, d, e, f, clip } = state;
  if (wholePixels(area, state)) {
    const shown = within(box, clip);
    if (shown.left < shown.right && shown.top < shown.bottom) brush.box(shown, color, special);
    return;
  }
  if (!Number.isFinite(a * (area.x + area.right) + d * (area.y + area.bottom) + e + f)) return;
  placed.e = clamp(a * area.x + e, clip.left - 1, clip.right + 1);
  placed.f = clamp(d * area.y + f, clip.top - 1, clip.bottom + 1);
  placed.a = clamp(a * area.right + e, clip.left - 1, clip.right + 1) - placed.e;
  placed.d = clamp(d * area.bottom + f, clip.top - 1, clip.bottom + 1) - placed.f;
  placed.b = placed.c = 0;
  placed.tint = color;
  placed.soft = true;
  placed.linear = false;
  brush.frame(null, 0, 0, 1, 1, special);
}

function painting({ gpu, state, surface }: Brush, paint: Gradient | Pattern, frame: Rect): Special {
  const { gl, sources } = gpu;
  const { picture } = paint;
  const { texture, shiftX, shiftY } = sources.of(sources.fits(picture) ? picture : partOf(picture, frame), surface);
  const { a, b, c, d, e, f } = paint.matrix.chained(state.matrix).inverted();
  const circles = "spread" in paint ? paint.circles : null;
  const style =
    "spread" in paint ? [circles ? 2 : 1, paint.spread, 0, 0] : [0, +paint.linear, paint.repeat & 1, paint.repeat >> 1];
  // Whole periods are taken out while the numbers are still doubles.
  const originU = style[2] ? e % frame.width : style[0] === 1 && style[1] > 0 ? e % 2 : e;
  const originV = style[3] ? f % frame.height : f;
  return {
    features: PAINTED,
    userCode: null,
    prepare(program) {
      texture.bind(PAINT_UNIT);
      gl.uniformMatrix3x2fv(program.at("holmToPaint"), false, [a, b, c, d, originU, originV]);
      gl.uniform4f(program.at("holmPaintFrame"), frame.x + shiftX, frame.y + shiftY, frame.width, frame.height);
      gl.uniform4fv(program.at("holmPaintStyle"), style);
      if (circles) gl.uniform3f(program.at("holmCircles"), circles.center.x, circles.center.y, circles.innerRadius);
    },
  };
}
