// Draws a render tree on a canvas.

import { Color } from "../../color/color.ts";
import { Pattern } from "../../draw/paint/pattern.ts";
import { type Canvas, MAX_CANVAS_SIDE } from "../../draw/software/canvas.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path/path.ts";
import { CLOSE, coordinateCount, LINE, MOVE } from "../../geometry/path/verbs.ts";
import type { Rect } from "../../geometry/rect.ts";
import { clamp } from "../../math/scalar.ts";
import type { Budget, Place } from "../budget.ts";
import { boxAround, type Effects, type Group, type Node, type Raster, type Shape, type Tiling } from "../tree/nodes.ts";
import { scaling, translation } from "../tree/values.ts";
import { drawFiltered } from "./filter.ts";
import { Layers, stretchOf, through, wholePixels } from "./layers.ts";
import { luminanceToAlpha } from "./pixels.ts";

const WORK_PER_NODE = 500;
/** A tile with more pixels than this, and than the canvas, is drawn at a lower resolution. */
const MAX_TILE_PIXELS = 1 << 22;

export class Renderer {
  readonly #budget: Budget;
  readonly #layers: Layers;
  /** The tile that was last drawn. Neighbouring shapes often share a pattern. */
  #tile: { content: Node; matrix: Matrix; canvas: Canvas } | null = null;

  constructor(budget: Budget) {
    this.#budget = budget;
    this.#layers = new Layers(budget);
  }

  /** `matrix` takes the coordinates of the node's parent to the canvas's pixels. */
  draw(node: Node, canvas: Canvas, matrix: Matrix): void {
    this.#budget.spend(WORK_PER_NODE, node.at);
    // The extra pixel is for hairlines and crisp edges, which may leave their geometry.
    const visible = boxAround(node.reach, matrix)?.inset(-1).intersect(canvas.bounds);
    if (!visible || visible.isEmpty || !matrix.isInvertible) return;
    const area = wholePixels(visible);
    this.#budget.nested(node.at, () => {
      if (node.kind === "shape") this.#drawShape(node, canvas, matrix, area);
      else if (node.kind === "raster") this.#drawRaster(node, canvas, matrix, area);
      else if (node.effects) this.#drawOnLayer(node, node.effects, canvas, node.matrix.chained(matrix), area);
      else this.#drawChildren(node, canvas, node.matrix.chained(matrix));
    });
  }

  #drawChildren({ children }: Group, canvas: Canvas, matrix: Matrix): void {
    for (const child of children) this.draw(child, canvas, matrix);
  }

  #drawOnLayer(group: Group, effects: Effects, canvas: Canvas, toCanvas: Matrix, area: Rect): void {
    const { crop, filter, clip, mask, opacity, blend } = effects;
    const { at } = group;
    const layer = this.#layers.create(area, at);
    const matrix = toCanvas.chained(translation(-area.x, -area.y));
    const keepWhere = (draw: (stencil: Canvas) => void): void => {
      const stencil = this.#layers.create(area, at);
      draw(stencil);
      layer.drawPicture(stencil, 0, 0, { blend: "reverse-in" });
      this.#layers.free(stencil);
    };
    if (!filter) this.#drawChildren(group, layer, matrix);
    else
      drawFiltered(this.#layers, filter, at, layer, matrix, (source, inner) =>
        this.#drawChildren(group, source, inner),
      );
    if (crop) keepWhere((stencil) => through(stencil, matrix, () => stencil.fill(crop, Color.black)));
    if (clip) keepWhere((stencil) => this.draw(clip, stencil, matrix));
    if (mask) {
      keepWhere((stencil) => {
        this.draw(mask.content, stencil, matrix);
        this.#budget.spend(4 * area.area, at);
        if (mask.isLuminance) luminanceToAlpha(stencil);
      });
    }
    canvas.drawPicture(layer, area.x, area.y, { opacity, blend });
    this.#layers.free(layer);
  }

  #drawRaster({ at, picture, isSmooth }: Raster, canvas: Canvas, matrix: Matrix, area: Rect): void {
    this.#budget.spend(8 * area.area, at);
    through(canvas, matrix, () => canvas.drawPicture(picture, 0, 0, { filter: isSmooth ? "mipmap" : "nearest" }));
  }

  #drawShape(shape: Shape, canvas: Canvas, matrix: Matrix, area: Rect): void {
    const { at, path, stroke, rule, opacity } = shape;
    this.#budget.spend(workOf(shape, matrix, area), at);
    const paint = "content" in shape.paint ? this.#patternOf(shape.paint, at, canvas, matrix) : shape.paint;
    if (!paint) return;
    const figure = shape.isCrisp && !stroke ? snapped(path, matrix) : path;
    through(canvas, matrix, () => {
      if (stroke) canvas.stroke(figure, paint, { ...stroke, opacity, coverage: "exact" });
      else canvas.fill(figure, paint, { rule, opacity, coverage: "exact" });
    });
  }

  #patternOf(tiling: Tiling, at: Place, canvas: Canvas, toCanvas: Matrix): Pattern | null {
    const stretch = stretchOf(tiling.matrix.chained(toCanvas));
    const [across, down] = [tiling.width * stretch.x, tiling.height * stretch.y];
    if (!(across * down > 0 && across * down < Infinity)) return null;
    const resolution = Math.min(Math.sqrt(Math.max(MAX_TILE_PIXELS, canvas.bounds.area) / (across * down)), 1);
    const [width, height] = [across, down].map((side) => clamp(Math.round(side * resolution), 1, MAX_CANVAS_SIDE));
    const { content } = tiling;
    const matrix = tiling.contentMatrix.chained(scaling(width / tiling.width, height / tiling.height));
    let tile = this.#tile;
    if (
      tile?.content !== content ||
      !tile.matrix.equals(matrix, 0) ||
      tile.canvas.width !== width ||
      tile.canvas.height !== height
    ) {
      tile = { content, matrix, canvas: this.#layers.create({ width, height }, at) };
      this.draw(content, tile.canvas, matrix);
      if (this.#tile) this.#layers.free(this.#tile.canvas);
      this.#tile = tile;
    }
    const placement = scaling(tiling.width / width, tiling.height / height).chained(tiling.matrix);
    return new Pattern(tile.canvas, { matrix: placement, filter: "linear" });
  }
}

/** Estimates the work of drawing a shape, from the pixels that it may cover and the length of its edges. */
function workOf({ path: { data }, paint, stroke }: Shape, matrix: Matrix, area: Rect): number {
  const { x, y } = stretchOf(matrix);
  const scale = Math.max(x, y);
  const span = area.width + area.height;
  const pen = Math.min((stroke?.width ?? 0) * scale, span);
  const period = stroke?.dash?.reduce((sum, length) => sum + length, 0) ?? Infinity;
  // The renderer stretches a dash pattern that is much finer than a pixel.
  const dashesPerPixel = (stroke?.dash?.length ?? 0) / Math.max(period * scale, 0.25);
  let work = area.area * (paint instanceof Color ? 0.25 : 3);
  let [penX, penY] = [data[1], data[2]];
  for (let at = 0; at < data.length; at += 1 + coordinateCount(data[at])) {
    let length = data[at] === CLOSE ? Math.min(span, 100) : 0;
    for (let i = at + 1; i < at + coordinateCount(data[at]); i += 2) {
      if (data[at] !== MOVE) length += (Math.abs(data[i] - penX) + Math.abs(data[i + 1] - penY)) * scale;
      [penX, penY] = [data[i], data[i + 1]];
    }
    const visible = Math.min(length, 2 * span);
    work += (1 + visible * dashesPerPixel) * (100 + 16 * pen) + 16 * visible;
  }
  return work;
}

/** Moves the corners of a polygon to the corners of pixels. A path with curves, or one that is turned, stays as it is. */
function snapped(path: Path, { a, b, c, d, e, f }: Matrix): Path {
  if (b !== 0 || c !== 0) return path;
  const { data } = path;
  const result = new Path();
  for (let at = 0; at < data.length; at += 1 + coordinateCount(data[at])) {
    const [x, y] = [(Math.round(data[at + 1] * a + e) - e) / a, (Math.round(data[at + 2] * d + f) - f) / d];
    if (data[at] === MOVE) result.moveTo(x, y);
    else if (data[at] === LINE) result.lineTo(x, y);
    else if (data[at] === CLOSE) result.close();
    else return path;
  }
  return result;
}
