// Lays text out as positioned glyphs, in the same way for every kind of font, and for plain and rich text. This file
// stacks and aligns the lines. block.ts decides what is on each, typesetter.ts sets it, and a `Font` shapes each word.

import { numberForChoice } from "../draw/options.ts";
import { resolveAnchor } from "../draw/resolve-anchor.ts";
import { unknownName } from "../error/unknown-name.ts";
import type { Anchor } from "../geometry/anchor.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { fitBlock } from "./block.ts";
import { CharacterMap } from "./character-map.ts";
import type { GlyphBatch } from "./font.ts";
import type { Content } from "./rich-text.ts";
import { checkStyle, type TextStyle } from "./text-style.ts";

/** The result of `measureText`: the size of the text's block, and its lines. */
export interface TextMeasure {
  /** The width of the block in pixels: `maxWidth` if the style has one, and otherwise the width of the widest line. */
  readonly width: number;
  /** The width of the widest line in pixels, whether or not the style has a `maxWidth`. */
  readonly widest: number;
  /** The height of all the lines together, in pixels. */
  readonly height: number;
  /**
   * The lines after wrapping, from the top, with any ellipsis. `bounds` and `baseline` are measured from the block's
   * top-left corner.
   */
  readonly lines: readonly { readonly text: string; readonly bounds: Rect; readonly baseline: number }[];
}

/** Text that is ready to draw. */
export interface Layout extends TextMeasure {
  /** One batch of glyphs for each font and size, positioned from the top-left corner of the block. */
  readonly batches: readonly GlyphBatch[];
  /** The block's rectangle, with the anchor at the origin. */
  readonly bounds: Rect;
  /** Where each character is, if that was asked for. */
  readonly characters: CharacterMap | null;
}

const ALIGNMENTS = { left: 0, center: 0.5, right: 1 };
/** In order from left to right. */
const BASELINE_ANCHORS = ["baseline-left", "baseline", "baseline-right"];

/**
 * Lays text out in a style. `locates` asks for the place of each character too, which takes longer and moves no glyph.
 * Throws a `HolmError` if the style is not valid.
 */
export function layOut(content: Content, style: TextStyle, defaultAnchor: Anchor, locates = false): Layout {
  checkStyle(style);
  const { maxWidth = Infinity, align } = style;
  const fixedAlignment = align && numberForChoice("alignment", align, ALIGNMENTS);
  const { formats, rows } = fitBlock(content, style);
  const { batches, snap } = formats;
  const { lineStep, baselineOffset } = formats.base;
  const characters = locates ? new CharacterMap(content.text) : null;

  // A line is aligned by the widest, which is known only when all are set. Until then, its x is 0.
  const lines: { text: string; bounds: Rect; baseline: number }[] = new Array(rows.length);
  const glyphCounts: number[] = [];
  // What larger spans add is summed apart, so that rounding errors do not build up in the lines of plain text.
  let added = 0;
  let widest = 0;
  for (let i = 0; i < rows.length; i++) {
    const { setter, range, rise, drop } = rows[i];
    const top = i * lineStep + added;
    const baseline = top + baselineOffset + rise;
    characters?.startLine(rows[i]);
    const bounds = new Rect(0, top, setter.set(range, baseline, characters), lineStep + rise + drop);
    const text = setter.text.slice(range.start, range.end);
    lines[i] = { text: range.ellipsis ? text + range.ellipsis : text, bounds, baseline };
    for (let k = 0; k < batches.length; k++) glyphCounts.push(batches[k].glyphs.length);
    added += rise + drop;
    widest = Math.max(widest, bounds.width);
  }
  const width = maxWidth < Infinity ? maxWidth : widest;
  for (let i = 0; i < rows.length; i++) {
    const { bounds } = lines[i];
    const left = snap((width - bounds.width) * (fixedAlignment ?? +rows[i].setter.rightToLeft));
    if (left === 0) continue;
    lines[i].bounds = new Rect(left, bounds.y, bounds.width, bounds.height);
    for (let k = 0, at = i * batches.length; k < batches.length; k++, at++) {
      for (let g = i > 0 ? glyphCounts[at - batches.length] : 0; g < glyphCounts[at]; g++)
        batches[k].positions[2 * g] += left;
    }
  }
  const height = rows.length * lineStep + added;
  const anchor = anchorPoint(style.anchor ?? defaultAnchor, width, height, lines[0].baseline);
  const bounds = new Rect(snap(-anchor.x), snap(-anchor.y), width, height);
  characters?.finish(lines.map((line) => line.bounds.moved(bounds.min)));
  return { width, widest, height, lines, batches, bounds, characters };
}

/** Returns where an anchor is, measured from the top-left corner of a block. */
function anchorPoint(anchor: NonNullable<TextStyle["anchor"]>, width: number, height: number, baseline: number): Vec {
  if (typeof anchor === "string" && anchor.startsWith("ba")) {
    const index = BASELINE_ANCHORS.indexOf(anchor);
    if (index < 0) throw unknownName("anchor", anchor, BASELINE_ANCHORS);
    return new Vec((index / 2) * width, baseline);
  }
  const { x, y } = resolveAnchor(anchor as Anchor | Vec); // The baseline's names have been dealt with.
  return new Vec(x * width, y * height);
}
