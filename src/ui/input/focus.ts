import { Scrolling } from "../layout/scrolling.ts";
import type { Widget } from "../widget.ts";
import type { UiCommand } from "../widget-events.ts";
import { ancestry, shownWidgets } from "../widget-tree.ts";
import { isDirection } from "./commands.ts";
import { nextInDirection } from "./navigation.ts";

/** Which widget of one UI has the focus. */
export class Focus {
  widget: Widget | null = null;
  readonly #root: Widget;
  /** The focused widget's place among those that can have the focus. If it goes, the next one takes over. */
  #place = 0;

  constructor(root: Widget) {
    this.#root = root;
  }

  /** Call this after a layout. It takes the focus from a widget that can no longer have it, and may give it to another. */
  mend(picksOne: boolean): void {
    const order = this.#order;
    if (this.widget && order.includes(this.widget)) this.#place = order.indexOf(this.widget);
    else this.widget = (picksOne && order[Math.min(this.#place, order.length - 1)]) || null;
  }

  set(widget: Widget | null): void {
    this.widget = widget;
    if (widget) this.#place = this.#order.indexOf(widget);
  }

  /** Scrolls the focused widget into view. */
  reveal(): void {
    const { widget } = this;
    for (const view of ancestry(widget?.parent ?? null))
      if (widget && view instanceof Scrolling)
        view.reveal(widget.focusBounds ?? widget.bounds, view.theme.controlHeight);
  }

  /** Moves the focus for a direction, `"next"` or `"previous"`, and returns whether another widget then has it. */
  move(command: UiCommand, wraps: boolean): boolean {
    const [from, order] = [this.widget, this.#order];
    if (!from) return false;
    if (isDirection(command)) {
      const next = nextInDirection(from, order, command, wraps);
      if (next && "scroll" in next) next.scroll.scrollBy((command === "up" ? -2 : 2) * from.theme.lineHeight);
      else if (next) this.set(next.focus);
    } else this.set(order[(order.indexOf(from) + (command === "next" ? 1 : order.length - 1)) % order.length]);
    if (this.widget !== from) this.reveal();
    return this.widget !== from;
  }

  /** Whether a widget has the focus, and another comes after it (1) or before it (-1) in the order of Tab. */
  hasNeighbor(step: 1 | -1): boolean {
    const order = this.#order;
    return !!this.widget && order[order.indexOf(this.widget) + step] !== undefined;
  }

  get #order(): Widget[] {
    return shownWidgets(this.#root).filter((widget) => widget.canFocus);
  }
}
