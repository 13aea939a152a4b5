import { type BlendMode, blendColors, blendMethod } from "../color/blend.ts";
import { Color, type ColorLike } from "../color/color.ts";
import { HolmError } from "../error/holm-error.ts";
import type { Rect } from "../geometry/rect.ts";
import type { Picture } from "../picture/picture.ts";
import { checkFrame } from "./options.ts";

/** A colour or, on a paletted picture, an index. There a colour takes the nearest entry. */
export type Ink = ColorLike | number;

/** Paints the pixels from `left` up to `right` of a row. */
type Span = (left: number, right: number, y: number) => void;

/** With `wrap`, all of a shape shows, so its cost is its own size. */
const LARGEST_WRAPPED = 1 << 16;

/**
 * Draws exact pixels, with no smoothing, on a canvas or any other picture, in that picture's own coordinates.
 * Numbers are rounded down, and a shape blends each of its pixels once.
 */
export class PixelPen {
  readonly picture: Picture;
  /** Whether what goes off one edge comes back at the other, rather than being cut off. */
  wrap: boolean;
  /** How a colour combines with what is there. An index always replaces it. */
  blend: BlendMode;

  constructor(picture: Picture, { wrap = false, blend = "over" }: { wrap?: boolean; blend?: BlendMode } = {}) {
    checkFrame(picture, undefined);
    blendMethod(blend);
    this.picture = picture;
    this.wrap = wrap;
    this.blend = blend;
  }

  point(x: number, y: number, ink: Ink): void {
    this.fillRect(x, y, 1, 1, ink);
  }

  /** Bresenham's line, with both its ends. It is the same pixels in either direction. */
  line(x0: number, y0: number, x1: number, y1: number, ink: Ink): void {
    const steep = Math.abs(Math.floor(y1) - Math.floor(y0)) > Math.abs(Math.floor(x1) - Math.floor(x0));
    const ends = (steep ? [y0, x0, y1, x1] : [x0, y0, x1, y1]).map(Math.floor);
    const [u0, v0, u1, v1] = ends[0] <= ends[2] ? ends : [ends[2], ends[3], ends[0], ends[1]];
    this.#shape(ink, u1 - u0 + 0 * (v1 - v0), (span) => {
      const [first, end] = this.#visible(u0, u1 + 1, steep);
      for (let u = first; u < end; u++) {
        const v = v0 + Math.round(((u - u0) * (v1 - v0)) / (u1 - u0 || 1));
        if (steep) span(v, v + 1, u);
        else span(u, u + 1, v);
      }
    });
  }

  /** The outermost pixels of a rectangle. */
  rect(x: number, y: number, width: number, height: number, ink: Ink): void {
    this.#box(x, y, width, height, ink, false);
  }

  fillRect(x: number, y: number, width: number, height: number, ink: Ink): void {
    this.#box(x, y, width, height, ink, true);
  }

  /** The outermost pixels of `fillCircle`: a line one pixel thick. */
  circle(x: number, y: number, radius: number, ink: Ink): void {
    const outer = Math.floor(radius);
    this.#round(x, y, outer, ink, (down) => Math.min(halfWidth(outer, down + 1), halfWidth(outer, down) - 1));
  }

  /** The pixels whose centres are nearer than `radius` + ½ to that of pixel (x, y). */
  fillCircle(x: number, y: number, radius: number, ink: Ink): void {
    this.#round(x, y, Math.floor(radius), ink, () => -1);
  }

  /** The pixels from one radius out to another, both included. */
  ring(x: number, y: number, innerRadius: number, outerRadius: number, ink: Ink): void {
    if (Number.isFinite(innerRadius))
      this.#round(x, y, Math.floor(outerRadius), ink, (down) => halfWidth(Math.floor(innerRadius) - 1, down));
  }

  /** Paints the pixels that are joined to (x, y) and the same as it. They join at sides, or with 8 at corners too. */
  floodFill(x: number, y: number, ink: Ink, { connectivity = 4 }: { connectivity?: 4 | 8 } = {}): void {
    const { picture, wrap } = this;
    const { width, height, bounds } = picture;
    const cellOf = (column: number, row: number): number => {
      const [across, down] = wrap ? [modulo(column, width), modulo(row, height)] : [column, row];
      return across >= 0 && across < width && down >= 0 && down < height ? down * width + across : -1;
    };
    const paint = this.#painter(ink);
    const start = cellOf(Math.floor(x) - bounds.x, Math.floor(y) - bounds.y);
    if (start < 0) return;
    const values = picture.palette ? picture.converted("paletted").pixels : new Int32Array(picture.toRgba().buffer);
    const reached = new Uint8Array(width * height).fill(1, start, start + 1);
    const open = [start];
    for (let cell = open.pop(); cell !== undefined; cell = open.pop()) {
      const [column, row] = [cell % width, Math.floor(cell / width)];
      for (let i = 0; i < 9; i++) {
        const next = i % 2 === 1 || connectivity === 8 ? cellOf(column + (i % 3) - 1, row + Math.floor(i / 3) - 1) : -1;
        if (next < 0 || reached[next] || values[next] !== values[start]) continue;
        reached[next] = 1;
        open.push(next);
      }
    }
    this.#paintMarked(reached, paint);
  }

  /** Copies a picture, or a frame of it, to (x, y), replacing what is there. It may be this pen's own picture. */
  copy(
    source: Picture,
    x: number,
    y: number,
    options: { frame?: Rect; flipX?: boolean; flipY?: boolean; skipTransparent?: boolean } = {},
  ): void {
    const { picture } = this;
    const { flipX, flipY, skipTransparent } = options;
    const frame = checkFrame(source, options.frame);
    const from = source.store === picture.store ? source.sub(frame).converted(source.format) : source;
    const [left, top] = [Math.floor(x), Math.floor(y)];
    const { bounds } = picture;
    const indexed = from.palette !== null && from.palette === picture.palette;
    const [firstX, endX] = this.#visible(left, left + frame.width, false);
    const [firstY, endY] = this.#visible(top, top + frame.height, true);
    for (let row = firstY; row < endY; row++) {
      const fromY = flipY ? frame.bottom - 1 - (row - top) : frame.y + row - top;
      const toY = bounds.y + modulo(row - bounds.y, bounds.height);
      for (let column = firstX; column < endX; column++) {
        const fromX = flipX ? frame.right - 1 - (column - left) : frame.x + column - left;
        const toX = bounds.x + modulo(column - bounds.x, bounds.width);
        const color = from.getPixel(fromX, fromY);
        if (skipTransparent && color.a === 0) continue;
        if (indexed) picture.setIndex(toX, toY, from.getIndex(fromX, fromY) ?? 0);
        else picture.setPixel(toX, toY, color);
      }
    }
  }

  #box(x: number, y: number, width: number, height: number, ink: Ink, filled: boolean): void {
    const [left, top] = [
      Math.floor(x) + Math.min(Math.floor(width), 0),
      Math.floor(y) + Math.min(Math.floor(height), 0),
    ];
    const [right, bottom] = [left + Math.abs(Math.floor(width)), top + Math.abs(Math.floor(height))];
    this.#shape(ink, Math.max(right - left, bottom - top), (span) => {
      const [first, end] = this.#visible(top, bottom, true);
      for (let row = first; row < end; row++) {
        if (filled || row === top || row === bottom - 1 || right - left <= 2) span(left, right, row);
        else for (const side of [left, right - 1]) span(side, side + 1, row);
      }
    });
  }

  /** `hole` gives how far to each side a row, so many from the middle, is left out: −1 for not at all. */
  #round(x: number, y: number, radius: number, ink: Ink, hole: (down: number) => number): void {
    const [middleX, middleY] = [Math.floor(x), Math.floor(y)];
    this.#shape(ink, 2 * radius + 0 * (x + y), (span) => {
      const [first, end] = this.#visible(middleY - radius, middleY + radius + 1, true);
      for (let row = first; row < end; row++) {
        const [outer, inner] = [halfWidth(radius, row - middleY), hole(Math.abs(row - middleY))];
        if (inner < 0) span(middleX - outer, middleX + outer + 1, row);
        else {
          span(middleX - outer, middleX - inner, row);
          span(middleX + inner + 1, middleX + outer + 1, row);
        }
      }
    });
  }

  /** The part of a range of columns, or of rows, that can show. */
  #visible(first: number, end: number, rows: boolean): [number, number] {
    const { left, top, right, bottom } = this.picture.bounds;
    if (!(Math.abs(first) < 1e15)) return [0, 0];
    return this.wrap ? [first, end] : [Math.max(first, rows ? top : left), Math.min(end, rows ? bottom : right)];
  }

  /** Paints the spans that `trace` gives, which must not overlap. `size` is not finite if any of its numbers is not. */
  #shape(ink: Ink, size: number, trace: (span: Span) => void): void {
    const { x, y, width, height, right, isEmpty } = this.picture.bounds;
    const paint = this.#painter(ink);
    if (!Number.isFinite(size) || isEmpty) return;
    if (!this.wrap) {
      trace((from, to, row) => row >= y && row < y + height && paint(Math.max(from, x), Math.min(to, right), row));
      return;
    }
    if (size > LARGEST_WRAPPED)
      throw new HolmError("too-large", `A shape that wraps can be ${LARGEST_WRAPPED} pixels across, not ${size}.`);
    // One that is large enough to wrap onto itself is marked out first.
    const marked = size + 1 >= Math.min(width, height) ? new Uint8Array(width * height) : null;
    const put: Span = marked
      ? (from, to, row) => marked.fill(1, (row - y) * width + from - x, (row - y) * width + to - x)
      : paint;
    trace((from, to, row) => {
      const [first, count] = [x + modulo(from - x, width), Math.min(to - from, width)];
      if (count > 0) put(first, Math.min(first + count, right), y + modulo(row - y, height));
      if (first + count > right) put(x, first + count - width, y + modulo(row - y, height));
    });
    if (marked) this.#paintMarked(marked, paint);
  }

  #paintMarked(marked: Uint8Array, paint: Span): void {
    const { x, y, width, height } = this.picture.bounds;
    for (let row = 0; row < height; row++) {
      const cells = marked.subarray(row * width, (row + 1) * width);
      for (let from = cells.indexOf(1); from >= 0; ) {
        const to = cells.indexOf(0, from);
        paint(x + from, x + (to < 0 ? width : to), y + row);
        from = to < 0 ? -1 : cells.indexOf(1, to);
      }
    }
  }

  /** Paints spans that are inside the picture. */
  #painter(ink: Ink): Span {
    const { picture, blend } = this;
    const color = typeof ink === "number" ? null : Color.from(ink);
    if (color && blend !== "copy" && !(blend === "over" && color.a >= 1)) {
      return (from, to, y) => {
        for (let x = from; x < to; x++) picture.setPixel(x, y, blendColors(color, picture.getPixel(x, y), blend));
      };
    }
    const index = typeof ink === "number" ? picture.checkedIndex(ink) : picture.palette?.nearest(ink);
    return (from, to, y) => {
      if (!(from < to)) return;
      const [start, end] = [picture.offsetOf(from, y), picture.offsetOf(to, y)];
      if (index !== undefined) picture.store.write().fill(index, start, end);
      else if (color && picture.planes.length > 1) for (let x = from; x < to; x++) picture.setPixel(x, y, color);
      else if (color) {
        // One pixel is converted to the picture's format, and its samples are then doubled along the row.
        picture.setPixel(from, y, color);
        const samples = picture.store.write();
        for (let done = (end - start) / (to - from); start + done < end; done *= 2) {
          samples.copyWithin(start + done, start, Math.min(start + done, end - done));
        }
      }
    };
  }
}

/** How far to each side a filled circle reaches in the row so many from its middle, or −1 if it has no such row. */
function halfWidth(radius: number, down: number): number {
  return Math.abs(down) > radius ? -1 : Math.floor(Math.sqrt(radius * radius + radius - down * down));
}

function modulo(value: number, size: number): number {
  return value - size * Math.floor(value / size);
}
