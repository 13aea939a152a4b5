import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Widget } from "../widget.ts";
import { type Children, CONTAINER_OPTIONS, Container, type ContainerOptions } from "./container.ts";
import { grown, shrunk, totalLength } from "./share.ts";

/** The options of a grid. */
export interface GridOptions extends ContainerOptions {
  /** How many cells each row has. */
  columns: number;
}

/**
 * Lays widgets out in a table, row by row. Each column is as wide as its widest widget. Spare width goes to the columns
 * that have a widget with `grow`, or else to all alike. For a grid that scrolls through many items, use `list`.
 * @throws HolmError unless `columns` is a whole number of 1 or more.
 * @example
 * ```ts
 * import { button, grid } from "holm/ui";
 *
 * const keypad = grid([..."123456789"].map((digit) => button(digit, () => {})), { columns: 3 });
 * ```
 */
export function grid(children: Children, options: GridOptions): Container {
  checkOptionNames("grid option", options ?? {}, [...CONTAINER_OPTIONS, "columns"]);
  checkCount("A grid's columns", options?.columns);
  return new Grid(children, options);
}

/** Throws unless a count is a whole number of 1 or more. `what` is the subject of the message. */
export function checkCount(what: string, count: number): void {
  if (Number.isInteger(count) && count > 0) return;
  throw new HolmError("bad-option", `${what} is a whole number, 1 or more, not ${describe(count)}.`);
}

class Grid extends Container {
  readonly #columns: number;

  constructor(children: Children, options: GridOptions) {
    super(children, options);
    this.#columns = options.columns;
  }

  measure(available: Vec): Vec {
    const { gap, paddingSize } = this;
    const { widths, heights } = this.#tracksIn(available.subtract(paddingSize), false);
    return new Vec(totalLength(widths, gap), totalLength(heights, gap)).add(paddingSize);
  }

  override arrange(bounds: Rect): void {
    const room = this.inside(bounds);
    const { rows, widths, heights } = this.#tracksIn(room.size, true);
    let y = room.y;
    for (const [r, cells] of rows.entries()) {
      let x = room.x;
      for (const [c, child] of cells.entries()) {
        const wanted = child.sizeIn(new Vec(widths[c], room.height));
        const [left, width] = this.aligned(child, "x", wanted.x, widths[c], "stretch");
        const [top, height] = this.aligned(child, "y", wanted.y, heights[r], "stretch");
        child.place(new Rect(x + left, y + top, width, height));
        x += widths[c] + this.gap;
      }
      y += heights[r] + this.gap;
    }
  }

  /** The widgets of each row, the width of each column, and the height of each row. */
  #tracksIn(room: Vec, fills: boolean): { rows: Widget[][]; widths: number[]; heights: number[] } {
    const [children, count] = [this.shownChildren, this.#columns];
    const rows = Array.from({ length: Math.ceil(children.length / count) }, (_, r) =>
      children.slice(r * count, (r + 1) * count),
    );
    const columns = (rows[0] ?? []).map((_, c) => rows.flatMap((cells) => cells[c] ?? []));
    const natural = columns.map((cells) => greatest(cells, (child) => child.sizeIn(room).x));
    const spare = room.x - totalLength(natural, this.gap);
    const weights = columns.map((cells) => greatest(cells, (child) => child.layoutOptions.grow));
    const widths =
      spare < 0
        ? shrunk(natural, natural.map(Boolean), -spare, 0)
        : grown(natural, weights.some(Boolean) ? weights : weights.fill(1), fills ? spare : 0);
    const heights = rows.map((cells) => greatest(cells, (child, c) => child.sizeIn(new Vec(widths[c], room.y)).y));
    return { rows, widths, heights };
  }
}

function greatest(widgets: readonly Widget[], read: (widget: Widget, index: number) => number): number {
  return widgets.reduce((most, widget, index) => Math.max(most, read(widget, index)), 0);
}
