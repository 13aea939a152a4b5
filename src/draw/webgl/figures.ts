// Fills and strokes on the GPU.

import { Color } from "../../color/color.ts";
import type { Figure } from "../../geometry/figure.ts";
import { Rect } from "../../geometry/rect.ts";
import { clamp } from "../../math/scalar.ts";
import { strokeReach } from "../bounds.ts";
import { capNumber, checkStroke, isEvenOdd, isExact, joinNumber } from "../options.ts";
import type { Gradient } from "../paint/gradient.ts";
import { LINEAR } from "../paint/gradient-shape.ts";
import { isGradient, isGradientOrPattern } from "../paint/paint-kind.ts";
import type { Pattern } from "../paint/pattern.ts";
import type { PixelBox } from "../pixel-box.ts";
import { pathPixelBox } from "../software/clip.ts";
import type { Device } from "../software/device.ts";
import { fillFigure, filteredPaint, pathDataOf, setPaint, strokeFigure, wholePixelBox } from "../software/figures.ts";
import type { FillOptions, Paint, StrokeOptions } from "../target.ts";
import { COVERAGE, PAINT_UNIT, PAINTED } from "./glsl.ts";
import { hashNumbers } from "./hash-numbers.ts";
import { MASK_SIDE } from "./mask-atlas.ts";
import { partOf } from "./pictures.ts";
import type { DrawVariant } from "./quad-batcher.ts";
import type { QuadPainter } from "./quad-painter.ts";

/** How a figure is turned into a coverage mask: by a fill or by a stroke. */
interface Rasterizer {
  /** All that the mask depends on besides the figure and the matrix, or `null` if nothing can be drawn. */
  readonly style: readonly number[] | null;
  /** How far a stroke reaches beyond the figure's points, or `null` for a fill. */
  readonly reach: number | null;
  inKernel(device: Device): void;
}

export function fillOnGpu(painter: QuadPainter, figure: Figure, paint: Paint, options: FillOptions): void {
  const evenOdd = isEvenOdd(options.rule);
  const exact = isExact(options.coverage);
  const inKernel = (device: Device): void => fillFigure(device, painter.state, figure, evenOdd, exact);
  drawFigure(painter, figure, paint, options.opacity, { style: [+evenOdd, +exact], reach: null, inKernel });
}

export function strokeOnGpu(painter: QuadPainter, figure: Figure, paint: Paint, options: StrokeOptions): void {
  const { width = 1, miterLimit = 4, dash = [], dashOffset = 0 } = options;
  const style = [
    capNumber(options),
    joinNumber(options),
    +isExact(options.coverage),
    width,
    miterLimit,
    dashOffset,
    ...dash,
  ];
  drawFigure(painter, figure, paint, options.opacity, {
    style: checkStroke(options) ? style : null,
    reach: (width / 2) * strokeReach(options),
    inKernel: (device) => strokeFigure(device, painter.state, figure, options),
  });
}

function drawFigure(
  painter: QuadPainter,
  figure: Figure,
  given: Paint,
  opacity: number | undefined,
  { style, reach, inKernel }: Rasterizer,
): void {
  const { state, gpu } = painter;
  const paint = filteredPaint(given, state);
  let variant: DrawVariant | null = null;
  let color = isGradientOrPattern(paint) ? Color.white : paint;
  if (isGradientOrPattern(paint)) {
    const { picture } = paint;
    const frame = isGradient(paint) ? picture.bounds : paint.frame;
    if (frame.isEmpty || !paint.matrix.chained(state.matrix).isInvertible) return;
    if (picture.format === "uniform") color = picture.getPixel(frame.x, frame.y);
    else if (gpu.pictureTextures.fits(frame)) variant = paintVariant(painter, paint, frame);
    else {
      painter.inSoftware((device) => setPaint(device, state, paint, opacity) && inKernel(device));
      return;
    }
  }
  const pixel = state.packedPaint(color, opacity);
  if (reach === null && figure instanceof Rect && state.isAxisAligned) {
    fillAxisAlignedRect(painter, figure, pixel, variant);
    return;
  }
  const data = pathDataOf(figure);
  if (!style) return;
  const { a, b, c, d, e, f } = state;
  const { left, top, right, bottom } = pathPixelBox(data, state);
  const [moreX, moreY] = [a * a + c * c, b * b + d * d].map((square) => Math.ceil((reach ?? 0) * Math.sqrt(square)));
  const whole = intersection(
    { left: left - moreX, top: top - moreY, right: right + moreX, bottom: bottom + moreY },
    state.clip,
  );
  for (let y = whole.top; y < whole.bottom && whole.left < whole.right; y += MASK_SIDE) {
    for (let x = whole.left; x < whole.right; x += MASK_SIDE) {
      const piece = {
        ...intersection({ left: x, top: y, right: x + MASK_SIDE, bottom: y + MASK_SIDE }, whole),
        mask: null,
      };
      const key = hashNumbers(data, style, [a, b, c, d, e - x, f - y, piece.right - x, piece.bottom - y]);
      const { texture } = gpu.masks;
      const place = gpu.masks.find(key, piece, inKernel);
      painter.drawBox(piece, pixel, variant, texture, place.x, place.y, COVERAGE);
    }
  }
}

function intersection(inner: PixelBox, outer: PixelBox): PixelBox {
  return {
    left: Math.max(inner.left, outer.left),
    top: Math.max(inner.top, outer.top),
    right: Math.min(inner.right, outer.right),
    bottom: Math.min(inner.bottom, outer.bottom),
  };
}

/** Fills an axis-aligned rectangle. It needs no mask, since the fragment shader can compute its coverage. */
function fillAxisAlignedRect(painter: QuadPainter, area: Rect, color: number, variant: DrawVariant | null): void {
  const { state, placed } = painter;
  const { a, d, e, f, clip } = state;
  const box = wholePixelBox(area, state);
  if (box) {
    const shown = intersection(box, clip);
    if (shown.left < shown.right && shown.top < shown.bottom) painter.drawBox(shown, color, variant);
    return;
  }
  if (!Number.isFinite(a * (area.x + area.right) + d * (area.y + area.bottom) + e + f)) return;
  placed.e = clamp(a * area.x + e, clip.left - 1, clip.right + 1);
  placed.f = clamp(d * area.y + f, clip.top - 1, clip.bottom + 1);
  placed.a = clamp(a * area.right + e, clip.left - 1, clip.right + 1) - placed.e;
  placed.d = clamp(d * area.bottom + f, clip.top - 1, clip.bottom + 1) - placed.f;
  placed.b = placed.c = 0;
  placed.tint = color;
  placed.antialias = true;
  placed.linear = false;
  painter.drawPlaced(null, 0, 0, 1, 1, variant);
}

function paintVariant({ gpu, state, surface }: QuadPainter, paint: Gradient | Pattern, frame: Rect): DrawVariant {
  const { gl, pictureTextures } = gpu;
  const { picture } = paint;
  const { texture, shiftX, shiftY } = pictureTextures.regionOf(
    pictureTextures.fits(picture) ? picture : partOf(picture, frame),
    surface,
  );
  const { a, b, c, d, e, f } = paint.matrix.chained(state.matrix).inverted();
  const shape = isGradient(paint) ? paint.shape : null;
  const style = isGradient(paint) ? [paint.shape.kind, paint.spread, 0, 0] : [0, +paint.linear, ...paint.spreads];
  // Whole periods of a repeating paint are removed here, in doubles, since the GPU's floats would lose precision.
  const originU = style[2] === 1 ? e % frame.width : style[0] === LINEAR && style[1] > 0 ? e % 2 : e;
  const originV = style[3] === 1 ? f % frame.height : f;
  return {
    features: PAINTED,
    userCode: null,
    prepare(program) {
      texture.bind(PAINT_UNIT);
      gl.uniformMatrix3x2fv(program.location("holmToPaint"), false, [a, b, c, d, originU, originV]);
      gl.uniform4f(program.location("holmPaintFrame"), frame.x + shiftX, frame.y + shiftY, frame.width, frame.height);
      gl.uniform4fv(program.location("holmPaintStyle"), style);
      if (!shape) return;
      gl.uniform3f(program.location("holmCircles"), shape.x, shape.y, shape.radius);
      gl.uniform2f(program.location("holmCone"), shape.growth, shape.quadratic);
    },
  };
}
