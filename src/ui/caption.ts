import type { ColorLike } from "../color/color.ts";
import type { Target } from "../draw/target.ts";
import type { Rect } from "../geometry/rect.ts";
import { measureText } from "../text/draw-text.ts";
import { Label } from "../text/label.ts";
import type { RichText } from "../text/rich-text.ts";
import { isSameOption, type TextStyle } from "../text/text-style.ts";
import type { Theme } from "./theme.ts";

/** A theme's style of text, with its top-left corner as the anchor. */
export function textStyleOf({ font, fontSize, colors }: Theme): TextStyle {
  return { font, size: fontSize, color: colors.text, anchor: "top-left" };
}

/** The width of some text in a theme's font, in whole pixels. */
export function textWidth(theme: Theme, text: RichText): number {
  return Math.ceil(measureText(text, textStyleOf(theme)).widest);
}

/** A label that is laid out again only when it is given other text or another style. */
export class Caption {
  #label: Label | null = null;

  labelFor(text: RichText, style: TextStyle): Label {
    this.#label ??= new Label(text, style);
    if (!isSameOption(this.#label.style, style)) this.#label.style = style;
    this.#label.text = text;
    return this.#label;
  }

  /** Draws one line, or up to `maxLines`, centred in the height of a box. What does not fit gets an ellipsis. */
  drawLine(
    target: Target,
    theme: Theme,
    text: RichText,
    box: Rect,
    align: TextStyle["align"],
    color: ColorLike = theme.colors.text,
    maxLines = 1,
  ): void {
    if (box.isEmpty) return;
    const label = this.labelFor(text, {
      ...textStyleOf(theme),
      color,
      align,
      maxWidth: box.width,
      maxHeight: box.height,
      maxLines,
    });
    label.draw(target, box.x, box.y + Math.floor((box.height - label.bounds.height) / 2));
  }
}
