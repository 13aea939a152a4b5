import type { Target } from "../../draw/target.ts";
import type { AccessibleState } from "../../engine/input/ui-gate.ts";
import { checkCallback } from "../../error/check-callback.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { Caption, textWidth } from "../caption.ts";
import { drawArrow } from "../draw-box.ts";
import type { Widget } from "../widget.ts";
import type { UiCommand, WidgetPointerEvent } from "../widget-events.ts";
import { Labelled, VALUE_OPTIONS, type ValueOptions } from "./labelled.ts";

/** The options of a choice. */
export interface ChoiceOptions<Value> extends ValueOptions<Value> {
  /** Writes a value out. The default is `String`. */
  format?(value: Value): string;
}

/** The room for each arrow, in multiples of the theme's scale. */
const ARROW_WIDTH = 8;

/**
 * One of several values, between two arrows that step through them and wrap round. Its `value` starts as the first.
 * @throws HolmError if there are no values, or `value` is not one of them.
 * @example
 * ```ts
 * import { choice } from "holm/ui";
 *
 * const difficulty = choice("Difficulty", ["Easy", "Normal", "Hard"], { value: "Normal" });
 * ```
 */
export function choice<const Value>(
  label: string,
  values: readonly Value[],
  options: ChoiceOptions<NoInfer<Value>> = {},
): Widget<Value> {
  checkOptionNames("choice option", options, [...VALUE_OPTIONS, "format"]);
  return new Choice(label, values, options);
}

class Choice<Value> extends Labelled<Value> {
  readonly #values: readonly Value[];
  readonly #names: readonly string[];
  readonly #caption = new Caption();
  #index = 0;

  constructor(label: string, values: readonly Value[], options: ChoiceOptions<Value>) {
    super(label, options);
    if (!Array.isArray(values) || values.length === 0)
      throw new HolmError("empty-choice", `The choice "${label}" needs a list of at least one value.`);
    const { format = String } = options;
    checkCallback("A choice's format", format);
    this.role = "spinbutton";
    this.focusable = true;
    this.#values = [...values];
    this.#names = values.map((value) => format(value));
    if (options.value !== undefined) this.value = options.value;
  }

  override get value(): Value {
    return this.#values[this.#index];
  }

  override set value(value: Value) {
    const index = this.#values.indexOf(value);
    if (index < 0) throw this.badValue(value, `one of ${this.#values.map(String).join(", ")}`);
    this.#index = index;
  }

  override get accessibleState(): AccessibleState {
    return { range: { min: 1, max: this.#values.length, now: this.#index + 1 }, value: this.#names[this.#index] };
  }

  override onCommand(command: UiCommand): boolean {
    if (command !== "left" && command !== "right" && command !== "accept") return false;
    const count = this.#values.length;
    this.change(this.#values[(this.#index + (command === "left" ? count - 1 : 1)) % count]);
    return true;
  }

  override onPointer({ type, position }: WidgetPointerEvent): void {
    if (type !== "up" || !this.bounds.contains(position)) return;
    const { x, width } = this.controlBounds;
    const isOnLeftArrow = position.x >= x - ARROW_WIDTH * this.theme.scale && position.x < x + width / 3;
    this.onCommand(isOnLeftArrow ? "left" : "right");
  }

  protected override get controlWidth(): number {
    const { theme } = this;
    const widest = this.#names.reduce((most, name) => Math.max(most, textWidth(theme, name)), 0);
    return Math.max(super.controlWidth, widest + 2 * ARROW_WIDTH * theme.scale);
  }

  protected drawControl(target: Target, { x, y, width, height, right, center }: Rect): void {
    const { theme } = this;
    const arrow = ARROW_WIDTH * theme.scale;
    const color = this.hasFocus ? theme.colors.accent : theme.colors.muted;
    drawArrow(target, theme, new Vec(x + 2 * theme.scale, center.y), "left", color);
    drawArrow(target, theme, new Vec(right - theme.scale, center.y), "right", color);
    const line = new Rect(x + arrow, y, width - 2 * arrow, height);
    this.#caption.drawLine(target, theme, this.#names[this.#index], line, "center");
  }
}
