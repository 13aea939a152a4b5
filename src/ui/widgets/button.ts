import type { Target } from "../../draw/target.ts";
import type { AccessibleState } from "../../engine/input/ui-gate.ts";
import { checkCallback } from "../../error/check-callback.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { measureText } from "../../text/draw-text.ts";
import { contentOf, plainTextOf, type RichText } from "../../text/rich-text.ts";
import { Caption, textStyleOf } from "../caption.ts";
import { drawBox } from "../draw-box.ts";
import { WIDGET_OPTIONS, Widget, type WidgetOptions } from "../widget.ts";
import type { UiCommand } from "../widget-events.ts";

/** The options of a button. */
export interface ButtonOptions extends WidgetOptions {
  /** What the button shows in place of its label, such as `[{ picture: gear }]` for an icon. */
  text?: RichText;
}

/**
 * A button. A click, a tap, Enter, Space or a gamepad's A presses it.
 * @throws HolmError if `onPress` is not a function, or an option is unknown.
 * @example
 * ```ts
 * import type { Scene } from "holm";
 * import { button } from "holm/ui";
 * declare const scene: Scene;
 *
 * const play = button("Play", () => scene.goTo("play"), { tooltip: "Starts a new game" });
 * ```
 */
export function button(label: string, onPress: () => void = () => {}, options: ButtonOptions = {}): Button {
  checkCallback("What a button does", onPress);
  checkOptionNames("button option", options, [...WIDGET_OPTIONS, "text"]);
  return new Button(label, onPress, options);
}

const MAX_LINES = 3;

/** A button. Make one with `button`. */
export class Button extends Widget<undefined> {
  readonly #onPress: () => void;
  readonly #caption = new Caption();
  #text: RichText | null = null;

  /** @internal */
  constructor(label: string, onPress: () => void, options: ButtonOptions) {
    super(label, options);
    this.role = "button";
    this.focusable = true;
    this.#onPress = onPress;
    this.text = options.text ?? null;
  }

  /** What the button shows in place of its label, or `null`. */
  get text(): RichText | null {
    return this.#text;
  }

  set text(text: RichText | null) {
    if (text === this.#text) return;
    if (text !== null) contentOf(text);
    this.#text = text;
    this.invalidate();
  }

  override get accessibleState(): AccessibleState {
    const shown = typeof this.#text === "string" ? this.#text : this.label;
    return shown === this.label ? {} : { value: plainTextOf(shown) };
  }

  /** @internal */
  override canShrink(axis: "x" | "y"): boolean {
    return axis === "x";
  }

  measure(available: Vec): Vec {
    const { theme } = this;
    const shown = this.#text ?? this.label;
    // Words wrap on a narrow screen, but a single one is cut short instead.
    const maxLines = /\s/.test(plainTextOf(shown)) ? MAX_LINES : 1;
    const maxWidth = Math.max(available.x - 2 * theme.scale, 0);
    const { widest, height } = measureText(shown, { ...textStyleOf(theme), maxWidth, maxLines });
    const size = new Vec(Math.ceil(widest) + 2 * theme.padding, height + theme.controlHeight - theme.lineHeight);
    return size.mapped((side) => Math.max(side, theme.controlHeight));
  }

  draw(target: Target): void {
    const { theme, bounds, isPressed } = this;
    const { scale } = theme;
    drawBox(
      target,
      theme,
      isPressed ? "buttonPressed" : this.hasFocus || this.isHovered ? "buttonHover" : "button",
      bounds,
    );
    const line = new Rect(
      bounds.x + scale,
      bounds.y + (isPressed ? scale : 0),
      bounds.width - 2 * scale,
      bounds.height,
    );
    this.#caption.drawLine(target, theme, this.#text ?? this.label, line, "center", theme.colors.text, MAX_LINES);
  }

  override onCommand(command: UiCommand): boolean {
    if (command !== "accept") return false;
    this.play("accept");
    this.#onPress();
    return true;
  }
}
