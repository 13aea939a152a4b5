import { expect, test } from "vitest";
import { editSignals, findComposition } from "./edit-signals.ts";

/** Reads a line in which "|" is the caret, "^" is the anchor, and brackets are round a composition. */
function line(marked) {
  const offsetOf = (mark) => marked.slice(0, marked.indexOf(mark)).replace(/[|^[\]]/g, "").length;
  const composing = marked.includes("[") ? [offsetOf("["), offsetOf("]")] : null;
  const anchor = offsetOf(marked.includes("^") ? "^" : "|");
  return { text: marked.replace(/[|^[\]]/g, ""), anchor, caret: offsetOf("|"), composing };
}

test.each([
  ["typing", "a|a", "aa|a", "text a"],
  ["typing over a selection", "^ab|c", "a|c", "text a"],
  ["Backspace among equal letters", "aa|a", "a|a", "select 1 2, text "],
  ["Delete among equal letters", "a|aa", "a|a", "select 1 2, text "],
  ["a correction", "teh |", "the |", "select 1 4, text he "],
  ["an undo that selects", "x|", "^abc|", "select 0 1, text abc, select 0 3"],
  ["deleting one vowel sign", "कि|", "क|", "select 0 2, text क"],
  ["one emoji for another", "😀|", "😁|", "select 0 2, text 😁"],
  ["a move of the caret", "ab|", "a|b^", "select 2 1"],
  ["no change", "ab|", "ab|", ""],
  ["composing", "a[n|]", "a[に|]", "compose に"],
  ["composing a word again", "hell| x", "[hello|] x", "select 0 4, compose hello"],
  ["composing after a correction", "teh [c|]", "the [ca|]", "select 1 5, text he ca, select 4 6, compose ca"],
  ["the end of a composition", "a[に|]", "aに|", "text に"],
  ["a cancelled composition", "a[に|]", "a|", "text "],
])("%s, from %s to %s, is the signals: %s", (_, before, after, expected) => {
  const signals = editSignals(line(before), line(after));
  expect(signals.map((signal) => signal.join(" ")).join(", ")).toBe(expected);
});

test("a composition is found round the caret, although its text is in the line twice", () => {
  expect(findComposition("abab", 3, "ab", line("ab|"))).toEqual([2, 4]);
  expect(findComposition("no no", 5, "no", line("no n|"))).toEqual([3, 5]);
  expect(findComposition("no", 2, "yes", line("no|"))).toBeNull();
});
