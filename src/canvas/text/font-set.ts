import { clamp } from "../../math/scalar.ts";
import { defaultFont, defaultFontsFor } from "../../text/default-font/default-font.ts";
import { BOLD_WEIGHT, type Font } from "../../text/font.ts";
import type { OutlineFont } from "../../text/outline/outline-font.ts";
import type { CssFont } from "../css/font.ts";
import { warnUnsupported } from "../unsupported.ts";
import { type Baselines, baselinesOf } from "./baselines.ts";
import { type Face, matchFace, registeredFamilies } from "./registry.ts";

/** The families that the default font stands for. A list that names one of them gets what it asked for. */
const DEFAULT_FAMILIES = ["sans-serif", "system-ui", "ui-sans-serif", "inter"];

/** Letters, numbers, punctuation and symbols. Spaces, joiners and the like need no glyph. */
const VISIBLE = /[\p{L}\p{N}\p{P}\p{S}]/gu;

/** A font at the weight and width that were asked for. */
export interface ChosenFont {
  readonly font: Font;
  /** Whether it must be slanted, to imitate an italic that its family lacks. */
  readonly isSlanted: boolean;
}

/** The fonts that a CSS `font` stands for, given those that are registered. */
export class FontSet {
  readonly baselines: Baselines;
  readonly #css: CssFont;
  readonly #width: number;
  /** A font for each family that has one. There is at least one. */
  readonly #named: ChosenFont[];

  /** `width` is a percentage, for a variable font's `wdth` axis. */
  constructor(css: CssFont, width: number) {
    this.#css = css;
    this.#width = width;
    const faceOf = (family: string): Face | null =>
      this.#match(family) ?? (DEFAULT_FAMILIES.includes(family) ? defaultFace(defaultFont()) : null);
    const faces = css.families.flatMap((family) => faceOf(family) ?? []);
    if (faces.length === 0) {
      warnUnsupported(
        `system fonts, such as "${css.families[0]}"`,
        "Text is in sans-serif. Add a font with registerFont.",
      );
      faces.push(this.#match("sans-serif") ?? defaultFace(defaultFont()));
    }
    this.#named = faces.map((face) => this.#chosen(face));
    this.baselines = baselinesOf(faces[0].font.file, css.size);
  }

  /** The fonts to try for each character: those named, then the default, and then any other that is registered. */
  fontsFor(text: string): ChosenFont[] {
    const [first] = this.#named;
    // Most text needs only one font, which is also far quicker to lay out.
    if ([...text].every((character) => first.font.has(character))) return [first];
    const others = registeredFamilies().flatMap((family) => this.#match(family) ?? []);
    const fonts = [
      ...this.#named,
      ...[...defaultFontsFor(text).map(defaultFace), ...others].map((face) => this.#chosen(face)),
    ];
    warnIfMissing(text, fonts);
    return fonts;
  }

  #match(family: string): Face | null {
    return matchFace(family, this.#css.weight, this.#css.isItalic);
  }

  #chosen({ font, minWeight, maxWeight, isItalic }: Face): ChosenFont {
    const { weight } = this.#css;
    // A font with no axis is thickened for a bold weight, unless it was registered as bold.
    const wght = font.axes.wght ? clamp(weight, minWeight, maxWeight) : maxWeight < BOLD_WEIGHT ? weight : NaN;
    return { font: font.varied({ wght, wdth: this.#width }), isSlanted: this.#css.isItalic && !isItalic };
  }
}

function warnIfMissing(text: string, fonts: ChosenFont[]): void {
  const isKnown = (character: string): boolean => fonts.some(({ font }) => font.has(character));
  // The shaper can build an accented letter from its parts.
  const missing = text.match(VISIBLE)?.find((each) => !isKnown(each) && ![...each.normalize("NFD")].every(isKnown));
  if (!missing) return;
  warnUnsupported("characters that are in none of its fonts", `"${missing}" is a box. Add a font with registerFont.`);
}

function defaultFace(font: OutlineFont): Face {
  return { font, minWeight: 1, maxWeight: 1000, isItalic: false };
}
