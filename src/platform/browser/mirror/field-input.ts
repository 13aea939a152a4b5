import type { TextInputState } from "../../../engine/input/ui-gate.ts";
import type { Signal } from "../../../input/signal.ts";
import { editSignals, findComposition, type Line } from "./edit-signals.ts";

const MODIFIERS = /^(Shift|Control|Alt|Meta)/;
/** The keys that go on to the game, where any of them may move the focus. The browser edits with the others. */
const MENU_KEYS = /^(Enter|NumpadEnter|Tab|Escape|ArrowUp|ArrowDown|PageUp|PageDown|F\d+)$/;
/** The `keyCode` of a key that an input method took. Safari marks the Enter that ends a composition in no other way. */
const INPUT_METHOD_KEY = 229;
/** The selection of a field that does not have the game's focus, which the game does not tell. */
const UNKNOWN = -1;

/** Keeps a real `<input>` and a game's text field alike. The browser edits, and its edits become signals. */
export class FieldInput {
  readonly #input: HTMLInputElement;
  readonly #send: (signal: Signal) => void;
  /** What the field will hold once it has had the signals sent so far. */
  #line: Line = { text: "", anchor: UNKNOWN, caret: UNKNOWN, composing: null };
  /** The text that the input method last reported, or an empty string outside a composition. */
  #composed = "";
  #maxUnits = Infinity;
  /**
   * Whether the game has yet to tick a key or a press that may move its focus or its caret. Until it has, offsets in this
   * input mean nothing to it, so keys go to the game as they do without an input, and the game does the editing.
   */
  #isStale = false;

  constructor(input: HTMLInputElement, send: (signal: Signal) => void) {
    this.#input = input;
    this.#send = send;
    input.addEventListener("keydown", (event) => this.#keyDown(event));
    input.addEventListener("beforeinput", (event) => this.#beforeInput(event));
    input.addEventListener("input", () => this.#readEdit());
    input.addEventListener("compositionupdate", ({ data }) => (this.#composed = data));
    input.addEventListener("compositionend", () => {
      this.#composed = "";
      this.#readEdit();
    });
  }

  /** Tells the game if the caret or the selection has moved. */
  readSelection(): void {
    const { text, caret, composing } = this.#line;
    if (caret !== UNKNOWN && !composing && this.#composed === "" && this.#input.value === text) this.#readEdit();
  }

  /** Call this before the game gets something that may move its focus, so that a composition stays in this field. */
  interrupt(): void {
    const { text, composing } = this.#line;
    if (composing) this.#send(["text", text.slice(...composing)]);
    this.#line = { ...this.#line, composing: null };
    this.#isStale = true;
  }

  /** Shows the field that has the game's focus. Call it only when every signal that was sent has been ticked. */
  showFocused({ text, anchor, caret, isComposing, maxUnits }: TextInputState): void {
    const known = this.#isStale ? this.#read() : this.#line;
    this.#maxUnits = maxUnits;
    this.#isStale = false;
    // Any write would end the composition.
    if (isComposing && known.composing && text === known.text) {
      this.#line = known;
      return;
    }
    if (isComposing) this.#send(["select", anchor, caret]);
    this.#setText(text, anchor, caret);
    // This compares with what the game was told, since the browser may have moved the caret and not yet said so.
    if (text === known.text && anchor === known.anchor && caret === known.caret) return;
    const direction = caret < anchor ? "backward" : "forward";
    this.#input.setSelectionRange(Math.min(anchor, caret), Math.max(anchor, caret), direction);
  }

  /** Shows a field that does not have the game's focus. */
  showText(text: string): void {
    this.#isStale = false;
    this.#setText(text, UNKNOWN, UNKNOWN);
  }

  #setText(text: string, anchor: number, caret: number): void {
    this.#line = { text, anchor, caret, composing: null };
    this.#composed = "";
    // Setting the value clears the browser's history for undo.
    if (this.#input.value !== text) this.#input.value = text;
  }

  /** A key whose event is left to bubble reaches the game through its keyboard listener. */
  #keyDown(event: KeyboardEvent): void {
    const { code, key } = event;
    if (event.isComposing || event.keyCode === INPUT_METHOD_KEY) event.stopPropagation();
    else if (MENU_KEYS.test(code || key)) {
      this.readSelection();
      this.interrupt();
      // A phone's keyboard has no physical keys, so its Enter has no code.
      if (code || key !== "Enter") return;
      event.preventDefault();
      this.#send(["keyDown", key]);
      this.#send(["keyUp", key]);
    } else if (!this.#isStale) {
      if (!MODIFIERS.test(code)) event.stopPropagation();
    } else if (!(event.ctrlKey || event.metaKey) || event.getModifierState("AltGraph")) event.preventDefault();
  }

  /** A huge paste is kept out of the input, where laying it out would hold up the page. */
  #beforeInput(event: InputEvent): void {
    this.readSelection();
    if (!event.cancelable || !event.data || event.data.length <= this.#maxUnits) return;
    event.preventDefault();
    this.#sendEdit(["text", event.data]);
    this.#isStale = true;
  }

  #readEdit(): void {
    const [before, after] = [this.#line, this.#read()];
    this.#line = after;
    const hasEdit = before.text !== after.text || before.composing !== null;
    if (this.#isStale && !hasEdit) return;
    for (const signal of editSignals(before, after))
      if (!this.#isStale || (signal[0] !== "select" && (signal[1] !== "" || before.composing))) this.#sendEdit(signal);
  }

  /** One unit more than the field keeps tells it that the text was cut, perhaps inside a character. */
  #sendEdit(signal: Signal): void {
    const hasText = signal[0] === "text" || signal[0] === "compose";
    this.#send(hasText ? [signal[0], signal[1].slice(0, this.#maxUnits + 1)] : signal);
  }

  #read(): Line {
    const { value: text, selectionStart, selectionEnd, selectionDirection } = this.#input;
    const [start, end] = [selectionStart ?? 0, selectionEnd ?? 0];
    const [anchor, caret] = selectionDirection === "backward" ? [end, start] : [start, end];
    return { text, anchor, caret, composing: findComposition(text, caret, this.#composed, this.#line) };
  }
}
