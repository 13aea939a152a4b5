// The entry point of this folder, which a page downloads only once its game has called `addUi`.

import type { TextInputState } from "../../../engine/input/ui-gate.ts";
import type { Runner } from "../../../engine/run/runner.ts";
import { Rect } from "../../../geometry/rect.ts";
import { Vec } from "../../../geometry/vec.ts";
import type { Signal } from "../../../input/signal.ts";
import { speechOf } from "./aria.ts";
import { MirrorTree } from "./mirror-tree.ts";
import { INPUT_FONT, type MirroredWidget, placeElement } from "./mirrored-widget.ts";

/** Without input, the mirror follows the game this often, in seconds of play. */
const REFRESH_SECONDS = 0.1;
/** The signals that come in every tick while a hand moves, and so do not bring a refresh forward. */
const MOTIONS: readonly Signal[0][] = ["pointerMove", "pointerNudge", "gamepadStick"];

/**
 * Invisible elements over a game's canvas, which stand for its widgets to screen readers, input methods and phones'
 * keyboards. They take no pointer events, so those reach the canvas as in any other game.
 */
export class UiMirror {
  readonly #canvas: HTMLElement;
  readonly #runner: Runner;
  readonly #fillsPage: boolean;
  readonly #root = document.createElement("div");
  readonly #liveRegion = document.createElement("div");
  readonly #tree = new MirrorTree((signal) => this.#runner.send(signal));
  readonly #ruler = document.createElement("canvas").getContext("2d");
  #area = new Rect(0, 0, 0, 0);
  #hasTicked = false;
  #secondsToRefresh = 0;
  /** The widget that had the game's focus at the last refresh. */
  #focused: MirroredWidget | undefined;
  /** The element whose next `focusin` is not a screen reader's doing. */
  #expectedFocus: EventTarget | null = null;
  /** The dialog that is in the live region. */
  #announced: MirroredWidget | undefined;

  /** A game that `fillsPage` has the page's focus while no element does. The mirror lasts until `signal` aborts. */
  constructor(canvas: HTMLElement, runner: Runner, fillsPage: boolean, signal: AbortSignal) {
    this.#canvas = canvas;
    this.#runner = runner;
    this.#fillsPage = fillsPage;
    const root = this.#root;
    root.dataset.holmUi = "";
    // Unlike `hidden`, `clip` cannot be scrolled by a caret or by the focus.
    root.style.cssText = "position:absolute;overflow:clip;opacity:0;pointer-events:none";
    this.#liveRegion.setAttribute("aria-live", "polite");
    root.append(this.#tree.element, this.#liveRegion);
    canvas.after(root);
    if (this.#ruler) this.#ruler.font = INPUT_FONT;
    const stopObserving = runner.observe({ tickStarted: (signals) => this.#noteTick(signals) });
    signal.addEventListener("abort", () => {
      stopObserving();
      root.remove();
    });
    this.#listen(signal);
  }

  /** Call this at the end of each frame. */
  update(): void {
    // Only straight after a tick has the game had every signal that was sent, and a match has them later still.
    if (!this.#hasTicked || (this.#runner.guest?.isBehind && (this.#focused?.field || this.#activeWidget?.field)))
      return;
    this.#hasTicked = false;
    const state = this.#runner.menus?.textInput ?? null;
    const shownField = this.#focused?.field ? this.#focused.node.id : undefined;
    if (this.#secondsToRefresh <= 0 || state?.id !== shownField) this.#refresh(state);
    else if (state) this.#focused?.field?.showFocused(state);
  }

  get #activeElement(): Element | null {
    const root = this.#canvas.getRootNode();
    return (root instanceof ShadowRoot && root.activeElement) || document.activeElement;
  }

  get #activeWidget(): MirroredWidget | undefined {
    const active = this.#activeElement;
    return this.#tree.find(({ element }) => element === active);
  }

  get #hasPageFocus(): boolean {
    const active = this.#activeElement;
    const isOurs = active === this.#canvas || this.#root.contains(active);
    return document.hasFocus() && (isOurs || (this.#fillsPage && active === document.body));
  }

  get #scale(): Vec {
    const { size } = this.#runner;
    return new Vec(this.#area.width / size.x, this.#area.height / size.y);
  }

  #listen(signal: AbortSignal): void {
    const options = { signal, capture: true };
    this.#root.addEventListener("focusin", ({ target }) => {
      const widget = target === this.#expectedFocus ? undefined : this.#activeWidget;
      this.#expectedFocus = null;
      if (widget) this.#runner.send(["widget", widget.node.id, "focus"]);
    });
    // An element stays the active one while its window is in the background, and is focused again when that returns.
    addEventListener("blur", () => (this.#expectedFocus = this.#activeElement), { signal });
    document.addEventListener("selectionchange", () => this.#activeWidget?.field?.readSelection(), options);
    this.#canvas.addEventListener("pointerdown", () => this.#activeWidget?.field?.interrupt(), options);
    this.#canvas.addEventListener(
      "click",
      (event) => this.#focusFieldAt(new Vec(event.clientX, event.clientY)),
      options,
    );
  }

  #noteTick(signals: readonly Signal[]): void {
    this.#hasTicked = true;
    this.#secondsToRefresh -= 1 / this.#runner.tickRate;
    if (signals.some(([kind]) => !MOTIONS.includes(kind))) this.#secondsToRefresh = 0;
  }

  /** A phone opens its keyboard only for an input that is focused during a tap, which cannot wait for the next tick. */
  #focusFieldAt(point: Vec): void {
    const tapped = this.#tree.find(({ field, node, element }) => {
      if (!field || !node.isEnabled) return false;
      const { x, y, width, height } = element.getBoundingClientRect();
      return new Rect(x, y, width, height).contains(point);
    });
    if (!tapped || document.pointerLockElement) return;
    tapped.field?.interrupt();
    this.#focus(tapped.element);
    this.#secondsToRefresh = 0;
  }

  #refresh(state: TextInputState | null): void {
    const [canvas, tree] = [this.#canvas, this.#tree];
    const area = new Rect(canvas.offsetLeft, canvas.offsetTop, canvas.offsetWidth, canvas.offsetHeight);
    const [hasPageFocus, wasInside] = [this.#hasPageFocus, this.#activeWidget !== undefined];
    this.#secondsToRefresh = REFRESH_SECONDS;
    if (!area.equals(this.#area)) placeElement(this.#root, area);
    this.#area = area;
    // An input that loses the focus ends its composition, which the game has done already and must not be sent.
    if (this.#focused?.node.id !== state?.id) this.#focused?.field?.showText(this.#focused.node.value ?? "");
    tree.show(this.#runner.menus?.accessibilityTree() ?? [], this.#scale);
    for (const { field, node } of tree.widgets.values()) {
      if (node.id === state?.id) field?.showFocused(state);
      else field?.showText(node.value ?? "");
    }
    const [focused, active] = [tree.find(({ node }) => node.isFocused), this.#activeWidget];
    // A screen reader may rest on a widget that the game gives no focus to, such as a HUD's button.
    const isResting = active && !active.field && focused === this.#focused;
    this.#focused = focused;
    if (hasPageFocus && !isResting && (focused || wasInside)) this.#focus(focused?.element ?? canvas);
    if (focused && state) this.#alignCaret(focused, state);
    this.#announceDialog();
  }

  #focus(element: HTMLElement): void {
    if (element === this.#activeElement) return;
    this.#expectedFocus = element;
    element.focus({ preventScroll: true });
  }

  /** Slides an input's text until its caret is on the game's, since an input method lists its candidates there. */
  #alignCaret({ element, node }: MirroredWidget, { text, caret, caretBounds }: TextInputState): void {
    const width = this.#ruler?.measureText(text.slice(0, caret)).width ?? 0;
    element.style.textIndent = `${Math.round((caretBounds.x - node.bounds.x) * this.#scale.x - width)}px`;
  }

  /** A screen reader reads a dialog as the focus enters it. One that the focus is not in is read out, once. */
  #announceDialog(): void {
    const dialog = this.#tree.find(({ node }) => node.role === "dialog");
    if (dialog === this.#announced) return;
    this.#announced = dialog?.element.contains(this.#activeElement) ? undefined : dialog;
    if (!this.#announced) this.#liveRegion.textContent = "";
    else this.#liveRegion.replaceChildren(speechOf(this.#announced.node));
  }
}
