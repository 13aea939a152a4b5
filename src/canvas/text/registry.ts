// The fonts that a program has registered, and CSS's rules for choosing among the faces of a family.

import { describe } from "../../error/describe.ts";
import { HolmError, messageOf } from "../../error/holm-error.ts";
import { openFont } from "../../text/default-font/open-font.ts";
import type { OutlineFont } from "../../text/outline/outline-font.ts";
import { weightOf } from "../css/font.ts";
import { tokenize } from "../css/tokens.ts";
import { bytesAtHand, type FileSource, nameOf } from "../image/load.ts";

/** How a context's `font` finds a registered face, as in CSS's `@font-face`. What is left out is read from the file. */
export interface FontDescriptors {
  /** The family's name. A generic name, such as `"sans-serif"` or `"monospace"`, chooses the font for that name. */
  family?: string;
  /** A weight such as `700` or `"bold"`, or for a variable font a range such as `"100 900"`. */
  weight?: number | string;
  /** `"normal"`, `"italic"` or `"oblique"`. */
  style?: string;
}

/** One font of a family. */
export interface Face {
  readonly font: OutlineFont;
  readonly minWeight: number;
  readonly maxWeight: number;
  readonly isItalic: boolean;
}

/** The faces of each family, latest first, by its name in lower case. */
const families = /* @__PURE__ */ new Map<string, Face[]>();
let registrations = 0;

/**
 * Adds a TrueType, OpenType, WOFF or WOFF2 font for every canvas to use, at once. Give its path or its bytes; a page or a
 * worker must give bytes. Register each weight and style of a family under the same name.
 * @throws HolmError if the file cannot be read or is not a font, or a descriptor is not valid.
 * @example
 * ```ts
 * import { createCanvas, registerFont } from "holm/canvas";
 * declare const path: string;
 *
 * registerFont(path, { family: "Lora", weight: "bold" });
 * createCanvas(200, 50).getContext("2d").font = "bold 24px Lora";
 * ```
 */
export function registerFont(source: FileSource, descriptors: FontDescriptors = {}): void {
  if (Object(descriptors) !== descriptors) {
    throw new HolmError("bad-option", `registerFont takes { family: "Name" }, not ${describe(descriptors)}.`);
  }
  const font = readFont(source);
  const { face, isBold } = font.file;
  const { family = face.familyName, weight, style = face.italicAngle ? "italic" : "normal" } = descriptors;
  if (typeof family !== "string" || family === "") {
    throw new HolmError("bad-option", `The font in ${nameOf(source)} needs a name. Give { family: "Name" }.`);
  }
  if (!/^(normal|italic|oblique)\b/i.test(style)) {
    throw new HolmError("bad-option", `A font's style is "normal", "italic" or "oblique", not "${style}".`);
  }
  const own = face["OS/2"]?.usWeightClass || (isBold ? 700 : 400);
  const weights = weight === undefined ? [font.axes.wght?.min ?? own, font.axes.wght?.max ?? own] : weightsOf(weight);
  const [minWeight, maxWeight] = [Math.min(...weights), Math.max(...weights)];
  const name = family.replace(/^(["'])(.*)\1$/, "$2").toLowerCase();
  families.set(name, [
    { font, minWeight, maxWeight, isItalic: !/^normal/i.test(style) },
    ...(families.get(name) ?? []),
  ]);
  registrations++;
}

/** A number that changes whenever a font is registered. */
export function registryVersion(): number {
  return registrations;
}

export function registeredFamilies(): string[] {
  return [...families.keys()];
}

/** Returns the face of a family that is nearest to a style and then to a weight, or `null` if it has no face. */
export function matchFace(family: string, weight: number, isItalic: boolean): Face | null {
  const faces = families.get(family) ?? [];
  const styled = faces.filter((face) => face.isItalic === isItalic);
  const byWeight = (a: Face, b: Face): number => weightDistance(a, weight) - weightDistance(b, weight);
  return (styled.length > 0 ? styled : faces).toSorted(byWeight)[0] ?? null;
}

/** Light weights look for lighter ones first, and bold ones for bolder. From 400 to 500, they first look up to 500. */
function weightDistance({ minWeight, maxWeight }: Face, wanted: number): number {
  const [secondChoice, lastChoice] = [1000, 2000];
  if (wanted > maxWeight) return wanted - maxWeight + secondChoice;
  if (wanted >= minWeight) return 0;
  const prefersHeavier = wanted > 500 || (wanted >= 400 && minWeight <= 500);
  return minWeight - wanted + (prefersHeavier ? 0 : lastChoice);
}

function weightsOf(weight: number | string): number[] {
  const weights = tokenize(`${weight}`).map(weightOf);
  if (weights.length >= 1 && weights.length <= 2 && !weights.some(Number.isNaN)) return weights;
  throw new HolmError("bad-option", `A font's weight is from 1 to 1000, "bold" or a range, not "${weight}".`);
}

function readFont(source: FileSource): OutlineFont {
  const name = nameOf(source);
  try {
    const bytes = bytesAtHand(source, "A font");
    if (!bytes) throw new Error("registerFont cannot wait for a download. Fetch the file, and give its bytes.");
    // The font reads its bytes later too, by when the caller may have reused them.
    return openFont(new Uint8Array(bytes), name);
  } catch (cause) {
    throw new HolmError("bad-font", `Cannot read a font from ${name}: ${messageOf(cause)}`, { cause });
  }
}
