import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Widget } from "../widget.ts";
import { type Children, CONTAINER_OPTIONS, Container, type ContainerOptions, checkChildren } from "./container.ts";
import { grown, shrunk, totalLength } from "./share.ts";

/** The options of a row or a column. */
export interface FlexOptions extends ContainerOptions {
  /** Where the children go along the container, if none of them has `grow`. The default is `"start"`. */
  justify?: "start" | "center" | "end" | "space-between";
}

export const FLEX_OPTIONS = [...CONTAINER_OPTIONS, "justify"] as const;

const JUSTIFICATIONS = ["start", "center", "end", "space-between"];

/**
 * Lays widgets out from top to bottom, each as wide as the widest.
 * @throws HolmError if a widget is already somewhere else, or an option is unknown.
 * @example
 * ```ts
 * import { button, column, text } from "holm/ui";
 *
 * const menu = column([text("Paused"), button("Resume", () => {})], { gap: 8, align: "center" });
 * ```
 */
export function column(children: Children, options: FlexOptions = {}): Container {
  checkChildren(children);
  checkOptionNames("column option", options, FLEX_OPTIONS);
  return new Flex("y", children, options);
}

/**
 * Lays widgets out from left to right.
 * @throws HolmError if a widget is already somewhere else, or an option is unknown.
 */
export function row(children: Children, options: FlexOptions = {}): Container {
  checkChildren(children);
  checkOptionNames("row option", options, FLEX_OPTIONS);
  return new Flex("x", children, options);
}

/** A row or a column. Its main axis is the one that the children are lined up along, and the other is its cross axis. */
export class Flex extends Container {
  readonly #main: "x" | "y";
  readonly #cross: "x" | "y";
  readonly #justify: FlexOptions["justify"];

  constructor(main: "x" | "y", children: Children, options: FlexOptions) {
    const { justify = "start" } = options;
    if (!JUSTIFICATIONS.includes(justify)) throw unknownName("justification", justify, JUSTIFICATIONS);
    super(children, options);
    this.#main = main;
    this.#cross = main === "x" ? "y" : "x";
    this.#justify = justify;
  }

  measure(available: Vec): Vec {
    const { paddingSize } = this;
    const sizes = this.#sizesIn(available.subtract(paddingSize), false);
    const lengths = sizes.map((size) => size[this.#main]);
    const breadth = sizes.reduce((most, size) => Math.max(most, size[this.#cross]), 0);
    return this.#vec(totalLength(lengths, this.gap), breadth).add(paddingSize);
  }

  override arrange(bounds: Rect): void {
    const [main, cross, children] = [this.#main, this.#cross, this.shownChildren];
    const { min, size: room } = this.inside(bounds);
    const sizes = this.#sizesIn(room, true);
    const lengths = sizes.map((size) => size[main]);
    const spare = Math.max(room[main] - totalLength(lengths, this.gap), 0);
    const between = this.#justify === "space-between" ? spare / Math.max(children.length - 1, 1) : 0;
    let at = this.#justify === "center" ? spare / 2 : this.#justify === "end" ? spare : 0;
    for (const [i, child] of children.entries()) {
      const [start, breadth] = this.aligned(
        child,
        cross,
        sizes[i][cross],
        room[cross],
        main === "x" ? "center" : "stretch",
      );
      const [corner, size] = [this.#vec(Math.floor(at), start).add(min), this.#vec(lengths[i], breadth)];
      child.place(new Rect(corner.x, corner.y, size.x, size.y));
      at += lengths[i] + this.gap + between;
    }
  }

  /** The size of each child, after shrinking them if they overflow, or letting them grow if they are to fill the room. */
  #sizesIn(room: Vec, fills: boolean): Vec[] {
    const [main, cross, children] = [this.#main, this.#cross, this.shownChildren];
    const wanted = children.map((child) => child.sizeIn(room));
    const natural = wanted.map((size) => size[main]);
    const spare = room[main] - totalLength(natural, this.gap);
    const isFlexible = (child: Widget): boolean =>
      child.layoutOptions[main === "x" ? "width" : "height"] === undefined && child.canShrink(main);
    const weights = children.map((child) => (fills ? child.layoutOptions.grow : 0));
    const lengths =
      spare < 0
        ? shrunk(natural, children.map(isFlexible), -spare, 2 * this.theme.controlHeight)
        : grown(natural, weights, spare);
    return children.map((child, i) => {
      if (lengths[i] === natural[i]) return wanted[i];
      const size = child.sizeIn(this.#vec(lengths[i], room[cross]));
      // A container that can shrink only a little keeps the height that its other children need.
      return this.#vec(main === "y" ? Math.max(lengths[i], size.y) : lengths[i], size[cross]);
    });
  }

  #vec(main: number, cross: number): Vec {
    return this.#main === "x" ? new Vec(main, cross) : new Vec(cross, main);
  }
}
