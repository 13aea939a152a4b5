import { drawTranslated } from "../../draw/draw-translated.ts";
import type { Target } from "../../draw/target.ts";
import type { AccessibleState } from "../../engine/input/ui-gate.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Vec } from "../../geometry/vec.ts";
import { measureText } from "../../text/draw-text.ts";
import { type Content, contentOf, isSameText, type RichText } from "../../text/rich-text.ts";
import { checkStyle, type TextStyle } from "../../text/text-style.ts";
import { Caption, textStyleOf } from "../caption.ts";
import { checkLength, WIDGET_OPTIONS, Widget, type WidgetOptions } from "../widget.ts";

const STYLES = ["color", "font", "size", "weight", "align", "outline", "shadow", "lineHeight", "maxLines"] as const;

/** The options of a text widget. What they leave out of its style comes from the theme. */
export interface TextOptions extends WidgetOptions, Pick<TextStyle, (typeof STYLES)[number]> {
  /** A name for `ui.get` that stays as the text changes. The default is the text itself. */
  label?: string;
  /** How many times the theme's `fontSize` the text is, as for a heading that suits any screen. `size` wins over it. */
  scale?: number;
}

/**
 * Some text, which wraps to the room that it has. Given a function, it shows what that returns in each tick.
 * @throws HolmError if an option is unknown or has a bad value.
 * @example
 * ```ts
 * import { text } from "holm/ui";
 * declare const hero: { gold: number };
 *
 * const title = text("Shop", { size: 20, color: "gold", align: "center" });
 * const purse = text(() => `${hero.gold} gold`, { label: "Purse" });
 * ```
 */
export function text(content: RichText | (() => RichText), options: TextOptions = {}): TextWidget {
  checkOptionNames("text option", options, [...WIDGET_OPTIONS, ...STYLES, "label", "scale"]);
  checkLength("A text's scale", options.scale);
  return new TextWidget(content, options);
}

/** A widget that shows text. Make one with `text`. */
export class TextWidget extends Widget<string> {
  readonly #style: TextStyle;
  readonly #scale: number;
  readonly #followsText: boolean;
  readonly #caption = new Caption();
  /** The size of the text where it has all the room that it wants, and the theme that this was measured in. */
  #unwrapped: { readonly theme: object; readonly size: Vec } | null = null;
  /** Whether the layout has measured it in less room than that. */
  #wraps = false;
  #read: (() => RichText) | null;
  #content: Content = contentOf("");

  /** @internal */
  constructor(content: RichText | (() => RichText), options: TextOptions) {
    super(options.label, options);
    this.role = "text";
    this.#style = Object.fromEntries(
      STYLES.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])),
    );
    checkStyle(this.#style);
    this.#scale = options.scale ?? 1;
    this.#followsText = options.label === undefined;
    this.#read = typeof content === "function" ? content : null;
    this.#show(typeof content === "function" ? content() : content);
  }

  /** The text. It can be set to any `RichText`, which replaces a function, and it reads as a plain string. */
  override get value(): string {
    return this.#content.given;
  }

  override set value(content: RichText) {
    this.#show(content);
    this.#read = null;
  }

  override get accessibleState(): AccessibleState {
    return this.#followsText ? {} : { value: this.value };
  }

  /** @internal */
  override canShrink(axis: "x" | "y"): boolean {
    return axis === "x";
  }

  measure(available: Vec): Vec {
    if (this.#unwrapped?.theme !== this.theme)
      this.#unwrapped = { theme: this.theme, size: this.#sizeWithin(Infinity) };
    this.#wraps ||= this.#unwrapped.size.x > available.x;
    return this.#unwrapped.size.x > available.x ? this.#sizeWithin(available.x) : this.#unwrapped.size;
  }

  draw(target: Target): void {
    const { x, y, width, height } = this.bounds;
    const spare = Math.max(height - this.sizeIn(new Vec(width, height)).y, 0);
    const label = this.#caption.labelFor(this.#text, this.#styleFor(width));
    // The target is moved, so that a gradient is relative to the text's corner wherever the layout puts that.
    drawTranslated(target, x, y + Math.floor(spare / 2), () => label.draw(target));
  }

  override onTick(_seconds: number): void {
    if (this.#read) this.#show(this.#read());
  }

  get #text(): RichText {
    return this.#content.spans ?? this.#content.given;
  }

  #sizeWithin(maxWidth: number): Vec {
    const { widest, height } = measureText(this.#text, this.#styleFor(maxWidth));
    return new Vec(Math.ceil(widest), height);
  }

  #styleFor(maxWidth: number): TextStyle {
    return { ...textStyleOf(this.theme), size: this.#scale * this.theme.fontSize, ...this.#style, maxWidth };
  }

  #show(content: RichText): void {
    if (isSameText(this.#content, content)) return;
    this.#content = contentOf(content);
    if (this.#followsText) this.relabel(this.#content.given);
    // A score or a clock changes in most ticks, and mostly keeps its size. Nothing need be laid out again then.
    const old = this.#unwrapped;
    this.#unwrapped = this.host && { theme: this.theme, size: this.#sizeWithin(Infinity) };
    if (!this.#wraps && old && this.#unwrapped?.size.equals(old.size)) return;
    this.#wraps = false;
    this.invalidate();
  }
}
