import { Color, type ColorLike } from "../color/color.ts";
import { expectSetting, usable, usableBlend } from "../draw/drawables/usable.ts";
import { isGradientOrPattern } from "../draw/paint/paint-kind.ts";
import type { Drawable, Target } from "../draw/target.ts";
import { checkCallback } from "../error/check-callback.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { clamp } from "../math/scalar.ts";
import type { CharacterMap } from "./character-map.ts";
import { type Decoration, decoratedBounds, decorationOf, isFiniteVec } from "./decoration.ts";
import { drawLettering } from "./draw-lettering.ts";
import { graphemesOf } from "./graphemes.ts";
import { type Layout, layOut } from "./layout.ts";
import { type CharacterLook, Lettering, USUAL_LOOK } from "./lettering.ts";
import { flipsOf } from "./paint-glyphs.ts";
import { type Content, contentOf, isSameText, type RichText } from "./rich-text.ts";
import type { TextStyle } from "./text-style.ts";

const LOOK_OPTIONS = ["offset", "color", "opacity"] as const;

/**
 * A piece of text as a drawable, such as an entity's `graphic`. Its anchor is its centre unless the style gives
 * another.
 * @example
 * ```ts
 * import { Label, type Scene, vec } from "holm";
 * declare const scene: Scene;
 *
 * const score = new Label("0", { size: 20 });
 * scene.add({ graphic: score, position: vec(160, 20) });
 * score.text = "120";
 * ```
 */
export class Label implements Drawable {
  #content: Content;
  #style: Readonly<TextStyle>;
  /** The style without a colour or a blend mode that would be refused in a frame. */
  #usableStyle: TextStyle;
  #decoration: Decoration | null;
  #layout: Layout;
  #shown = Infinity;
  #eachCharacter: Label["eachCharacter"] = null;
  /** The text's characters, once something has needed them. */
  #characters: string[] | null = null;
  /** What was last drawn, and how many characters that shows. */
  #lettering: Lettering | null = null;
  #letteringShows = Infinity;

  /** @throws HolmError if a span or the style has an unknown option or a bad value. */
  constructor(text: RichText, style: TextStyle = {}) {
    this.#content = contentOf(text);
    this.#layout = layoutOf(this.#content, style);
    this.#decoration = decorationOf(style);
    this.#style = frozenCopyOf(style);
    this.#usableStyle = usableStyle(this, style);
  }

  /**
   * The text. It can be set to any `RichText`, and reads as the text of all the spans together, with U+FFFC for each
   * picture. The label is laid out again only when the text changes, so setting equal text in every tick is cheap.
   */
  get text(): string {
    return this.#content.given;
  }

  set text(text: RichText) {
    if (isSameText(this.#content, text)) return;
    const content = contentOf(text);
    this.#layout = layoutOf(content, this.#style);
    this.#content = content;
    this.#characters = this.#lettering = null;
  }

  /**
   * The style, which is frozen. To change one option, set a whole style: `label.style = { ...label.style, color: "red"
   * }`. A bad colour or blend mode is ignored, with a warning.
   */
  get style(): Readonly<TextStyle> {
    return this.#style;
  }

  set style(style: TextStyle) {
    const layout = layoutOf(this.#content, style);
    this.#decoration = decorationOf(style);
    this.#layout = layout;
    this.#lettering = null;
    this.#style = frozenCopyOf(style);
    this.#usableStyle = usableStyle(this, style);
  }

  /**
   * The number of characters, as a reader would count them: a letter with its accents is one, and so is an emoji, a
   * space, a line end or a picture. Every index of a label counts these, in the order of the text.
   */
  get length(): number {
    return this.#allCharacters().length;
  }

  /**
   * How many characters are drawn, from the start of the text. The layout stays that of the whole text. The default is
   * `Infinity`. A fraction is rounded down when drawing, so a tween of this property makes a typewriter.
   * @example
   * ```ts
   * import { Label, type Scene } from "holm";
   * declare const scene: Scene;
   *
   * const line = new Label("It is dangerous to go alone.");
   * line.shown = 0;
   * scene.on("tick", (seconds) => void (line.shown += 30 * seconds));
   * ```
   */
  get shown(): number {
    return this.#shown;
  }

  set shown(count: number) {
    if (typeof count !== "number" || Number.isNaN(count)) {
      const cure = "Give a number, or Infinity for all. Before a tween, set it to a finite number.";
      throw new HolmError("bad-option", `A label cannot have ${describe(count)} characters shown. ${cure}`);
    }
    this.#shown = count;
  }

  /**
   * A function that is called for each shown character whenever the label is drawn, or `null`. It may return an `offset`
   * in pixels, a `color` in place of the character's own, and an `opacity` to multiply by. Offsets change neither the
   * layout nor `bounds`. A bad value is ignored, with a warning.
   * @example
   * ```ts
   * import { Label, type Scene, sin, vec } from "holm";
   * declare const scene: Scene;
   *
   * const ghost = new Label("Boooooo");
   * ghost.eachCharacter = (index) => ({ offset: vec(0, 2 * sin(8 * scene.time + index)) });
   * ```
   */
  get eachCharacter():
    | ((index: number, character: string) => { offset?: Vec; color?: ColorLike; opacity?: number } | null | undefined)
    | null {
    return this.#eachCharacter;
  }

  set eachCharacter(callback: Label["eachCharacter"]) {
    if (callback !== null && callback !== undefined) checkCallback("A label's eachCharacter", callback);
    this.#eachCharacter = callback ?? null;
  }

  /**
   * The rectangle that the lines occupy, with their outline and shadow, and with the anchor at the origin. Some fonts'
   * glyphs reach a little outside it.
   */
  get bounds(): Rect {
    const bounds = this.#flipped(this.#layout.bounds);
    return this.#decoration ? decoratedBounds(bounds, this.#layout, this.#decoration) : bounds;
  }

  /**
   * Returns the index of the character whose `characterBounds` hold a point, or `null` if there is none. The point is in
   * the label's own coordinates, which have the anchor at the origin.
   * @throws HolmError if `point` is not a `Vec`.
   */
  characterAt(point: Vec): number | null {
    return this.#map().characterAt(this.#unflipped(point));
  }

  /**
   * Returns the rectangle of a character in the label's own coordinates, whether or not it is shown. The rectangle is as
   * high as the line. The letters of a ligature share its width, and a character that takes no room has no width.
   * @throws HolmError unless `index` is a whole number from 0 up to, but not including, `length`.
   */
  characterBounds(index: number): Rect {
    const map = this.#map();
    if (!Number.isInteger(index) || index < 0 || index >= map.length) {
      const cure = `Give a whole number that is at least 0 and less than its length, which is ${map.length}.`;
      throw new HolmError("bad-index", `A label has no character at the index ${describe(index)}. ${cure}`);
    }
    return this.#flipped(map.boundsOf(index));
  }

  /** @internal Returns the position of the caret that is nearest to a point, from 0 to `length`. */
  caretAt(point: Vec): number {
    return this.#map().caretAt(this.#unflipped(point));
  }

  /** @internal Returns the caret before a character, with no width. `index` is clamped to between 0 and `length`. */
  caretBounds(index: number): Rect {
    const map = this.#map();
    return this.#flipped(map.caretBounds(clamp(Math.floor(index) || 0, 0, map.length)));
  }

  /** Draws the label with its anchor at (x, y), which is the origin by default. */
  draw(target: Target, x = 0, y = 0): void {
    drawLettering(target, this.#currentLettering(), x, y, this.#usableStyle, this.#decoration);
  }

  #currentLettering(): Lettering {
    const shows = this.#shown === Infinity || this.#shown >= this.length ? Infinity : Math.floor(this.#shown);
    if (this.#eachCharacter) {
      const looks = this.#looksBy(this.#eachCharacter, shows);
      return this.#letteringOf((index) => (index < shows ? (looks[index] ?? USUAL_LOOK) : null));
    }
    if (!this.#lettering || this.#letteringShows !== shows) {
      this.#letteringShows = shows;
      this.#lettering =
        shows === Infinity
          ? new Lettering(this.#layout, this.#content)
          : this.#letteringOf((index) => (index < shows ? USUAL_LOOK : null));
    }
    return this.#lettering;
  }

  #letteringOf(lookOf: (index: number) => CharacterLook | null): Lettering {
    this.#map();
    return new Lettering(this.#layout, this.#content, lookOf);
  }

  /** Asks for the look of each shown character. The answers are copied, so the callback may reuse one object. */
  #looksBy(callback: NonNullable<Label["eachCharacter"]>, shows: number): CharacterLook[] {
    const flips = flipsOf(this.#style);
    return this.#allCharacters()
      .slice(0, Math.max(shows, 0))
      .map((character, index) => {
        const look = usable(this, "eachCharacter", callback(index, character), checkLookNames);
        if (!look) return USUAL_LOOK;
        const { offset = Vec.zero, opacity = 1 } = look;
        const hasOffset = expectSetting(this, "eachCharacter offset", offset, isFiniteVec(offset), "a finite Vec");
        const isNumber = typeof opacity === "number" && !Number.isNaN(opacity);
        return {
          // Glyphs are flipped after they are moved, and an offset is in the label's own coordinates.
          offset: hasOffset ? new Vec(offset.x * flips.x, offset.y * flips.y) : undefined,
          color: usable(this, "eachCharacter color", look.color, Color.from),
          opacity: expectSetting(this, "eachCharacter opacity", opacity, isNumber, "a number") ? opacity : 1,
        };
      });
  }

  #allCharacters(): string[] {
    this.#characters ??= graphemesOf(this.#content.given);
    return this.#characters;
  }

  /** Returns where the characters are. A plain label is laid out once more for this, when it is first needed. */
  #map(): CharacterMap {
    while (!this.#layout.characters) this.#layout = layOut(this.#content, this.#style, "center", true);
    return this.#layout.characters;
  }

  #flipped(bounds: Rect): Rect {
    if (!this.#style.flipX && !this.#style.flipY) return bounds;
    const flips = flipsOf(this.#style);
    return Rect.fromCorners(bounds.min.scaled(flips), bounds.max.scaled(flips));
  }

  #unflipped(point: Vec): Vec {
    if (typeof point?.x !== "number" || typeof point.y !== "number") {
      throw new HolmError("bad-point", `A point in a label is a Vec, such as vec(4, 2), not ${describe(point)}.`);
    }
    return flipsOf(this.#style).scaled(new Vec(point.x, point.y));
  }
}

function layoutOf(content: Content, style: TextStyle): Layout {
  return layOut(content, style, "center", content.spans !== null);
}

/** A label is laid out from its style again later, so the style must not change with the caller's objects. */
function frozenCopyOf(style: TextStyle): Readonly<TextStyle> {
  const copy = { ...style };
  if (Array.isArray(style.font)) copy.font = Object.freeze([...style.font]);
  if (style.axes) copy.axes = Object.freeze({ ...style.axes });
  if (style.outline) copy.outline = Object.freeze({ ...style.outline });
  if (style.shadow) copy.shadow = Object.freeze({ ...style.shadow });
  return Object.freeze(copy);
}

function checkLookNames(look: CharacterLook): void {
  checkOptionNames("character option", look, LOOK_OPTIONS);
}

function usableStyle(label: Label, style: TextStyle): TextStyle {
  const color = usable(label, "color", style.color, (paint) => isGradientOrPattern(paint) || Color.from(paint));
  return { ...style, color, blend: usableBlend(label, style.blend) };
}
