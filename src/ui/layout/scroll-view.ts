import type { Target } from "../../draw/target.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { checkLength, WIDGET_OPTIONS, type Widget, type WidgetOptions } from "../widget.ts";
import type { UiCommand } from "../widget-events.ts";
import { shownWidgets } from "../widget-tree.ts";
import { Scrolling } from "./scrolling.ts";

/** The options of a scroll view. */
export interface ScrollViewOptions extends WidgetOptions {
  /** A name for `ui.get` and for screen readers. It is not drawn. */
  label?: string;
  /** The most pixels that the view is high. By default it takes what its content needs, if there is room. */
  maxHeight?: number;
}

/**
 * Scrolls a widget that is too tall for its place, such as a long column of settings or the credits. It follows the
 * focus. If nothing in it can take the focus, it takes the focus itself, and the directions scroll it.
 * @throws HolmError if the widget is already somewhere else, or an option is unknown.
 */
export function scrollView(content: Widget, options: ScrollViewOptions = {}): ScrollView {
  checkOptionNames("scroll view option", options, [...WIDGET_OPTIONS, "label", "maxHeight"]);
  checkLength("A scroll view's maxHeight", options.maxHeight);
  return new ScrollView(content, options);
}

/** A widget that scrolls another. Make one with `scrollView`. */
export class ScrollView extends Scrolling<undefined> {
  readonly #content: Widget;
  readonly #maxHeight: number;

  /** @internal */
  constructor(content: Widget, options: ScrollViewOptions) {
    super(options.label, options);
    this.setChildren([content]);
    this.#content = content;
    this.#maxHeight = options.maxHeight ?? Infinity;
  }

  /** @internal */
  override get viewport(): Rect | null {
    return this.overflows ? this.contentView : null;
  }

  /** @internal */
  override get focusBounds(): Rect {
    return this.contentView;
  }

  measure(available: Vec): Vec {
    const room = available.withY(Math.min(available.y, this.#maxHeight));
    const size = this.#contentSize(room);
    return size.y > room.y ? new Vec(size.x + this.gutterWidth, room.y) : size;
  }

  override arrange(bounds: Rect): void {
    this.#content.place(this.placeContent(bounds, this.#contentSize(bounds.size).y));
    this.focusable = this.overflows && !shownWidgets(this.#content).some((widget) => widget.canFocus);
    this.role = this.focusable || this.label ? "group" : "none";
  }

  draw(target: Target): void {
    this.drawScrollBar(target);
  }

  override onCommand(command: UiCommand): boolean {
    if (!this.hasFocus) return false;
    const { lineHeight } = this.theme;
    const page = Math.max(this.bounds.height - lineHeight, lineHeight);
    const distances: Partial<Record<UiCommand, number>> = {
      up: -lineHeight,
      down: lineHeight,
      pageUp: -page,
      pageDown: page,
      first: -Infinity,
      last: Infinity,
    };
    return this.scrollBy(distances[command] ?? 0);
  }

  /** @internal Lets go of the content, so that it can be put somewhere else. */
  release(): void {
    this.setChildren([]);
  }

  /** Content that overflows is measured again, in the narrower room that the scroll bar leaves. */
  #contentSize(room: Vec): Vec {
    if (!this.#content.visible) return Vec.zero;
    const size = this.#content.sizeIn(room);
    return size.y > room.y ? this.#content.sizeIn(room.withX(room.x - this.gutterWidth)) : size;
  }
}
