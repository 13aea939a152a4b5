// Shapes with fontkit the words that the build of HarfBuzz cannot: those in a font with Apple's `morx` table, and those
// with marks in a font that does not position marks. It makes up for the ways in which fontkit differs from HarfBuzz.

import type { Glyph as FaceGlyph, GlyphPosition } from "fontkit";
import { hasInvisible, hasVariationSelector, isInvisible, JOINER } from "../characters.ts";
import type { GlyphRun, Shaping } from "../font.ts";
import { type FontFile, orIfDamaged } from "./font-file.ts";
import type { OutlineGlyphs } from "./outline-glyphs.ts";

interface Shaped {
  glyphs: FaceGlyph[];
  positions: Pick<GlyphPosition, "xAdvance" | "xOffset" | "yOffset">[];
}

/** The features that browsers turn off under letter spacing. */
const NO_LIGATURES = { liga: false, clig: false, calt: false };
/** These characters change their neighbours' forms even if the font has no glyph for them. */
const JOINING_CONTROL = /\u180e|\u200c|\u200d/;
/** The blocks of the cursive, Indic and South-East Asian scripts, in which a joiner has a meaning of its own. */
const COMPLEX_SCRIPT = /[\u0600-\u1cff\ua800-\uabff\u{10a00}-\u{11fff}\u{1e900}-\u{1e95f}]/u;
/** No sound font turns one character into more glyphs than this. */
export const MAX_GLYPHS_PER_CHARACTER = 64;
/** Shaping adds U+17C1 as the left part of each of these vowels, although Unicode does not decompose them. */
const KHMER_SPLIT_VOWEL = /[\u17be-\u17c0\u17c4\u17c5]/g;
const SPACE = 0x20;

/** Shapes text in one font. If the font's rules fail on a word, each character gets its plain glyph instead. */
export function shapeByFontkit(file: FontFile, outlines: OutlineGlyphs, text: string, shaping: Shaping): GlyphRun {
  const shaped = orIfDamaged(null, () => shapeByRules(file, text, shaping));
  return shaped ? runOf(shaped, outlines, text, shaping) : shapePlainly(file, outlines, text, shaping);
}

/** Gives each character its plain glyph and advance, by none of the font's rules. */
export function shapePlainly(file: FontFile, outlines: OutlineGlyphs, text: string, shaping: Shaping): GlyphRun {
  const glyphs = [...text].flatMap((character) => (isInvisible(character) ? [] : file.glyph(character)));
  if (shaping.rightToLeft) glyphs.reverse();
  const positions = glyphs.map((glyph) => ({ xAdvance: file.advance(glyph.id), xOffset: 0, yOffset: 0 }));
  return runOf({ glyphs, positions }, outlines, text, shaping);
}

function runOf({ glyphs, positions }: Shaped, outlines: OutlineGlyphs, text: string, shaping: Shaping): GlyphRun {
  const graphemes = shaping.graphemesOf(text);
  let width = 0;
  return {
    glyphs: glyphs.map((glyph) => (isHidden(glyph) ? outlines.blank : outlines.get(glyph.id, glyph.codePoints[0]))),
    positions: positions.flatMap(({ xAdvance, xOffset, yOffset }) => {
      width += xAdvance;
      return [width - xAdvance + xOffset, 0 - yOffset];
    }),
    width,
    clusters: shaping.rightToLeft
      ? (clustersOf(text, graphemes, glyphs.toReversed())?.reverse() ?? null)
      : clustersOf(text, graphemes, glyphs),
  };
}

/** fontkit hides an invisible character by putting a space in its place, even if the font has no space. */
function isHidden({ codePoints }: FaceGlyph): boolean {
  return codePoints.length === 1 && codePoints[0] === SPACE;
}

function shapeByRules(file: FontFile, text: string, { rightToLeft, ligatures }: Shaping): Shaped | null {
  const shape = (characters: string): Shaped => {
    const input = hasVariationSelector(characters) ? glyphsOf(file, characters) : characters;
    const features = ligatures ? undefined : { ...NO_LIGATURES };
    // The cast is safe because `layout` also takes glyphs, although its types do not say so.
    return file.face.layout(input as string, features, undefined, undefined, rightToLeft ? "rtl" : "ltr");
  };
  const visibleCount = ({ glyphs }: Shaped): number => glyphs.filter((glyph) => !isHidden(glyph)).length;
  const isUsable = (character: string): boolean =>
    !isInvisible(character) ||
    JOINING_CONTROL.test(character) ||
    hasVariationSelector(character) ||
    file.has(character);
  let tried = hasInvisible(text) ? [...text].filter(isUsable).join("") : text;
  let best = shape(tried);
  // HarfBuzz lets ligatures and kerning pass over a selector or a joiner that no rule asks for, and fontkit does not.
  // So while such a character is left over, the word is tried without it.
  for (const simplify of [(word: string) => withoutUnusedSelectors(file, word), withoutUnusedJoiners]) {
    const simpler = best.glyphs.some(isHidden) ? simplify(tried) : tried;
    if (simpler === tried) continue;
    tried = simpler;
    const other = shape(tried);
    if (visibleCount(other) <= visibleCount(best)) best = other;
  }
  const isSound =
    best.glyphs.length <= MAX_GLYPHS_PER_CHARACTER * text.length &&
    best.glyphs.every(({ id }) => id >= 0) &&
    best.positions.every(({ xAdvance, xOffset, yOffset }) => Number.isFinite(xAdvance + xOffset + yOffset));
  return isSound ? best : null;
}

/**
 * Maps text to glyphs. A variation selector chooses a glyph from the font's cmap 14. If that names none, the selector
 * stays as a glyph of its own, for a font that selects by a ligature, or else is dropped.
 */
function glyphsOf(file: FontFile, text: string): FaceGlyph[] {
  const characters = [...text];
  return characters.flatMap((character, i) => {
    if (!hasVariationSelector(character)) return file.variant(character, characters[i + 1]) ?? file.glyph(character);
    const isSpent = file.variant(characters[i - 1], character) !== null;
    return isSpent || !file.has(character) ? [] : file.glyph(character);
  });
}

function withoutUnusedSelectors(file: FontFile, text: string): string {
  const keeps = (character: string, i: number, all: string[]): boolean =>
    !hasVariationSelector(character) || file.variant(all[i - 1], character) !== null;
  return [...text].filter(keeps).join("");
}

function withoutUnusedJoiners(text: string): string {
  return COMPLEX_SCRIPT.test(text) ? text : text.replaceAll(JOINER, "");
}

/**
 * Returns the index of the grapheme that each glyph comes from, for glyphs in the order of the text. fontkit reports
 * only which characters a glyph stands for, after composing, decomposing and reordering them. So each of those is
 * decomposed and matched with its first occurrence in the text that no earlier glyph has claimed.
 */
function clustersOf(text: string, graphemes: string[], glyphs: FaceGlyph[]): number[] | null {
  const isOneToOne = ({ codePoints }: FaceGlyph, i: number): boolean =>
    codePoints.length === 1 && codePoints[0] === text.charCodeAt(i);
  if (graphemes.length === text.length && glyphs.length === text.length && glyphs.every(isOneToOne)) return null;
  const occurrences = new Map<string, number[]>();
  for (const [index, grapheme] of [...graphemes.entries()].reverse()) {
    for (const character of grapheme.normalize("NFKD").replace(KHMER_SPLIT_VOWEL, "\u17c1$&")) {
      const indices = occurrences.get(character);
      if (indices) indices.push(index);
      else occurrences.set(character, [index]);
    }
  }
  const sources = glyphs.map((glyph) => {
    const characters = isHidden(glyph) ? "" : String.fromCodePoint(...glyph.codePoints).normalize("NFKD");
    return [...characters].flatMap((character) => occurrences.get(character)?.pop() ?? []);
  });
  // A glyph starts a cluster only if all the glyphs before it come from earlier graphemes than it and all after it.
  const earliest = sources.map((indices) => Math.min(...indices));
  for (let i = glyphs.length - 2; i >= 0; i--) earliest[i] = Math.min(earliest[i], earliest[i + 1]);
  let [cluster, latest] = [0, -1];
  return sources.map((indices, i) => {
    if (indices.length > 0 && latest >= 0 && earliest[i] > latest) cluster = earliest[i];
    latest = Math.max(latest, ...indices);
    return cluster;
  });
}
