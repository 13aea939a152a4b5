import type { Xy } from "../geometry/mutable-vec.ts";
import { Rect } from "../geometry/rect.ts";
import type { Picture } from "../picture/picture.ts";
import type { DrawState } from "./draw-state.ts";
import { checkFrame, isLinear, NO_OPTIONS } from "./options.ts";
import type { DrawPictureOptions } from "./target.ts";

/** A picture covers a pixel if it covers the point this far into it. This equals `CENTER` in kernel/raster/spans.ts. */
export const SAMPLE_POINT = 0.5 - 0.00193;

/** The packed tint that changes nothing. */
export const WHITE = -1;

/**
 * A `drawPicture` call resolved against a target's state, for either back end. An instance is refilled for each call.
 */
export class PlacedPicture {
  frame = new Rect(0, 0, 0, 0);
  // The matrix from the frame's pixels, counted from its corner, to the target's. The first values are never read: they
  // are fractions so that V8 stores the fields as doubles from the start.
  a = 0.5;
  b = 0.5;
  c = 0.5;
  d = 0.5;
  e = 0.5;
  f = 0.5;
  /** The call's tint times its opacity and the target's tint, as a packed premultiplied pixel. */
  tint = 0;
  linear = false;
  /** Whether the picture's edges are antialiased. */
  antialias = false;

  /** Whether each pixel of the frame lands on exactly one pixel of the target, unflipped, so that it can be blitted. */
  get isOneToOne(): boolean {
    const aligned =
      (!this.linear && !this.antialias) || (this.e === Math.floor(this.e) && this.f === Math.floor(this.f));
    return this.a === 1 && this.b === 0 && this.c === 0 && this.d === 1 && aligned;
  }

  /**
   * The fast path for a call with no options on a target that only translates. It sets just `frame`, `e`, `f` and
   * `tint`. Returns false, having set nothing, for any other call.
   */
  setIfSimple(state: DrawState<unknown>, picture: Picture, { x, y }: Xy, options: DrawPictureOptions): boolean {
    if (options !== NO_OPTIONS || !state.onlyTranslates) return false;
    this.frame = picture.bounds;
    this.e = x + state.e;
    this.f = y + state.f;
    this.tint = WHITE;
    return true;
  }

  /** Checks a call and sets every field from it. Returns false if the call can draw nothing. */
  set(state: DrawState<unknown>, picture: Picture, { x, y }: Xy, options: DrawPictureOptions): boolean {
    const frame = checkFrame(picture, options.frame);
    const linear = options.filter !== undefined && isLinear(options.filter);
    const { width, height } = options;
    const scaleX = width === undefined ? 1 : width / frame.width;
    const scaleY = height === undefined ? 1 : height / frame.height;
    const a = state.a * scaleX;
    const b = state.b * scaleX;
    const c = state.c * scaleY;
    const d = state.d * scaleY;
    const e = state.a * x + state.c * y + state.e;
    const f = state.b * x + state.d * y + state.f;
    this.frame = frame;
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.e = e;
    this.f = f;
    this.tint =
      options.tint === undefined && options.opacity === undefined && state.isUntinted
        ? WHITE
        : state.packedPaint(options.tint, options.opacity);
    this.linear = linear;
    this.antialias = options.antialias ?? (linear && !((b === 0 && c === 0) || (a === 0 && d === 0)));
    return frame.width > 0 && frame.height > 0 && Number.isFinite(a + b + c + d + e + f);
  }
}
