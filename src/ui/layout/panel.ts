import type { Border } from "../../draw/drawables/nine-slice.ts";
import type { Target } from "../../draw/target.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { Caption, textWidth } from "../caption.ts";
import { drawBox } from "../draw-box.ts";
import { type Children, type Container, checkChildren } from "./container.ts";
import { FLEX_OPTIONS, Flex, type FlexOptions } from "./flex.ts";

/** The options of a panel. */
export interface UiPanelOptions extends FlexOptions {
  /** A heading over the children. It is also the panel's label. */
  title?: string;
  /** If false, a press on the panel's background reaches the game, as a HUD's may need to. */
  blocksPointer?: boolean;
}

/**
 * A column on a background. A press anywhere on it is kept from the game.
 * @throws HolmError if a widget is already somewhere else, or an option is unknown.
 * @example
 * ```ts
 * import { panel, toggle } from "holm/ui";
 *
 * const options = panel([toggle("Subtitles"), toggle("Screen shake")], { title: "Options" });
 * ```
 */
export function panel(children: Children, options: UiPanelOptions = {}): Container {
  checkChildren(children);
  checkOptionNames("panel option", options, [...FLEX_OPTIONS, "title", "blocksPointer"]);
  return new UiPanel(children, options);
}

class UiPanel extends Flex {
  readonly #hasTitle: boolean;
  readonly #blocksPointer: boolean;
  readonly #title = new Caption();

  constructor(children: Children, options: UiPanelOptions) {
    super("y", children, { ...options, label: options.title ?? options.label });
    this.#hasTitle = !!options.title;
    this.#blocksPointer = options.blocksPointer ?? true;
  }

  override get blocksPointer(): boolean {
    return this.#blocksPointer;
  }

  override measure(available: Vec): Vec {
    const size = super.measure(available);
    if (!this.#hasTitle) return size;
    return new Vec(
      Math.max(size.x, Math.min(textWidth(this.theme, this.label) + this.paddingSize.x, available.x)),
      size.y,
    );
  }

  override draw(target: Target): void {
    const { theme, bounds } = this;
    drawBox(target, theme, "panel", bounds);
    if (!this.#hasTitle) return;
    const { x, y, width } = this.inside(bounds);
    const line = new Rect(x, y - this.#titleHeight - theme.scale, width, theme.lineHeight);
    this.#title.drawLine(target, theme, this.label, line, "center", theme.colors.accent);
  }

  protected override padding(): Border {
    const padding = super.padding(this.theme.padding);
    return { ...padding, top: padding.top + this.#titleHeight };
  }

  get #titleHeight(): number {
    return this.#hasTitle ? this.theme.lineHeight + this.theme.gap : 0;
  }
}
