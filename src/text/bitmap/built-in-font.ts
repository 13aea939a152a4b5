import { BitmapFont, type BitmapGlyph, glyphFromRows } from "./bitmap-font.ts";
import { ACCENTS, CEDILLA, STRIPS } from "./built-in-glyphs.ts";

const CAP_HEIGHT = 7;
/** The rows above a capital: two for an accent, and one between the accent and the letter. */
const HEADROOM = 3;

let instance: BitmapFont | undefined;

/**
 * Returns the pixel font that text uses unless its style names another. The font's size is 10 pixels, and it has ASCII,
 * Latin-1, most other accented Latin letters and a few symbols.
 */
export function builtInFont(): BitmapFont {
  if (instance) return instance;
  const drawings = new Map<string, string[]>([
    [" ", [".."]],
    ["\u00a0", [".."]],
  ]);
  for (const strip of STRIPS.trim().split("\n\n")) {
    const [characters, ...rows] = strip.split("\n");
    for (const [i, character] of [...characters].entries())
      drawings.set(
        character,
        rows.map((row) => row.split(" ")[i]),
      );
  }
  const glyphs = new Map<string, BitmapGlyph>();
  const glyphOf = (character: string): BitmapGlyph | undefined => {
    const known = glyphs.get(character);
    if (known) return known;
    const plain = drawings.get(character);
    const rows = plain ? [...Array(HEADROOM).fill(""), ...plain] : accented(character, drawings);
    if (rows) glyphs.set(character, glyphFromRows(rows, -CAP_HEIGHT - HEADROOM, 1));
    return glyphs.get(character);
  };
  instance = new BitmapFont({ size: 10, ascent: CAP_HEIGHT + HEADROOM, lineHeight: 12, glyphOf });
  return instance;
}

/** Draws a letter with one accent from its two parts. Returns `null` if the font lacks either part. */
function accented(character: string, drawings: Map<string, string[]>): string[] | null {
  const [letter, mark, more] = character.normalize("NFD");
  const base = drawings.get(letter === "i" ? "ı" : letter);
  if (!base || more || !(mark === CEDILLA || mark in ACCENTS)) return null;
  const marks = mark === CEDILLA ? ["..#", ".#."] : ACCENTS[mark].split(" ");
  const width = Math.max(base[0].length, marks[0].length);
  const centered = (row: string): string => ".".repeat(Math.ceil((width - row.length) / 2)) + row;
  const rows: string[] = [...Array(HEADROOM).fill(""), ...base.map(centered)];
  const at = mark === CEDILLA ? HEADROOM + CAP_HEIGHT : rows.findIndex((row) => row.includes("#")) - HEADROOM;
  rows.splice(at, 2, ...marks.map(centered));
  return rows;
}
