import type { Xy } from "../geometry/mutable-vec.ts";
import { Rect } from "../geometry/rect.ts";
import type { Picture } from "../picture/picture.ts";
import type { DrawState } from "./draw-state.ts";
import { checkFrame, isLinear, NO_OPTIONS } from "./options.ts";
import type { DrawPictureOptions } from "./target.ts";

/** Where in a pixel it is judged whether a picture covers it: `CENTER` in kernel/raster/spans.ts. */
export const SAMPLE_POINT = 0.5 - 0.00193;

const WHITE = -1;

/** What a call to draw a picture comes to, for either back end. One is filled in again for each call. */
export class PlacedPicture {
  frame = new Rect(0, 0, 0, 0);
  // From the frame's pixels, counted from its corner, to the target's.
  a = 0.5;
  b = 0.5;
  c = 0.5;
  d = 0.5;
  e = 0.5;
  f = 0.5;
  /** As a pixel, with the opacity and the target's tint. */
  tint = 0;
  linear = false;
  /** Whether its sides cover pixels partly. */
  antialias = false;

  /** Whether each of its pixels becomes just one of the target's, in the same order. */
  get isOneToOne(): boolean {
    const aligned =
      (!this.linear && !this.antialias) || (this.e === Math.floor(this.e) && this.f === Math.floor(this.f));
    return this.a === 1 && this.b === 0 && this.c === 0 && this.d === 1 && aligned;
  }

  /** Sets just `frame`, `e`, `f` and `tint`, if a call has no options and the target is only moved. Otherwise false. */
  setIfSimple(state: DrawState<unknown>, picture: Picture, { x, y }: Xy, options: DrawPictureOptions): boolean {
    if (options !== NO_OPTIONS || !state.onlyTranslates) return false;
    this.frame = picture.bounds;
    this.e = x + state.e;
    this.f = y + state.f;
    this.tint = WHITE;
    return true;
  }

  /** Checks the call. False if it can draw nothing. */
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
