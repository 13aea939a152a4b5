import type { Target } from "../../draw/target.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { clamp } from "../../math/scalar.ts";
import { drawBox } from "../draw-box.ts";
import type { Widget } from "../widget.ts";
import type { UiCommand } from "../widget-events.ts";
import { Labelled, middleStrip, VALUE_OPTIONS, type ValueOptions } from "./labelled.ts";

/** How long the knob takes to cross, in seconds. */
const SLIDE_SECONDS = 0.08;

/**
 * A switch that is on or off. Its `value` is a boolean, and false by default.
 * @throws HolmError if an option is unknown.
 * @example
 * ```ts
 * import type { Scene } from "holm";
 * import { toggle } from "holm/ui";
 * declare const scene: Scene;
 *
 * const fullscreen = toggle("Fullscreen", { onChange: (isOn) => (scene.window.fullscreen = isOn) });
 * ```
 */
export function toggle(label: string, options: ValueOptions<boolean> = {}): Widget<boolean> {
  checkOptionNames("toggle option", options, VALUE_OPTIONS);
  return new Toggle(label, options);
}

class Toggle extends Labelled<boolean> {
  /** How far the knob still is from where the value puts it, as a share of its way. */
  #lag = 0;

  constructor(label: string, options: ValueOptions<boolean>) {
    super(label, options);
    this.role = "switch";
    this.focusable = true;
    this.value = options.value ?? false;
  }

  override get value(): boolean {
    return super.value;
  }

  override set value(isOn: boolean) {
    if (typeof isOn !== "boolean") throw this.badValue(isOn, "true or false");
    super.value = isOn;
  }

  override onCommand(command: UiCommand): boolean {
    if (command !== "accept") return false;
    this.#lag = 1;
    this.change(!this.value);
    return true;
  }

  override onTick(seconds: number): void {
    this.#lag = clamp(this.#lag - seconds / SLIDE_SECONDS, 0, 1);
  }

  protected override get controlWidth(): number {
    return 20 * this.theme.scale;
  }

  protected drawControl(target: Target, { right, y, height }: Rect): void {
    const { theme, controlWidth } = this;
    const track = middleStrip(new Rect(right - controlWidth, y, controlWidth, height), 10 * theme.scale);
    drawBox(target, theme, this.value ? "fill" : "field", track);
    const along = Math.round((track.width - track.height) * (this.value ? 1 - this.#lag : this.#lag));
    drawBox(target, theme, "knob", new Rect(track.x + along, track.y, track.height, track.height).inset(theme.scale));
  }
}
