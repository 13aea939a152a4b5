// Decides what is on each line of some text, and at what size, so that the text fits the limits of its style.

import { chooseEllipsis } from "./font-fallback.ts";
import { Formats, fontsOf, textFormatOf } from "./formats.ts";
import type { LineRange } from "./paragraph.ts";
import type { Content } from "./rich-text.ts";
import type { TextStyle } from "./text-style.ts";
import { type LineSetter, Typesetter } from "./typesetter.ts";
import { lastPassing, longestFitting, wrap } from "./wrap.ts";

/** A line that has been chosen, but not yet set. */
export interface Row {
  readonly setter: LineSetter;
  readonly range: LineRange;
  /** How much further than the style's own the line reaches above its baseline, for larger spans and pictures. */
  readonly rise: number;
  /** The same below the baseline. */
  readonly drop: number;
}

/** The lines of some text at one size. There is always at least one. */
export interface Block {
  readonly formats: Formats;
  readonly rows: readonly Row[];
  /** Whether an ellipsis stands for some of the text. */
  readonly isCutShort: boolean;
}

const LINE_END = /\r\n|[\n\r\v\f\u0085\u2028\u2029]/;
const VISIBLE = /[^\s\u0085]/;
/** Text fits a `maxHeight` that was worked out from its own measured height, whatever the rounding errors. */
const HEIGHT_TOLERANCE = 1e-9;

/** Breaks text into lines, and shrinks it or cuts it short as the style asks. */
export function fitBlock(content: Content, style: TextStyle): Block {
  const full = breakLines(content, style);
  if (style.overflow !== "shrink" || fitsWhole(full, style)) return full;

  const [font] = fontsOf(style);
  const drawnSize = (size: number): number => font.scaleFor(size) * font.unitsPerEm;
  // A pixel font has only whole multiples of its own size.
  const isStepped = font.scaleFor(1.25 * font.size) === font.scaleFor(font.size);
  const step = isStepped ? font.size : 1;
  const { size = font.size, minSize = step } = style;
  const fullSize = isStepped ? drawnSize(size) : size;
  const smallest = Math.min(isStepped ? Math.max(Math.ceil(minSize / step), 1) * step : minSize || 1, fullSize);
  const [first, end] = [Math.floor(smallest / step) + 1, Math.min(Math.ceil(fullSize / step), 1 << 30)];
  const last = lastPassing(first, end, end - 1, (steps) => fitsWhole(breakLines(content, style, steps * step), style));
  return smallest === fullSize ? full : breakLines(content, style, last < first ? smallest : last * step);
}

function fitsWhole({ formats, rows, isCutShort }: Block, style: TextStyle): boolean {
  const { maxWidth = Infinity, maxHeight = Infinity } = style;
  return (
    !isCutShort &&
    heightOf(formats, rows[0]) <= maxHeight + HEIGHT_TOLERANCE &&
    rows.every(({ setter, range }) => !range.cutsWord && setter.set(range, null, null) <= maxWidth)
  );
}

function heightOf(formats: Formats, { rise, drop }: Row): number {
  return formats.base.lineStep + rise + drop;
}

function rowOf(formats: Formats, setter: LineSetter, range: LineRange): Row {
  const { rise, drop } = formats.growthOf(setter.offset + range.start, setter.offset + range.end);
  return { setter, range, rise, drop };
}

function breakLines(content: Content, style: TextStyle, shrunkSize?: number): Block {
  const { text } = content;
  const { maxWidth = Infinity, maxHeight = Infinity, maxLines = Infinity } = style;
  const { direction = "auto", letterSpacing = 0, tabSize = 4 } = style;
  const formats = new Formats(content, style, shrunkSize);
  const typesetter = new Typesetter(formats, direction, letterSpacing, tabSize);
  const rows: Row[] = [];
  let room = maxHeight + HEIGHT_TOLERANCE;
  let offset = 0;
  for (const paragraph of LINE_END.test(text) ? text.split(LINE_END) : [text]) {
    const setter = typesetter.linesOf(paragraph, offset);
    const ranges =
      maxWidth < Infinity
        ? wrap(paragraph, maxWidth, typesetter.style.rules, (line) => setter.set(line, null, null))
        : [{ start: 0, end: paragraph.length, hyphenated: false }];
    for (const range of ranges) {
      const row = rowOf(formats, setter, range);
      if (rows.length === maxLines || (rows.length > 0 && heightOf(formats, row) > room)) {
        // Blank lines at the end are not worth an ellipsis.
        const isCutShort = VISIBLE.test(text.slice(offset + range.start));
        const last = rows[rows.length - 1];
        if (isCutShort) rows[rows.length - 1] = withEllipsis(formats, last, maxWidth, Math.max(room, 0));
        return { formats, rows, isCutShort };
      }
      rows.push(row);
      room -= heightOf(formats, row);
    }
    offset += paragraph.length;
    offset += text.startsWith("\r\n", offset) ? 2 : 1;
  }
  return { formats, rows, isCutShort: false };
}

/** Refills a line with as much of its paragraph as fits before an ellipsis. The line may grow by `room` in height. */
function withEllipsis(formats: Formats, row: Row, maxWidth: number, room: number): Row {
  const { setter } = row;
  const { start } = row.range;
  const rowUpTo = (end: number): Row => {
    const { fonts } = textFormatOf(formats.at(setter.offset + Math.max(end - 1, start)));
    return rowOf(formats, setter, { start, end, hyphenated: false, ellipsis: chooseEllipsis(fonts).text });
  };
  const fits = (longer: Row): boolean =>
    heightOf(formats, longer) <= heightOf(formats, row) + room && setter.set(longer.range, null, null) <= maxWidth;
  return rowUpTo(longestFitting(setter.text, start, row.range.end, (end) => fits(rowUpTo(end))));
}
