import { BitmapFont, type BitmapGlyph, glyphFromRows } from "./bitmap-font.ts";
import { ACCENTS, CEDILLA, STRIPS } from "./built-in-glyphs.ts";

const CAPITAL = 7;
/** Two rows for an accent and one between it and the letter. */
const HEADROOM = 3;

let made: BitmapFont | undefined;

/** The font that text has unless its style names another: 10 pixels in size, for ASCII, Latin-1 and a few symbols. */
export function builtInFont(): BitmapFont {
  if (made) return made;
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
    if (rows) glyphs.set(character, glyphFromRows(rows, -CAPITAL - HEADROOM, 1));
    return glyphs.get(character);
  };
  made = new BitmapFont({ size: 10, ascent: CAPITAL + HEADROOM, lineHeight: 12, glyphOf });
  return made;
}

function accented(character: string, drawings: Map<string, string[]>): string[] | null {
  const [letter, mark, more] = character.normalize("NFD");
  const base = drawings.get(letter === "i" ? "ı" : letter);
  if (!base || more || !(mark === CEDILLA || mark in ACCENTS)) return null;
  const marks = mark === CEDILLA ? ["..#", ".#."] : ACCENTS[mark].split(" ");
  const width = Math.max(base[0].length, marks[0].length);
  const centered = (row: string): string => ".".repeat(Math.ceil((width - row.length) / 2)) + row;
  const rows: string[] = [...Array(HEADROOM).fill(""), ...base.map(centered)];
  const at = mark === CEDILLA ? HEADROOM + CAPITAL : rows.findIndex((row) => row.includes("#")) - HEADROOM;
  rows.splice(at, 2, ...marks.map(centered));
  return rows;
}
