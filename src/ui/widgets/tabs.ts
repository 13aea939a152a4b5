import type { Target } from "../../draw/target.ts";
import type { AccessibleState } from "../../engine/input/ui-gate.ts";
import { checkCallback } from "../../error/check-callback.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { Caption, textWidth } from "../caption.ts";
import { fillRounded } from "../draw-box.ts";
import { Flex } from "../layout/flex.ts";
import { ScrollView } from "../layout/scroll-view.ts";
import { WIDGET_OPTIONS, Widget, type WidgetOptions } from "../widget.ts";
import type { UiCommand } from "../widget-events.ts";

/** The options of a set of tabs. */
export interface TabsOptions<Name extends string> extends WidgetOptions {
  /** The name of the page to start on. The default is the first. */
  value?: Name;
  /** Called each time that the player turns to another page. */
  onChange?(name: Name): void;
}

/**
 * Several pages under a row of tabs, with one of them showing. It is as large as its largest page, and a page that is too
 * tall scrolls. A gamepad's bumpers turn the pages. Its `value` is the name of the page that shows.
 * @throws HolmError if there are no pages, or `value` names none of them.
 * @example
 * ```ts
 * import { column, slider, tabs, toggle } from "holm/ui";
 *
 * const options = tabs("Options", { Sound: column([slider("Music")]), Video: column([toggle("Fullscreen")]) });
 * ```
 */
export function tabs<Name extends string>(
  label: string,
  pages: Readonly<Record<Name, Widget>>,
  options: TabsOptions<NoInfer<Name>> = {},
): Widget<Name> {
  checkOptionNames("tabs option", options, [...WIDGET_OPTIONS, "value", "onChange"]);
  return new Tabs(label, pages, options);
}

class Tabs<Name extends string> extends Widget<Name> {
  readonly #names: readonly Name[];
  readonly #pages: readonly Widget[];
  readonly #strip: TabStrip;
  readonly #onChange: TabsOptions<Name>["onChange"];
  index = 0;

  constructor(label: string, pages: Readonly<Record<Name, Widget>>, options: TabsOptions<Name>) {
    super(label, options);
    this.#names = Object.keys(Object(pages)) as Name[]; // These are the keys of `pages`.
    if (this.#names.length === 0 || Array.isArray(pages))
      throw new HolmError("bad-tabs", `The tabs "${label}" need pages by their names, as in { Sound: column([…]) }.`);
    if (options.onChange !== undefined) checkCallback("A widget's onChange", options.onChange);
    this.#onChange = options.onChange;
    this.#pages = this.#names.map((name) => new ScrollView(pages[name], {}));
    this.#strip = new TabStrip(this, this.#names);
    this.setChildren([this.#strip, ...this.#pages]);
    this.value = options.value ?? this.#names[0];
  }

  override focus(): void {
    this.#strip.focus();
  }

  override get value(): Name {
    return this.#names[this.index];
  }

  override set value(name: Name) {
    if (!this.#names.includes(name)) throw unknownName("tab", name, this.#names);
    const hadFocus = this.host?.keyTarget?.isWithin(this.#pages[this.index]) && name !== this.value;
    this.index = this.#names.indexOf(name);
    for (const [i, page] of this.#pages.entries()) page.visible = i === this.index;
    if (hadFocus && this.#strip.canFocus) this.#strip.focus();
  }

  measure(available: Vec): Vec {
    const top = this.#pageTop;
    const sizes = this.#pages.map((page) => page.sizeIn(available.withY(available.y - top)));
    const width = Math.max(this.#strip.sizeIn(available).x, ...sizes.map(({ x }) => x));
    return new Vec(width, top + Math.max(...sizes.map(({ y }) => y)));
  }

  override arrange({ x, y, width, height }: Rect): void {
    this.#strip.place(new Rect(x, y, width, this.theme.controlHeight));
    this.#pages[this.index].place(new Rect(x, y + this.#pageTop, width, Math.max(height - this.#pageTop, 0)));
  }

  draw(): void {}

  override onCommand(command: UiCommand): boolean {
    if (command !== "nextTab" && command !== "previousTab") return false;
    this.turnBy(command === "nextTab" ? 1 : -1);
    return true;
  }

  /** Turns some pages on as the player does, wrapping round. */
  turnBy(pages: number): void {
    const { length } = this.#names;
    if (pages % length === 0) return;
    this.value = this.#names[(this.index + pages + length) % length];
    this.play("change");
    this.#onChange?.(this.value);
  }

  get #pageTop(): number {
    return this.theme.controlHeight + this.theme.gap;
  }
}

type TabOwner = Pick<Tabs<string>, "label" | "index" | "turnBy">;

/** The row of tabs, which takes the focus as a whole. */
class TabStrip extends Flex {
  readonly #owner: TabOwner;

  constructor(owner: TabOwner, names: readonly string[]) {
    const headers = names.map((name, index) => new Tab(owner, name, index));
    super("x", headers, { label: owner.label, gap: 0 });
    this.role = "tablist";
    this.focusable = true;
    this.#owner = owner;
  }

  override get focusBounds(): Rect {
    return this.children[this.#owner.index].bounds;
  }

  override draw(target: Target): void {
    const { scale, colors } = this.theme;
    const { x, width, bottom } = this.bounds;
    target.fill(new Rect(x, bottom - scale, width, scale), colors.border);
  }

  override onCommand(command: UiCommand): boolean {
    if (command !== "left" && command !== "right") return false;
    this.#owner.turnBy(command === "left" ? -1 : 1);
    return true;
  }
}

class Tab extends Widget<undefined> {
  readonly #owner: TabOwner;
  readonly #index: number;
  readonly #caption = new Caption();

  constructor(owner: TabOwner, name: string, index: number) {
    super(name, { grow: 1 });
    this.role = "tab";
    this.#owner = owner;
    this.#index = index;
  }

  override get accessibleState(): AccessibleState {
    return { selected: this.#owner.index === this.#index };
  }

  override get takesPointer(): boolean {
    return true;
  }

  override canShrink(axis: "x" | "y"): boolean {
    return axis === "x";
  }

  measure(): Vec {
    const { theme } = this;
    return new Vec(textWidth(theme, this.label) + 2 * theme.padding, theme.controlHeight);
  }

  draw(target: Target): void {
    const { theme, bounds, isHovered } = this;
    const { scale, radius, colors } = theme;
    const isChosen = this.#owner.index === this.#index;
    if (isChosen || isHovered) fillRounded(target, bounds, radius, colors.buttonHover, isChosen ? 0.5 : 0.25);
    if (isChosen)
      target.fill(new Rect(bounds.x + radius, bounds.bottom - scale, bounds.width - 2 * radius, scale), colors.accent);
    this.#caption.drawLine(target, theme, this.label, bounds, "center", isChosen ? colors.text : colors.muted);
  }

  override onCommand(command: UiCommand): boolean {
    if (command === "accept") this.#owner.turnBy(this.#index - this.#owner.index);
    return command === "accept";
  }
}
