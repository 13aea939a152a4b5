import type { Target } from "../../draw/target.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Rect } from "../../geometry/rect.ts";
import { exp } from "../../math/exponential.ts";
import { clamp } from "../../math/scalar.ts";
import { fillRounded } from "../draw-box.ts";
import { Widget } from "../widget.ts";
import type { WidgetPointerEvent } from "../widget-events.ts";

/** The width of the scroll bar, and of the gutter that it is in, in multiples of the theme's scale. */
const [BAR_WIDTH, GUTTER_WIDTH] = [3, 5];
/** In this many seconds, a flung view slows to 1/e of its speed. */
const FLING_SECONDS = 0.3;
/** The speed of a drag is averaged over about this many seconds. */
const SPEED_SECONDS = 0.05;
/** A fling stops below this many pixels a second, times the theme's scale. */
const MIN_FLING_SPEED = 10;

/** A widget whose content can be taller than it is. It scrolls by the wheel, its bar, a drag or a fling. */
export abstract class Scrolling<Value> extends Widget<Value> {
  #scroll = 0;
  #contentHeight = 0;
  #area = new Rect(0, 0, 0, 0);
  /** Pixels a second. */
  #speed = 0;
  /** What a pointer is holding, and how far it has dragged in this tick. */
  #drag: { readonly holdsBar: boolean; distance: number } | null = null;

  /**
   * How many pixels of the content are above the view. It is kept within the content.
   * @throws HolmError if it is set to anything but a number.
   */
  get scroll(): number {
    this.host?.layOut();
    return Math.round(this.#scroll);
  }

  set scroll(scroll: number) {
    if (typeof scroll !== "number" || Number.isNaN(scroll))
      throw new HolmError("bad-option", `The scroll of ${this} is a number of pixels, not ${describe(scroll)}.`);
    this.#scroll = scroll;
    this.#speed = 0;
    this.host?.rearrange();
  }

  /** @internal Whether the content is taller than the view. */
  get overflows(): boolean {
    return this.#range > 0;
  }

  /** @internal */
  override get takesPointer(): boolean {
    return this.focusable || this.overflows;
  }

  /** @internal */
  override canShrink(_axis: "x" | "y"): boolean {
    return true;
  }

  /** @internal */
  canScroll(direction: "up" | "down"): boolean {
    return direction === "up" ? this.scroll > 0 : this.scroll < Math.round(this.#range);
  }

  /** @internal Scrolls by some pixels, and returns whether there was any way to go. */
  scrollBy(distance: number): boolean {
    this.host?.layOut();
    const to = clamp(this.#scroll + distance, 0, this.#range);
    if (to === this.#scroll) return false;
    this.#scroll = to;
    this.host?.rearrange();
    return true;
  }

  /**
   * @internal Scrolls as little as it takes for a rectangle of the screen to be in view, with up to `margin` pixels of
   * what is above and below it.
   */
  reveal({ top, bottom, height }: Rect, margin = 0): void {
    const area = this.#area;
    const room = clamp(Math.floor((area.height - height) / 2), 0, margin);
    this.#speed = 0;
    this.scrollBy(Math.min(top - room - area.top, Math.max(bottom + room - area.bottom, 0)));
  }

  /** @internal Stops a fling, and returns whether there was one. */
  halt(): boolean {
    const wasMoving = this.#speed !== 0 && !this.#drag;
    this.#speed = 0;
    return wasMoving;
  }

  override onPointer({ type, position, start, delta }: WidgetPointerEvent): void {
    const area = this.#area;
    if (type === "down") this.#drag = { holdsBar: start.x >= area.right - this.gutterWidth, distance: 0 };
    const drag = this.#drag;
    if (!drag) return;
    if (type === "up" || type === "cancel") this.#drag = null;
    else if (drag.holdsBar) {
      const thumb = this.#thumb;
      const travel = this.#range / Math.max(area.height - thumb.height, 1);
      const missesThumb = type === "down" && (position.y < thumb.top || position.y > thumb.bottom);
      this.scrollBy(travel * (missesThumb ? position.y - thumb.center.y : delta.y));
    } else {
      drag.distance -= delta.y;
      this.scrollBy(-delta.y);
    }
  }

  override onTick(seconds: number): void {
    const drag = this.#drag;
    if (drag) {
      this.#speed += (drag.distance / seconds - this.#speed) * (1 - exp(-seconds / SPEED_SECONDS));
      drag.distance = 0;
    } else if (this.#speed !== 0) {
      const goesOn = Math.abs(this.#speed) > MIN_FLING_SPEED * this.theme.scale && this.scrollBy(this.#speed * seconds);
      this.#speed = goesOn ? this.#speed * exp(-seconds / FLING_SECONDS) : 0;
    }
  }

  /** @internal */
  protected get gutterWidth(): number {
    return GUTTER_WIDTH * this.theme.scale;
  }

  /** @internal Call this from `arrange`. It returns where the content goes: scrolled, and clear of any scroll bar. */
  protected placeContent(area: Rect, contentHeight: number): Rect {
    this.#area = area;
    this.#contentHeight = contentHeight;
    this.#scroll = clamp(this.#scroll, 0, this.#range);
    const width = area.width - (this.overflows ? this.gutterWidth : 0);
    return new Rect(area.x, area.y - Math.round(this.#scroll), width, Math.max(contentHeight, area.height));
  }

  /** @internal The rectangle that the content shows in. */
  protected get contentView(): Rect {
    const { x, y, width, height } = this.#area;
    return new Rect(x, y, width - (this.overflows ? this.gutterWidth : 0), height);
  }

  /** @internal */
  protected drawScrollBar(target: Target): void {
    if (!this.overflows) return;
    const { radius, colors } = this.theme;
    const thumb = this.#thumb;
    fillRounded(target, new Rect(thumb.x, this.#area.y, thumb.width, this.#area.height), radius, colors.muted, 0.2);
    fillRounded(target, thumb, radius, colors.muted);
  }

  get #range(): number {
    return Math.max(this.#contentHeight - this.#area.height, 0);
  }

  get #thumb(): Rect {
    const { scale } = this.theme;
    const { y, right, height } = this.#area;
    const length = Math.min(Math.max(Math.round((height * height) / this.#contentHeight), 8 * scale), height);
    const top = y + Math.round(((height - length) * this.#scroll) / (this.#range || 1));
    return new Rect(right - BAR_WIDTH * scale, top, BAR_WIDTH * scale, length);
  }
}
