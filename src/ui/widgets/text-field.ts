import type { Target } from "../../draw/target.ts";
import type { AccessibleState, InputMode, TextInputState } from "../../engine/input/ui-gate.ts";
import { checkCallback } from "../../error/check-callback.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { type Control, isKey } from "../../input/controls.ts";
import { clamp } from "../../math/scalar.ts";
import type { Label } from "../../text/label.ts";
import { Caption, textStyleOf } from "../caption.ts";
import { drawBox } from "../draw-box.ts";
import { checkCount } from "../layout/grid.ts";
import type { Widget } from "../widget.ts";
import type { ControlDetails, UiCommand, WidgetPointerEvent } from "../widget-events.ts";
import { Labelled, middleStrip, VALUE_OPTIONS, type ValueOptions } from "./labelled.ts";
import { openScreenKeyboard } from "./screen-keyboard.ts";
import { TextEditor } from "./text-editor.ts";

/** The options of a text field. */
export interface TextFieldOptions extends ValueOptions<string> {
  /** The most characters that the field holds, counted as a reader would: an emoji is one. The default is 256. */
  maxLength?: number;
  /** A hint that shows while the field is empty. */
  placeholder?: string;
  /** Which keyboard a phone shows. The default is `"text"`. It does not limit what can be typed. */
  inputMode?: InputMode;
  /** Called when the player presses Enter. Without it, Enter moves the focus on. */
  onSubmit?(value: string): void;
}

const INPUT_MODES: readonly InputMode[] = ["text", "numeric", "decimal", "email", "url"];
/** The caret is on for this many seconds, and then off for as many. */
const BLINK_SECONDS = 0.5;
const DOUBLE_CLICK_SECONDS = 0.35;
/** The keys that a field leaves to its menu and to the game. */
const OTHER_KEYS = /^(Tab|Escape|Enter|NumpadEnter|ArrowUp|ArrowDown|PageUp|PageDown|F\d+)$/;

/**
 * One line of text for the player to edit. It takes the keyboard while it has the focus, and a gamepad's A opens a
 * keyboard on the screen. Its `value` is a string, without what an input method is still composing.
 * @throws HolmError if an option is unknown or has a bad value.
 * @example
 * ```ts
 * import { textField } from "holm/ui";
 *
 * const name = textField("Name", { maxLength: 12, placeholder: "Who are you?", onSubmit: (name) => console.log(name) });
 * ```
 */
export function textField(label: string, options: TextFieldOptions = {}): Widget<string> {
  checkOptionNames("text field option", options, [
    ...VALUE_OPTIONS,
    "maxLength",
    "placeholder",
    "inputMode",
    "onSubmit",
  ]);
  return new TextField(label, options);
}

export class TextField extends Labelled<string> {
  readonly #editor: TextEditor;
  readonly #options: TextFieldOptions;
  readonly #text = new Caption();
  readonly #placeholder = new Caption();
  /** How many pixels of the text are off the left of the box. */
  #scroll = 0;
  #sinceEdit = 0;
  #sinceClick = Infinity;

  constructor(label: string, options: TextFieldOptions) {
    super(label, options);
    const { maxLength = 256, inputMode = "text", onSubmit } = options;
    checkCount("A text field's maxLength", maxLength);
    if (!INPUT_MODES.includes(inputMode)) throw unknownName("input mode", inputMode, INPUT_MODES);
    if (onSubmit !== undefined) checkCallback("A text field's onSubmit", onSubmit);
    this.role = "textbox";
    this.focusable = true;
    this.#editor = new TextEditor(maxLength);
    this.#options = { ...options, inputMode };
    this.value = options.value ?? "";
  }

  override get value(): string {
    return this.#editor.committed;
  }

  override set value(value: string) {
    if (typeof value !== "string") throw this.badValue(value, "a string");
    if (value !== this.value) this.#editor.reset(value);
  }

  override get accessibleState(): AccessibleState {
    return { value: this.#editor.text, inputMode: this.#options.inputMode };
  }

  get inputState(): TextInputState {
    const { text, anchor, caret, composing, maxUnits } = this.#editor;
    const caretBounds = this.#caretAt(caret).moved(this.#origin);
    return { id: this.id, text, anchor, caret, isComposing: composing !== null, maxUnits, caretBounds };
  }

  /** Edits the text as the player does, and calls `onChange` if the value is then different. */
  edit(change: (editor: TextEditor) => void): void {
    const old = this.value;
    change(this.#editor);
    this.#sinceEdit = 0;
    if (this.value !== old) this.changed();
  }

  override onControl(control: Control, { shift, ctrl }: ControlDetails): boolean {
    if (control === "GamepadA") {
      this.play("accept");
      openScreenKeyboard(this, this.#options.inputMode === "numeric", () => this.#options.onSubmit?.(this.value));
      return true;
    }
    if (!isKey(control)) return false;
    // While an input method composes, the keys are its own.
    if (this.#editor.composing) return true;
    if (OTHER_KEYS.test(control)) return false;
    this.edit((editor) => {
      const moveTo = (offset: number): void => editor.select(shift ? editor.anchor : offset, offset);
      if (control === "Backspace" || control === "Delete") editor.delete(control === "Delete" ? 1 : -1, ctrl);
      else if (control === "Home" || control === "End") moveTo(control === "Home" ? 0 : editor.text.length);
      else if (control === "KeyA" && ctrl) editor.select(0, editor.text.length);
      else if (control === "ArrowLeft" || control === "ArrowRight") {
        const isRightToLeft = this.#caretAt(editor.text.length).x < this.#caretAt(0).x;
        const direction = (control === "ArrowRight") !== isRightToLeft ? 1 : -1;
        const collapses = editor.anchor !== editor.caret && !shift;
        moveTo(collapses ? editor.selection[+(direction > 0)] : editor.offsetBeside(direction, ctrl));
      }
    });
    return true;
  }

  override onCommand(command: UiCommand): boolean {
    const { onSubmit } = this.#options;
    if (command !== "accept" || !onSubmit) return false;
    this.play("accept");
    onSubmit(this.value);
    return true;
  }

  override onPointer({ type, position, pointer }: WidgetPointerEvent): void {
    const isDouble = type === "down" && this.#sinceClick < DOUBLE_CLICK_SECONDS;
    if (type === "up") this.#sinceClick = 0;
    if (type !== "down" && (type !== "drag" || pointer !== 0)) return;
    this.edit((editor) => {
      editor.commit();
      const isOnLabel = type === "down" && position.x < this.controlBounds.x;
      const offset = isOnLabel
        ? editor.text.length
        : editor.offsetOf(this.#label.caretAt(position.subtract(this.#origin)));
      if (isDouble && offset === editor.caret) editor.select(0, editor.text.length);
      else editor.select(type === "down" ? offset : editor.anchor, offset);
    });
  }

  override onTick(seconds: number): void {
    this.#sinceEdit = this.hasFocus ? this.#sinceEdit + seconds : 0;
    this.#sinceClick += seconds;
    if (!this.hasFocus && this.#editor.composing) this.edit((editor) => editor.commit());
    const room = this.#textBox.width - this.theme.scale;
    const caretX = this.hasFocus ? Math.round(this.#caretAt(this.#editor.caret).x) : 0;
    const overhang = Math.max(Math.ceil(Math.max(this.#label.bounds.width, caretX)) - room, 0);
    this.#scroll = clamp(clamp(this.#scroll, caretX - room, caretX), 0, overhang);
  }

  protected drawControl(target: Target): void {
    const { theme, hasFocus } = this;
    const { scale, colors } = theme;
    const { text, caret, composing, selection } = this.#editor;
    const [box, origin] = [this.#textBox, this.#origin];
    drawBox(target, theme, "field", this.#frame);
    if (text === "")
      this.#placeholder.drawLine(target, theme, this.#options.placeholder ?? "", box, "left", colors.muted);
    target.save();
    target.clip(this.#frame.inset(scale));
    target.translate(origin.x, origin.y);
    if (hasFocus) for (const part of this.#boundsOf(...selection)) target.fill(part, colors.selection);
    this.#label.draw(target);
    for (const { x, width, bottom } of composing ? this.#boundsOf(composing.start, composing.end) : [])
      target.fill(new Rect(x, bottom - scale, width, scale), colors.accent);
    if (hasFocus && this.#sinceEdit % (2 * BLINK_SECONDS) < BLINK_SECONDS) {
      const { x, y, height } = this.#caretAt(caret);
      target.fill(new Rect(Math.round(x) - scale, y + scale, scale, height - 2 * scale), colors.accent);
    }
    target.restore();
  }

  get #frame(): Rect {
    const { controlBounds } = this;
    return middleStrip(controlBounds, controlBounds.height - 2 * this.theme.scale);
  }

  get #textBox(): Rect {
    const { scale, lineHeight } = this.theme;
    const { x, y, width, height } = middleStrip(this.controlBounds, lineHeight);
    return new Rect(x + 3 * scale, y, Math.max(width - 6 * scale, 0), height);
  }

  /** Where the text's top-left corner is on the screen. */
  get #origin(): Vec {
    return this.#textBox.min.subtract(new Vec(this.#scroll, 0));
  }

  get #label(): Label {
    return this.#text.labelFor(this.#editor.text, textStyleOf(this.theme));
  }

  #caretAt(offset: number): Rect {
    return this.#label.caretBounds(this.#editor.indexAt(offset));
  }

  /** The rectangle of each character in a range, on whole pixels. In text of both directions they need not adjoin. */
  #boundsOf(start: number, end: number): Rect[] {
    const [first, last] = [this.#editor.indexAt(start), this.#editor.indexAt(end)];
    return Array.from({ length: last - first }, (_, i) => {
      const { min, max } = this.#label.characterBounds(first + i);
      return Rect.fromCorners(min.mapped(Math.round), max.mapped(Math.round));
    });
  }
}
