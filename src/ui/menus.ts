import type { Sound } from "../audio/sound.ts";
import type { Target } from "../draw/target.ts";
import type { Player } from "../engine/players/player.ts";
import type { Scene } from "../engine/scene/scene.ts";
import type { StateHash } from "../engine/scene/system.ts";
import type { Rect } from "../geometry/rect.ts";
import type { Vec } from "../geometry/vec.ts";
import { PointerRouter } from "./input/pointer-router.ts";
import { Scrolling } from "./layout/scrolling.ts";
import { changedTheme } from "./theme.ts";
import { Tooltip } from "./tooltip.ts";
import { Ui } from "./ui.ts";
import { checkUiOptions, type SharedUiOptions, type UiOptions } from "./ui-options.ts";
import type { Widget } from "./widget.ts";
import { allWidgets, ancestry, widgetAt } from "./widget-tree.ts";

/** How long a widget looks pressed after a key or a gamepad has pressed it, in seconds. */
const PRESS_SECONDS = 0.1;

/** What the UIs of all of a run's scenes share. */
export interface UiRun {
  readonly defaults: SharedUiOptions;
  takeId(): number;
}

/** The UIs that a scene has for everybody, or for one player: their order, which has the keys, and their ticks and drawing. */
export class Menus {
  readonly player: Player | null;
  readonly pointers: PointerRouter = new PointerRouter(this);
  readonly tooltip = new Tooltip();
  readonly run: UiRun;
  /** Whether the player last used keys or a gamepad, and not a pointer. */
  isUsingKeys = false;
  readonly #scene: Scene;
  /** From the back to the front. The modal ones are last. */
  #uis: readonly Ui[] = [];
  /** The UI that was last opened or pointed at, which has the keys if it can. */
  #latest: Ui | null = null;
  #pressed: { readonly widget: Widget; secondsLeft: number } | null = null;
  #isCovered = false;
  #playerArea: Rect | null = null;

  constructor(scene: Scene, run: UiRun, player: Player | null) {
    this.#scene = scene;
    this.run = run;
    this.player = player;
  }

  get screen(): Vec {
    return this.#scene.host.size;
  }

  /** The part of the screen that UIs are anchored in. */
  get usableArea(): Rect {
    const { player } = this;
    if (!player) return this.#scene.safeArea;
    const area = player.area.intersect(player.internals.seat.safeArea ?? this.#scene.safeArea) ?? player.area;
    // A UI is laid out again whenever this is another object.
    if (!this.#playerArea?.equals(area)) this.#playerArea = area;
    return this.#playerArea;
  }

  /** Every UI that is open, from the front to the back. */
  get uis(): Ui[] {
    return this.#uis.toReversed();
  }

  /** The UIs that can be used, from the front to the back: those that are visible, as far as the first modal one. */
  get liveUis(): Ui[] {
    const visible = this.#isCovered ? [] : this.uis.filter((ui) => ui.visible);
    return visible[0]?.options.modal ? [visible[0]] : visible;
  }

  /** The modal UI that takes all input, or `null`. */
  get modalUi(): Ui | null {
    const [front] = this.liveUis;
    return front?.options.modal ? front : null;
  }

  /** The UI that keys and gamepads go to, or `null`. */
  get activeUi(): Ui | null {
    const takers = this.liveUis.filter((ui) => ui.options.modal || ui.focused || ui.options.onCancel);
    return takers.find((ui) => ui === this.#latest) ?? takers[0] ?? null;
  }

  add(content: Widget, given: UiOptions): Ui {
    checkUiOptions(given, this.#scene.host.settings.names.actions);
    const options = this.withDefaults(given);
    const ui = new Ui(this, content, options);
    const at = options.modal ? this.#uis.length : this.#uis.filter((each) => !each.options.modal).length;
    this.#uis = this.#uis.toSpliced(at, 0, ui);
    if (options.takesKeys !== false) this.#latest = ui;
    if (this.#scene.stage.hasEnded || this.player?.hasLeft) ui.close();
    return ui;
  }

  /** Fills in what some options leave to the run's defaults. */
  withDefaults<Options extends SharedUiOptions>(options: Options): Options {
    const { theme, controls, letsThrough } = this.run.defaults;
    const merged = { theme: changedTheme(theme, options.theme), controls: { ...controls, ...options.controls } };
    return { ...options, ...merged, letsThrough: options.letsThrough ?? letsThrough };
  }

  remove(ui: Ui): void {
    this.#uis = this.#uis.filter((each) => each !== ui);
    if (this.#latest === ui) this.#latest = null;
  }

  giveFocus(ui: Ui, widget: Widget): void {
    ui.focus.set(widget);
    this.#latest = ui;
  }

  widgetAt(point: Vec, counts: (widget: Widget) => boolean): Widget | null {
    for (const ui of this.liveUis) {
      const widget = widgetAt(ui.root, point);
      if (ancestry(widget).some(counts)) return widget;
    }
    return null;
  }

  isLive(widget: Widget): boolean {
    return this.liveUis.some(({ root }) => widget.isWithin(root));
  }

  pointedAt(pointed: Widget, isPress: boolean): void {
    const ui = this.#uis.find(({ root }) => pointed.isWithin(root));
    const widget = ancestry(pointed).find(({ focusable }) => focusable);
    if (!ui || !widget?.canFocus || widget.hasFocus) return;
    const isField = widget.role === "textbox";
    // The mouse passing over neither starts nor interrupts typing.
    if (!isPress && (isField || this.activeUi?.focused?.role === "textbox")) return;
    if (ui.options.takesKeys === false && !isField) return;
    this.giveFocus(ui, widget);
    if (!isPress) this.play(ui.theme.sounds.focus);
  }

  /** Makes a widget look pressed for a moment. */
  showPressed(widget: Widget): void {
    this.#pressed = { widget, secondsLeft: PRESS_SECONDS };
  }

  isPressed(widget: Widget): boolean {
    return this.#pressed?.widget === widget || this.pointers.isPressed(widget);
  }

  /** A button that ends its scene must still be heard. */
  play(sound: Sound | undefined): void {
    if (sound) this.#scene.audio.play(sound, { outlastScene: true });
  }

  tick(seconds: number): void {
    if (this.#pressed) this.#pressed.secondsLeft -= seconds;
    if (this.#pressed && this.#pressed.secondsLeft <= 0) this.#pressed = null;
    for (const ui of this.#uis) ui.tick(seconds);
    const { pointers, tooltip } = this;
    pointers.update();
    const { touched } = pointers;
    tooltip.rest(touched ?? (this.isUsingKeys ? (this.activeUi?.focused ?? null) : pointers.hovered), seconds);
  }

  /** Layout is done here, and not when a frame needs it, so that nothing depends on whether frames are drawn. */
  flush(): void {
    for (const ui of this.#uis) ui.layOut();
  }

  hash(hash: StateHash): void {
    for (const ui of this.#uis) {
      const widgets = allWidgets(ui.root);
      hash.numbers(+ui.visible, widgets.length, ui.focused ? widgets.indexOf(ui.focused) : -1);
      for (const widget of widgets) {
        const { value, place } = widget.accessibleState;
        hash.text(String(Object(widget.value) === widget.value ? value : widget.value));
        hash.numbers(
          +widget.visible,
          +widget.enabled,
          place?.index ?? 0,
          widget instanceof Scrolling ? widget.scroll : 0,
        );
      }
    }
  }

  suspend(): void {
    this.pointers.cancel();
    this.pointers.forgetMouse();
    this.tooltip.dismiss();
    this.#pressed = null;
    this.#isCovered = true;
  }

  resume(): void {
    this.#isCovered = false;
  }

  end(): void {
    for (const ui of this.#uis) ui.close();
  }

  draw(target: Target): void {
    for (const ui of this.#uis) ui.draw(target);
    this.tooltip.draw(target, this.usableArea);
  }
}
