// What layout and shaping need to know about Unicode characters. A grapheme is what a reader sees as one character,
// such as a letter with its accents, or a flag. Its rules come from a library with its own tables, because
// `Intl.Segmenter` differs between JavaScript engines.

import { collectGraphemes } from "unicode-segmenter/grapheme";

/** The zero-width joiner. It makes a cursive letter beside it take its joined form, and it links emoji into one. */
export const JOINER = "\u200d";
export const SOFT_HYPHEN = "\u00ad";

const PRINTABLE_ASCII = /^[ -~]*$/;
const INVISIBLE = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/u;
const ONLY_INVISIBLE = /^[\p{Cc}\p{Default_Ignorable_Code_Point}]+$/u;
const VARIATION_SELECTOR = /[\ufe00-\ufe0f\u{e0100}-\u{e01ef}]/u;
/** The invisible characters that can change the glyphs of their neighbours: joiners, selectors and emoji tags. */
const SHAPING_CONTROL = /\u034f|\u17b4|\u17b5|\u180e|\u200c|\u200d|\p{Variation_Selector}|[\u{e0020}-\u{e007f}]/u;
const HANGUL_FILLER = /[\u115f\u1160\u3164\uffa0]/;
const BREAKING_SPACE = /[ \t\u1680\u2000-\u2006\u2008-\u200a\u205f\u3000]/;
const PICTOGRAPH_OR_KEYCAP = /^[\u{1f000}-\u{1faff}\p{Extended_Pictographic}]|\u20e3$/u;

/** Whether text has only printable ASCII characters, each of which is a grapheme and runs from left to right. */
export function isPrintableAscii(text: string): boolean {
  return PRINTABLE_ASCII.test(text);
}

/** Splits text into graphemes, by the rules of UAX #29. */
export function graphemesOf(text: string): string[] {
  return collectGraphemes(text);
}

/** Whether text has only control and default-ignorable characters. These are never drawn as a missing glyph. */
export function isInvisible(text: string): boolean {
  return ONLY_INVISIBLE.test(text);
}

/** Whether text has any control or default-ignorable character. */
export function hasInvisible(text: string): boolean {
  return INVISIBLE.test(text);
}

/** Whether an invisible character must be passed to the shaper, since it may change the glyphs of its neighbours. */
export function isShapingControl(character: string): boolean {
  return SHAPING_CONTROL.test(character);
}

/** Whether a character is one of the invisible fillers that stand for a missing part of a Hangul syllable. */
export function isHangulFiller(character: string): boolean {
  return HANGUL_FILLER.test(character);
}

/** Whether text contains a variation selector, which asks for a particular glyph of the character before it. */
export function hasVariationSelector(text: string): boolean {
  return VARIATION_SELECTOR.test(text);
}

export function withoutVariationSelectors(text: string): string {
  return text.split(VARIATION_SELECTOR).join("");
}

/** Whether a character is a space at which a line may be broken. */
export function isBreakingSpace(character: string): boolean {
  return BREAKING_SPACE.test(character);
}

/** Whether a grapheme is an emoji of several code points, such as a flag, a family or a hand with a skin tone. */
export function isEmojiSequence(grapheme: string): boolean {
  return PICTOGRAPH_OR_KEYCAP.test(grapheme) && [...grapheme].length > 1;
}
