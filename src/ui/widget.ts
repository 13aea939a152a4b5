import type { Target } from "../draw/target.ts";
import type { AccessibleState, WidgetRole } from "../engine/input/ui-gate.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import type { Control } from "../input/controls.ts";
import type { Theme, UiSoundName } from "./theme.ts";
import type { ControlDetails, UiCommand, WidgetPointerEvent } from "./widget-events.ts";
import type { WidgetHost } from "./widget-host.ts";

/** Where a widget goes across a row or a column that is larger than it. */
export type Alignment = "start" | "center" | "end" | "stretch";

export const ALIGNMENTS: readonly Alignment[] = ["start", "center", "end", "stretch"];

/** The options that every widget takes. Lengths are game pixels. */
export interface WidgetOptions {
  /** The width, in place of what the content needs: pixels, or a share of the screen's width such as `"40%"`. */
  width?: number | `${number}%`;
  /** The height, in place of what the content needs: pixels, or a share of the screen's height. */
  height?: number | `${number}%`;
  /** The widget's share of the spare room along its row or column. The default is 0. */
  grow?: number;
  /** Where the widget goes across its row or column, in place of that container's `align`. */
  alignSelf?: Alignment;
  /** If false, the widget takes no room, and is neither drawn nor used. */
  visible?: boolean;
  /** If false, the widget and all that is in it are dimmed, and take neither the focus nor the pointer. */
  enabled?: boolean;
  /** A hint that shows once the mouse, the focus or a finger has rested on the widget. */
  tooltip?: string;
}

export const WIDGET_OPTIONS = ["width", "height", "grow", "alignSelf", "visible", "enabled", "tooltip"] as const;

/** What messages call the widgets whose roles have other names. */
const KINDS: Partial<Record<WidgetRole, string>> = {
  img: "picture",
  switch: "toggle",
  spinbutton: "choice",
  progressbar: "progress bar",
  textbox: "text field",
  listbox: "list",
  tablist: "tabs",
};
const NOWHERE = /* @__PURE__ */ new Rect(0, 0, 0, 0);
/** A layout asks a widget for its size in only a few different spaces. More than this are from earlier layouts. */
const MAX_CACHED_SIZES = 8;

/**
 * One element of a UI. Functions such as `button` and `column` make the kit's own. For a widget of your own, extend this
 * class, write `measure` and `draw`, and override the `on` methods that it needs.
 * @example
 * ```ts
 * import { circle, type Target, type Vec, vec } from "holm";
 * import { type UiCommand, Widget } from "holm/ui";
 *
 * class Lamp extends Widget<boolean> {
 *   override focusable = true;
 *
 *   measure(): Vec {
 *     return vec(16, 16);
 *   }
 *
 *   draw(target: Target): void {
 *     const { x, y } = this.bounds.center;
 *     target.fill(circle(x, y, 6), this.value ? "gold" : "gray");
 *   }
 *
 *   override onCommand(command: UiCommand): boolean {
 *     if (command === "accept") this.value = !this.value;
 *     return command === "accept";
 *   }
 * }
 * ```
 */
// biome-ignore lint/suspicious/noExplicitAny: `ui.get` finds widgets of every kind, so only the game can tell.
export abstract class Widget<Value = any> {
  /** @internal A checksum sees a widget through its UI, and does not walk its fields. */
  static readonly isOpaque = true;
  /** Whether the widget can take the focus. One that can also takes the pointer. */
  focusable = false;
  /** What a screen reader calls this kind of widget. With `"none"`, the default, it reads only the children. */
  role: WidgetRole = "none";
  /** A hint that shows once the mouse, the focus or a finger has rested on the widget, or an empty string. */
  tooltip: string;
  /** @internal Unique in a run, once the widget is in a UI. */
  id = 0;
  readonly #layout: Pick<WidgetOptions, "width" | "height" | "alignSelf"> & { grow: number };
  #label: string;
  #value: Value | undefined;
  #visible: boolean;
  #enabled: boolean;
  #parent: Widget | null = null;
  #children: readonly Widget[] = [];
  #host: WidgetHost | null = null;
  #bounds = NOWHERE;
  readonly #sizes = new Map<string, Vec>();

  /** @throws HolmError if the label is not a string, or an option has a bad value. */
  constructor(label = "", options: WidgetOptions = {}) {
    const { width, height, grow = 0, alignSelf, visible = true, enabled = true, tooltip = "" } = options;
    this.#label = checkedLabel(label);
    checkLength("A widget's width", inPixels(width, 1));
    checkLength("A widget's height", inPixels(height, 1));
    checkLength("A widget's grow", grow);
    if (alignSelf !== undefined && !ALIGNMENTS.includes(alignSelf))
      throw unknownName("alignment", alignSelf, ALIGNMENTS);
    this.#layout = { width, height, grow, alignSelf };
    this.#visible = visible;
    this.#enabled = enabled;
    this.tooltip = tooltip;
  }

  /** The widget's name: what it shows, what a screen reader says, and what `ui.get` finds it by. */
  get label(): string {
    return this.#label;
  }

  set label(label: string) {
    if (label !== this.#label) this.invalidate();
    this.#label = checkedLabel(label);
  }

  /** What the widget holds, such as a slider's number. Setting it does not call `onChange`. */
  get value(): Value {
    return this.#value as Value; // It is undefined only for a widget that holds nothing.
  }

  set value(value: Value) {
    this.#value = value;
  }

  /** If false, the widget takes no room, and is neither drawn nor used. */
  get visible(): boolean {
    return this.#visible;
  }

  set visible(visible: boolean) {
    if (visible !== this.#visible) this.invalidate();
    this.#visible = visible;
  }

  /** If false, the widget and all that is in it are dimmed, and take neither the focus nor the pointer. */
  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    if (enabled !== this.#enabled) this.#host?.rearrange();
    this.#enabled = enabled;
  }

  /** The widget that this one is in, or `null`. */
  get parent(): Widget | null {
    return this.#parent;
  }

  /** The widgets that are in this one. */
  get children(): readonly Widget[] {
    return this.#children;
  }

  /** Where the widget is on the screen, in game pixels. It is empty while the widget is hidden or in no UI. */
  get bounds(): Rect {
    this.#host?.layOut();
    return this.isShown ? this.#bounds : NOWHERE;
  }

  /**
   * The theme of the UI that the widget is in.
   * @throws HolmError if the widget is in no UI.
   */
  get theme(): Theme {
    if (this.#host) return this.#host.theme;
    throw new HolmError(
      "no-ui",
      `Cannot read the theme of ${this}, which is in no UI yet. Read it in measure or draw.`,
    );
  }

  /** Whether this is the widget that keys and gamepads act on. */
  get hasFocus(): boolean {
    return this.#host?.keyTarget === this;
  }

  /** Whether the mouse is over the widget. */
  get isHovered(): boolean {
    return this.#host?.isHovered(this) ?? false;
  }

  /** Whether a pointer is holding the widget down, or a key or a gamepad has just pressed it. */
  get isPressed(): boolean {
    return this.#host?.isPressed(this) ?? false;
  }

  /** What a screen reader says of the widget besides its role and label. By default it is a plain `value`. */
  get accessibleState(): AccessibleState {
    const { value } = this;
    if (typeof value === "boolean") return { checked: value };
    return typeof value === "string" || typeof value === "number" ? { value: String(value) } : {};
  }

  /**
   * Gives the widget the focus, and scrolls it into view.
   * @throws HolmError if the widget is in no UI, or is hidden, disabled or not `focusable`.
   */
  focus(): void {
    if (!(this.#host && this.canFocus)) {
      const cause = !this.#host ? "is in no UI" : this.focusable ? "is hidden or disabled" : "is not focusable";
      throw new HolmError("bad-focus", `Cannot give the focus to ${this}, which ${cause}.`);
    }
    this.#host.focus(this);
  }

  /** Returns the size that the content needs. It may be larger than the room that is `available`. */
  abstract measure(available: Vec): Vec;

  /** Draws the widget inside `bounds`, on a target in screen coordinates. Its children are drawn afterwards. */
  abstract draw(target: Target): void;

  /** Places the children inside `bounds`, by calling `place` on each. By default each of them fills it. */
  arrange(bounds: Rect): void {
    for (const child of this.#children) child.place(bounds);
  }

  /**
   * Called when the player gives a command and the focus is on this widget, or on one inside it that had no use for the
   * command. Return true to take it. A direction that no widget takes moves the focus.
   */
  onCommand(_command: UiCommand): boolean {
    return false;
  }

  /** Called for each key or button that is pressed while the widget has the focus. Return true to take it. */
  onControl(_control: Control, _details: ControlDetails): boolean {
    return false;
  }

  /** Called for a press of the mouse or a finger. By default, a release inside the widget is the command `"accept"`. */
  onPointer({ type, position }: WidgetPointerEvent): void {
    if (type === "up" && this.bounds.contains(position)) this.onCommand("accept");
  }

  /** Called in each tick while the widget shows, even if the scene is paused. `seconds` ignores its `timeScale`. */
  onTick(_seconds: number): void {}

  /** Returns the size that the widget wants, by its options and its `measure`. A container calls this on its children. */
  sizeIn(available: Vec): Vec {
    const { width, height } = this.layoutOptions;
    const room = new Vec(Math.max(width ?? available.x, 0), Math.max(height ?? available.y, 0));
    const key = `${room.x} ${room.y}`;
    const known = this.#sizes.get(key);
    if (known) return known;
    const measured = this.measure(room);
    if (!(measured?.x >= 0 && measured.y >= 0 && measured.x + measured.y < Infinity))
      throw new HolmError("bad-size", `The measure of ${this} is a finite vec(width, height), not ${measured}.`);
    const size = new Vec(Math.ceil(width ?? measured.x), Math.ceil(height ?? measured.y));
    if (this.#sizes.size === MAX_CACHED_SIZES) this.#sizes.clear();
    this.#sizes.set(key, size);
    return size;
  }

  /** Puts the widget at a rectangle of the screen. A container calls this on its children, from its `arrange`. */
  place(bounds: Rect): void {
    this.#bounds = bounds;
    if (this.#visible) this.arrange(bounds);
  }

  /** A description for messages, such as `the button "Play"`. */
  toString(): string {
    const kind = this.role === "none" ? "widget" : (KINDS[this.role] ?? this.role);
    return this.label ? `the ${kind} "${this.label}"` : `a ${kind} with no label`;
  }

  /** Call this when the result of `measure` may have changed, so that the UI is laid out again. */
  protected invalidate(): void {
    for (let each: Widget | null = this; each; each = each.#parent) each.#sizes.clear();
    this.#host?.rearrange();
  }

  /** Plays one of the theme's sounds, if the theme has it. */
  protected play(sound: UiSoundName): void {
    this.#host?.play(sound);
  }

  /**
   * Makes these the widget's children, in place of any that it had.
   * @throws HolmError if one of them is already somewhere else.
   */
  protected setChildren(children: readonly Widget[]): void {
    this.swapChildren(children);
    this.invalidate();
  }

  /** @internal Sets the label of a widget whose size does not depend on it. */
  protected relabel(label: string): void {
    this.#label = label;
  }

  /** @internal Like `setChildren`, for a widget whose size does not depend on its children. */
  protected swapChildren(children: readonly Widget[]): void {
    const kept = new Set<Widget>();
    for (const child of children) {
      checkWidget(child);
      if (this.isWithin(child)) throw new HolmError("bad-widget", `Cannot put ${child} inside itself.`);
      if (kept.has(child) || (child.#parent !== this && child.isTaken)) throw usedTwice(child);
      kept.add(child);
    }
    for (const child of this.#children) {
      if (kept.has(child)) continue;
      child.#parent = null;
      child.setHost(null);
    }
    this.#children = [...children];
    for (const child of children) {
      if (child.#parent === this) continue;
      child.#parent = this;
      child.setHost(this.#host);
    }
  }

  /** @internal The options that a container goes by, with lengths in pixels. */
  get layoutOptions(): { width?: number; height?: number; grow: number; alignSelf?: Alignment } {
    const { width, height, grow, alignSelf } = this.#layout;
    const screen = this.#host?.screen ?? Vec.zero;
    return { width: inPixels(width, screen.x), height: inPixels(height, screen.y), grow, alignSelf };
  }

  /** @internal The part of `bounds` that is not scrolled out of view, or `null`. A simulated pointer aims at this. */
  get visibleBounds(): Rect | null {
    let part: Rect | null = this.bounds;
    for (let each = this.#parent; each; each = each.#parent)
      if (each.viewport) part = part?.intersect(each.viewport) ?? null;
    return part?.isEmpty ? null : part;
  }

  /** @internal */
  get host(): WidgetHost | null {
    return this.#host;
  }

  /** @internal Puts the widget and its descendants in a UI, or takes them out. Call it again when the theme changes. */
  setHost(host: WidgetHost | null): void {
    if (host && host !== this.#host) this.id = host.takeId();
    this.#host = host;
    this.#sizes.clear();
    for (const child of this.#children) child.setHost(host);
  }

  /** @internal Whether the widget is already in a container or a UI. */
  get isTaken(): boolean {
    return this.#parent !== null || this.#host !== null;
  }

  /** @internal Whether the widget is in a UI, and it and its ancestors are visible. */
  get isShown(): boolean {
    return this.#visible && (this.#parent ? this.#parent.isShown : this.#host !== null);
  }

  /** @internal Whether the widget and its ancestors are enabled. */
  get isUsable(): boolean {
    return this.#enabled && (this.#parent?.isUsable ?? true);
  }

  /** @internal */
  get canFocus(): boolean {
    return this.focusable && this.isShown && this.isUsable;
  }

  /** @internal Whether a press on the widget goes to its `onPointer`. */
  get takesPointer(): boolean {
    return this.focusable || this.onPointer !== Widget.prototype.onPointer;
  }

  /** @internal Whether a press on the widget is kept from the game, even if the widget does nothing with it. */
  get blocksPointer(): boolean {
    return this.takesPointer;
  }

  /** @internal The part that the focus ring goes round, and that is scrolled into view; or `null` for no ring. */
  get focusBounds(): Rect | null {
    return this.bounds;
  }

  /** @internal The rectangle that the children are clipped to, or `null`. */
  get viewport(): Rect | null {
    return null;
  }

  /** @internal Whether a row (along x) or a column (along y) that is too small may give the widget less than it wants. */
  canShrink(axis: "x" | "y"): boolean {
    return this.#children.some((child) => child.visible && child.canShrink(axis));
  }

  /** @internal Whether `other` is this widget or one of its ancestors. */
  isWithin(other: Widget): boolean {
    return other === this || (this.#parent?.isWithin(other) ?? false);
  }
}

function checkWidget(widget: unknown): void {
  if (widget instanceof Widget) return;
  const cure = Array.isArray(widget) ? "Put a list in column() or row()." : "Make one with button(), text() and so on.";
  throw new HolmError("bad-widget", `Expected a widget but got ${describe(widget)}. ${cure}`);
}

function usedTwice(widget: Widget): HolmError {
  const cure = "Make another, or first remove it from where it is.";
  return new HolmError("widget-in-two-places", `Cannot put ${widget} in two places. ${cure}`);
}

/** Throws unless a length is left out, or is a finite number of 0 or more. `what` is the subject of the message. */
export function checkLength(what: string, length: number | undefined): void {
  if (length === undefined || (Number.isFinite(length) && length >= 0)) return;
  throw new HolmError("bad-option", `${what} is a number, 0 or more, not ${describe(length)}.`);
}

/** Anything but a percentage is returned as it is, for `checkLength` to refuse if it is no number. */
function inPixels(length: WidgetOptions["width"], whole: number): number | undefined {
  const isShare = typeof length === "string" && length.endsWith("%");
  return isShare ? Math.round((Number(length.slice(0, -1)) * whole) / 100) : (length as number | undefined);
}

function checkedLabel(label: string): string {
  if (typeof label === "string") return label;
  throw new HolmError("bad-label", `A widget's label is a string, not ${describe(label)}.`);
}
