// Opens a font file with fontkit, within limits. fontkit trusts every count and offset that it reads, so one wrong byte
// can make it decode millions of records, and it repeats a failed decoding at every use. It has no option for either,
// so this file, and only this one, reaches into its private members. That is why package.json pins fontkit's version.

import { create, type Font as Face, type Glyph as FaceGlyph, type PathCommand } from "fontkit";
import { hasVariationSelector } from "../characters.ts";
import { BOLD_WEIGHT, type FontAxis } from "../font.ts";

/** Returns what is added between two glyphs, in font units. */
export type Kerning = (left: number, right: number) => number;

// These types describe the private members that are used here.
interface Stream {
  pos: number;
  readonly buffer: Uint8Array;
  readBuffer(length: number): Uint8Array;
  readUInt16BE(): number;
}
interface TableEntry {
  tag: string;
  length: number;
  offset?: number;
  compLength?: number;
  transformLength?: number;
}
interface Outline {
  commands: PathCommand[];
  cbox: object;
}
interface PrivateGlyph extends FaceGlyph {
  _getPath(): Outline;
  _getCBox(fromHeader?: boolean): object;
  _getMetrics(): object;
  _getContours(): unknown[][];
  _decodeSimple(header: { numberOfContours: number }, stream: Stream): void;
}
interface PrivateFace extends Face {
  readonly directory: { tables: Partial<Record<string, TableEntry>> };
  readonly _tables: Partial<Record<string, unknown>>;
  readonly _cmapProcessor: {
    cmap: { version: number };
    encoding: unknown;
    symbolPUA: boolean;
    lookup(codePoint: number): number;
  };
  readonly _layoutEngine: {
    engine?: { GPOSProcessor?: { features: { kern?: unknown } } | null };
    kernProcessor: { getKerning: Kerning } | null;
  };
  readonly head?: { macStyle: { bold: boolean } };
  readonly _variationProcessor: { normalizedCoords: number[] } | null;
  _decodeTable(entry: TableEntry): unknown;
  _getTableStream(tag: string): Stream | null;
  getGlyph(id: number, codePoints?: number[]): PrivateGlyph;
}
interface LookupTable {
  lookupList?: { get(index: number): unknown } | null;
}

// The work of decoding is counted in steps, one for each time that fontkit asks for its position in a table.
const STEPS_FOR_ANY_TABLE = 500_000;
const STEPS_PER_BYTE = 20;
/** The rules in these tables share data, which fontkit decodes again for each rule. Noto fonts take up to 10 a byte. */
const RULE_TABLES = ["GSUB", "GPOS", "morx"];
const STEPS_PER_BYTE_OF_RULES = 200;
const MAX_STEPS_PER_TABLE = 30_000_000;
/** Copying this many bytes counts as one step. */
const BYTES_PER_STEP = 16;
/** The limit for one glyph with all its components, in which a point counts as several steps. */
const STEPS_PER_GLYPH = 1_500_000;
const STEPS_PER_POINT = 8;
const STEPS_PER_COMPONENT = 400;
/** At best, deflate encodes 258 bytes in two bits. */
const MAX_COMPRESSION_RATIO = 1032;

const MAX_CACHED_PAIRS = 1 << 16;

const OUTLINE_TABLES = ["glyf", "CFF ", "CFF2"];
const COLOR_TABLES = ["COLR", "CBDT", "sbix", "SVG "];
/** The members of a font that fontkit works out once, and that depend on the values of the axes. */
const VARYING_MEMBERS = ["_variationProcessor", "_metricsVariationAdjustments", "_getMetrics", "_layoutEngine"];
const MAX_AXES = 64;
const NO_LOOKUP = { lookupType: 1, flags: { flags: {} }, subTables: [] };
const EMPTY_BOX = { minX: 0, minY: 0, maxX: 0, maxY: 0, width: 0, height: 0 };

/** Thrown by the limits in this file, for data that fontkit would have gone on reading. */
class Refusal extends Error {}

/** A number of steps that may still be taken. */
class Budget {
  #left: number;

  constructor(steps: number) {
    this.#left = steps;
  }

  spend(steps: number): void {
    this.#left -= steps;
    if (!(this.#left >= 0)) throw new Refusal("it takes too much work to read");
  }
}

/** A font file whose damaged tables and lookups read as absent, and whose damaged outlines read as `null`. */
export class FontFile {
  readonly face: Face;
  /** Whether the font has glyphs that are stored as pictures or coloured layers rather than as outlines. */
  readonly hasPictures: boolean;
  /** The axes of a variable font, in the font's order. */
  readonly axes: readonly (readonly [tag: string, range: FontAxis])[];
  /** The value of each axis, or `null` for the font as it is stored. */
  readonly values: readonly number[] | null;
  readonly #face: PrivateFace;
  /** The font as it is stored, whose tables and budgets all its variations share. */
  readonly #stored: FontFile;
  /** The whole directory, from which some tables are hidden from fontkit. */
  readonly #entries: Partial<Record<string, TableEntry>>;
  readonly #streams = new Map<string, { stream: Stream; start: number } | null>();
  readonly #outlines = new Map<number, Outline | Error>();
  readonly #kernedPairs = new Map<number, number>();
  /** The budget of the glyph whose outline is being read, which is spent instead of its table's budget. */
  #glyphBudget: Budget | null = null;

  /** Returns the number of faces in a file, which is 1 unless the file is a collection. */
  static countFaces(bytes: Uint8Array): number {
    const file = create(bytes);
    return "fonts" in file ? Reflect.get(file, "header").offsets.length : 1;
  }

  /** Opens a font, or the face with an index in a collection. */
  constructor(bytes: Uint8Array, index?: number);
  /** Makes a variation of a font, from a value within the range of each of its axes. */
  constructor(stored: FontFile, values: readonly number[]);
  constructor(source: Uint8Array | FontFile, choice: number | readonly number[] = 0) {
    this.values = typeof choice === "number" ? null : choice;
    if (source instanceof FontFile) {
      this.#stored = source;
      this.#entries = source.#entries;
      this.#face = variationOf(source.#face, this.values);
      this.face = this.#face;
      this.hasPictures = source.hasPictures;
      this.axes = source.axes;
      this.#limitGlyphs();
      return;
    }
    this.#stored = this;
    const file = create(source);
    if ("fonts" in file) {
      // Reading `fonts` opens every font of a collection, of which a damaged header may claim thousands.
      const header = Reflect.get(file, "header");
      header.offsets = header.offsets.filter((_: number, index: number) => index === choice);
    }
    this.face = "fonts" in file ? file.fonts[0] : file;
    this.#face = this.face as PrivateFace; // Every kind of font in fontkit has these members.
    const { tables } = this.#face.directory;
    const hasOutlines = OUTLINE_TABLES.some((tag) => tables[tag]);
    this.hasPictures = COLOR_TABLES.some((tag) => tables[tag]) || (!hasOutlines && !!(tables.EBDT ?? tables.bdat));
    this.#limitTables();
    this.#limitGlyphs();
    // WOFF2 finds its tables by the directory when the first is decoded, which must happen before the directory changes.
    Reflect.get(this.face, "head");
    this.#entries = { ...tables };
    // In a font with either of these tables, fontkit would not read the plain outlines properly, even of letters.
    for (const tag of ["CPAL", "sbix"]) {
      // A table that has been opened stays within reach of `table`.
      orIfDamaged(null, () => this.#face._getTableStream(tag));
      delete tables[tag];
    }
    this.axes = this.hasTable("fvar") ? orIfDamaged([], () => this.#readAxes()) : [];
    if (this.hasPictures && !hasOutlines) {
      // fontkit cannot shape without outlines, so it is given a table in which every glyph is empty.
      tables.glyf = { tag: "glyf", length: 0 };
      this.#face._tables.loca = { offsets: [] };
      Reflect.defineProperty(this.face, "loca", { value: this.#face._tables.loca });
    }
  }

  /** The values of the axes, mapped to the range from −1 to 1 in which variations are stored. Empty if not varied. */
  get coordinates(): readonly number[] {
    return this.values ? orIfDamaged([], () => this.#face._variationProcessor?.normalizedCoords ?? []) : [];
  }

  /** Whether the font says that it is bold. */
  get isBold(): boolean {
    const { "OS/2": metrics, head } = this.#face;
    return metrics?.usWeightClass >= BOLD_WEIGHT || !!head?.macStyle.bold;
  }

  /** Whether the character map is for symbols or an older encoding, or is in a format other than 4 and 12. */
  get hasLegacyCmap(): boolean {
    const { cmap, encoding, symbolPUA } = this.#face._cmapProcessor;
    return !!encoding || symbolPUA || (cmap.version !== 4 && cmap.version !== 12);
  }

  hasTable(tag: string): boolean {
    return tag in this.#entries;
  }

  /** Returns a table's bytes, decompressed, and whether they are in a form of WOFF2's own. Throws if it is damaged. */
  table(tag: string): { bytes: Uint8Array; isTransformed: boolean } {
    const stream = this.#face._getTableStream(tag);
    const { length = 0, transformLength } = this.#entries[tag] ?? {};
    const bytes = stream?.buffer.subarray(stream.pos, stream.pos + (transformLength ?? length)) ?? new Uint8Array(0);
    return { bytes, isTransformed: transformLength !== undefined };
  }

  /** Returns the kerning of the `kern` table, or `null` if there is none or GPOS kerns the script of a character. */
  legacyKerning(character: string): Kerning | null {
    if (!this.hasTable("kern")) return null;
    return orIfDamaged(null, () => {
      // Laying the character out makes fontkit select the features of its script.
      this.face.layout(character);
      return this.#face._layoutEngine.engine?.GPOSProcessor?.features.kern ? null : this.#kernPair;
    });
  }

  readonly #kernPair: Kerning = (left, right) => {
    const pair = (left << 16) | right;
    return this.#kernedPairs.get(pair) ?? this.#readKerning(pair, left, right);
  };

  #readKerning(pair: number, left: number, right: number): number {
    if (this.#kernedPairs.size === MAX_CACHED_PAIRS) this.#kernedPairs.clear();
    const amount = orIfDamaged(0, () => this.#face._layoutEngine.kernProcessor?.getKerning(left, right) || 0);
    this.#kernedPairs.set(pair, amount);
    return amount;
  }

  /** Returns the id of the usual glyph for a code point, or 0 if there is none. Throws if the map is damaged. */
  glyphId(codePoint: number): number {
    return this.#face._cmapProcessor.lookup(codePoint);
  }

  /** Whether the font maps the first code point of `character` to a glyph. */
  has(character: string): boolean {
    return orIfDamaged(false, () => this.face.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
  }

  /** Returns the usual glyph for a character, or else the font's glyph for a missing character. */
  glyph(character: string): FaceGlyph {
    const codePoint = character.codePointAt(0) ?? 0;
    return this.has(character) ? this.face.glyphForCodePoint(codePoint) : this.face.getGlyph(0, [codePoint]);
  }

  /** Returns the glyph that cmap 14 names for a character and a variation selector, unless that is the usual glyph. */
  variant(base: string | undefined, selector: string | undefined): FaceGlyph | null {
    if (!base || !selector || !hasVariationSelector(selector) || hasVariationSelector(base)) return null;
    const usual = this.glyph(base);
    const id = orIfDamaged(usual.id, () => this.face.glyphsForString(base + selector)[0].id);
    return id === usual.id ? null : this.face.getGlyph(id, usual.codePoints);
  }

  /** Returns a glyph's advance in font units, or 0 if that part of the font's metrics is damaged. */
  advance(id: number): number {
    return orIfDamaged(0, () => this.face.getGlyph(id).advanceWidth || 0);
  }

  /** Returns how much greater a glyph's advance is than in the font as it is stored. */
  advanceChange(id: number): number {
    return this.outline(id) ? this.advance(id) - this.#stored.advance(id) : 0;
  }

  /** Returns a glyph's outline, with y running up, or `null` if the outline is damaged. */
  outline(id: number): PathCommand[] | null {
    const outline = this.#readOutline(id);
    return outline instanceof Error ? null : outline.commands;
  }

  /** Throws if a glyph's outline cannot be read at all. An outline that merely exceeds a limit does not count. */
  checkOutline(id: number): void {
    const outline = this.#readOutline(id);
    if (outline instanceof Error && !(outline instanceof Refusal)) throw outline;
  }

  /** Reads the axes for fontkit too, whose own reader fails in a font that has been stripped of their names. */
  #readAxes(): [string, FontAxis][] {
    const { bytes } = this.table("fvar");
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const [start, count, size] = [4, 8, 10].map((at) => view.getUint16(at));
    if (count > MAX_AXES) throw new Refusal("it has too many axes");
    const axes = Array.from({ length: count }, (_, i): [string, FontAxis] => {
      const at = start + size * i;
      const [min, usual, max] = [4, 8, 12].map((field) => view.getInt32(at + field) / 0x10000);
      const range = Object.freeze({ min: Math.min(min, usual), default: usual, max: Math.max(max, usual) });
      return [String.fromCharCode(...bytes.subarray(at, at + 4)), range];
    });
    const axis = axes.map(([, range]) => ({ minValue: range.min, defaultValue: range.default, maxValue: range.max }));
    this.#face._tables.fvar = { axis };
    return axes;
  }

  /** Gives each table a stream with a budget, and remembers the tables and lookups that fail to decode. */
  #limitTables(): void {
    const face = this.#face;
    const [openStream, decode] = [face._getTableStream.bind(face), face._decodeTable.bind(face)];
    face._getTableStream = (tag) => {
      const entry = face.directory.tables[tag];
      if (entry && !this.#streams.has(tag)) {
        this.#streams.set(tag, null);
        if (entry.compLength) entry.length = Math.min(entry.length, entry.compLength * MAX_COMPRESSION_RATIO);
        const shared = openStream(tag);
        if (shared) this.#streams.set(tag, { stream: this.#limitedCopy(shared, entry), start: shared.pos });
      }
      const { stream = null, start = 0 } = this.#streams.get(tag) ?? {};
      if (stream) stream.pos = start;
      return stream;
    };
    // fontkit decodes a table only if its tag is not yet a key of `_tables`, and ignores any error.
    face._decodeTable = (entry) => {
      face._tables[entry.tag] = undefined;
      const table = this.#within(null, () => decode(entry));
      if (entry.tag === "GSUB" || entry.tag === "GPOS") skipDamagedLookups(table as LookupTable); // As the tag says.
      return table;
    };
  }

  #limitedCopy(shared: Stream, entry: TableEntry): Stream {
    // The declared length may be wrong too. A table ends where the next one starts, unless it was inflated by itself.
    const starts = Object.values(this.#face.directory.tables).map((each) => each?.offset ?? 0);
    const next = shared.pos === 0 ? [] : starts.filter((start) => start > shared.pos);
    const end = next.reduce((first, start) => Math.min(first, start), shared.buffer.length);
    const length = Math.min(entry.length, Math.max(end - shared.pos, 0));
    const stepsPerByte = RULE_TABLES.includes(entry.tag) ? STEPS_PER_BYTE_OF_RULES : STEPS_PER_BYTE;
    const tableBudget = new Budget(Math.min(STEPS_FOR_ANY_TABLE + stepsPerByte * length, MAX_STEPS_PER_TABLE));
    const spend = (steps: number): void => (this.#glyphBudget ?? tableBudget).spend(steps);
    let position = shared.pos;
    return Object.create(shared, {
      pos: {
        get(): number {
          spend(1);
          return position;
        },
        set(value: number): void {
          position = value;
        },
      },
      readBuffer: {
        value(this: Stream, count: number): Uint8Array {
          const bytes = shared.readBuffer.call(this, count);
          spend(bytes.length / BYTES_PER_STEP);
          return bytes;
        },
      },
    });
  }

  /** Makes fontkit count the components and points of a glyph, and shape a damaged glyph as if it were empty. */
  #limitGlyphs(): void {
    const face = this.#face;
    const getGlyph: PrivateFace["getGlyph"] = Object.getPrototypeOf(this.#stored.#face).getGlyph.bind(face);
    const file = this;
    const stored = this.#stored;
    const overrides: Partial<PrivateGlyph> & ThisType<PrivateGlyph> = {
      _getPath() {
        const outline = file.#readOutline(this.id);
        return outline instanceof Error ? { commands: [], cbox: EMPTY_BOX } : outline;
      },
      _getCBox(fromHeader) {
        // Varying an outline needs the box in its header, which therefore cannot wait for the outline.
        if (fromHeader && file.values) {
          const read = (): object => originalOf(this)._getCBox.call(this, true);
          return file.#within(stored.#glyphBudget ?? new Budget(STEPS_PER_GLYPH), read);
        }
        return file.#readOutline(this.id) instanceof Error ? EMPTY_BOX : originalOf(this)._getCBox.call(this);
      },
      _getMetrics() {
        // Without HVAR, a varied advance is found with the outline, and so only in the one glyph that is kept for an id.
        return originalOf(this)._getMetrics.call(file.values ? face.getGlyph(this.id) : this);
      },
      _getContours() {
        stored.#glyphBudget?.spend(STEPS_PER_COMPONENT);
        const contours = originalOf(this)._getContours.call(this);
        for (const points of contours) stored.#glyphBudget?.spend(STEPS_PER_POINT * points.length);
        return contours;
      },
      _decodeSimple(header, stream) {
        checkContours(header.numberOfContours, stream);
        originalOf(this)._decodeSimple.call(this, header, stream);
      },
    };
    face.getGlyph = (id, codePoints) => {
      const glyph = getGlyph(id, codePoints);
      return Object.hasOwn(glyph, "_getPath") ? glyph : Object.assign(glyph, overrides);
    };
  }

  #readOutline(id: number): Outline | Error {
    let outline = this.#outlines.get(id);
    if (outline) return outline;
    try {
      const glyph = this.#face.getGlyph(id);
      const { offsets = [] } = Reflect.get(this.face, "loca") ?? {};
      if (offsets.length > 0 && id >= offsets.length) throw new Refusal(`it has no glyph ${id}`);
      outline = this.#within(new Budget(STEPS_PER_GLYPH), () => originalOf(glyph)._getPath.call(glyph));
    } catch (error) {
      outline = error instanceof Error ? error : new Error(String(error));
    }
    this.#outlines.set(id, outline);
    return outline;
  }

  #within<Result>(glyphBudget: Budget | null, read: () => Result): Result {
    const stored = this.#stored;
    const outer = stored.#glyphBudget;
    stored.#glyphBudget = glyphBudget;
    try {
      return read();
    } finally {
      stored.#glyphBudget = outer;
    }
  }
}

/** Returns the result of `read`, or `fallback` if the part of the font that it reads makes fontkit throw. */
export function orIfDamaged<Result>(fallback: Result, read: () => Result): Result {
  try {
    return read();
  } catch {
    return fallback;
  }
}

/** Returns a font that inherits all but its glyphs and metrics. `getVariation` would read the file again, unguarded. */
function variationOf(face: PrivateFace, variationCoords: readonly number[] | null): PrivateFace {
  const varied = Object.assign(Object.create(face), { variationCoords, _glyphs: {}, _glyphsByCharacters: {} });
  for (const key of VARYING_MEMBERS) {
    const get = (): unknown => Reflect.get(Object.getPrototypeOf(face), key, varied);
    Object.defineProperty(varied, key, { get, configurable: true });
  }
  return varied;
}

/** The methods that a glyph had before they were overridden. */
function originalOf(glyph: PrivateGlyph): PrivateGlyph {
  return Object.getPrototypeOf(glyph);
}

/** Throws unless a TrueType glyph's contours end in order. Other data, read as a glyph, hardly ever passes. */
function checkContours(count: number, stream: Stream): void {
  const start = stream.pos;
  for (let i = 0, previous = 0; i < count; i++) {
    const end = stream.readUInt16BE();
    if (end < previous) throw new Refusal("a glyph's contours are out of order");
    previous = end;
  }
  stream.pos = start;
}

/** Makes each lookup that cannot be decoded do nothing, so that the rest of the table still works. */
function skipDamagedLookups({ lookupList }: LookupTable): void {
  if (!lookupList) return;
  const decode = lookupList.get.bind(lookupList);
  const lookups = new Map<number, unknown>();
  lookupList.get = (index) => {
    if (!lookups.has(index)) lookups.set(index, orIfDamaged(null, () => decode(index)) ?? NO_LOOKUP);
    return lookups.get(index);
  };
}
