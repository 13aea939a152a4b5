// Keeps the lines that were shaped lately, for all contexts. A chart measures each label several times before it draws it.

import { type CssFont, STRETCHES } from "../css/font.ts";
import { pixelsOf } from "../css/units.ts";
import type { DrawingState } from "../drawing-state.ts";
import { Memo } from "../memo.ts";
import { FontSet } from "./font-set.ts";
import { registryVersion } from "./registry.ts";
import { type LineStyle, TextLine } from "./text-line.ts";

const MAX_STYLES = 64;
const CHARACTERS_PER_STYLE = 1 << 13;

/** The lines of each style. A font that has no other text attribute beside it is its own key, which is quicker. */
const styles = /* @__PURE__ */ new Map<CssFont | string, Memo<TextLine>>();
let cachedVersion = 0;

/** Returns some text shaped in a state's font. */
export function lineOf(state: DrawingState, text: string): TextLine {
  if (cachedVersion !== registryVersion()) styles.clear();
  cachedVersion = registryVersion();
  const { font, fontStretch } = state;
  const isPlain =
    !state.letterSpacing?.value &&
    !state.wordSpacing?.value &&
    state.direction !== "rtl" &&
    state.fontKerning !== "none" &&
    state.fontVariantCaps === "normal" &&
    fontStretch === "normal";
  const key = isPlain ? font : `${font.text} ${fontStretch} ${Object.values(lineStyleOf(state))}`;
  let lines = styles.get(key);
  if (!lines) {
    const [fonts, style] = [new FontSet(font, STRETCHES[fontStretch]), lineStyleOf(state)];
    lines = new Memo(CHARACTERS_PER_STYLE, (each) => new TextLine(each, fonts, style));
    if (styles.size >= MAX_STYLES) styles.clear();
    styles.set(key, lines);
  }
  return lines.get(text);
}

function lineStyleOf({ font: { size }, ...state }: DrawingState): LineStyle {
  return {
    size,
    direction: state.direction === "rtl" ? "rtl" : "ltr",
    letterSpacing: state.letterSpacing ? pixelsOf(state.letterSpacing, size) : 0,
    wordSpacing: state.wordSpacing ? pixelsOf(state.wordSpacing, size) : 0,
    caps: state.fontVariantCaps,
    isKerned: state.fontKerning !== "none",
  };
}
