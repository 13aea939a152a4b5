import { Rect } from "../geometry/rect.ts";
import type { Vec } from "../geometry/vec.ts";
import { clamp } from "../math/scalar.ts";
import type { Row } from "./block.ts";
import { isBreakingSpace } from "./characters.ts";
import type { GlyphBatch, GlyphRun } from "./font.ts";
import { graphemesOf } from "./graphemes.ts";
import type { Item } from "./paragraph.ts";

/** The room that a character takes on its line, measured from the line's left end. */
interface Box {
  readonly line: number;
  readonly left: number;
  readonly right: number;
  /** The bidirectional embedding level, which is odd for right to left. */
  readonly level: number;
}

/**
 * Where each character of a layout is, and which character each glyph belongs to. A character is a grapheme, and
 * characters are counted in the order of the text. The typesetter fills the map in as it sets each line.
 */
export class CharacterMap {
  /** The offset in the text at which each character starts, and then the text's length. */
  readonly offsets: number[] = [0];
  readonly #text: string;
  /** For each offset in the text, the index of the character that it is in. */
  readonly #indexAt: number[] = [];
  /** A box for each character, and an empty one for the end of the text. */
  readonly #boxes: Box[] = [];
  readonly #owners = new Map<GlyphBatch, number[]>();
  readonly #rows: Row[] = [];
  #lines: readonly Rect[] = [];

  constructor(text: string) {
    this.#text = text;
    for (const { length } of graphemesOf(text)) {
      for (let i = 0; i < length; i++) this.#indexAt.push(this.offsets.length - 1);
      this.offsets.push(this.#indexAt.length);
    }
    this.#indexAt.push(this.length);
  }

  get length(): number {
    return this.offsets.length - 1;
  }

  startLine(row: Row): void {
    this.#rows.push(row);
  }

  /** Notes an item that has just been set from `left` to `right`. `run` is its glyphs, if any were added to a batch. */
  addItem(item: Item, run: GlyphRun | null, left: number, right: number): void {
    const { level, rightToLeft } = item;
    const sources = item.sources ?? [];
    const line = this.#rows.length - 1;
    const indexOf = (source: number): number => this.#indexAt[this.#rows[line].setter.offset + sources[source].start];
    /** Shares some room equally among the sources from `first` up to `end`, as the letters of a ligature do. */
    const share = (first: number, end: number, from: number, to: number): void => {
      for (let source = first; source < end && !sources[source].isSuffix; source++) {
        const place = rightToLeft ? end - 1 - source : source - first;
        const [a, b] = [place, place + 1].map((k) =>
          k === end - first ? to : from + ((to - from) * k) / (end - first),
        );
        // A grapheme that is split among fonts comes in several items.
        const known = this.#boxes[indexOf(source)];
        this.#boxes[indexOf(source)] = { line, left: Math.min(a, known?.left ?? a), right: Math.max(a, b), level };
      }
    };
    if (!run || run.glyphs.length === 0) {
      share(0, sources.length, left, right);
      return;
    }

    const batch = item.format.batches[item.fontIndex];
    const firstGlyph = batch.glyphs.length - run.glyphs.length;
    const sourceOf = sourcesOfGlyphs(item, run);
    const owners = this.#owners.get(batch) ?? [];
    this.#owners.set(batch, owners);
    for (const source of sourceOf) owners.push(indexOf(source));

    const starts = sourceOf.flatMap((source, glyph) => (source === sourceOf[glyph - 1] ? [] : glyph));
    let from = left;
    for (const [i, start] of starts.entries()) {
      // A cluster starts at its base glyph, whose marks are on its right in the list, or on its left from right to left.
      const nextBase = rightToLeft ? (starts[i + 2] ?? sourceOf.length) - 1 : starts[i + 1];
      const to =
        i + 1 < starts.length
          ? clamp(batch.positions[2 * (firstGlyph + nextBase)], from, Math.max(from, right))
          : right;
      const following = sourceOf[starts[rightToLeft ? i - 1 : i + 1]] ?? sources.length;
      share(sourceOf[start], following, from, to);
      from = to;
    }
  }

  /** Takes the rectangle of each line, and places the characters that were not set. */
  finish(lines: readonly Rect[]): void {
    this.#lines = lines;
    const rows = this.#rows;
    const firstOf = (row: Row | undefined): number =>
      row ? this.#indexAt[row.setter.offset + row.range.start] : this.length + 1;
    for (const [line, { setter, range }] of rows.entries()) {
      const level = +setter.rightToLeft;
      const [first, end] = [firstOf(rows[line]), this.#indexAt[setter.offset + range.end]];
      for (let i = first; i < end; i++) {
        // An invisible character takes no room, at the end of the character before it.
        const before = i > first ? this.#boxes[i - 1] : this.#startOf(line);
        this.#boxes[i] ??= { ...before, left: endOf(before), right: endOf(before) };
      }
      // The spaces at a break hang past the end of the line. Line ends, and text that is cut off, take no room there.
      let x = level ? 0 : lines[line].width;
      for (let i = end; i < firstOf(rows[line + 1]); i++) {
        const [start, stop] = [this.offsets[i] - setter.offset, this.offsets[i + 1] - setter.offset];
        const hangs = !range.ellipsis && stop <= setter.text.length && isBreakingSpace(this.#text[this.offsets[i]]);
        const width = hangs ? Math.max(setter.set({ start, end: stop, hyphenated: false }, null, null), 0) : 0;
        this.#boxes[i] = { line, left: level ? x - width : x, right: level ? x : x + width, level };
        x += level ? -width : width;
      }
    }
  }

  /** Returns the index of the character that each glyph of a batch belongs to. A ligature belongs to its first. */
  ownersOf(batch: GlyphBatch): readonly number[] {
    return this.#owners.get(batch) ?? [];
  }

  /** Returns the rectangle of a character, which is as high as its line. */
  boundsOf(index: number): Rect {
    const { line, left, right } = this.#boxes[index];
    const { x, y, height } = this.#lines[line];
    return new Rect(x + left, y, right - left, height);
  }

  characterAt({ x, y }: Vec): number | null {
    const index = this.#boxes.findIndex(({ line, left, right }) => {
      const bounds = this.#lines[line];
      return y >= bounds.top && y < bounds.bottom && x >= bounds.x + left && x < bounds.x + right;
    });
    return index < 0 ? null : index;
  }

  /**
   * Returns the caret before a character, or at the end of the text. Between two directions, the caret stays with the
   * character that is nearer to the paragraph's own, so that each caret has a place of its own.
   */
  caretBounds(index: number): Rect {
    const next = this.#boxes[index];
    const previous = this.#boxes[index - 1]?.line === next.line ? this.#boxes[index - 1] : this.#startOf(next.line);
    const { x, y, height } = this.#lines[next.line];
    const offset = previous.level < next.level ? endOf(previous) : next.level % 2 === 1 ? next.right : next.left;
    return new Rect(x + offset, y, 0, height);
  }

  /** Returns the nearest caret on the nearest line. */
  caretAt({ x, y }: Vec): number {
    const line = Math.max(
      this.#lines.findLastIndex(({ top }) => top <= y),
      0,
    );
    let [nearest, least] = [-1, Infinity];
    for (const [index, box] of this.#boxes.entries()) {
      if (box.line !== line) continue;
      const distance = Math.abs(this.caretBounds(index).x - x);
      if (nearest < 0 || distance < least) [nearest, least] = [index, distance];
    }
    return nearest;
  }

  /** An empty box at the end that a line starts from. */
  #startOf(line: number): Box {
    const level = +this.#rows[line].setter.rightToLeft;
    const x = level ? this.#lines[line].width : 0;
    return { line, left: x, right: x, level };
  }
}

/** The side of a box that comes last in its own direction. */
function endOf({ left, right, level }: Box): number {
  return level % 2 === 1 ? left : right;
}

/** Returns, for each glyph of an item, the index of the first of the item's sources that the glyph stands for. */
function sourcesOfGlyphs({ text, sources, rightToLeft }: Item, { glyphs, clusters }: GlyphRun): number[] {
  // The item's graphemes are not always the paragraph's, since joiners are added to it and controls are left out.
  const sourceOfGrapheme: number[] = [];
  let [offset, source] = [0, 0];
  for (const { length } of graphemesOf(text)) {
    while (sources && source + 1 < sources.length && sources[source + 1].at <= offset) source++;
    sourceOfGrapheme.push(source);
    offset += length;
  }
  return glyphs.map((_, i) => sourceOfGrapheme[clusters?.[i] ?? (rightToLeft ? glyphs.length - 1 - i : i)] ?? source);
}
