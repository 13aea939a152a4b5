// Reads a font's OpenType lookups, as fontkit decodes them, to find where shaping may look further than one pair.

import type { Font as Face } from "fontkit";

type Ranges = { start: number; end: number; class?: number }[];
type Coverage = { glyphs?: number[]; rangeRecords?: Ranges };
type Classes = { startGlyph?: number; classValueArray?: number[]; classRangeRecord?: Ranges } | null;
type Lazy<Item> = { get(index: number): Item };
type Sequences = Partial<Record<"backtrack" | "input" | "classes" | "lookahead", number[]>>;

/** The fields of every kind of subtable that is read. Each kind has only its own. */
interface Subtable
  extends Record<"classDef" | "backtrackClassDef" | "inputClassDef" | "lookaheadClassDef", Classes>,
    Record<"coverage" | "markCoverage" | "mark1Coverage", Coverage>,
    Partial<Record<"coverages" | "backtrackCoverage" | "inputCoverage" | "lookaheadCoverage", Coverage[]>>,
    Partial<Record<"ruleSets" | "classSet" | "chainRuleSets" | "chainClassSet", (Sequences[] | null)[]>> {
  version: number;
  lookupType: number;
  extension: Subtable;
  ligatureSets: Lazy<{ components: number[] }[]>;
}

interface Table {
  featureList: { tag: string; feature: { lookupListIndexes: number[] } }[] | null;
  featureVariations?: unknown;
  lookupList: Lazy<{ lookupType: number; flags: { flags: { ignoreBaseGlyphs: boolean } }; subTables: Subtable[] }>;
}

type Tables = { GSUB?: Table; GPOS?: Table; GDEF?: { glyphClassDef: Classes }; morx?: unknown };

/** Whether a glyph fits one place of a rule. */
type Place = (glyph: number) => boolean;

/** What fontkit turns on for Latin text from left to right. */
const FEATURES = "rvrn ltra ltrm ccmp locl rlig mark mkmk calt clig liga rclt curs kern".split(" ");
/** By lookup type. Those that are blank see one glyph at a time. */
const KINDS = {
  GSUB: ["", "", "", "", "ligature", "context", "context", "extension", "context"],
  GPOS: ["", "", "pair", "cursive", "mark", "mark", "mark", "context", "context", "extension"],
};
const BASE_GLYPH = 1;

/**
 * For each pair of `glyphs`, first by row, 1 if a rule other than pair kerning may begin with it. Text of these glyphs
 * that holds no such pair is touched by no such rule. `null` if that cannot be told.
 */
export function tangledPairs(face: Face, glyphs: readonly number[]): Uint8Array | null {
  const tables = face as Tables; // fontkit has every table as a property, but declares few of them.
  if (tables.morx) return null;
  const count = glyphs.length;
  const tangled = new Uint8Array(count * count);
  const fitting = (place: Place): number[] => glyphs.flatMap((glyph, i) => (place(glyph) ? [i] : []));
  const tangle = (first: Place, second: Place): void => {
    const columns = fitting(second);
    for (const row of fitting(first)) for (const column of columns) tangled[row * count + column] = 1;
  };
  // A lookup may step over marks and ligatures, and so join glyphs that are not neighbours.
  const skippable: Place = (glyph) => classOf(tables.GDEF?.glyphClassDef, glyph) > BASE_GLYPH;
  tangle(skippable, any);
  tangle(any, skippable);
  for (const name of ["GSUB", "GPOS"] as const) {
    const table = tables[name];
    if (table?.featureVariations) return null;
    const used = table?.featureList?.flatMap((each) =>
      FEATURES.includes(each.tag) ? each.feature.lookupListIndexes : [],
    );
    for (const index of new Set(used)) {
      const lookup = table?.lookupList.get(index);
      for (const given of lookup?.subTables ?? []) {
        const wrapped = KINDS[name][lookup?.lookupType ?? 0] === "extension";
        const kind = KINDS[name][(wrapped ? given : lookup)?.lookupType ?? 0];
        for (const rule of rulesOf(kind, wrapped ? given.extension : given, glyphs)) {
          if (rule.length < 2 || !rule.every((place) => glyphs.some(place))) continue;
          if (lookup?.flags.flags.ignoreBaseGlyphs) return null;
          if (kind !== "pair") tangle(rule[0], rule[1]);
        }
      }
    }
  }
  return tangled;
}

/** Each as the places that it needs, in the order of the text. They may fit more than the font's do, never less. */
function rulesOf(kind: string, table: Subtable, glyphs: readonly number[]): Place[][] {
  if (kind === "") return [];
  if (kind === "mark") return [[any, covering(table.markCoverage ?? table.mark1Coverage)]];
  const start = covering(table.coverage);
  if (kind === "pair") return [[start, any]];
  if (kind === "cursive") return [[start, start]];
  const { backtrackCoverage: before = [], lookaheadCoverage: after = [] } = table;
  const sets = table.ruleSets ?? table.classSet ?? table.chainRuleSets ?? table.chainClassSet;
  if (kind === "context" && !sets) {
    const rest = [...(table.coverages ?? table.inputCoverage ?? [table.coverage]), ...after];
    // fontkit reads what is behind a reverse rule in the order opposite to that of a chained one.
    return [before, before.toReversed()].map((behind) => [...behind, ...rest].map(covering));
  }
  const byClass = kind === "context" && table.version === 2;
  const inputs = table.classDef ?? table.inputClassDef;
  const places = (values: number[] | undefined, classes: Classes): Place[] =>
    (values ?? []).map((value) => (glyph) => (byClass ? classOf(classes, glyph) : glyph) === value);
  return glyphs.filter(start).flatMap((first) => {
    const index = byClass ? classOf(inputs, first) : indexIn(table.coverage, first);
    const rules: Sequences[] | null | undefined =
      kind === "ligature" ? table.ligatureSets.get(index).map((each) => ({ input: each.components })) : sets?.[index];
    return (rules ?? []).map((rule) => [
      ...places(rule.backtrack, table.backtrackClassDef).reverse(),
      (glyph: number) => glyph === first,
      ...places(rule.input ?? rule.classes, inputs),
      ...places(rule.lookahead, table.lookaheadClassDef),
    ]);
  });
}

function any(): boolean {
  return true;
}

function covering(coverage: Coverage): Place {
  return (glyph) => indexIn(coverage, glyph) >= 0;
}

function indexIn({ glyphs, rangeRecords = [] }: Coverage, glyph: number): number {
  if (glyphs) return glyphs.indexOf(glyph);
  let index = 0;
  for (const { start, end } of rangeRecords) {
    if (start <= glyph && glyph <= end) return index + glyph - start;
    index += end - start + 1;
  }
  return -1;
}

function classOf(classes: Classes | undefined, glyph: number): number {
  const listed = classes?.classValueArray?.[glyph - (classes.startGlyph ?? 0)];
  return listed ?? classes?.classRangeRecord?.find(({ start, end }) => start <= glyph && glyph <= end)?.class ?? 0;
}
