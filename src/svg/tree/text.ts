// Lays out a <text> element and its spans, and turns them into shapes.

import { Matrix } from "../../geometry/matrix.ts";
import type { Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import { clamp } from "../../math/scalar.ts";
import type { SvgElement } from "../document/element.ts";
import type { TreeBuilder } from "./builder.ts";
import { groupOf, type Node, unionOf } from "./nodes.ts";
import { shapeNode } from "./shape.ts";
import { computeStyle } from "./style.ts";
import { parseLength, parseLengths, pixelsOf, translation } from "./values.ts";
import { type Context, resolveLength } from "./viewport.ts";

const WORK_PER_CHARACTER = 4000;
const WORK_PER_RUN = 30_000;
const POSITIONS = ["x", "y", "dx", "dy"] as const;
/** The lean of imitated italics, as in browsers. */
const SLANT = -0.25;
// These are in ems, from Inter's metrics, and downwards.
const [ASCENT, DESCENT, LINE_THICKNESS] = [-0.969, 0.241, 0.068];
const BASELINES = new Map(
  Object.entries({
    middle: -0.273,
    central: (ASCENT + DESCENT) / 2,
    mathematical: ASCENT / 2,
    hanging: 0.8 * ASCENT,
    "text-before-edge": ASCENT,
    "text-after-edge": DESCENT,
    ideographic: DESCENT,
  }),
);
const DECORATIONS = Object.entries({ underline: 0.1, "line-through": -0.33, overline: ASCENT });

/** The element that some characters are directly in. */
interface Span {
  readonly element: SvgElement;
  readonly context: Context;
  /** How far its baseline is raised. */
  readonly rise: number;
}

/** A character, or a run of them that is shaped as one, with any position that the file gives it. */
interface Run extends Partial<Record<(typeof POSITIONS)[number], number>> {
  text: string;
  readonly span: Span;
}

interface Placed {
  readonly span: Span;
  readonly path: Path;
  x: number;
  readonly y: number;
  readonly advance: number;
}

export function textNode(builder: TreeBuilder, element: SvgElement, context: Context): Node | null {
  const characters: Run[] = [];
  collect({ element, context, rise: 0 }, characters);
  if (characters.at(-1)?.text === " " && !keepsSpaces(characters[characters.length - 1].span)) characters.pop();
  const placed: Placed[] = [];
  let [x, y, chunkStart] = [0, 0, 0];
  for (const run of runsOf(characters)) {
    if (run.x !== undefined || run.y !== undefined) {
      anchor(placed.slice(chunkStart));
      chunkStart = placed.length;
    }
    [x, y] = [(run.x ?? x) + (run.dx ?? 0), (run.y ?? y) + (run.dy ?? 0)];
    const { path, advance } = shapeRun(builder, run);
    const { style } = run.span.context;
    const baseline = (BASELINES.get(style["dominant-baseline"]) ?? 0) * style["font-size"];
    placed.push({ span: run.span, path, x, y: y - run.span.rise - baseline, advance });
    x += advance;
  }
  anchor(placed.slice(chunkStart));
  const box = unionOf(placed.map(cellOf));
  const nodes = placed.map(({ span, path, x, y }) =>
    shapeNode(builder, span.element, path.transformed(translation(x, y)), span.context, box),
  );
  const group = groupOf(element, nodes);
  return group && { ...group, box };
}

/** The bounding box of text is made of its glyphs' cells, and not of their ink. */
function cellOf({ span, x, y, advance }: Placed): Rect {
  const size = span.context.style["font-size"];
  return new Rect(x, y + ASCENT * size, Math.max(advance, 0), (DESCENT - ASCENT) * size);
}

function keepsSpaces({ context: { style } }: Span): boolean {
  return style["xml:space"] === "preserve" || /^(pre|pre-wrap|break-spaces)$/.test(style["white-space"]);
}

/** Adds the characters of a span and of those in it, with white space collapsed. An inner span's positions win. */
function collect(span: Span, characters: Run[]): void {
  const { element, context } = span;
  const { budget } = element.document;
  const start = characters.length;
  const collapses = !keepsSpaces(span);
  if (
    element.attributes.rotate ||
    element.attributes.textLength ||
    /^(tb|vertical)/.test(context.style["writing-mode"])
  ) {
    element.warn(
      "text that is vertical, or has rotate or textLength",
      "It is set in a plain line. Convert it to outlines.",
    );
  }
  for (const part of element.content) {
    if (typeof part === "string") {
      budget.spend(WORK_PER_CHARACTER * part.length, element);
      for (const text of part.replace(/[\t-\r\u0085\u2028\u2029]/g, " ")) {
        if (!(collapses && text === " " && (characters.at(-1)?.text ?? " ") === " ")) characters.push({ text, span });
      }
    } else if (part.name === "tspan" || part.name === "a") {
      budget.addElement(part);
      const style = computeStyle(part, context.style);
      const rise = span.rise + riseOf(style["baseline-shift"], context.style["font-size"]);
      if (style.display !== "none") collect({ element: part, context: { ...context, style }, rise }, characters);
    } else if (part.name === "textPath" || part.name === "tref") {
      part.warn("text on a path, or by reference", "It is left out. Convert it to outlines.");
    } else budget.addElement(part);
  }
  for (const name of POSITIONS) {
    const lengths = parseLengths(element.attribute(name))?.slice(0, characters.length - start) ?? [];
    for (const [i, length] of lengths.entries()) characters[start + i][name] ??= resolveLength(length, name, context);
  }
}

function riseOf(shift: string, size: number): number {
  const length = parseLength(shift === "super" ? "34%" : shift === "sub" ? "-20%" : shift);
  return length ? pixelsOf(length, size, size) : 0;
}

/** Joins the characters that nothing comes between, so that they are kerned. */
function runsOf(characters: readonly Run[]): Run[] {
  const runs: Run[] = [];
  let previous: string | undefined;
  for (const character of characters) {
    const { span, text } = character;
    const last = runs.at(-1);
    const isSpaced = previous === " " && span.context.style["word-spacing"].value !== 0;
    if (last?.span === span && !isSpaced && POSITIONS.every((name) => character[name] === undefined)) last.text += text;
    else runs.push(character);
    previous = text;
  }
  return runs;
}

function shapeRun(
  { resources }: TreeBuilder,
  { text, span: { element, context } }: Run,
): { path: Path; advance: number } {
  const { style } = context;
  const size = style["font-size"];
  element.document.budget.spend(WORK_PER_RUN, element);
  if (!resources.outlineOf) throw new Error("the font for its text was not loaded");
  if (!/(^|[,"'\s])(inter|sans-serif|system-ui)\s*($|[,"'])/.test(style["font-family"])) {
    element.warn("text in a font other than Inter", "It is drawn in Inter. Convert it to outlines to keep its look.");
  }
  const spacing = clamp(pixelsOf(style["letter-spacing"], size, size) / size || 0, -1000, 1000);
  const { path, advance, isWhole } = resources.outlineOf(text, style["font-weight"], spacing);
  if (!isWhole) element.warn("characters that Inter lacks", "They are drawn as boxes. Convert the text to outlines.");
  const glyphs = path.transformed(new Matrix(size, 0, style["font-style"] === "normal" ? 0 : SLANT * size, size, 0, 0));
  for (const [name, top] of DECORATIONS) {
    if (style["text-decoration"].includes(name)) glyphs.rect(0, top * size, advance * size, LINE_THICKNESS * size);
  }
  return {
    path: glyphs,
    advance: advance * size + (text.endsWith(" ") ? pixelsOf(style["word-spacing"], size, size) : 0),
  };
}

/** Moves a chunk, which is the runs from one absolute position to the next, as its `text-anchor` says. */
function anchor(chunk: readonly Placed[]): void {
  if (chunk.length === 0) return;
  const [first, last] = [chunk[0], chunk[chunk.length - 1]];
  const share = { start: 0, middle: 0.5, end: 1 }[first.span.context.style["text-anchor"]];
  const shift = share * (last.x + last.advance - first.x);
  for (const run of chunk) run.x -= shift;
}
