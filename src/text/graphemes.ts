// A grapheme is what a reader sees as one character, such as a letter with its accents, or a flag. The rules come from
// a library with its own tables, because `Intl.Segmenter` differs between JavaScript engines.

import { collectGraphemes } from "unicode-segmenter/grapheme";

/** Splits text into graphemes, by the rules of UAX #29. */
export function graphemesOf(text: string): string[] {
  return collectGraphemes(text);
}
