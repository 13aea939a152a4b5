// Greedy line breaking. Each candidate line is measured whole, as it would be drawn. Adding up the widths of its parts
// would miss the kerning and ligatures that span a break opportunity.

import { isBreakingSpace, isInvisible, isPrintableAscii, SOFT_HYPHEN } from "./characters.ts";
import type { UnicodeRules } from "./font.ts";
import { graphemesOf } from "./graphemes.ts";
import type { LineRange } from "./paragraph.ts";

/** Longer than any ligature, so that a sample this long is not much wider than the same text in its context. */
const FIRST_SAMPLE_LENGTH = 48;
const ZERO_WIDTH_SPACE = "\u200b";
/** The word joiner and its older form, before which a line is never broken. */
const WORD_JOINER = /[\u2060\ufeff]/;

/**
 * Divides a paragraph into lines of at most `maxWidth`. The spaces at which a line is broken belong to no line.
 * A word that fits on no line is cut between graphemes, and a single grapheme that does not fit overflows.
 */
export function wrap(
  text: string,
  maxWidth: number,
  rules: UnicodeRules | null,
  measure: (line: LineRange) => number,
): LineRange[] {
  const whole = { start: 0, end: endBeforeSpaces(text, text.length), hyphenated: false };
  // A start that is far too wide shows that the paragraph needs wrapping, without the cost of shaping all of it.
  let [sample, sampleWidth] = [{ ...whole, end: 0 }, 0];
  while (sample.end < whole.end && sampleWidth <= 2 * maxWidth) {
    const length = Math.max(2 * sample.end, FIRST_SAMPLE_LENGTH);
    sample = { ...whole, end: 1.5 * length < whole.end ? length : whole.end };
    sampleWidth = measure(sample);
  }
  if (sampleWidth <= maxWidth) return [whole];

  // The places where a line may end: `breaks` between words, and `cuts` before every visible grapheme.
  const { boundaries, cuts } = graphemeOffsets(text);
  const breaks = (rules?.breaks(text) ?? simpleBreaks(text)).filter((offset) => !boundaries || boundaries.has(offset));
  const usualLength = Math.ceil((sample.end * maxWidth) / sampleWidth) + 1;

  const lineBetween = (start: number, offset: number, mayHyphenate: boolean): LineRange => {
    const end = Math.max(endBeforeSpaces(text, offset), start);
    return { start, end, hyphenated: mayHyphenate && end === offset && end > start && endsInHyphen(text, end) };
  };
  const fits = (line: LineRange): boolean => {
    // The start of a very long word rules the word out, which saves shaping all the rest of it for every line.
    for (let length = 4 * usualLength + 64; line.start + 2 * length < line.end; length *= 2) {
      if (measure({ start: line.start, end: line.start + length, hyphenated: false }) > maxWidth) return false;
    }
    return measure(line) <= maxWidth;
  };
  /** Returns the index of the last of `offsets`, from `first` and before `end`, at which a line from `start` fits. */
  const lastFitting = (start: number, offsets: number[], first: number, end: number): number =>
    lastPassing(first, end, firstAfter(offsets, start + usualLength) - 1, (i) =>
      fits(lineBetween(start, offsets[i], false)),
    );

  /** Returns where to cut the word from `start` to `end`, if the word is far too long for the line. */
  const cutInLongWord = (start: number, end: number): number | null => {
    if (end - start < usualLength + FIRST_SAMPLE_LENGTH) return null;
    const [firstCut, endCut] = [firstAfter(cuts, start - 1) + 1, firstAfter(cuts, end - FIRST_SAMPLE_LENGTH)];
    const last = lastFitting(start, cuts, firstCut, endCut);
    return last >= firstCut && last < endCut - 1 ? cuts[last] : null;
  };

  const lines: LineRange[] = [];
  for (let start = 0; start < text.length; ) {
    let first = firstAfter(breaks, start);
    // Indentation stays with the first word, unless that word fits only on a line without it.
    const isIndented = first < breaks.length - 1 && lineBetween(start, breaks[first], false).end === start;
    if (isIndented) first++;
    // The next word may be many lines long, as in Thai or a web address. It is then cut without being measured whole.
    const early = isIndented ? null : cutInLongWord(start, breaks[first]);
    if (early !== null) {
      lines.push({ ...lineBetween(start, early, false), cutsWord: true });
      start = early;
      continue;
    }
    let last = lastFitting(start, breaks, first, breaks.length);
    while (last >= first && endsInHyphen(text, breaks[last]) && !fits(lineBetween(start, breaks[last], true))) last--;

    let next = breaks[Math.max(last, first)];
    let cutsWord = false;
    if (last < first && isIndented && fits(lineBetween(breaks[first - 1], next, true))) next = breaks[first - 1];
    else if (last < first) {
      const [firstCut, endCut] = [firstAfter(cuts, start - 1) + 1, firstAfter(cuts, next - 1)];
      cutsWord = firstCut < endCut;
      if (cutsWord) next = cuts[Math.max(lastFitting(start, cuts, firstCut, endCut), firstCut)];
    }
    const line = lineBetween(start, next, next === breaks[Math.max(last, first)]);
    lines.push(cutsWord ? { ...line, cutsWord } : line);
    start = next;
  }
  return lines;
}

/**
 * Returns where to end a line from `start` so that it keeps as many whole graphemes as `fits` allows, which may be none.
 * `guess` is an offset near the answer. The line does not end in a space.
 */
export function longestFitting(text: string, start: number, guess: number, fits: (end: number) => boolean): number {
  const cuts = [...graphemeOffsets(text).cuts, text.length];
  const endAt = (index: number): number => Math.max(endBeforeSpaces(text, cuts[index]), start);
  const first = firstAfter(cuts, start);
  const last = lastPassing(first, cuts.length, firstAfter(cuts, guess) - 1, (index) => fits(endAt(index)));
  return last < first ? start : endAt(last);
}

/** The offsets between graphemes (or `null` if that is every offset), and those at which a visible grapheme starts. */
function graphemeOffsets(text: string): { boundaries: Set<number> | null; cuts: number[] } {
  const cuts: number[] = [];
  if (isPrintableAscii(text)) {
    for (let i = 0; i < text.length; i++) if (text[i] !== " ") cuts.push(i);
    return { boundaries: null, cuts };
  }
  const boundaries = new Set<number>();
  let offset = 0;
  for (const grapheme of graphemesOf(text)) {
    if (!isInvisible(grapheme) && !(grapheme.length === 1 && isBreakingSpace(grapheme))) cuts.push(offset);
    offset += grapheme.length;
    boundaries.add(offset);
  }
  return { boundaries, cuts };
}

/** The break opportunities for fonts that load no Unicode rules: after spaces, soft hyphens, and hyphens in words. */
function simpleBreaks(text: string): number[] {
  const breaks: number[] = [];
  for (let i = 1; i < text.length; i++) {
    const [before, after] = [text[i - 1], text[i]];
    const allows =
      isBreakingSpace(before) ||
      before === ZERO_WIDTH_SPACE ||
      before === SOFT_HYPHEN ||
      (before === "-" && /^\p{L}/u.test(text.slice(i, i + 2)));
    if (allows && !isBreakingSpace(after) && after !== ZERO_WIDTH_SPACE && !WORD_JOINER.test(after)) breaks.push(i);
  }
  return [...breaks, text.length];
}

/** Whether a line that is broken at `offset` shows a hyphen. */
function endsInHyphen(text: string, offset: number): boolean {
  return text[offset - 1] === SOFT_HYPHEN && offset > 1 && offset < text.length && !isBreakingSpace(text[offset - 2]);
}

/** Returns where the text before `offset` ends once its trailing spaces are dropped. */
function endBeforeSpaces(text: string, offset: number): number {
  let end = offset;
  for (let i = offset - 1; i >= 0; i--) {
    if (isBreakingSpace(text[i])) end = i;
    else if (text[i] < "\x7f" || !isInvisible(text[i])) break;
  }
  return end;
}

/** Returns the index of the first of some sorted offsets that is greater than `offset`. */
function firstAfter(offsets: number[], offset: number): number {
  let [low, high] = [0, offsets.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsets[middle] <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Returns the last index from `first` and before `end` that passes a test, or `first - 1` if none does. The indices
 * that pass must come first. The search gallops outwards from `guess`, so a good guess costs only two tests.
 */
export function lastPassing(first: number, end: number, guess: number, passes: (index: number) => boolean): number {
  let [passed, failed] = [first - 1, end];
  let index = Math.min(Math.max(guess, first), end - 1);
  for (let step = 1; failed - passed > 1; step *= 2) {
    if (index <= passed || index >= failed) index = (passed + failed) >> 1;
    if (passes(index)) [passed, index] = [index, index + step];
    else [failed, index] = [index, index - step];
  }
  return passed;
}
