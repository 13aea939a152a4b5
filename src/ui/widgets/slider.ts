import type { Target } from "../../draw/target.ts";
import type { AccessibleState } from "../../engine/input/ui-gate.ts";
import { checkCallback } from "../../error/check-callback.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { clamp } from "../../math/scalar.ts";
import { Caption, textWidth } from "../caption.ts";
import { drawBox } from "../draw-box.ts";
import type { Widget } from "../widget.ts";
import type { UiCommand, WidgetPointerEvent } from "../widget-events.ts";
import { Labelled, middleStrip, VALUE_OPTIONS, type ValueOptions } from "./labelled.ts";
import { checkedRange, describeInRange, type RangeOptions } from "./range.ts";

/** The options of a slider. */
export interface SliderOptions extends ValueOptions<number>, RangeOptions {
  /**
   * The player's values are `min` and whole steps from it, or `max`. Without a step, a pointer gives any value, and a
   * key or a gamepad moves by a twentieth of the range.
   */
  step?: number;
  /** Writes the value out beside the slider, and for screen readers. By default it is not shown. */
  format?(value: number): string;
}

const STEPS_BY_DEFAULT = 20;

/**
 * A slider. Its `value` is a number from 0 to 1, unless it is given `min` and `max`, and starts at `min`.
 * @throws HolmError if its range is empty, or its step is not above 0.
 * @example
 * ```ts
 * import { slider } from "holm/ui";
 *
 * const lives = slider("Lives", { min: 1, max: 9, step: 1, value: 3, format: String });
 * ```
 */
export function slider(label: string, options: SliderOptions = {}): Widget<number> {
  checkOptionNames("slider option", options, [...VALUE_OPTIONS, "min", "max", "step", "format"]);
  return new Slider(label, options);
}

class Slider extends Labelled<number> {
  readonly #range: Required<RangeOptions>;
  readonly #step: number | undefined;
  readonly #format: SliderOptions["format"];
  readonly #readout = new Caption();
  /** Whether the pointer that is pressing the slider has taken hold of its knob. */
  #isHeld = false;

  constructor(label: string, options: SliderOptions) {
    super(label, options);
    const { step, format } = options;
    this.role = "slider";
    this.focusable = true;
    this.#range = checkedRange(`${this}`, options);
    if (step !== undefined && !(Number.isFinite(step) && step > 0))
      throw new HolmError("bad-option", `The step of ${this} is a number above 0, not ${describe(step)}.`);
    if (format !== undefined) checkCallback("A slider's format", format);
    this.#step = step;
    this.#format = format;
    this.value = options.value ?? this.#range.min;
  }

  override get value(): number {
    return super.value;
  }

  override set value(value: number) {
    if (typeof value !== "number" || Number.isNaN(value)) throw this.badValue(value, "a number");
    super.value = clamp(value, this.#range.min, this.#range.max);
  }

  override get accessibleState(): AccessibleState {
    const { value } = this;
    return {
      range: { ...this.#range, now: value },
      value: this.#format?.(value) ?? describeInRange(value, this.#range),
    };
  }

  override onCommand(command: UiCommand): boolean {
    const { min, max } = this.#range;
    const step = this.#step ?? (max - min) / STEPS_BY_DEFAULT;
    // From between two steps, such as a `max` that is no whole step from `min`, a key goes to the nearer in its direction.
    const steps = Number(((this.value - min) / step).toFixed(6));
    if (command === "left") this.change(this.#afterSteps(Math.ceil(steps) - 1, step));
    else if (command === "right") this.change(this.#afterSteps(Math.floor(steps) + 1, step));
    else if (command === "first" || command === "last") this.change(command === "first" ? min : max);
    else return false;
    return true;
  }

  override onPointer({ type, position, start, pointer }: WidgetPointerEvent): void {
    const track = this.#trackIn(this.controlBounds);
    const reach = 2 * this.#knobWidth;
    if (type === "down") this.#isHeld = false;
    // A finger may be about to scroll instead, so it takes hold only once it has gone sideways or let go.
    const isMeant = pointer === 0 || type === "up" || Math.abs(position.x - start.x) > Math.abs(position.y - start.y);
    this.#isHeld ||= isMeant && Math.max(start.x, position.x) >= track.x - reach;
    if (!this.#isHeld || type === "cancel") return;
    const { min, max } = this.#range;
    const share = clamp(
      (position.x - track.x - this.#knobWidth / 2) / Math.max(track.width - this.#knobWidth, 1),
      0,
      1,
    );
    const step = this.#step;
    if (share === 1) this.change(max);
    else
      this.change(step ? this.#afterSteps(Math.round((share * (max - min)) / step), step) : min + share * (max - min));
  }

  protected drawControl(target: Target, bounds: Rect): void {
    const { theme, value } = this;
    const { min, max } = this.#range;
    const room = this.#trackIn(bounds);
    const track = middleStrip(room, 4 * theme.scale);
    const along = Math.round(((value - min) / (max - min)) * (track.width - this.#knobWidth));
    drawBox(target, theme, "field", track);
    drawBox(target, theme, "fill", new Rect(track.x, track.y, along + this.#knobWidth / 2, track.height));
    drawBox(
      target,
      theme,
      "knob",
      middleStrip(new Rect(track.x + along, room.y, this.#knobWidth, room.height), 10 * theme.scale),
    );
    const readout = new Rect(track.right, bounds.y, bounds.right - track.right, bounds.height);
    if (this.#format) this.#readout.drawLine(target, theme, this.#format(value), readout, "right");
  }

  get #knobWidth(): number {
    return 6 * this.theme.scale;
  }

  /** The control without the room that its widest readout needs. */
  #trackIn(bounds: Rect): Rect {
    const format = this.#format;
    if (!format) return bounds;
    const { min, max } = this.#range;
    const samples = [min, max, this.#step ? this.#afterSteps(1, this.#step) : max];
    const readout = Math.max(...samples.map((value) => textWidth(this.theme, format(value)))) + 2 * this.theme.gap;
    return new Rect(bounds.x, bounds.y, Math.max(bounds.width - readout, this.#knobWidth), bounds.height);
  }

  /** Rounds away the error of the sum, so that three steps of 0.1 give 0.3. */
  #afterSteps(steps: number, step: number): number {
    const decimals = clamp(11 - Number(step.toExponential().split("e")[1]), 0, 100);
    return Number((this.#range.min + steps * step).toFixed(decimals)) + 0;
  }
}
