import { type BlendMode, blendMethod } from "../../color/blend.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { Picture } from "../../picture/picture.ts";
import type { Connectivity } from "../../shape/connectivity.ts";
import { checkFrame, NO_OPTIONS } from "../options.ts";
import type { PixelBox } from "../pixel-box.ts";
import { type CopyOptions, copyPixels } from "./copy-pixels.ts";
import { diagonalReach, floodSpans } from "./flood.ts";
import { type Ink, SpanPainter } from "./span-painter.ts";
import { boxSpans, discSpans, halfWidth, lineSpans, type SpanCallback } from "./spans.ts";
import { wrapped } from "./wrapped.ts";

/** A pen's initial settings. Each can be changed later, as a property of the same name. */
export type PixelPenOptions = Partial<Pick<PixelPen, "wrap" | "blend">>;

/** With `wrap`, no part of a line or a circle is clipped away, so its cost grows with its size and needs a limit. */
const MAX_WRAPPED_SIZE = 1 << 16;

const EVERYWHERE: PixelBox = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

/**
 * Draws exact pixels, with no antialiasing, on a canvas or any other picture, in that picture's own coordinates.
 * Coordinates are rounded down, a shape blends each of its pixels once, and a shape that is not finite draws nothing. A
 * pen ignores a canvas's matrix, clip, tint and blend mode.
 * @example
 * ```ts
 * import { Canvas, PixelPen } from "holm";
 *
 * const pen = new PixelPen(new Canvas(16, 16));
 * pen.circle(8, 8, 6, "black");
 * pen.floodFill(8, 8, "gold");
 * ```
 */
export class PixelPen {
  /** The picture that the pen draws on. */
  readonly picture: Picture;
  /** Whether drawing wraps around the picture's edges. A line or a circle can then be at most 65,536 pixels across. */
  wrap: boolean;
  /** How a colour combines with the pixel that is there. A palette index always replaces the pixel. */
  blend: BlendMode;
  readonly #painter: SpanPainter;
  readonly #pictureBox: PixelBox;

  constructor(picture: Picture, options: PixelPenOptions = {}) {
    checkOptionNames("pen option", options, ["blend", "wrap"]);
    const { wrap = false, blend = "over" } = options;
    const { width, height } = checkFrame(picture, undefined);
    if (picture.format === "uniform") {
      throw new HolmError("uniform-picture", 'A uniform picture has no pixels to draw on. Use converted("rgba").');
    }
    blendMethod(blend);
    this.picture = picture;
    this.wrap = wrap;
    this.blend = blend;
    this.#painter = new SpanPainter(picture);
    this.#pictureBox = { left: 0, top: 0, right: width, bottom: height };
  }

  /** Draws the pixel that contains (x, y). */
  point(x: number, y: number, ink: Ink): void {
    this.#painter.setInk(ink, this.blend);
    const column = this.#indexIfInside(this.#column(x), this.picture.width);
    const row = this.#indexIfInside(this.#row(y), this.picture.height);
    if (column >= 0 && row >= 0) this.#painter.paint(column, column + 1, row);
  }

  /** Draws Bresenham's line, including both ends. Both directions give the same pixels. */
  line(x0: number, y0: number, x1: number, y1: number, ink: Ink): void {
    if (!this.#start(ink, x0, y0, x1, y1)) return;
    const [fromX, fromY, toX, toY] = [x0, y0, x1, y1].map(Math.floor);
    if (!this.wrap) {
      // The picture's origin is subtracted from the spans, since subtracting it from huge coordinates would be lost in
      // rounding.
      const { bounds } = this.picture;
      lineSpans(fromX, fromY, toX, toY, bounds, (from, to, row) =>
        this.#paintInside(from - bounds.x, to - bounds.x, row - bounds.y),
      );
      return;
    }
    const [column, row, across, down] = [this.#column(x0), this.#row(y0), toX - fromX, toY - fromY];
    this.#checkWrapped(Math.max(Math.abs(across), Math.abs(down)) + 1);
    this.#paint(Math.abs(across) + 1, Math.abs(down) + 1, (visible, onSpan) =>
      lineSpans(column, row, column + across, row + down, visible, onSpan),
    );
  }

  /** Draws the one-pixel border of the rectangle that `fillRect` would fill. */
  rect(x: number, y: number, width: number, height: number, ink: Ink): void {
    this.#box(x, y, width, height, ink, true);
  }

  /**
   * Fills `width` columns and `height` rows of pixels, starting at (x, y). A negative size extends left or up from
   * there.
   */
  fillRect(x: number, y: number, width: number, height: number, ink: Ink): void {
    this.#box(x, y, width, height, ink, false);
  }

  /** Draws the one-pixel border of the disc that `fillCircle` would fill. */
  circle(x: number, y: number, radius: number, ink: Ink): void {
    const outer = Math.floor(radius);
    if (!this.#start(ink, x, y, outer, 0)) return;
    this.#disc(x, y, outer, (down) => Math.min(halfWidth(outer, down + 1), halfWidth(outer, down) - 1));
  }

  /** Fills the pixels whose centres are nearer than `radius` + ½ to the centre of pixel (x, y). */
  fillCircle(x: number, y: number, radius: number, ink: Ink): void {
    this.ring(x, y, 0, radius, ink);
  }

  /** Fills the pixels from one radius out to another, both included. */
  ring(x: number, y: number, innerRadius: number, outerRadius: number, ink: Ink): void {
    if (!this.#start(ink, x, y, innerRadius, outerRadius)) return;
    const [hole, outer] = [Math.floor(innerRadius) - 1, Math.floor(outerRadius)];
    // A wrapping disc with no hole covers the whole picture at this radius, so a larger radius changes nothing.
    const enough = this.wrap && hole < 0 ? Math.max(this.picture.width, this.picture.height) : outer;
    this.#disc(x, y, Math.min(outer, enough), (down) => halfWidth(hole, down));
  }

  /**
   * Fills the area of matching pixels around (x, y). Pixels connect at their sides, or with `connectivity: 8` at their
   * corners too.
   */
  floodFill(x: number, y: number, ink: Ink, { connectivity = 4 }: { connectivity?: Connectivity } = NO_OPTIONS): void {
    const reach = diagonalReach(connectivity);
    this.#painter.setInk(ink, this.blend);
    const column = this.#indexIfInside(this.#column(x), this.picture.width);
    const row = this.#indexIfInside(this.#row(y), this.picture.height);
    if (column >= 0 && row >= 0) floodSpans(this.picture, column, row, reach, this.wrap, this.#paintInside);
  }

  /**
   * Copies a picture, or a frame of it, to (x, y), replacing the pixels there whatever the blend mode. The source may
   * be this pen's own picture. Indices are preserved between pictures that share a palette.
   */
  copy(source: Picture, x: number, y: number, options: CopyOptions = NO_OPTIONS): void {
    copyPixels(source, this.picture, this.#column(x), this.#row(y), this.wrap, options);
  }

  /** Returns the column that contains x, counted from the picture's corner and wrapped if the pen wraps. */
  #column(x: number): number {
    return this.#toIndex(x, this.picture.bounds.x, this.picture.width);
  }

  #row(y: number): number {
    return this.#toIndex(y, this.picture.bounds.y, this.picture.height);
  }

  #toIndex(place: number, origin: number, size: number): number {
    // The coordinate is also wrapped before the origin is subtracted, which rounding would lose on a huge number.
    return this.wrap ? wrapped(wrapped(Math.floor(place), size) - origin, size) : Math.floor(place) - origin;
  }

  #indexIfInside(place: number, size: number): number {
    return place < size ? place : -1;
  }

  /**
   * Sets the ink, and returns whether a shape can be drawn: its numbers are all finite and the picture is not empty.
   */
  #start(ink: Ink, a: number, b: number, c: number, d: number): boolean {
    this.#painter.setInk(ink, this.blend);
    return 0 * a + 0 * b + 0 * c + 0 * d === 0 && !this.picture.bounds.isEmpty;
  }

  #checkWrapped(size: number): void {
    if (this.wrap && size > MAX_WRAPPED_SIZE) {
      const cause = `A line or circle that wraps can be ${MAX_WRAPPED_SIZE} pixels across, not ${size}.`;
      throw new HolmError("too-large", `${cause} Make it smaller, or turn wrap off.`);
    }
  }

  #box(x: number, y: number, width: number, height: number, ink: Ink, hollow: boolean): void {
    if (!this.#start(ink, x, y, width, height)) return;
    const [left, right] = this.#sides(this.#column(x), Math.floor(width), this.picture.width);
    const [top, bottom] = this.#sides(this.#row(y), Math.floor(height), this.picture.height);
    this.#paint(right - left, bottom - top, (visible, onSpan) =>
      boxSpans({ left, top, right, bottom }, hollow, visible, onSpan),
    );
  }

  #sides(start: number, length: number, size: number): [number, number] {
    // Once a box has wrapped all the way around, further whole laps change nothing.
    const reach = this.wrap && Math.abs(length) > 2 * size ? Math.sign(length) * size + (length % size) : length;
    return reach < 0 ? [start + reach, start] : [start, start + reach];
  }

  #disc(x: number, y: number, radius: number, hole: (down: number) => number): void {
    const size = 2 * radius + 1;
    this.#checkWrapped(size);
    this.#paint(size, size, (visible, onSpan) =>
      discSpans(this.#column(x), this.#row(y), radius, hole, visible, onSpan),
    );
  }

  /** Paints the spans that `trace` emits, for a shape of the given width and height. */
  #paint(across: number, down: number, trace: (visible: PixelBox, onSpan: SpanCallback) => void): void {
    const { width, height } = this.picture;
    if (!this.wrap) trace(this.#pictureBox, this.#paintInside);
    else if (across <= width && down <= height) trace(EVERYWHERE, this.#wrapping(this.#paintInside));
    else {
      // The shape can wrap onto itself, so its pixels are marked first and then each is blended once.
      const marked = new Uint8Array(width * height);
      const mark: SpanCallback = (from, to, row) => marked.fill(1, row * width + from, row * width + to);
      trace(EVERYWHERE, this.#wrapping(mark));
      for (let from = marked.indexOf(1), to = 0; from >= 0; from = marked.indexOf(1, to)) {
        const row = Math.floor(from / width);
        for (to = from + 1; to < (row + 1) * width && marked[to]; ) to++;
        this.#painter.paint(from - row * width, to - row * width, row);
      }
    }
  }

  readonly #paintInside: SpanCallback = (from, to, row) => {
    const { width, height } = this.picture;
    const first = Math.max(from, 0);
    const end = Math.min(to, width);
    if (first < end && row >= 0 && row < height) this.#painter.paint(first, end, row);
  };

  #wrapping(onSpan: SpanCallback): SpanCallback {
    const { width, height } = this.picture;
    return (from, to, row) => {
      const first = wrapped(from, width);
      const end = first + Math.min(to - from, width);
      if (end > first) onSpan(first, Math.min(end, width), wrapped(row, height));
      if (end > width) onSpan(0, end - width, wrapped(row, height));
    };
  }
}
