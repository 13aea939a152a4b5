import type { ColorLike } from "../../color/color.ts";
import { Color } from "../../color/color.ts";
import type { Target } from "../../draw/target.ts";
import type { AccessibleState } from "../../engine/input/ui-gate.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import { clamp } from "../../math/scalar.ts";
import { drawBox, fillRounded } from "../draw-box.ts";
import type { Widget } from "../widget.ts";
import { LABELLED_OPTIONS, Labelled, type LabelledOptions, middleStrip } from "./labelled.ts";
import { checkedRange, describeInRange, type RangeOptions } from "./range.ts";

/** The options of a progress bar. */
export interface ProgressBarOptions extends LabelledOptions, RangeOptions {
  /** The value, or a function that gives it in each tick. The default is `min`. */
  value?: number | (() => number);
  /** The colour of the filled part, in place of the theme's. */
  color?: ColorLike;
}

/**
 * A bar that shows a number, such as health. Its `value` is from 0 to 1, unless it is given `min` and `max`.
 * @throws HolmError if its range is empty.
 * @example
 * ```ts
 * import { progressBar } from "holm/ui";
 * declare const hero: { health: number };
 *
 * const health = progressBar("Health", { max: 10, value: () => hero.health, color: "crimson", hideLabel: true });
 * ```
 */
export function progressBar(label: string, options: ProgressBarOptions = {}): Widget<number> {
  checkOptionNames("progress bar option", options, [...LABELLED_OPTIONS, "min", "max", "value", "color"]);
  return new ProgressBar(label, options);
}

class ProgressBar extends Labelled<number> {
  readonly #range: Required<RangeOptions>;
  readonly #color: Color | undefined;
  readonly #isBare: boolean;
  #read: (() => number) | null = null;

  constructor(label: string, options: ProgressBarOptions) {
    super(label, options);
    this.role = "progressbar";
    this.#range = checkedRange(`${this}`, options);
    this.#color = options.color === undefined ? undefined : Color.from(options.color);
    this.#isBare = options.hideLabel || label === "";
    const { value = this.#range.min } = options;
    if (typeof value === "function") this.#read = value;
    else this.#show(value);
    this.onTick();
  }

  override get value(): number {
    return super.value;
  }

  override set value(value: number) {
    this.#show(value);
    this.#read = null;
  }

  override get accessibleState(): AccessibleState {
    return { range: { ...this.#range, now: this.value }, value: describeInRange(this.value, this.#range) };
  }

  override measure(): Vec {
    return this.#isBare ? super.measure().withY(this.#barHeight) : super.measure();
  }

  override onTick(): void {
    if (!this.#read) return;
    const value = this.#read();
    // Nothing done out of nothing to do is an empty bar.
    this.#show(Number.isNaN(value) ? this.#range.min : value);
  }

  protected drawControl(target: Target, bounds: Rect): void {
    const { theme } = this;
    const { min, max } = this.#range;
    const track = this.#isBare ? this.bounds : middleStrip(bounds, this.#barHeight);
    const { x, y, width, height } = track.inset(theme.scale);
    const share = (this.value - min) / (max - min);
    // A bar that is not quite empty, or not quite full, does not look so.
    const filled = new Rect(
      x,
      y,
      share === 0 || share === 1 ? share * width : clamp(Math.round(share * width), 1, width - 1),
      height,
    );
    drawBox(target, theme, "field", track);
    if (this.#color) fillRounded(target, filled, theme.radius - theme.scale, this.#color);
    else drawBox(target, theme, "fill", filled);
  }

  get #barHeight(): number {
    return 8 * this.theme.scale;
  }

  #show(value: number): void {
    if (typeof value !== "number" || Number.isNaN(value)) throw this.badValue(value, "a number");
    super.value = clamp(value, this.#range.min, this.#range.max);
  }
}
