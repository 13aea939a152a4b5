import { expect, test } from "vitest";
import { contextualPairs } from "./context-rules.ts";

const lazy = (items) => ({ get: (i) => items[i] });
const faceWith = (lookupType, subtable, { tag = "calt", ignoreBaseGlyphs = false } = {}) => ({
  GSUB: {
    featureList: [{ tag, feature: { lookupListIndexes: [0] } }],
    lookupList: lazy([{ lookupType, flags: { flags: { ignoreBaseGlyphs } }, subTables: [subtable] }]),
  },
});
const only = (...glyphs) => ({ glyphs });
/** Of glyphs 0 to 3, as two digits each. */
const pairsOf = (face) =>
  [...contextualPairs(face, [0, 1, 2, 3])].flatMap((is, i) => (is ? [`${i >> 2}${i & 3}`] : []));
const ligature = (...components) => ({ coverage: only(1), ligatureSets: lazy([[{ components }]]) });

test.each([
  ["a ligature of three", faceWith(4, ligature(2, 3)), ["12"]],
  ["one inside an extension", faceWith(7, { lookupType: 4, extension: ligature(2, 3) }), ["12"]],
  ["one that needs some other glyph", faceWith(4, ligature(2, 99)), []],
  ["one of a feature that is off", faceWith(4, ligature(2, 3), { tag: "dlig" }), []],
  [
    "a chain of coverages",
    faceWith(6, { backtrackCoverage: [only(0, 1)], inputCoverage: [only(2)], lookaheadCoverage: [only(3)] }),
    ["02", "12"],
  ],
  [
    "a chain of glyphs, whose nearest glyph behind comes first",
    faceWith(6, {
      version: 1,
      coverage: { rangeRecords: [{ start: 2, end: 3 }] },
      chainRuleSets: [[], [{ backtrack: [1, 0], input: [], lookahead: [] }]],
    }),
    ["01"],
  ],
  [
    "a context of classes",
    faceWith(5, {
      version: 2,
      coverage: only(0),
      classDef: { startGlyph: 0, classValueArray: [1, 0, 2, 2] },
      classSet: [null, [{ classes: [2, 0] }]],
    }),
    ["02", "03"],
  ],
  [
    "a glyph that lookups may step over",
    { GDEF: { glyphClassDef: { classRangeRecord: [{ start: 3, end: 3, class: 3 }] } } },
    ["03", "13", "23", "30", "31", "32", "33"],
  ],
])("the pairs that need real shaping are found for %s", (_, face, pairs) => {
  expect(pairsOf(face)).toEqual(pairs);
});

test("nothing is assumed of a font with Apple's tables, or with a rule that steps over letters", () => {
  expect(contextualPairs({ morx: {} }, [0])).toBeNull();
  expect(contextualPairs(faceWith(4, ligature(2), { ignoreBaseGlyphs: true }), [1, 2])).toBeNull();
});
