// What layout and shaping need to know about Unicode characters.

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
/** An emoji with any skin tone, variation selector, keycap or tags. */
const EMOJI = "\\p{Emoji}(?:\\p{Emoji_Modifier}|\\ufe0e|\\ufe0f|\\u20e3|[\\u{e0020}-\\u{e007f}])*";
const EMOJI_OR_CODE_POINT = /* @__PURE__ */ new RegExp(
  `\\p{Regional_Indicator}{2}|${EMOJI}(?:${JOINER}${EMOJI})*|[^]`,
  "gu",
);

/** Whether text has only printable ASCII characters, each of which is a grapheme and runs from left to right. */
export function isPrintableAscii(text: string): boolean {
  return PRINTABLE_ASCII.test(text);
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

/** Splits text into code points, except that an emoji sequence, such as a flag or a family, stays whole. */
export function emojiAndCodePointsOf(text: string): string[] {
  return text.match(EMOJI_OR_CODE_POINT) ?? [];
}

/** Whether a grapheme is an emoji of several code points. */
export function isEmojiSequence(grapheme: string): boolean {
  return [...emojiAndCodePointsOf(grapheme)[0]].length > 1;
}
