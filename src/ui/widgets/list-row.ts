import type { Target } from "../../draw/target.ts";
import type { AccessibleState } from "../../engine/input/ui-gate.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { RichText } from "../../text/rich-text.ts";
import { drawBox, fillRounded } from "../draw-box.ts";
import { Widget } from "../widget.ts";
import type { UiCommand } from "../widget-events.ts";
import { allWidgets } from "../widget-tree.ts";
import { text } from "./text.ts";

/** What a row needs of its list. */
interface RowOwner {
  readonly index: number;
  readonly items: readonly unknown[];
  pressRow(index: number): void;
}

/** The widget of one item of a list. It exists only while it is in view. Its label is the first one in its content. */
export class ListRow extends Widget<undefined> {
  readonly #list: RowOwner;
  readonly #index: number;
  readonly #content: Widget;

  constructor(list: RowOwner, index: number, shown: RichText | Widget) {
    const content = shown instanceof Widget ? shown : text(shown, { maxLines: 1 });
    super(allWidgets(content).find(({ label }) => label)?.label);
    this.role = "option";
    this.#list = list;
    this.#index = index;
    this.#content = content;
    this.setChildren([content]);
  }

  override get accessibleState(): AccessibleState {
    return {
      selected: this.#list.index === this.#index,
      place: { index: this.#index, count: this.#list.items.length },
    };
  }

  override get takesPointer(): boolean {
    return true;
  }

  measure(available: Vec): Vec {
    const padding = this.#padding.scaled(2);
    return this.#content.sizeIn(available.subtract(padding)).add(padding);
  }

  override arrange({ x, y, width, height }: Rect): void {
    const padding = this.#padding;
    this.#content.place(
      new Rect(x + padding.x, y + padding.y, Math.max(width - 2 * padding.x, 0), Math.max(height - 2 * padding.y, 0)),
    );
  }

  draw(target: Target): void {
    const { theme, bounds } = this;
    if (this.#list.index === this.#index) drawBox(target, theme, "selection", bounds);
    else if (this.isHovered) fillRounded(target, bounds, theme.radius, theme.colors.selection, 0.35);
  }

  override onCommand(command: UiCommand): boolean {
    if (command === "accept") this.#list.pressRow(this.#index);
    return command === "accept";
  }

  get #padding(): Vec {
    return new Vec(3, 1).scaled(this.theme.scale);
  }
}
