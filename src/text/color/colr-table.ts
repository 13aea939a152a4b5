// Reads glyphs from versions 0 and 1 of the COLR table. fontkit reads only version 0, and HarfBuzz paints only through
// callbacks and from outlines of its own, which it cannot take from a WOFF2 file.

import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path/path.ts";
import { Vec } from "../../geometry/vec.ts";
import { clamp } from "../../math/scalar.ts";
import { tan } from "../../math/trigonometry.ts";
import type { FontTable } from "./font-table.ts";
import type { GradientPaint, PaintColor, PaintTree } from "./paint-tree.ts";
import { VariationDeltas } from "./variation-deltas.ts";

/** The positions of the header's fields. */
const [BASE_COUNT, BASE_RECORDS, LAYER_RECORDS] = [2, 4, 8];
const [BASE_LIST, LAYER_LIST, CLIP_LIST, INDEX_MAP, VARIATION_STORE] = [14, 18, 22, 26, 30];

/** The formats of paints. From `SOLID` to `SWEEP`, and from `TRANSFORM` on, the next format is the variable form. */
const [LAYERS, SOLID, LINEAR, RADIAL, SWEEP, GLYPH, COLR_GLYPH, TRANSFORM, COMPOSITE] = [1, 2, 4, 6, 8, 10, 11, 12, 32];
const [TRANSLATE, SCALE, SCALE_UNIFORM, ROTATE, SKEW] = [14, 16, 20, 24, 28];
/** What is added to the format of a scale, a rotation or a skew that has a centre. */
const AROUND_CENTER = 2;

/** A type of number that may vary. It is stored as an integer, which is divided by `unit`. */
interface NumberType {
  readonly size: number;
  readonly unit: number;
  readonly isSigned: boolean;
}
const FWORD: NumberType = { size: 2, unit: 1, isSigned: true };
const UFWORD: NumberType = { size: 2, unit: 1, isSigned: false };
const F2DOT14: NumberType = { size: 2, unit: 0x4000, isSigned: true };
const FIXED: NumberType = { size: 4, unit: 0x10000, isSigned: true };

const GRADIENTS: Record<number, [GradientPaint["kind"], NumberType[]]> = {
  [LINEAR]: ["linear", [FWORD, FWORD, FWORD, FWORD, FWORD, FWORD]],
  [RADIAL]: ["radial", [FWORD, FWORD, UFWORD, FWORD, FWORD, UFWORD]],
  [SWEEP]: ["sweep", [FWORD, FWORD, F2DOT14, F2DOT14]],
};
const EXTEND_MODES = ["pad", "repeat", "reflect"] as const;
const FOREGROUND = 0xffff;
const NO_VARIATION = 0xffffffff;
const NOTHING: PaintTree = { kind: "layers", paints: [] };
const FLIP_Y = /* @__PURE__ */ new Matrix(1, 0, 0, -1, 0, 0);

// Paints may be shared, so a small table can describe a cycle or a vast tree. A step is about one number to read or draw.
const MAX_DEPTH = 64;
const STEPS_PER_GLYPH = 1_000_000;
const STEPS_PER_PAINT = 50;
const STEPS_PER_STOP = 10;

/** The colour glyphs of a font at one position on its axes. */
export class ColrTable {
  readonly #table: FontTable;
  readonly #palettes: FontTable;
  readonly #shapeOf: (id: number) => Path;
  readonly #hasPaints: boolean;
  readonly #deltas: VariationDeltas | null;
  #stepsLeft = 0;

  /** `palettes` is the CPAL table. `shapeOf` gives a glyph's outline with y running down. Throws if there is no header. */
  constructor(table: FontTable, palettes: FontTable, coordinates: readonly number[], shapeOf: (id: number) => Path) {
    this.#table = table;
    this.#palettes = palettes;
    this.#shapeOf = shapeOf;
    this.#hasPaints = table.uint(0, 2) > 0;
    this.#deltas = this.#hasPaints
      ? new VariationDeltas(table, table.uint(VARIATION_STORE, 4), table.uint(INDEX_MAP, 4), coordinates)
      : null;
  }

  /** Returns a glyph's paints, with y running down, or `null` if it has none. Throws if they are damaged or too many. */
  read(id: number): PaintTree | null {
    this.#stepsLeft = STEPS_PER_GLYPH;
    return (this.#hasPaints ? this.#baseGlyph(id, FLIP_Y, 0) : null) ?? this.#layeredGlyph(id);
  }

  readonly #spend = (steps: number): void => {
    this.#stepsLeft -= steps;
    if (this.#stepsLeft < 0) throw new RangeError("A glyph has too many paints.");
  };

  /** Reads a glyph of version 0, which is a stack of outlines that each have one colour. */
  #layeredGlyph(id: number): PaintTree | null {
    const table = this.#table;
    const record = table.findGlyph(id, table.uint(BASE_RECORDS, 4), table.uint(BASE_COUNT, 2), 6);
    if (record === null) return null;
    const first = table.follow(0, LAYER_RECORDS, 4) + 4 * table.uint(record + 2, 2);
    const paints = Array.from({ length: table.uint(record + 4, 2) }, (_, i) => {
      this.#spend(2 * STEPS_PER_PAINT);
      const color = this.#color(table.uint(first + 4 * i + 2, 2), 1);
      return this.#clipped(table.uint(first + 4 * i, 2), FLIP_Y, { kind: "solid", color });
    });
    return { kind: "layers", paints };
  }

  #baseGlyph(id: number, matrix: Matrix, depth: number): PaintTree | null {
    const table = this.#table;
    const [list, clips] = [table.uint(BASE_LIST, 4), table.uint(CLIP_LIST, 4)];
    const record = list ? table.findGlyph(id, list + 4, table.uint(list, 4), 6) : null;
    if (record === null) return null;
    const paint = this.#paint(table.follow(list, record + 2, 4), matrix, depth);
    const clip = clips ? table.findGlyph(id, clips + 5, table.uint(clips + 1, 4), 7, true) : null;
    if (clip === null) return paint;
    const box = table.follow(clips, clip + 4, 3);
    const [xMin, yMin, xMax, yMax] = this.#numbers(box + 1, [FWORD, FWORD, FWORD, FWORD], table.uint(box, 1) === 2);
    return { kind: "clip", shape: new Path().rect(xMin, yMin, xMax - xMin, yMax - yMin), matrix, isBox: true, paint };
  }

  #paint(at: number, matrix: Matrix, depth: number): PaintTree {
    this.#spend(depth < MAX_DEPTH ? STEPS_PER_PAINT : Infinity);
    const table = this.#table;
    const format = table.uint(at, 1);
    const child = (field: number, inner = matrix): PaintTree =>
      this.#paint(table.follow(at, at + field, 3), inner, depth + 1);
    if (format === LAYERS) {
      const list = table.follow(0, LAYER_LIST, 4);
      const first = list + 4 + 4 * table.uint(at + 2, 4);
      const paints = Array.from({ length: table.uint(at + 1, 1) }, (_, i) =>
        this.#paint(table.follow(list, first + 4 * i, 4), matrix, depth + 1),
      );
      return { kind: "layers", paints };
    }
    if (format === GLYPH) return this.#clipped(table.uint(at + 4, 2), matrix, child(1));
    if (format === COLR_GLYPH) return this.#baseGlyph(table.uint(at + 1, 2), matrix, depth + 1) ?? NOTHING;
    if (format === COMPOSITE) {
      return { kind: "composite", mode: table.uint(at + 4, 1), source: child(1), backdrop: child(5) };
    }
    // The specification has a reader skip the formats of later versions.
    if (format < SOLID || format > COMPOSITE) return NOTHING;
    const [plainFormat, varies] = [format & ~1, format % 2 === 1];
    if (plainFormat >= TRANSFORM) return child(1, this.#transform(at, plainFormat, varies).chained(matrix));
    if (plainFormat !== SOLID) return this.#gradient(at, plainFormat, varies, matrix);
    return { kind: "solid", color: this.#color(table.uint(at + 1, 2), this.#numbers(at + 3, [F2DOT14], varies)[0]) };
  }

  #clipped(id: number, matrix: Matrix, paint: PaintTree): PaintTree {
    const shape = this.#shapeOf(id);
    this.#spend(shape.data.length);
    return { kind: "clip", shape, matrix: FLIP_Y.chained(matrix), isBox: false, paint };
  }

  #transform(at: number, format: number, varies: boolean): Matrix {
    if (format === TRANSFORM) {
      const [a, b, c, d, e, f] = this.#numbers(this.#table.follow(at, at + 4, 3), Array(6).fill(FIXED), varies);
      return new Matrix(a, b, c, d, e, f);
    }
    if (format === TRANSLATE) {
      const [x, y] = this.#numbers(at + 4, [FWORD, FWORD], varies);
      return new Matrix(1, 0, 0, 1, x, y);
    }
    const kind = format & ~AROUND_CENTER;
    const amounts = kind === SCALE || kind === SKEW ? [F2DOT14, F2DOT14] : [F2DOT14];
    const numbers = this.#numbers(at + 4, format === kind ? amounts : [...amounts, FWORD, FWORD], varies);
    const [first, second] = numbers;
    const [x = 0, y = 0] = numbers.slice(amounts.length);
    const center = new Vec(x, y);
    if (kind === SCALE) return Matrix.identity.scaled(new Vec(first, second), center);
    if (kind === SCALE_UNIFORM) return Matrix.identity.scaled(first, center);
    if (kind === ROTATE) return Matrix.identity.rotated(first * Math.PI, center);
    const [skewX, skewY] = [-tan(first * Math.PI), tan(second * Math.PI)];
    return new Matrix(1, skewY, skewX, 1, -skewX * y, -skewY * x);
  }

  #gradient(at: number, format: number, varies: boolean, matrix: Matrix): GradientPaint {
    const table = this.#table;
    const line = table.follow(at, at + 1, 3);
    const stops = Array.from({ length: table.uint(line + 1, 2) }, (_, i) => {
      this.#spend(STEPS_PER_STOP);
      const stop = line + 3 + (varies ? 10 : 6) * i;
      const index = varies ? table.uint(stop + 6, 4) : NO_VARIATION;
      const color = this.#color(table.uint(stop + 2, 2), this.#number(stop + 4, F2DOT14, index, 1));
      return { offset: this.#number(stop, F2DOT14, index, 0), color };
    });
    stops.sort((a, b) => a.offset - b.offset);
    const [kind, types] = GRADIENTS[format];
    const extend = EXTEND_MODES[table.uint(line, 1)] ?? "pad";
    return { kind, geometry: this.#numbers(at + 4, types, varies), matrix, extend, stops };
  }

  /** Reads consecutive numbers. If they vary, the index of the first one's delta follows them. */
  #numbers(start: number, types: readonly NumberType[], varies: boolean): number[] {
    const end = types.reduce((at, { size }) => at + size, start);
    const index = varies ? this.#table.uint(end, 4) : NO_VARIATION;
    // The numbers of one record all have the same size.
    return types.map((type, i) => this.#number(start + i * type.size, type, index, i));
  }

  #number(at: number, { size, unit, isSigned }: NumberType, firstIndex: number, field: number): number {
    const delta = firstIndex === NO_VARIATION ? 0 : (this.#deltas?.get(firstIndex + field, this.#spend) ?? 0);
    return ((isSigned ? this.#table.int(at, size) : this.#table.uint(at, size)) + delta) / unit;
  }

  /** Returns an entry of the font's first palette, made more transparent by `alpha`. */
  #color(entry: number, alpha: number): PaintColor {
    if (entry === FOREGROUND) return { rgb: null, alpha: clamp(alpha, 0, 1) };
    const palettes = this.#palettes;
    if (entry >= palettes.uint(2, 2)) throw new RangeError("A colour is not in the palette.");
    const at = palettes.uint(8, 4) + 4 * (palettes.uint(12, 2) + entry);
    const [blue, green, red, own] = [0, 1, 2, 3].map((channel) => palettes.uint(at + channel, 1) / 255);
    return { rgb: [red, green, blue], alpha: own * clamp(alpha, 0, 1) };
  }
}
