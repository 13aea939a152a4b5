// Runs a filter's steps on layers.

import { Color } from "../../color/color.ts";
import { type Canvas, MAX_CANVAS_SIDE } from "../../draw/software/canvas.ts";
import { applyColorMatrix } from "../../draw/software/filters.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Place } from "../budget.ts";
import type { FilterPlan, FilterStep, Operation } from "../tree/filter.ts";
import { boxAround } from "../tree/nodes.ts";
import { scaling, translation } from "../tree/values.ts";
import { type Layers, stretchOf, through, wholePixels } from "./layers.ts";
import { blur, combine, convertColors, morph, toLinear, transfer } from "./pixels.ts";

/** A filter that needs more pixels than this, and than twice its canvas, is run at a lower resolution. */
const MAX_FILTER_PIXELS = 1 << 21;
const WORK_PER_PIXEL: Record<Operation["kind"], number> = {
  blur: 32,
  dilate: 32,
  erode: 32,
  transfer: 8,
  arithmetic: 8,
  matrix: 2,
  offset: 1,
  flood: 1,
  blend: 2,
};

interface Result {
  readonly canvas: Canvas;
  readonly isLinear: boolean;
}

/** Draws on `canvas` what a filter makes of the picture that `drawSource` draws. */
export function drawFiltered(
  layers: Layers,
  { region, steps }: FilterPlan,
  at: Place,
  canvas: Canvas,
  matrix: Matrix,
  drawSource: (canvas: Canvas, matrix: Matrix) => void,
): void {
  const needed =
    matrix.isInvertible && boxAround(canvas.bounds, matrix.inverted())?.inset(-marginOf(steps)).intersect(region);
  if (!needed || needed.isEmpty) return;
  const upright = uprightMatrix(matrix, needed, Math.max(MAX_FILTER_PIXELS, 2 * canvas.bounds.area));
  const covered = upright.isInvertible && boxAround(needed, upright);
  if (!covered) return;
  const area = wholePixels(covered);
  const toLayer = upright.chained(translation(-area.x, -area.y));

  const results: Result[] = [{ canvas: layers.create(area, at), isLinear: false }];
  drawSource(results[0].canvas, toLayer);
  const lastUse = new Map(steps.flatMap(({ inputs }, i) => inputs.map((input): [number, number] => [input, i])));
  const live = new Set([0]);
  for (const [i, step] of steps.entries()) {
    layers.budget.spend(area.area * WORK_PER_PIXEL[step.operation.kind], at);
    const inputs = step.inputs.map((input) => results[input]);
    results.push(runStep(layers, step, inputs, at, area, toLayer));
    for (const index of live) {
      if ((lastUse.get(index) ?? 0) > i) continue;
      layers.free(results[index].canvas);
      live.delete(index);
    }
    live.add(i + 1);
  }
  const output = results[steps.length];
  if (output.isLinear) convertColors(output.canvas, false);
  if (upright === matrix) canvas.drawPicture(output.canvas, area.x, area.y);
  else {
    const options = { filter: "linear" } as const;
    through(canvas, toLayer.inverted().chained(matrix), () => canvas.drawPicture(output.canvas, 0, 0, options));
  }
  layers.free(output.canvas);
}

/** How far, in user units, the steps can together carry a pixel. */
function marginOf(steps: readonly FilterStep[]): number {
  return steps.reduce((sum, { operation }) => {
    if (!("size" in operation)) return sum;
    return sum + (operation.kind === "blur" ? 3 : 1) * Math.max(Math.abs(operation.size.x), Math.abs(operation.size.y));
  }, 0);
}

/** A filter works along its element's own axes. This is `matrix` if that keeps them, and else a scale to draw at first. */
function uprightMatrix(matrix: Matrix, needed: Rect, maxPixels: number): Matrix {
  const { x, y } = stretchOf(matrix);
  const [width, height] = [needed.width * x, needed.height * y];
  const resolution = Math.min(
    Math.sqrt(maxPixels / (width * height)),
    (MAX_CANVAS_SIDE - 2) / Math.max(width, height),
    1,
  );
  return matrix.b === 0 && matrix.c === 0 && resolution === 1 ? matrix : scaling(x * resolution, y * resolution);
}

function runStep(layers: Layers, step: FilterStep, inputs: Result[], at: Place, size: Rect, matrix: Matrix): Result {
  const { operation, area } = step;
  // Moving pixels is the same in either colour space, and converting them would lose precision.
  const isLinear = operation.kind === "offset" ? inputs[0].isLinear : step.isLinear;
  const converted = (input: Result | undefined, { x, y } = Vec.zero): Canvas => {
    const copy = layers.create(size, at);
    if (!input) return copy;
    copy.drawPicture(input.canvas, x, y, { filter: "linear", antialias: true });
    if (input.isLinear !== isLinear) {
      layers.budget.spend(8 * size.area, at);
      convertColors(copy, isLinear);
    }
    return copy;
  };
  const pixels = "size" in operation ? new Vec(operation.size.x * matrix.a, operation.size.y * matrix.d) : Vec.zero;
  const canvas = converted(inputs[0], operation.kind === "offset" ? pixels : Vec.zero);
  if (operation.kind === "blur") blur(canvas, pixels.mapped(Math.abs));
  else if (operation.kind === "dilate" || operation.kind === "erode")
    morph(canvas, pixels.mapped(Math.abs), operation.kind);
  else if (operation.kind === "matrix") applyColorMatrix(canvas, operation.matrix);
  else if (operation.kind === "transfer") transfer(canvas, operation.tables);
  else if (operation.kind === "flood") {
    const [r, g, b] = operation.color.map((channel) => (isLinear ? toLinear(channel) : channel));
    canvas.clear(Color.rgb(r, g, b, operation.color[3]));
  } else if (inputs.length > 1) {
    const top = converted(inputs[1]);
    if (operation.kind === "arithmetic") combine(canvas, top, operation.factors);
    else if (operation.kind === "blend") canvas.drawPicture(top, 0, 0, { blend: operation.mode });
    layers.free(top);
  }
  if (area) clearOutside(canvas, boxAround(area, matrix)?.intersect(canvas.bounds) ?? new Rect(0, 0, 0, 0));
  return { canvas, isLinear };
}

function clearOutside(canvas: Canvas, kept: Rect): void {
  const outside = new Path().add(canvas.bounds).add(kept);
  canvas.fill(outside, Color.black, { rule: "evenodd", blend: "reverse-out" });
}
