/** The key that starts afresh. The page's own script listens for it, so it works even if the game does not compile. */
const FRESH_KEY = "Shift+F1";

const BAR_STYLE =
  "position:fixed;z-index:2;left:8px;right:8px;bottom:8px;display:flex;align-items:center;gap:10px;padding:6px 10px;" +
  "border-radius:6px;font:12px ui-monospace,monospace;white-space:nowrap;color:#fff;background:#000c;color-scheme:dark";
const BUTTON_STYLE =
  "padding:4px 8px;border:1px solid #fff5;border-radius:4px;font:inherit;color:inherit;background:#fff2;cursor:pointer";

/** What the bar's controls do. */
interface TimelineActions {
  seek(tick: number): void;
  pause(): void;
  togglePause(): void;
}

/** What the bar shows. */
export interface TimelineView {
  readonly position: number;
  readonly length: number;
  readonly tickRate: number;
  readonly isPaused: boolean;
  /** The tick that a catch-up has reached, or `null` if none is under way. */
  readonly reached: number | null;
  /** Text to show in place of the time. */
  readonly note: string;
}

/** The bar that scrubs through a run, and shows how far a catch-up has come. It outlasts the runs that it controls. */
export class TimelineBar {
  readonly #element = document.createElement("div");
  readonly #slider = document.createElement("input");
  readonly #progress = document.createElement("progress");
  readonly #caption = document.createElement("span");
  readonly #play: HTMLButtonElement;

  constructor(actions: TimelineActions) {
    const [element, slider] = [this.#element, this.#slider];
    element.style.cssText = BAR_STYLE;
    element.setAttribute("role", "group");
    element.setAttribute("aria-label", "Timeline");
    slider.type = "range";
    slider.setAttribute("aria-label", "Tick");
    slider.style.cssText = "flex:1;min-width:60px;margin:0;accent-color:#6bff9e";
    // The slider's range grows while the game plays, which would move it under the pointer.
    slider.addEventListener("pointerdown", () => actions.pause());
    slider.addEventListener("input", () => actions.seek(slider.valueAsNumber));
    this.#progress.setAttribute("aria-label", "Catching up");
    this.#progress.style.cssText =
      "position:absolute;left:6px;top:-16px;width:calc(100% - 12px);height:16px;accent-color:#5cc8ff";
    // A fixed width keeps the slider still as the text changes.
    this.#caption.style.cssText = "flex:0 1 34ch;overflow:hidden;text-overflow:ellipsis;text-align:right";
    this.#play = button("", () => actions.togglePause());
    this.#play.style.minWidth = "13ch";
    const fresh = button(`Start afresh (${FRESH_KEY})`, () => location.reload());
    element.append(this.#progress, this.#play, slider, this.#caption, fresh);
  }

  /** Shows a view, or hides the bar if given `null`. */
  show(view: TimelineView | null): void {
    if (!view) {
      this.#element.remove();
      return;
    }
    const { position, length, tickRate, isPaused, reached, note } = view;
    if (!this.#element.isConnected) document.body.append(this.#element);
    Object.assign(this.#slider, { max: length, value: position });
    Object.assign(this.#progress, { hidden: reached === null, max: Math.max(position, 1), value: reached ?? 0 });
    const time = `${clock(position / tickRate)}, tick ${position} of ${length}`;
    setText(this.#caption, note || (reached === null ? time : `Catching up: tick ${reached} of ${position}`));
    setText(this.#play, isPaused ? "Play (F3)" : "Pause (F3)");
  }

  /** Gives the keyboard back to the game, which ignores keys while one of the bar's controls has the focus. */
  blur(): void {
    const focused = document.activeElement;
    if (focused instanceof HTMLElement && this.#element.contains(focused)) focused.blur();
  }
}

function button(text: string, onClick: () => void): HTMLButtonElement {
  const element = document.createElement("button");
  element.textContent = text;
  element.style.cssText = BUTTON_STYLE;
  element.addEventListener("click", onClick);
  return element;
}

/** Replacing a button's text between a press and its release would lose the click. */
function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

function clock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}
