import { clamp } from "../../math/scalar.ts";
import { graphemesOf } from "../../text/graphemes.ts";

/** A character may have this many UTF-16 units. The longest emoji has 15; a pile of accents could have any number. */
const MAX_CHARACTER_UNITS = 32;
/** An input method may compose this many characters past the limit, since what it commits is often shorter. */
const COMPOSING_ALLOWANCE = 32;
const LINE_BREAKS = /\r\n|[\t\n\v\f\r\u0085\u2028\u2029]/g;
/** Control characters, halves of surrogate pairs, the byte-order mark, and the sign that stands for a picture. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\ufeff\ufffc]/gu;
const BLANK = /^\s/;

/** One line of text with a selection, and what an input method is composing in it. Offsets count UTF-16 units. */
export class TextEditor {
  /** The text, with what is being composed. */
  text = "";
  /** Where the selection began. It and `caret` are always between two characters. */
  anchor = 0;
  caret = 0;
  composing: { readonly start: number; readonly end: number } | null = null;
  readonly #maxLength: number;
  /** The offset of each character, and then the length of the text. */
  #boundaries = [0];

  /** `maxLength` counts characters as a reader does. */
  constructor(maxLength: number) {
    this.#maxLength = maxLength;
  }

  get maxUnits(): number {
    return (this.#maxLength + COMPOSING_ALLOWANCE) * MAX_CHARACTER_UNITS;
  }

  /** The text without what is being composed. */
  get committed(): string {
    const { text, composing } = this;
    return composing ? text.slice(0, composing.start) + text.slice(composing.end) : text;
  }

  get selection(): [start: number, end: number] {
    return [Math.min(this.anchor, this.caret), Math.max(this.anchor, this.caret)];
  }

  /** How many characters start before an offset. */
  indexAt(offset: number): number {
    const index = this.#boundaries.findIndex((boundary) => boundary >= offset);
    return index < 0 ? this.#boundaries.length - 1 : index;
  }

  offsetOf(index: number): number {
    return this.#boundaries[clamp(index, 0, this.#boundaries.length - 1)];
  }

  /** Replaces the whole text, and puts the caret at its end. */
  reset(text: string): void {
    this.#replace(0, this.text.length, text, this.#maxLength);
  }

  /** Puts text in place of what is being composed, or else of the selection. What does not fit is left out. */
  insert(text: string): void {
    const [start, end] = this.#target;
    this.#replace(start, end, text, this.#maxLength);
  }

  compose(text: string): void {
    const [start, end] = this.#target;
    if (text === "" && !this.composing) return;
    this.#replace(start, end, text, this.#maxLength + COMPOSING_ALLOWANCE);
    if (this.caret > start) this.composing = { start, end: this.caret };
  }

  /** Keeps what is being composed, as ordinary text. */
  commit(): void {
    if (this.composing) this.insert(this.text.slice(this.composing.start, this.composing.end));
  }

  /** An offset inside a character takes in the whole of that character. */
  select(anchor: number, caret: number): void {
    this.commit();
    const after = (offset: number): number => this.offsetOf(this.indexAt(offset));
    const before = (offset: number): number => this.offsetOf(this.indexAt(offset) - +(after(offset) > offset));
    this.anchor = anchor < caret ? before(anchor) : after(anchor);
    this.caret = caret < anchor ? before(caret) : after(caret);
  }

  /** The offset that is one character, or one word, before (−1) or after (1) the caret. */
  offsetBeside(direction: -1 | 1, byWord: boolean): number {
    const last = this.#boundaries.length - 1;
    let index = this.indexAt(this.caret);
    if (!byWord) return this.offsetOf(index + direction);
    const canStep = (): boolean => (direction < 0 ? index > 0 : index < last);
    const nextIsBlank = (): boolean => BLANK.test(this.text[this.offsetOf(direction < 0 ? index - 1 : index)]);
    while (canStep() && nextIsBlank()) index += direction;
    while (canStep() && !nextIsBlank()) index += direction;
    return this.offsetOf(index);
  }

  /** Deletes the selection, or else a character or a word beside the caret. */
  delete(direction: -1 | 1, byWord: boolean): void {
    this.commit();
    if (this.anchor === this.caret) this.caret = this.offsetBeside(direction, byWord);
    this.insert("");
  }

  get #target(): [start: number, end: number] {
    return this.composing ? [this.composing.start, this.composing.end] : this.selection;
  }

  #replace(start: number, end: number, given: string, maxLength: number): void {
    const [before, after] = [this.text.slice(0, start), this.text.slice(end)];
    const room = maxLength - graphemesOf(after).length;
    // Only as much of a huge paste is looked at as could fit. Its last character may have been cut in two by that.
    const head = given.slice(0, this.maxUnits);
    const characters = graphemesOf(before + head.replace(LINE_BREAKS, " ").replace(UNPRINTABLE, ""));
    if (head.length < given.length) characters.pop();
    const kept = characters
      .filter((character) => character.length <= MAX_CHARACTER_UNITS)
      .slice(0, room)
      .join("");
    const front = kept.startsWith(before) ? kept : before;
    this.text = front + after;
    this.#boundaries = [0];
    for (const { length } of graphemesOf(this.text)) this.#boundaries.push((this.#boundaries.at(-1) ?? 0) + length);
    this.anchor = this.caret = this.offsetOf(this.indexAt(front.length));
    this.composing = null;
  }
}
