// What a COLR glyph is read into: a tree of paints whose transforms and variations are already applied.

import type { Matrix } from "../../geometry/matrix.ts";
import type { Path } from "../../geometry/path/path.ts";

/** A straight (not premultiplied) colour from 0 to 1. An `rgb` of `null` stands for the text's colour. */
export interface PaintColor {
  readonly rgb: Rgb | null;
  readonly alpha: number;
}

export type Rgb = readonly [red: number, green: number, blue: number];

export interface GradientPaint {
  readonly kind: "linear" | "radial" | "sweep";
  /**
   * Three points if linear, two centres with their radii if radial, and a centre and two angles if a sweep. An angle is
   * in half turns, less one.
   */
  readonly geometry: readonly number[];
  /** From the coordinates of `geometry` to the glyph's. */
  readonly matrix: Matrix;
  readonly extend: "pad" | "repeat" | "reflect";
  /** In the order of their offsets. */
  readonly stops: readonly { readonly offset: number; readonly color: PaintColor }[];
}

/** A paint that shows only inside a shape. */
export interface ClipPaint {
  readonly kind: "clip";
  readonly shape: Path;
  /** From the shape's coordinates to the glyph's. */
  readonly matrix: Matrix;
  /** Whether the shape is only a clip box, and so no part of the glyph's design. */
  readonly isBox: boolean;
  readonly paint: PaintTree;
}

export type PaintTree =
  | { readonly kind: "solid"; readonly color: PaintColor }
  | GradientPaint
  | ClipPaint
  | { readonly kind: "layers"; readonly paints: readonly PaintTree[] }
  | { readonly kind: "composite"; readonly mode: number; readonly source: PaintTree; readonly backdrop: PaintTree };
