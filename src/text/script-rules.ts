import bidiFactory, { type Bidi } from "bidi-js";
import { LineBreaker } from "linebreak";
import type { ScriptRules } from "./font.ts";

const bidi = /* @__PURE__ */ (bidiFactory as unknown as () => Bidi)(); // The default import is the factory, whichever way its types are resolved.;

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
