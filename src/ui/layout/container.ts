import type { Border } from "../../draw/drawables/nine-slice.ts";
import type { Target } from "../../draw/target.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { ALIGNMENTS, type Alignment, checkLength, WIDGET_OPTIONS, Widget, type WidgetOptions } from "../widget.ts";

/** The widgets of a container. `false` and `null` are left out, so `canQuit && button("Quit", quit)` works. */
export type Children = readonly (Widget | false | null | undefined)[];

/** The options of a row, a column, a grid or a panel. */
export interface ContainerOptions extends WidgetOptions {
  /** A name for `ui.get` and for screen readers. It is not drawn. */
  label?: string;
  /** The space between children. The default is the theme's. */
  gap?: number;
  /** The space inside the edges: one number, or some of the four sides. The default is 0, or the theme's for a panel. */
  padding?: number | Partial<Border>;
  /** Where children go across the container. The default is `"center"` in a row, and otherwise `"stretch"`. */
  align?: Alignment;
}

export const CONTAINER_OPTIONS = [...WIDGET_OPTIONS, "label", "gap", "padding", "align"] as const;

export function checkChildren(children: Children): void {
  if (Array.isArray(children)) return;
  throw new HolmError("bad-widget", `Expected a list of widgets, as in column([…]), but got ${describe(children)}.`);
}

const FRACTIONS = { start: 0, center: 0.5, end: 1, stretch: 0 };

/** A widget that lays out other widgets: a row, a column, a grid or a panel. It is laid out again when they change. */
export abstract class Container extends Widget<undefined> {
  readonly #options: ContainerOptions;

  /** @internal */
  constructor(children: Children, options: ContainerOptions) {
    super(options.label, options);
    const { gap, padding, align } = options;
    checkLength("A gap", gap);
    if (typeof padding === "object") checkOptionNames("side", padding, ["left", "top", "right", "bottom"]);
    for (const side of typeof padding === "object" ? Object.values(padding) : [padding]) checkLength("Padding", side);
    if (align !== undefined && !ALIGNMENTS.includes(align)) throw unknownName("alignment", align, ALIGNMENTS);
    this.#options = { ...options };
    if (options.label) this.role = "group";
    this.replace(children);
  }

  /**
   * Adds a widget after the others, or at an index, and returns it.
   * @throws HolmError if the widget is already somewhere.
   */
  add<Added extends Widget>(widget: Added, index = this.children.length): Added {
    this.setChildren(this.children.toSpliced(index, 0, widget));
    return widget;
  }

  /** Takes a child out, and returns whether it was one. It can then be put somewhere else. */
  remove(widget: Widget): boolean {
    const wasChild = this.children.includes(widget);
    this.setChildren(this.children.filter((child) => child !== widget));
    return wasChild;
  }

  /**
   * Replaces all the children.
   * @throws HolmError if one of the new ones is already somewhere else.
   */
  replace(children: Children): void {
    checkChildren(children);
    this.setChildren(children.filter((child) => child !== false && child !== null && child !== undefined));
  }

  draw(_target: Target): void {}

  /** @internal */
  protected get gap(): number {
    return Math.round(this.#options.gap ?? this.theme.gap);
  }

  /** @internal */
  protected get shownChildren(): Widget[] {
    return this.children.filter((child) => child.visible);
  }

  /** @internal The space inside each edge, where `fallback` is for sides that the options leave out. */
  protected padding(fallback = 0): Border {
    const { padding = fallback } = this.#options;
    const all = typeof padding === "number" ? padding : fallback;
    return { left: all, top: all, right: all, bottom: all, ...(typeof padding === "object" && padding) };
  }

  /** @internal How much the padding adds to the width and the height. */
  protected get paddingSize(): Vec {
    const { left, top, right, bottom } = this.padding();
    return new Vec(left + right, top + bottom);
  }

  /** @internal */
  protected inside({ x, y, width, height }: Rect): Rect {
    const { left, top, right, bottom } = this.padding();
    return new Rect(x + left, y + top, Math.max(width - left - right, 0), Math.max(height - top - bottom, 0));
  }

  /** @internal Returns where a child starts, and how long it is, along an axis on which it has more room than it wants. */
  protected aligned(
    child: Widget,
    axis: "x" | "y",
    wanted: number,
    room: number,
    fallback: Alignment,
  ): [start: number, length: number] {
    const { alignSelf, width, height } = child.layoutOptions;
    const align = alignSelf ?? this.#options.align ?? fallback;
    const stretches = align === "stretch" && (axis === "x" ? width : height) === undefined;
    const length = stretches ? room : Math.min(wanted, room);
    return [Math.floor((room - length) * FRACTIONS[align]), length];
  }
}
