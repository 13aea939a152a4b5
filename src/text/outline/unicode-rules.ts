import bidiFactory, { type Bidi } from "bidi-js";
import { LineBreaker } from "linebreak";
import { isPrintableAscii } from "../characters.ts";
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

export const UNICODE_RULES: UnicodeRules = {
  breaks(paragraph) {
    const breaker = new LineBreaker(paragraph);
    const offsets: number[] = [];
    for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) offsets.push(next.position);
    return offsets;
  },
  levels(paragraph, direction) {
    if (direction !== "rtl" && isPrintableAscii(paragraph))
      return { levels: new Uint8Array(paragraph.length), base: 0 };
    // bidi-js reads one UTF-16 unit at a time, and so would take every emoji for two left-to-right letters.
    const text = paragraph.replace(ABOVE_FFFF, (each) => (STAND_INS[bidi.getBidiCharTypeName(each)] ?? "a").repeat(2));
    const { levels, paragraphs } = bidi.getEmbeddingLevels(text, direction);
    return { levels, base: paragraphs[0]?.level ?? +(direction === "rtl") };
  },
  mirrored: (text) => [...text].map((character) => bidi.getMirroredCharacter(character) ?? character).join(""),
};
