import type { Target } from "../../draw/target.ts";
import { checkCallback } from "../../error/check-callback.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { Caption, textWidth } from "../caption.ts";
import { fillRounded } from "../draw-box.ts";
import { WIDGET_OPTIONS, Widget, type WidgetOptions } from "../widget.ts";

/** The options of a widget that has its label on the left and a value on the right. */
export interface LabelledOptions extends WidgetOptions {
  /** If true, the label is not drawn, and serves only `ui.get` and screen readers. */
  hideLabel?: boolean;
}

/** The options of a widget whose value the player can change. */
export interface ValueOptions<Value> extends LabelledOptions {
  /** The value to start with. */
  value?: Value;
  /** Called each time that the player changes the value. */
  onChange?(value: Value): void;
}

export const LABELLED_OPTIONS = [...WIDGET_OPTIONS, "hideLabel"] as const;
export const VALUE_OPTIONS = [...LABELLED_OPTIONS, "value", "onChange"] as const;

/** The usual width of a control, in multiples of the theme's scale. It is the same for all, so that they line up. */
const CONTROL_WIDTH = 76;

/** A widget that has its label on the left, and on the right a control that shows its value. */
export abstract class Labelled<Value> extends Widget<Value> {
  readonly #hidesLabel: boolean;
  readonly #onChange: ((value: Value) => void) | undefined;
  readonly #caption = new Caption();

  /** @internal */
  constructor(label: string, options: Omit<ValueOptions<Value>, "value">) {
    super(label, options);
    if (options.onChange !== undefined) checkCallback("A widget's onChange", options.onChange);
    this.#hidesLabel = options.hideLabel ?? false;
    this.#onChange = options.onChange;
  }

  /** @internal */
  override canShrink(axis: "x" | "y"): boolean {
    return axis === "x";
  }

  measure(): Vec {
    const { theme } = this;
    const labelWidth = this.#hasLabel ? textWidth(theme, this.label) + theme.padding : 0;
    return new Vec(labelWidth + this.controlWidth + 2 * this.#inset, theme.controlHeight);
  }

  draw(target: Target): void {
    const { theme, bounds, controlBounds } = this;
    if (this.focusable && (this.hasFocus || this.isHovered))
      fillRounded(target, bounds, theme.radius, theme.colors.buttonHover, this.hasFocus ? 0.5 : 0.25);
    const left = bounds.x + this.#inset;
    const line = new Rect(left, bounds.y, controlBounds.x - left - theme.scale, bounds.height);
    if (this.#hasLabel) this.#caption.drawLine(target, theme, this.label, line, "left");
    this.drawControl(target, controlBounds);
  }

  /** @internal */
  protected abstract drawControl(target: Target, bounds: Rect): void;

  /** @internal */
  protected get controlWidth(): number {
    return CONTROL_WIDTH * this.theme.scale;
  }

  /** @internal Where the control is. In a narrow widget, it gives way to the label until it has half of the room. */
  protected get controlBounds(): Rect {
    const { bounds, theme } = this;
    const room = Math.max(bounds.width - 2 * this.#inset, 0);
    const shortfall = Math.max(this.sizeIn(bounds.size).x - bounds.width, 0);
    const shared = Math.min(this.controlWidth, Math.max(this.controlWidth - shortfall, Math.floor(room / 2)), room);
    const width = this.#hasLabel ? shared : room;
    const height = Math.min(bounds.height, theme.controlHeight);
    return new Rect(
      bounds.right - this.#inset - width,
      bounds.y + Math.floor((bounds.height - height) / 2),
      width,
      height,
    );
  }

  /** @internal Sets the value as the player does: with a sound and a call of `onChange`, if it is then different. */
  protected change(value: Value): void {
    const old = this.value;
    this.value = value;
    if (this.value === old) return;
    this.play("change");
    this.changed();
  }

  /** @internal */
  protected changed(): void {
    this.#onChange?.(this.value);
  }

  /** @internal The error for a value of the wrong kind. */
  protected badValue(value: unknown, wanted: string): HolmError {
    return new HolmError("bad-value", `The value of ${this} is ${wanted}, not ${describe(value)}.`);
  }

  get #hasLabel(): boolean {
    return !this.#hidesLabel && this.label !== "";
  }

  /** The room for the focus ring. A bare progress bar needs none. */
  get #inset(): number {
    return this.#hasLabel || this.focusable ? 3 * this.theme.scale : 0;
  }
}

/** A strip of some height across the middle of a rectangle. */
export function middleStrip({ x, y, width, height }: Rect, stripHeight: number): Rect {
  return new Rect(x, y + Math.floor((height - stripHeight) / 2), width, stripHeight);
}
