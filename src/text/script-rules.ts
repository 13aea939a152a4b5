import bidiFactory from "bidi-js";
import { LineBreaker } from "linebreak";
import type { ScriptRules } from "./font.ts";

// Its types describe an ES module, but the package is CommonJS, so the default import is the factory itself.
const bidi = /* @__PURE__ */ (bidiFactory as unknown as typeof bidiFactory.default)();

export const SCRIPT_RULES: ScriptRules = {
  breaks(paragraph) {
    const breaker = new LineBreaker(paragraph);
    const places: number[] = [];
    for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) places.push(next.position);
    return places;
  },
  levels(paragraph, direction) {
    const { levels, paragraphs } = bidi.getEmbeddingLevels(paragraph, direction);
    return { levels, base: paragraphs[0]?.level ?? +(direction === "rtl") };
  },
  mirrored: (text) => [...text].map((character) => bidi.getMirroredCharacter(character) ?? character).join(""),
};
