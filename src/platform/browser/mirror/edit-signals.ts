// Works out the signals that make a game's text field follow an edit that the browser has made to an `<input>`.

import type { Signal } from "../../../input/signal.ts";
import { graphemesOf } from "../../../text/graphemes.ts";

type Range = readonly [start: number, end: number];

/** A line of text and its selection. Offsets count UTF-16 units. */
export interface Line {
  readonly text: string;
  readonly anchor: number;
  readonly caret: number;
  /** The part that an input method is composing, or `null`. */
  readonly composing: Range | null;
}

/** Where the text that an input method reports is in a line, or `null`. The caret is in it, and usually at its end. */
export function findComposition(text: string, caret: number, composed: string, before: Line): Range | null {
  if (composed === "") return null;
  const starts = [targetOf(before)[0], caret - composed.length, text.lastIndexOf(composed, caret)];
  const start = starts.find((at) => at >= 0 && at + composed.length >= caret && text.startsWith(composed, at));
  return start === undefined ? null : [start, start + composed.length];
}

/** The fewest signals that turn one line into another. */
export function editSignals(before: Line, after: Line): Signal[] {
  const growth = after.text.length - before.text.length;
  if (after.composing) {
    const [start, end] = after.composing;
    const range: Range = [start, end - growth];
    if (isOnlyChange(range, before, after))
      return [...selecting(range, before), ["compose", after.text.slice(start, end)]];
    // Something outside the composition changed too, as when a keyboard corrects the word before it.
    const plain = editSignals(before, { ...after, anchor: start, caret: end, composing: null });
    return [...plain, ["compose", after.text.slice(start, end)]];
  }
  const signals: Signal[] = [];
  let { anchor, caret } = before;
  if (after.text !== before.text || before.composing) {
    const target = targetOf(before);
    const range = isOnlyChange(target, before, after) ? target : changedRange(before.text, after);
    anchor = caret = range[1] + growth;
    signals.push(...selecting(range, before), ["text", after.text.slice(range[0], caret)]);
  }
  if (anchor !== after.anchor || caret !== after.caret) signals.push(["select", after.anchor, after.caret]);
  return signals;
}

/** What a "text" or a "compose" signal would replace. */
function targetOf({ anchor, caret, composing }: Line): Range {
  return composing ?? [Math.min(anchor, caret), Math.max(anchor, caret)];
}

function selecting([start, end]: Range, line: Line): Signal[] {
  const target = targetOf(line);
  return start === target[0] && end === target[1] ? [] : [["select", start, end]];
}

/** Whether all that is outside a range of the old text is still there. */
function isOnlyChange([start, end]: Range, before: Line, { text }: Line): boolean {
  const [head, tail] = [before.text.slice(0, start), before.text.slice(end)];
  const fits = start >= 0 && start <= end && head.length + tail.length <= text.length;
  return fits && text.startsWith(head) && text.endsWith(tail);
}

/**
 * The range of the old text that was replaced. It is of whole characters, because a field cannot select less, whereas a
 * browser can delete one accent. Among repeated letters, it is the range whose replacement ends at the caret.
 */
function changedRange(old: string, { text, caret }: Line): Range {
  const characters = graphemesOf(old);
  const growth = text.length - old.length;
  let [start, end] = [0, old.length];
  for (const character of characters.toReversed()) {
    const at = end + growth - character.length;
    if (at < caret || !text.startsWith(character, at)) break;
    end -= character.length;
  }
  for (const character of characters) {
    if (start + character.length > Math.min(end, end + growth) || !text.startsWith(character, start)) break;
    start += character.length;
  }
  return [start, end];
}
