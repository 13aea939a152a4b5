import type { BlendMode } from "../../color/blend.ts";
import type { ColorLike } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { Anchor } from "../../geometry/anchor.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import { type Limits, overshootWithin } from "../../math/limits.ts";
import type { Picture } from "../../picture/picture.ts";
import { checkFrame } from "../options.ts";
import { blankPictureOptions } from "../picture-options.ts";
import { resolveAnchor } from "../resolve-anchor.ts";
import type { Drawable, Filter, Target } from "../target.ts";
import { expectSetting, isUsablePicture, usableBlend, usableFilter, usableFrame, usableTint } from "./usable.ts";

/** A sprite's initial settings. Each can be changed later, as a property of the same name. */
export type SpriteOptions = Partial<
  Pick<Sprite, "frame" | "anchor" | "flipX" | "flipY" | "tint" | "opacity" | "filter" | "blend">
>;

/** The options that `AnimatedSprite` shares. */
export const SPRITE_OPTIONS = ["anchor", "flipX", "flipY", "tint", "opacity", "filter", "blend"] as const;

/** Refilled for each call, which is faster than making new options. This is safe because no target keeps its options. */
const options = /* @__PURE__ */ blankPictureOptions();
const position = /* @__PURE__ */ new MutableVec();

/**
 * A drawable that shows a picture, or a frame of one, with its anchor at the origin.
 * @example
 * ```ts
 * import { type Picture, type Scene, Sprite, vec } from "holm";
 *
 * declare const scene: Scene, hero: Picture;
 * const sprite = new Sprite(hero, { anchor: "bottom" });
 * scene.add({ position: vec(80, 120), graphic: sprite });
 * sprite.flipX = true;
 * ```
 */
export class Sprite implements Drawable {
  /**
   * @internal Goes up whenever any sprite outgrows what its `cullingReach` returned, so that cull caches know to clear.
   */
  static reachVersion = 0;
  /** @internal */
  static readonly limits: Limits = { opacity: /* @__PURE__ */ overshootWithin(0, 1) };
  #anchorFraction: Vec;
  #picture: Picture;
  #frame: Rect | null;
  /** Whether the sprite is mirrored left to right, about its anchor. */
  flipX: boolean;
  /** Whether the sprite is mirrored top to bottom, about its anchor. */
  flipY: boolean;
  /** A colour that every pixel is multiplied by, or `null`. */
  tint: ColorLike | null;
  /** The opacity, from 0 to 1. */
  opacity: number;
  /** How the picture is sampled when it is scaled or rotated. The default is `"nearest"`. */
  filter: Filter;
  /** The blend mode, or `null` to use the target's. */
  blend: BlendMode | null;
  #anchor: Anchor | Vec;
  #reportedReach = 0;

  constructor(picture: Picture, given: SpriteOptions = {}) {
    checkOptionNames("sprite option", given, ["frame", ...SPRITE_OPTIONS]);
    this.#picture = picture;
    this.#frame = given.frame ?? null;
    this.flipX = given.flipX ?? false;
    this.flipY = given.flipY ?? false;
    this.tint = given.tint ?? null;
    this.opacity = given.opacity ?? 1;
    this.filter = given.filter ?? "nearest";
    this.blend = given.blend ?? null;
    this.#anchor = given.anchor ?? "center";
    this.#anchorFraction = resolveAnchor(this.#anchor);
    checkFrame(picture, this.frame);
  }

  /** The picture that the sprite shows. */
  get picture(): Picture {
    return this.#picture;
  }

  set picture(picture: Picture) {
    if (!isUsablePicture(this, picture)) return;
    this.#picture = picture;
    this.#updateReach();
  }

  /**
   * The part of the picture that shows, or `null` for all of it. A frame that is not whole pixels inside the picture is
   * drawn rounded and cut to the picture, with a warning.
   */
  get frame(): Rect | null {
    return this.#frame;
  }

  set frame(frame: Rect | null) {
    this.#frame = frame;
    this.#updateReach();
  }

  /** The point that is drawn at the origin: a name, or fractions of the width and height. The default is `"center"`. */
  get anchor(): Anchor | Vec {
    return this.#anchor;
  }

  set anchor(anchor: Anchor | Vec) {
    if (!expectSetting(this, "anchor", anchor, anchor !== null, "a name or a Vec")) return;
    this.#anchorFraction = resolveAnchor(anchor);
    this.#anchor = anchor;
    this.#updateReach();
  }

  get bounds(): Rect {
    const { width, height } = this.frame ?? this.picture;
    const { x, y } = this.#anchorFraction;
    return new Rect((this.flipX ? x - 1 : -x) * width, (this.flipY ? y - 1 : -y) * height, width, height);
  }

  /**
   * @internal Returns a bound on how far the sprite reaches from its anchor along either axis. The bound holds until
   * `reachVersion` changes.
   */
  cullingReach(): number {
    this.#reportedReach = Math.max(this.#reportedReach, this.#reach, 1);
    return this.#reportedReach;
  }

  #updateReach(): void {
    if (this.#reportedReach > 0 && !(this.#reach <= this.#reportedReach)) {
      Sprite.reachVersion++;
      this.#reportedReach = this.#reach;
    }
  }

  get #reach(): number {
    const { width, height } = this.frame ?? this.picture;
    return Math.max(
      width * (Math.abs(this.#anchorFraction.x - 0.5) + 0.5),
      height * (Math.abs(this.#anchorFraction.y - 0.5) + 0.5),
    );
  }

  /** Draws the sprite with its anchor at (x, y), which defaults to the origin. */
  draw(target: Target, x = 0, y = 0): void {
    this.drawAt(target, position.set(x, y));
  }

  /** @internal Like `draw`. Numbers that are passed in an object need no boxing, which a crowd of sprites would feel. */
  drawAt(target: Target, at: Xy): void {
    if (this.#isPlain) {
      const { picture } = this;
      const { x, y } = this.#anchorFraction;
      target.drawPicture(picture, at.x - x * picture.width, at.y - y * picture.height);
    } else this.#drawWithOptions(target, at);
  }

  /** Whether every option has its default. Targets have a faster path for such a call. */
  get #isPlain(): boolean {
    const isAltered = this.frame || this.flipX || this.flipY || this.blend;
    return !isAltered && this.tint === null && this.opacity === 1 && this.filter === "nearest";
  }

  #drawWithOptions(target: Target, { x, y }: Xy): void {
    const frame = this.frame ?? this.picture.bounds;
    const width = this.flipX ? -frame.width : frame.width;
    const height = this.flipY ? -frame.height : frame.height;
    options.frame = frame;
    options.width = width;
    options.height = height;
    options.tint = this.tint ?? undefined;
    options.opacity = this.opacity;
    options.filter = this.filter;
    options.blend = this.blend ?? undefined;
    // The target checks the settings anyway, so they are looked at here only once it has refused one.
    try {
      target.drawPicture(
        this.picture,
        x - this.#anchorFraction.x * width,
        y - this.#anchorFraction.y * height,
        options,
      );
    } catch (error) {
      if (!(error instanceof HolmError)) throw error;
      this.#drawWithUsableSettings(target, x, y);
    }
  }

  #drawWithUsableSettings(target: Target, x: number, y: number): void {
    const frame = usableFrame(this, this.picture, this.frame);
    const given = this.frame instanceof Rect ? this.frame : frame;
    const [signX, signY] = [this.flipX ? -1 : 1, this.flipY ? -1 : 1];
    // What is left of the frame is drawn where it would have been, so that it stays inside `bounds`.
    const left = x + signX * (frame.x - given.x - this.#anchorFraction.x * given.width);
    const top = y + signY * (frame.y - given.y - this.#anchorFraction.y * given.height);
    target.drawPicture(this.picture, left, top, {
      frame,
      width: signX * frame.width,
      height: signY * frame.height,
      opacity: this.opacity,
      tint: usableTint(this, this.tint),
      filter: usableFilter(this, this.filter),
      blend: usableBlend(this, this.blend),
    });
  }
}
