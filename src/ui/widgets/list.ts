import type { Target } from "../../draw/target.ts";
import type { AccessibleState } from "../../engine/input/ui-gate.ts";
import { checkCallback } from "../../error/check-callback.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { clamp } from "../../math/scalar.ts";
import type { RichText } from "../../text/rich-text.ts";
import { Caption, textWidth } from "../caption.ts";
import { drawBox } from "../draw-box.ts";
import { checkCount } from "../layout/grid.ts";
import { Scrolling } from "../layout/scrolling.ts";
import { checkLength, WIDGET_OPTIONS, type Widget, type WidgetOptions } from "../widget.ts";
import type { UiCommand } from "../widget-events.ts";
import { ListRow } from "./list-row.ts";

/** The options of a list. */
export interface ListOptions<Item> extends WidgetOptions {
  /** Returns the text or a new widget for an item, each time that it comes into view. The default is `String`. */
  show?(item: Item, index: number): RichText | Widget;
  /** How many items are side by side, which makes the list a grid. The default is 1. */
  columns?: number;
  /** How many rows are in view, unless the list has a `height`, grows or lacks the room. The default is 6. */
  rows?: number;
  /** The height of every row, in pixels. The default is that of the tallest of the first few. */
  rowHeight?: number;
  /** What the list shows while it has no items. */
  placeholder?: string;
  /** Called each time that the player selects another item. */
  onChange?(item: Item, index: number): void;
  /**
   * Called when the player presses the selected item. A click or a tap presses any item at once, unless the list also
   * has `onChange`: then the first only selects it.
   */
  onPress?(item: Item, index: number): void;
}

/** The size of a cell is that of the largest of this many items, from the first. */
const MEASURED_ITEMS = 16;

/**
 * A list or a grid of items that scrolls, with one of them selected. Only the rows in view are made and drawn, so it can
 * have any number. It takes the focus as a whole, and the directions move its selection.
 * @throws HolmError if `items` is not an array, or an option is unknown or has a bad value.
 * @example
 * ```ts
 * import { list } from "holm/ui";
 *
 * const wares = [{ name: "Rope", price: 3 }, { name: "Lamp", price: 12 }];
 * const shop = list("Wares", wares, { show: ({ name }) => name, onPress: ({ price }) => console.log(price) });
 * ```
 */
export function list<Item>(label: string, items: readonly Item[], options: ListOptions<Item> = {}): List<Item> {
  const names = ["show", "columns", "rows", "rowHeight", "placeholder", "onChange", "onPress"] as const;
  checkOptionNames("list option", options, [...WIDGET_OPTIONS, ...names]);
  return new List(label, items, options);
}

/** A list or a grid that scrolls. Make one with `list`. Its label is not drawn. */
export class List<Item> extends Scrolling<Item | null> {
  readonly #options: ListOptions<Item>;
  readonly #columns: number;
  readonly #placeholder = new Caption();
  #items: readonly Item[] = [];
  #index = 0;
  /** The rows that are in view, by the indices of their items. */
  #rows = new Map<number, ListRow>();
  /** The size of a cell, and the theme that it was measured in. */
  #cell: { readonly size: Vec; readonly theme: object } | null = null;
  #content = new Rect(0, 0, 0, 0);
  #revealsSelection = false;

  /** @internal */
  constructor(label: string, items: readonly Item[], options: ListOptions<Item>) {
    super(label, options);
    const { columns = 1, rows = 1, rowHeight, show, onChange, onPress } = options;
    checkCount("A list's columns", columns);
    checkCount("A list's rows", rows);
    checkLength("A list's rowHeight", rowHeight);
    for (const [name, callback] of Object.entries({ show, onChange, onPress }))
      if (callback !== undefined) checkCallback(`A list's ${name}`, callback);
    this.role = "listbox";
    this.focusable = true;
    this.#options = { ...options };
    this.#columns = columns;
    this.items = items;
  }

  /** The items. The list keeps a copy, so set this again after changing them. The selected `index` stays if it can. */
  get items(): readonly Item[] {
    return this.#items;
  }

  set items(items: readonly Item[]) {
    if (!Array.isArray(items))
      throw new HolmError("bad-value", `The items of ${this} are an array, not ${describe(items)}.`);
    this.#items = [...items];
    this.#rows = new Map();
    this.#cell = null;
    this.setChildren([]);
  }

  /**
   * The index of the selected item, or −1 if there are no items. Setting it scrolls to that item.
   * @throws HolmError if it is set to anything but a whole number.
   */
  get index(): number {
    return Math.min(this.#index, this.#items.length - 1);
  }

  set index(index: number) {
    if (!Number.isInteger(index))
      throw new HolmError("bad-value", `The index of ${this} is a whole number, not ${describe(index)}.`);
    this.#index = clamp(index, 0, Math.max(this.#items.length - 1, 0));
    this.#revealsSelection = true;
    this.host?.rearrange();
  }

  /**
   * The selected item, or `null` if there are no items.
   * @throws HolmError if it is set to something that is not among the items.
   */
  override get value(): Item | null {
    return this.index < 0 ? null : this.#items[this.index];
  }

  override set value(item: Item | null) {
    const index = this.#items.indexOf(item as Item); // `null` is simply not found, unless it is an item.
    if (index < 0)
      throw new HolmError("bad-value", `Cannot select ${describe(item)} in ${this}, which does not have it.`);
    this.index = index;
  }

  override get accessibleState(): AccessibleState {
    return { place: { index: this.index, count: this.#items.length } };
  }

  /** @internal */
  override get viewport(): Rect {
    return this.contentView;
  }

  /** @internal */
  override get focusBounds(): Rect {
    this.host?.layOut();
    return this.index < 0 ? this.contentView : this.#boundsOf(this.index);
  }

  measure(available: Vec): Vec {
    const { rows = 6, placeholder = "" } = this.#options;
    const { theme } = this;
    const cell = this.#cellSize;
    const edges = 2 * this.#inset;
    const width = Math.max(this.#columns * cell.x, textWidth(theme, placeholder) + 2 * theme.padding);
    return new Vec(
      width + this.gutterWidth + edges,
      Math.min(rows * cell.y + edges, Math.max(available.y, cell.y + edges)),
    );
  }

  override arrange(bounds: Rect): void {
    const area = bounds.inset(this.#inset);
    const rowHeight = this.#cellSize.y;
    const contentHeight = Math.ceil(this.#items.length / this.#columns) * rowHeight;
    this.#content = this.placeContent(area, contentHeight);
    if (this.#revealsSelection && this.index >= 0) {
      this.reveal(this.#boundsOf(this.index));
      this.#content = this.placeContent(area, contentHeight);
    }
    this.#revealsSelection = false;
    const first = Math.floor((area.top - this.#content.top) / rowHeight) * this.#columns;
    const end = Math.min(Math.ceil((area.bottom - this.#content.top) / rowHeight) * this.#columns, this.#items.length);
    const rows = new Map<number, ListRow>();
    for (let index = first; index < end; index++) rows.set(index, this.#rowAt(index));
    this.#rows = rows;
    this.swapChildren([...rows.values()]);
    for (const [index, row] of rows) row.place(this.#boundsOf(index));
  }

  draw(target: Target): void {
    const { theme, bounds } = this;
    drawBox(target, theme, "field", bounds);
    if (this.index < 0)
      this.#placeholder.drawLine(target, theme, this.#options.placeholder ?? "", bounds, "center", theme.colors.muted);
    this.drawScrollBar(target);
  }

  override onCommand(command: UiCommand): boolean {
    const { index } = this;
    if (index < 0 || !this.hasFocus) return false;
    if (command === "accept") return this.#press();
    const [columns, last] = [this.#columns, this.#items.length - 1];
    const page = Math.max(Math.floor(this.contentView.height / this.#cellSize.y), 1) * columns;
    const column = index % columns;
    const targets: Partial<Record<UiCommand, number>> = {
      up: index < columns ? index : index - columns,
      // From above the gap in a short last row, down goes to the last item.
      down: index - column + columns > last ? index : index + columns,
      left: column > 0 ? index - 1 : index,
      right: column < columns - 1 ? index + 1 : index,
      pageUp: Math.max(index - page, column),
      pageDown: index + page,
      first: 0,
      last,
    };
    return this.#select(Math.min(targets[command] ?? index, last));
  }

  /** @internal A pointer or a screen reader has pressed a row. */
  pressRow(index: number): void {
    if (!this.#select(index) || !this.#options.onChange) this.#press();
  }

  #select(index: number): boolean {
    if (index === this.index) return false;
    this.index = index;
    this.play("focus");
    this.#options.onChange?.(this.#items[index], index);
    return true;
  }

  #press(): boolean {
    const { onPress } = this.#options;
    if (onPress) this.play("accept");
    onPress?.(this.#items[this.index], this.index);
    return onPress !== undefined;
  }

  get #inset(): number {
    return 2 * this.theme.scale;
  }

  get #cellSize(): Vec {
    const { theme } = this;
    if (this.#cell?.theme === theme) return this.#cell.size;
    const samples = this.#items.slice(0, MEASURED_ITEMS).map((_, index) => this.#rowAt(index));
    this.swapChildren([...new Set([...this.children, ...samples])]);
    const sizes = samples.map((row) => row.sizeIn(new Vec(Infinity, Infinity)));
    this.swapChildren([...this.#rows.values()]);
    const least = theme.lineHeight + 2 * theme.scale;
    const height = this.#options.rowHeight ?? Math.max(least, ...sizes.map(({ y }) => y));
    const size = new Vec(Math.max(least, ...sizes.map(({ x }) => x)), Math.max(Math.round(height), 1));
    this.#cell = { size, theme };
    return size;
  }

  #rowAt(index: number): ListRow {
    const { show = (item) => this.#plainly(item) } = this.#options;
    return this.#rows.get(index) ?? new ListRow(this, index, show(this.#items[index], index));
  }

  #plainly(item: Item): string {
    if (Object(item).toString !== Object.prototype.toString) return String(item);
    throw new HolmError(
      "bad-value",
      `The items of ${this} are objects. Say what to show, as in { show: (item) => item.name }.`,
    );
  }

  #boundsOf(index: number): Rect {
    const { x, y, width } = this.#content;
    const [columns, height] = [this.#columns, this.#cellSize.y];
    const [left, right] = [0, 1].map((side) => x + Math.round((((index % columns) + side) * width) / columns));
    return new Rect(left, y + Math.floor(index / columns) * height, right - left, height);
  }
}
