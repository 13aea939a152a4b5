import { drawIsolated } from "../draw/draw-isolated.ts";
import type { Target } from "../draw/target.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { anchorFraction } from "../geometry/anchor.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import type { Control } from "../input/controls.ts";
import { type Limits, overshootWithin } from "../math/limits.ts";
import { WidgetFinder } from "./find-widget.ts";
import { commandsByControl, isDirection } from "./input/commands.ts";
import { Focus } from "./input/focus.ts";
import { ScrollView } from "./layout/scroll-view.ts";
import type { Menus } from "./menus.ts";
import { resolveTheme, type Theme, type ThemeOptions, type UiSoundName } from "./theme.ts";
import type { UiOptions } from "./ui-options.ts";
import type { Widget } from "./widget.ts";
import type { UiCommand } from "./widget-events.ts";
import type { WidgetHost } from "./widget-host.ts";
import { ancestry, drawWidget, shownWidgets } from "./widget-tree.ts";

/** A layout can ask for another, as when a list scrolls to its selection. A widget that always asks gets no more. */
const MAX_LAYOUT_PASSES = 4;

/** A tree of widgets on the screen, such as a menu or a HUD. `addUi` makes one. It ends with its scene. */
export class Ui extends WidgetFinder {
  /** @internal */
  static readonly limits: Limits = { opacity: /* @__PURE__ */ overshootWithin(0, 1) };
  /** The outermost widget. */
  readonly content: Widget;
  /** If false, the UI is not drawn and takes no input. It keeps its focus and its values. */
  visible = true;
  /** From 0 (invisible) to 1. It does not affect input. */
  opacity: number;
  /** @internal */
  readonly options: UiOptions;
  /** @internal It scrolls the content if the screen is too small for it, so that every widget can be reached. */
  readonly root: ScrollView;
  /** @internal */
  readonly focus: Focus;
  /** @internal */
  onClosed: (() => void) | null = null;
  readonly #menus: Menus;
  readonly #commands: Map<Control, UiCommand>;
  readonly #host: WidgetHost;
  #themeOptions: ThemeOptions;
  #theme: Theme;
  #offset = Vec.zero;
  /** The size of the screen that the theme and the layout are for. */
  #screen: Vec;
  /** The area that the layout is for. */
  #area: Rect | null = null;
  #needsLayout = true;
  #isLayingOut = false;
  #isClosed = false;

  /** @internal */
  constructor(menus: Menus, content: Widget, options: UiOptions) {
    super();
    this.#menus = menus;
    this.options = { ...options };
    this.#screen = menus.screen;
    this.#themeOptions = options.theme ?? {};
    this.#theme = resolveTheme(this.#themeOptions, this.#screen);
    this.#commands = commandsByControl(options.controls ?? {});
    this.offset = options.offset ?? Vec.zero;
    this.opacity = options.opacity ?? 1;
    this.content = content;
    this.root = new ScrollView(content, {});
    this.focus = new Focus(this.root);
    this.#host = this.#makeHost();
    this.root.setHost(this.#host);
  }

  /** The widget that has the focus, or `null`. To move the focus, call a widget's `focus`. */
  get focused(): Widget | null {
    this.layOut();
    return this.focus.widget;
  }

  /** Where the content is on the screen. */
  get bounds(): Rect {
    return this.root.bounds;
  }

  /** How far the UI is from where its anchor puts it. A tween of this slides it in. */
  get offset(): Vec {
    return this.#offset;
  }

  set offset(offset: Vec) {
    if (!Number.isFinite(offset?.x + offset?.y))
      throw new HolmError("not-finite", `A UI's offset is a finite vec(x, y), not ${describe(offset)}.`);
    this.#offset = new Vec(offset.x, offset.y);
    this.#needsLayout = true;
  }

  /** The theme. It reads with every default filled in, and is set from only the parts to change from the default. */
  get theme(): Theme {
    return this.#theme;
  }

  set theme(options: ThemeOptions) {
    // A theme that was read from a UI has a line height, which always follows from the font.
    const { lineHeight: _derived, ...chosen }: ThemeOptions & { lineHeight?: number } = options;
    this.#theme = resolveTheme(chosen, this.#screen);
    this.#themeOptions = chosen;
    if (!this.#isClosed) this.root.setHost(this.#host);
    this.#needsLayout = true;
  }

  /** Whether the UI has been closed, or its scene has ended. */
  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** Takes the UI off the screen for good. Its content keeps its values, and can be added again. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.root.release();
    this.root.setHost(null);
    this.focus.set(null);
    this.#menus.remove(this);
    this.onClosed?.();
  }

  /** @internal */
  protected roots(): Widget[] {
    this.layOut();
    return [this.content];
  }

  /** @internal Does any layout that is owed. */
  layOut(): void {
    if (this.#isLayingOut || this.#isClosed) return;
    if (this.#screen !== this.#menus.screen) {
      this.#screen = this.#menus.screen;
      this.theme = this.#themeOptions;
    }
    if (this.#area !== this.#menus.usableArea) this.#needsLayout = true;
    this.#area = this.#menus.usableArea;
    if (!this.#needsLayout) return;
    this.#isLayingOut = true;
    try {
      for (let pass = 0; this.#needsLayout && pass < MAX_LAYOUT_PASSES; pass++) {
        this.#needsLayout = false;
        this.root.place(this.#placeOnScreen());
      }
      this.#needsLayout = false;
      this.focus.mend(this.options.takesKeys !== false);
    } finally {
      this.#isLayingOut = false;
    }
  }

  /** @internal */
  tick(seconds: number): void {
    this.layOut();
    for (const widget of this.visible ? shownWidgets(this.root) : []) if (widget.host) widget.onTick(seconds);
  }

  /** @internal */
  draw(target: Target): void {
    if (!this.visible || this.opacity <= 0) return;
    const screen = new Rect(0, 0, this.#screen.x, this.#screen.y);
    const { modal = false, backdrop = modal } = this.options;
    const draw = (inner: Target): void => {
      if (backdrop) inner.fill(screen, this.#theme.colors.backdrop);
      drawWidget(inner, this.root, this.#host.keyTarget, screen);
    };
    if (this.opacity < 1) drawIsolated(target, { opacity: this.opacity }, draw);
    else draw(target);
  }

  /** @internal */
  commandOf(control: Control, shift: boolean): UiCommand | undefined {
    const command = this.#commands.get(control);
    return command === "next" && shift ? "previous" : command;
  }

  /** @internal Carries out a command, and returns whether the UI took it. Only a fresh press `wraps` round the ends. */
  perform(command: UiCommand, wraps: boolean): boolean {
    const { focused } = this;
    const { takesKeys = true, onCancel } = this.options;
    let isTaken = ancestry(focused).some((widget) => widget.onCommand(command));
    if (!isTaken && (command === "nextTab" || command === "previousTab"))
      isTaken = shownWidgets(this.root).some((widget) => widget.isUsable && widget.onCommand(command));
    if (!takesKeys && focused && (command === "cancel" || (command === "accept" && focused.role === "textbox"))) {
      this.focus.set(null);
      return true;
    }
    if (isTaken) {
      if (this.focused === focused && focused?.focusBounds !== focused?.bounds) this.focus.reveal();
      return true;
    }
    if (command === "cancel" && onCancel) {
      this.#host.play("cancel");
      onCancel();
      return true;
    }
    const move = command === "accept" && focused?.role === "textbox" ? "next" : command;
    const moves = isDirection(move) || move === "next" || move === "previous";
    if (moves && this.focus.move(move, wraps)) this.#host.play("focus");
    return focused !== null && (moves || command === "accept");
  }

  #placeOnScreen(): Rect {
    const { anchor = "center", fill, margin = this.#theme.padding } = this.options;
    const area = this.#menus.usableArea;
    const room = area.size.mapped((side) => Math.max(Math.floor(side - 2 * margin), 0));
    const wanted = this.root.sizeIn(room);
    const width = fill === "width" || fill === "both" ? room.x : Math.min(wanted.x, room.x);
    const height = fill === "height" || fill === "both" ? room.y : Math.min(wanted.y, room.y);
    const spare = room.subtract(new Vec(width, height)).scaled(anchorFraction(anchor)).floored();
    const { x, y } = area.min.add(new Vec(margin, margin)).add(spare).add(this.#offset).mapped(Math.round);
    return new Rect(x, y, width, height);
  }

  #makeHost(): WidgetHost {
    const [ui, menus] = [this, this.#menus];
    return {
      get theme() {
        return ui.#theme;
      },
      get screen() {
        return ui.#screen;
      },
      get keyTarget() {
        return menus.activeUi === ui ? ui.focus.widget : null;
      },
      rearrange() {
        ui.#needsLayout = true;
      },
      layOut: () => ui.layOut(),
      focus(widget: Widget) {
        ui.layOut();
        menus.giveFocus(ui, widget);
        ui.focus.reveal();
      },
      isHovered: (widget: Widget) => menus.pointers.isHovered(widget),
      isPressed: (widget: Widget) => menus.isPressed(widget),
      play: (sound: UiSoundName) => menus.play(ui.#theme.sounds[sound]),
      takeId: () => menus.run.takeId(),
      openModal(content: Widget) {
        const { controls } = ui.options;
        const modal = menus.add(content, {
          theme: ui.#themeOptions,
          controls,
          modal: true,
          onCancel: () => modal.close(),
        });
        return () => modal.close();
      },
    };
  }
}
