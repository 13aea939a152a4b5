import type { Target } from "../draw/target.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { clamp } from "../math/scalar.ts";
import { measureText } from "../text/draw-text.ts";
import { Caption, textStyleOf } from "./caption.ts";
import { drawBox } from "./draw-box.ts";
import type { Widget } from "./widget.ts";
import { ancestry } from "./widget-tree.ts";

const DELAY_SECONDS = 0.6;
/** The widest that a tooltip's text is, in multiples of the theme's scale. */
const MAX_WIDTH = 150;

/** Shows the hint of the widget that the player has rested on. */
export class Tooltip {
  #owner: Widget | null = null;
  #seconds = 0;
  readonly #caption = new Caption();

  /** The widget whose hint is showing, or `null`. */
  get shownFor(): Widget | null {
    return this.#seconds >= DELAY_SECONDS && this.#owner?.isShown ? this.#owner : null;
  }

  /** Call this in each tick, with the widget that the player is on. */
  rest(widget: Widget | null, seconds: number): void {
    const owner = ancestry(widget).find(({ tooltip }) => tooltip) ?? null;
    this.#seconds = owner === this.#owner ? this.#seconds + seconds : 0;
    this.#owner = owner;
  }

  /** Starts the wait again, as the player has done something. */
  dismiss(): void {
    this.#seconds = 0;
  }

  /** Draws the hint over its widget, or under it if there is no room, and always within `area`. */
  draw(target: Target, area: Rect): void {
    const owner = this.shownFor;
    const anchor = owner?.visibleBounds;
    if (!owner || !anchor) return;
    const { theme, tooltip } = owner;
    const padding = new Vec(4, 2).scaled(theme.scale);
    const style = {
      ...textStyleOf(theme),
      maxWidth: Math.max(Math.min(MAX_WIDTH * theme.scale, area.width - 2 * padding.x), 0),
    };
    const measure = measureText(tooltip, style);
    const { x: width, y: height } = new Vec(measure.widest, measure.height).mapped(Math.ceil).add(padding.scaled(2));
    const above = anchor.top - theme.scale - height;
    const x = clamp(Math.round(anchor.center.x - width / 2), area.left, Math.max(area.right - width, area.left));
    const y = above >= area.top ? above : Math.min(anchor.bottom + theme.scale, area.bottom - height);
    drawBox(target, theme, "tooltip", new Rect(x, y, width, height));
    this.#caption
      .labelFor(tooltip, { ...style, maxWidth: width - 2 * padding.x })
      .draw(target, x + padding.x, y + padding.y);
  }
}
