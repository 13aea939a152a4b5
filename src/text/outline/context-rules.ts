// Reads a font's OpenType lookups, as fontkit decodes them, to find the pairs that the pair cache must not hold.

import type { Font as Face } from "fontkit";

type Ranges = { start: number; end: number; class?: number }[];
type Coverage = { glyphs?: number[]; rangeRecords?: Ranges };
type Classes = { startGlyph?: number; classValueArray?: number[]; classRangeRecord?: Ranges } | null;
type Lazy<Item> = { get(index: number): Item };
type Sequences = Partial<Record<"backtrack" | "input" | "classes" | "lookahead", number[]>>;

/** The fields of all the kinds of subtable that are read. A real subtable has only the fields of its own kind. */
interface Subtable
  extends Record<"classDef" | "backtrackClassDef" | "inputClassDef" | "lookaheadClassDef", Classes>,
    Record<"coverage" | "markCoverage" | "mark1Coverage", Coverage>,
    Partial<Record<"coverages" | "backtrackCoverage" | "inputCoverage" | "lookaheadCoverage", Coverage[]>>,
    Partial<Record<"ruleSets" | "classSet" | "chainRuleSets" | "chainClassSet", (Sequences[] | null)[]>> {
  version: number;
  lookupType: number;
  extension: Subtable;
  valueFormat2?: Record<string, boolean>;
  ligatureSets: Lazy<{ components: number[] }[]>;
}

interface Table {
  featureList: { tag: string; feature: { lookupListIndexes: number[] } }[] | null;
  featureVariations?: unknown;
  lookupList: Lazy<{ lookupType: number; flags: { flags: { ignoreBaseGlyphs: boolean } }; subTables: Subtable[] }>;
}

type Tables = { GSUB?: Table; GPOS?: Table; GDEF?: { glyphClassDef: Classes }; morx?: unknown };

/** Whether a glyph matches one position of a rule. */
type GlyphTest = (glyph: number) => boolean;

/** The features that HarfBuzz applies to left-to-right text in a script with no rules of its own. */
const FEATURES = "rvrn ltra ltrm ccmp locl rlig mark mkmk calt clig liga rclt curs kern dist abvm blwm rand".split(" ");
/** The kind of each lookup type. An empty string marks a type that looks at only one glyph. */
const KINDS = {
  GSUB: ["", "", "", "", "ligature", "context", "context", "extension", "context"],
  GPOS: ["", "", "pair", "cursive", "mark", "mark", "mark", "context", "context", "extension"],
};
const BASE_GLYPH = 1;

/**
 * Returns a square table with a row for each first glyph and a column for each second. An entry is 1 if a rule other
 * than pair kerning may begin with that pair. So no such rule applies to text that has none of those pairs. Returns
 * `null` if the font's rules cannot be analysed.
 */
export function contextualPairs(face: Face, glyphs: readonly number[]): Uint8Array | null {
  const tables = face as Tables; // fontkit has every table as a property, but declares few of them.
  if (tables.morx) return null;
  const count = glyphs.length;
  const contextual = new Uint8Array(count * count);
  const matching = (test: GlyphTest): number[] => glyphs.flatMap((glyph, i) => (test(glyph) ? [i] : []));
  const markPairs = (first: GlyphTest, second: GlyphTest): void => {
    const columns = matching(second);
    for (const row of matching(first)) for (const column of columns) contextual[row * count + column] = 1;
  };
  // A lookup may skip marks and ligatures, and so match glyphs that are not neighbours.
  const skippable: GlyphTest = (glyph) => classOf(tables.GDEF?.glyphClassDef, glyph) > BASE_GLYPH;
  markPairs(skippable, any);
  markPairs(any, skippable);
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
        const subtable = wrapped ? given.extension : given;
        // A pair that adjusts its second glyph too keeps that glyph from starting the next pair.
        const isKerning = kind === "pair" && !Object.values(subtable.valueFormat2 ?? {}).includes(true);
        for (const rule of rulesOf(kind, subtable, glyphs)) {
          if (rule.length < 2 || !rule.every((test) => glyphs.some(test))) continue;
          if (lookup?.flags.flags.ignoreBaseGlyphs) return null;
          if (!isKerning) markPairs(rule[0], rule[1]);
        }
      }
    }
  }
  return contextual;
}

/**
 * Returns each rule as a test for each of its positions, in text order. They may match too much, but never too little.
 */
function rulesOf(kind: string, table: Subtable, glyphs: readonly number[]): GlyphTest[][] {
  if (kind === "") return [];
  if (kind === "mark") return [[any, covering(table.markCoverage ?? table.mark1Coverage)]];
  const start = covering(table.coverage);
  if (kind === "pair") return [[start, any]];
  if (kind === "cursive") return [[start, start]];
  const { backtrackCoverage: before = [], lookaheadCoverage: after = [] } = table;
  const sets = table.ruleSets ?? table.classSet ?? table.chainRuleSets ?? table.chainClassSet;
  if (kind === "context" && !sets) {
    const rest = [...(table.coverages ?? table.inputCoverage ?? [table.coverage]), ...after];
    // fontkit orders the backtrack of a reverse rule opposite to that of a chained rule, so both orders are tried.
    return [before, before.toReversed()].map((behind) => [...behind, ...rest].map(covering));
  }
  const byClass = kind === "context" && table.version === 2;
  const inputs = table.classDef ?? table.inputClassDef;
  const testsOf = (values: number[] | undefined, classes: Classes): GlyphTest[] =>
    (values ?? []).map((value) => (glyph) => (byClass ? classOf(classes, glyph) : glyph) === value);
  return glyphs.filter(start).flatMap((first) => {
    const index = byClass ? classOf(inputs, first) : indexIn(table.coverage, first);
    const rules: Sequences[] | null | undefined =
      kind === "ligature" ? table.ligatureSets.get(index).map((each) => ({ input: each.components })) : sets?.[index];
    return (rules ?? []).map((rule) => [
      ...testsOf(rule.backtrack, table.backtrackClassDef).reverse(),
      (glyph: number) => glyph === first,
      ...testsOf(rule.input ?? rule.classes, inputs),
      ...testsOf(rule.lookahead, table.lookaheadClassDef),
    ]);
  });
}

function any(): boolean {
  return true;
}

function covering(coverage: Coverage): GlyphTest {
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
