import { Color, type ColorLike } from "../../color/color.ts";
import type { Anchor } from "../../geometry/anchor.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import { type Limits, overshootWithin } from "../../math/limits.ts";
import type { Picture } from "../../picture/picture.ts";
import { drawTranslated } from "../draw-translated.ts";
import { checkFrame, isLinear } from "../options.ts";
import { resolveAnchor } from "../resolve-anchor.ts";
import type { Drawable, Filter, Target } from "../target.ts";
import { isUsablePicture, usableAnchor, usableFilter, usableFrame, usableTint } from "./usable.ts";

/**
 * The initial settings of a nine-slice or a tiled sprite. Each can be changed later, as a property of the same name.
 */
export type PanelOptions = Partial<
  Pick<Panel, "width" | "height" | "frame" | "anchor" | "tint" | "opacity" | "filter">
>;

export const PANEL_OPTIONS = ["width", "height", "frame", "anchor", "tint", "opacity", "filter"] as const;

/** The base of `NineSlice` and `TiledSprite`: a drawable that fills a rectangle of any size with a picture. */
export abstract class Panel implements Drawable {
  /** @internal */
  static readonly limits: Limits = {
    opacity: /* @__PURE__ */ overshootWithin(0, 1),
    width: /* @__PURE__ */ overshootWithin(0, Infinity),
    height: /* @__PURE__ */ overshootWithin(0, Infinity),
  };
  /** The picture that fills the rectangle. */
  picture: Picture;
  /** The part of the picture to use, or `null` for all of it. */
  frame: Rect | null;
  /** The width of the rectangle. The default is the frame's width, and a negative width counts as 0. */
  width: number;
  /** The height of the rectangle. The default is the frame's height, and a negative height counts as 0. */
  height: number;
  /** The point that is drawn at the origin. The default is `"center"`. */
  anchor: Anchor | Vec;
  /** A colour that every pixel is multiplied by, or `null`. */
  tint: ColorLike | null;
  /** The opacity, from 0 to 1. */
  opacity: number;
  /** How the picture is sampled when it is scaled or rotated. The default is `"nearest"`. */
  filter: Filter;

  constructor(picture: Picture, options: PanelOptions) {
    const frame = checkFrame(picture, options.frame);
    this.picture = picture;
    this.frame = options.frame ?? null;
    this.width = options.width ?? frame.width;
    this.height = options.height ?? frame.height;
    this.anchor = options.anchor ?? "center";
    this.tint = options.tint ?? null;
    this.opacity = options.opacity ?? 1;
    this.filter = options.filter ?? "nearest";
    resolveAnchor(this.anchor);
    isLinear(this.filter);
  }

  get bounds(): Rect {
    const { x, y } = usableAnchor(this, this.anchor);
    const width = Math.max(this.width, 0);
    const height = Math.max(this.height, 0);
    return new Rect(-x * width, -y * height, width, height);
  }

  /** Draws the rectangle with its anchor at (x, y), which defaults to the origin. */
  draw(target: Target, x = 0, y = 0): void {
    drawTranslated(target, x, y, this.#drawAtOrigin);
  }

  readonly #drawAtOrigin = (target: Target): void => {
    if (!isUsablePicture(this, this.picture)) return;
    const frame = usableFrame(this, this.picture, this.frame);
    const area = this.bounds;
    if (area.isEmpty || frame.isEmpty || !Number.isFinite(area.right + area.bottom)) return;
    const tint = usableTint(this, this.tint);
    if (tint || this.opacity !== 1) target.tint(tint ?? Color.white, this.opacity);
    this.cover(target, area, frame, usableFilter(this, this.filter));
  };

  /** @internal Draws `frame` over `area`, which is finite and not empty. */
  protected abstract cover(target: Target, area: Rect, frame: Rect, filter: Filter): void;
}
