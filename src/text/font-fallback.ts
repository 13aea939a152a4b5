// Chooses a font for each grapheme, and decides what stands in for a character that no font has.

import { hasVariationSelector, isHangulFiller, isInvisible, isShapingControl } from "./characters.ts";
import type { Font } from "./font.ts";
import { graphemesOf } from "./graphemes.ts";

/** Some or all of a grapheme, with the font that draws it. */
export interface FontChoice {
  /** The text to shape, without the characters that have no effect on shaping. */
  text: string;
  /** An index into the list of fonts. */
  readonly fontIndex: number;
  /** For a space that no font has, its width in font units. Otherwise `null`. */
  readonly blankWidth: number | null;
}

const SPACE_SEPARATOR = /\p{Zs}/u;
/** The widths of Unicode's typographic spaces, in ems. */
const SPACE_WIDTHS: Partial<Record<string, number>> = {
  "\u2002": 1 / 2,
  "\u2003": 1,
  "\u2004": 1 / 3,
  "\u2005": 1 / 4,
  "\u2006": 1 / 6,
  "\u2009": 1 / 5,
  "\u200a": 1 / 16,
  "\u205f": 4 / 18,
  "\u3000": 1,
};
const FIGURE_SPACE = "\u2007";
const PUNCTUATION_SPACE = "\u2008";
const NARROW_NO_BREAK_SPACE = "\u202f";
const ELLIPSIS = "\u2026";
/** The variation selector that asks for a symbol as text rather than as an emoji. */
const TEXT_SELECTOR = "\ufe0e";
const HYPHEN = "\u2010";
const NON_BREAKING_HYPHEN = "\u2011";

/**
 * Gives a grapheme to the first font that has all of it. Only if no font does is the grapheme split among fonts.
 * Returns nothing for a grapheme that is invisible.
 */
export function chooseFonts(grapheme: string, fonts: readonly Font[]): FontChoice[] {
  if (grapheme.length === 1 && fonts[0].has(grapheme) && !isInvisible(grapheme)) {
    return [{ text: grapheme, fontIndex: 0, blankWidth: null }];
  }
  const isDrawn = (character: string): boolean =>
    !isInvisible(character) || (isHangulFiller(character) && fonts.some((font) => font.has(character)));
  const characters = [...grapheme].filter((character) => isDrawn(character) || isShapingControl(character));
  if (!characters.some(isDrawn)) return [];

  const composed = characters.join("");
  const isSequence = characters.length > 1;
  if (isSequence && hasVariationSelector(composed)) {
    let fontIndex = fonts.findIndex((font) => font.hasSequence(composed));
    if (fontIndex < 0 && characters.length === 2 && characters[1] === TEXT_SELECTOR) {
      fontIndex = fonts.findIndex((font) => !font.hasColorGlyphs && font.has(characters[0]));
    }
    if (fontIndex >= 0) return [{ text: composed, fontIndex, blankWidth: null }];
  }
  for (const text of [composed, composed.normalize("NFD").replace(NON_BREAKING_HYPHEN, HYPHEN)]) {
    const needed = [...text].filter(isDrawn);
    const fontIndex = fonts.findIndex(
      (font) => needed.every((character) => font.has(character)) || (isSequence && font.hasSequence(text)),
    );
    if (fontIndex >= 0) return [{ text, fontIndex, blankWidth: null }];
  }

  const choices: FontChoice[] = [];
  for (const character of characters) {
    const last = choices.at(-1);
    const followsInFont = last && (!isDrawn(character) || fonts[last.fontIndex].has(character));
    const found = followsInFont ? last.fontIndex : fonts.findIndex((font) => font.has(character));
    // The first font draws its own sign for a missing character.
    const fontIndex = Math.max(found, 0);
    const blankWidth = found < 0 && SPACE_SEPARATOR.test(character) ? spaceWidth(character, fonts[0]) : null;
    if (last?.fontIndex === fontIndex && last.blankWidth === null && blankWidth === null) last.text += character;
    else if (isDrawn(character)) choices.push({ text: character, fontIndex, blankWidth });
  }
  return choices;
}

/** Returns the hyphen that ends a line which is broken at a soft hyphen, or nothing if no font has a hyphen. */
export function chooseHyphen(fonts: readonly Font[]): FontChoice[] {
  const fontIndex = fonts.findIndex((font) => font.has(HYPHEN) || font.has("-"));
  return fontIndex < 0 ? [] : [{ text: fonts[fontIndex].has(HYPHEN) ? HYPHEN : "-", fontIndex, blankWidth: null }];
}

/** Returns the ellipsis that ends text which is cut short. It is three full stops if no font has the character. */
export function chooseEllipsis(fonts: readonly Font[]): FontChoice {
  const text = fonts.some((font) => font.has(ELLIPSIS)) ? ELLIPSIS : "...";
  const fontIndex = fonts.findIndex((font) => font.has(text[0]));
  return { text, fontIndex: Math.max(fontIndex, 0), blankWidth: null };
}

/** The width, in whole font units, that HarfBuzz gives to a space that the font lacks. */
function spaceWidth(space: string, font: Font): number {
  const ems = SPACE_WIDTHS[space];
  if (ems) return Math.max(Math.round(font.unitsPerEm * ems), 1);
  const models = space === FIGURE_SPACE ? "0123456789" : space === PUNCTUATION_SPACE ? ".," : "";
  const model = [...models].find((character) => font.has(character)) ?? " ";
  const { width } = font.shape(model, { rightToLeft: false, ligatures: true, spaced: false, graphemesOf });
  return space === NARROW_NO_BREAK_SPACE ? Math.max(Math.floor(width / 2), 1) : width;
}
