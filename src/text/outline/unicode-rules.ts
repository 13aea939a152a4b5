import bidiFactory, { type Bidi } from "bidi-js";
import { LineBreaker } from "linebreak";
import type { UnicodeRules } from "../font.ts";

// The cast is safe because the default import is the factory, whichever way TypeScript resolves the package's types.
const bidi = /* @__PURE__ */ (bidiFactory as unknown as () => Bidi)();

/** For each bidirectional type that occurs above U+FFFF, a character of that type which takes one UTF-16 unit. */
const STAND_INS: Partial<Record<string, string>> = {
  R: "\u05d0",
  AL: "\u0627",
  EN: "0",
  ET: "#",
  AN: "\u0660",
  NSM: "\u0301",
  BN: "\u200b",
  ON: "!",
};
const ABOVE_FFFF = /[\u{10000}-\u{10ffff}]/gu;
/** The blocks of the right-to-left scripts, and the controls of direction. */
const MAY_BE_RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufeff\ud802\ud803\ud83a\ud83b]/;
/** A Hebrew or Arabic letter, and then only such letters, their marks, spaces and punctuation. */
const ONLY_RIGHT_TO_LEFT =
  /^[\u05d0-\u05ea\u0620-\u064a\u0671-\u06d3][ -/:-@\u0591-\u05c7\u05d0-\u05ea\u060c\u061b-\u065f\u0670-\u06d5]*$/;
/** The blocks that have characters with mirror images. */
const MAY_MIRROR = /[(-}\u00ab\u00bb\u0f3a-\u0f3d\u169b\u169c\u2039-\u301b\ufe59-\ufe65\uff08-\uff63]/;

export const UNICODE_RULES: UnicodeRules = {
  breaks(paragraph) {
    const breaker = new LineBreaker(paragraph);
    const offsets: number[] = [];
    for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) offsets.push(next.position);
    return offsets;
  },
  levels(paragraph, direction) {
    // Most paragraphs run in one direction throughout, which is far quicker to see than to work out.
    if (direction !== "rtl" && !MAY_BE_RIGHT_TO_LEFT.test(paragraph)) return { levels: null, base: 0 };
    if (direction !== "ltr" && ONLY_RIGHT_TO_LEFT.test(paragraph)) return { levels: null, base: 1 };
    // bidi-js reads one UTF-16 unit at a time, and so would take every emoji for two left-to-right letters.
    const text = paragraph.replace(ABOVE_FFFF, (each) => (STAND_INS[bidi.getBidiCharTypeName(each)] ?? "a").repeat(2));
    const { levels, paragraphs } = bidi.getEmbeddingLevels(text, direction);
    return { levels, base: paragraphs[0]?.level ?? +(direction === "rtl") };
  },
  mirrored: (text) =>
    MAY_MIRROR.test(text) ? [...text].map((each) => bidi.getMirroredCharacter(each) ?? each).join("") : text,
};
