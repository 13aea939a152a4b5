// Renders a COLR glyph. The software renderer fills and clips, so the pixels are the same on every platform.

import { Color } from "../../color/color.ts";
import { Canvas } from "../../draw/software/canvas.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import { Picture } from "../../picture/picture.ts";
import type { Artwork, Rendering } from "./artwork.ts";
import { composite, showsAlone } from "./composite.ts";
import { gradientPicture } from "./gradients.ts";
import type { ClipPaint, PaintColor, PaintTree, Rgb } from "./paint-tree.ts";
import { silhouetteOf } from "./silhouette.ts";

/** The bounds of a paint that no shape limits. No sound glyph comes near its edges. */
const EVERYWHERE = /* @__PURE__ */ new Rect(-(1 << 24), -(1 << 24), 1 << 25, 1 << 25);
/** A glyph that would be larger than this is painted smaller, and stretched. */
const MAX_PIXELS = 1 << 21;
const MAX_SIDE = 2040;
/** So is a glyph whose pixels, multiplied by the costs of all its paints, would be more than this. */
const MAX_WORK = 1 << 26;
/** The size in pixels of the picture from which a silhouette is traced. */
const SILHOUETTE_SIDE = 256;
/** Growing a path for an outline takes time in the square of its contours, so one with more numbers is traced instead. */
const MAX_EXACT_SILHOUETTE = 50_000;
const COSTS = { layers: 0, solid: 1 / 32, clip: 1 / 16, linear: 1, radial: 1, sweep: 2, composite: 8 };

/** A glyph of the COLR table. */
export class PaintedGlyph implements Artwork {
  readonly bounds: Rect;
  readonly usesForeground: boolean;
  readonly isScalable = true;
  readonly #tree: PaintTree;
  readonly #maxScale: number;

  /** Throws if the glyph would paint the whole plane, which the specification forbids. */
  constructor(tree: PaintTree) {
    const paints = paintsIn(tree, []);
    this.#tree = tree;
    this.bounds = boundsOf(tree) ?? new Rect(0, 0, 0, 0);
    const { width, height, area } = this.bounds;
    if (!(Math.max(width, height) < EVERYWHERE.right)) throw new RangeError("A glyph has no bounds.");
    this.usesForeground = paints.flatMap(colorsOf).some(({ rgb }) => rgb === null);
    const cost = paints.reduce((sum, { kind }) => sum + COSTS[kind], 0);
    const maxPixels = Math.min(MAX_PIXELS, MAX_WORK / cost);
    this.#maxScale = Math.min(Math.sqrt(maxPixels / area), Math.min(MAX_SIDE, maxPixels / 4) / Math.max(width, height));
  }

  render(wanted: number, shift: number, { r, g, b }: Color): Rendering {
    const scale = Math.min(wanted, this.#maxScale);
    const { x, y, width, height } = this.bounds;
    const box = wholePixelsAround(new Rect(scale * x + shift, scale * y, scale * width, scale * height));
    const toPixels = new Matrix(scale, 0, 0, scale, shift - box.x, -box.y);
    const picture = pictureOf(this.#tree, toPixels, new Rect(0, 0, box.width, box.height), [r, g, b]);
    const stretch = wanted / scale;
    const left = (box.x - shift) * stretch + shift;
    return { picture, area: new Rect(left, box.y * stretch, box.width * stretch, box.height * stretch) };
  }

  silhouette(): Path {
    const layers = this.#tree.kind === "layers" ? this.#tree.paints : [this.#tree];
    // A stack of plain shapes, which every glyph of version 0 is, has exact outlines.
    const exact = layers.every(isPlainShape) ? layers.reduce((path, { shape }) => path.add(shape), new Path()) : null;
    if (exact && exact.data.length <= MAX_EXACT_SILHOUETTE) return exact;
    const scale = SILHOUETTE_SIDE / Math.max(this.bounds.width, this.bounds.height, 1);
    return silhouetteOf(this.render(scale, 0, Color.white), scale);
  }
}

function isPlainShape(paint: PaintTree): paint is ClipPaint {
  return paint.kind === "clip" && paint.paint.kind === "solid" && paint.matrix.equals(Matrix.identity, 0);
}

function paintsIn(paint: PaintTree, found: PaintTree[]): PaintTree[] {
  found.push(paint);
  if (paint.kind === "clip") paintsIn(paint.paint, found);
  else if (paint.kind === "layers") for (const layer of paint.paints) paintsIn(layer, found);
  else if (paint.kind === "composite") paintsIn(paint.source, paintsIn(paint.backdrop, found));
  return found;
}

function colorsOf(paint: PaintTree): PaintColor[] {
  if (paint.kind === "solid") return [paint.color];
  return "stops" in paint ? paint.stops.map(({ color }) => color) : [];
}

/** Returns a box around what a paint draws, or `null` if it draws nothing. */
function boundsOf(paint: PaintTree): Rect | null {
  const union = (a: Rect | null, b: Rect | null): Rect | null => (a && b ? a.union(b) : (a ?? b));
  if (paint.kind === "layers") return paint.paints.map(boundsOf).reduce(union, null);
  if (paint.kind === "clip") {
    const inner = boundsOf(paint.paint);
    return (inner && paint.shape.transformed(paint.matrix).bounds?.intersect(inner)) ?? null;
  }
  if (paint.kind !== "composite") return EVERYWHERE;
  const [source, backdrop] = [boundsOf(paint.source), boundsOf(paint.backdrop)];
  const shows = showsAlone(paint.mode);
  const alone = union(shows.source ? source : null, shows.backdrop ? backdrop : null);
  return alone ?? (source && backdrop && source.intersect(backdrop));
}

function wholePixelsAround({ left, top, right, bottom }: Rect): Rect {
  const [x, y] = [Math.floor(left), Math.floor(top)];
  return new Rect(x, y, Math.ceil(right) - x, Math.ceil(bottom) - y);
}

/** Returns the pixels that a paint gives to an area. */
function pictureOf(tree: PaintTree, toPixels: Matrix, whole: Rect, foreground: Rgb): Picture {
  const canvas = new Canvas(whole.width, whole.height);
  const colorOf = ({ rgb, alpha }: PaintColor): Color => Color.rgb(...(rgb ?? foreground), alpha);
  // `area` is the part of the canvas that the clips so far may leave.
  const draw = (paint: PaintTree, area: Rect): void => {
    if (paint.kind === "layers") for (const layer of paint.paints) draw(layer, area);
    else if (paint.kind === "solid") canvas.fill(area, colorOf(paint.color));
    else if (paint.kind === "clip") drawClipped(paint, area);
    else if (paint.kind === "composite") {
      const backdrop = pictureOf(paint.backdrop, toPixels, area, foreground);
      composite(paint.mode, pictureOf(paint.source, toPixels, area, foreground).store.read(), backdrop.store.write());
      canvas.drawPicture(backdrop, area.x, area.y);
    } else canvas.drawPicture(gradientPicture(paint, toPixels, area, foreground), area.x, area.y);
  };
  const drawClipped = (clip: ClipPaint, area: Rect): void => {
    const shape = clip.shape.transformed(clip.matrix.chained(toPixels));
    const inside = shape.bounds && wholePixelsAround(shape.bounds).intersect(area);
    if (!inside || !(inside.area > 0)) return;
    if (clip.paint.kind === "solid") {
      canvas.fill(shape, colorOf(clip.paint.color));
      return;
    }
    canvas.save();
    // An outline often touches its glyph's box, and a box with soft edges would fade it a second time.
    canvas.clip(clip === tree && clip.isBox ? inside : shape);
    draw(clip.paint, inside);
    canvas.restore();
  };
  canvas.translate(-whole.x, -whole.y);
  draw(tree, whole);
  const picture = new Picture(whole.width, whole.height);
  picture.store.write().set(canvas.store.read());
  canvas.discard();
  return picture;
}
