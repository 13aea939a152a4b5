import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";
import type { DrawState } from "../draw-state.ts";
import { mipmapLevel } from "../mipmaps.ts";
import { checkFrame, isLinear, numberForChoice } from "../options.ts";
import type { Device } from "../software/device.ts";
import { setPaint } from "../software/figures.ts";
import type { Filter } from "../target.ts";
import { PATTERN_BINARY } from "./pattern-binary.ts";
import { paintMatrix, setShader, slotFor, startShaderModule } from "./shading.ts";

/** How a picture is laid out as a paint. */
export interface PatternOptions {
  /** The part of the picture to use. The default is all of it. */
  frame?: Rect;
  /**
   * What lies beyond the picture's edges: copies of it (`"repeat"`, the default), its edge pixels extended (`"pad"`), or
   * transparency (`"none"`). A pair gives one for x and one for y. `"repeat-x"` is short for `["repeat", "pad"]`, and
   * `"repeat-y"` for `["pad", "repeat"]`; what CSS and the HTML canvas call repeat-x is `["repeat", "none"]`.
   */
  spread?:
    | "repeat"
    | "pad"
    | "none"
    | "repeat-x"
    | "repeat-y"
    | readonly [x: "repeat" | "pad" | "none", y: "repeat" | "pad" | "none"];
  /** Places the picture. By default its top-left corner is at (0, 0) and it is not scaled. */
  matrix?: Matrix;
  /** How the picture is sampled. The default is `"nearest"`. */
  filter?: Filter;
}

/** The kernel's codes for the spread along one axis. */
const SPREADS = { pad: 0, repeat: 1, none: 2 };
/** The codes along x and along y, for each spread that has a name. */
const NAMED_SPREADS = { pad: [0, 0], "repeat-x": [1, 0], "repeat-y": [0, 1], repeat: [1, 1], none: [2, 2] };

/** The exports of kernel/pattern.ts, where each is described. */
interface PatternKernel {
  setPattern(base: number, stride: number, width: number, height: number, linear: number, x: number, y: number): void;
  readonly patternRow: unknown;
}

let kernel: PatternKernel | undefined;
let rowSlot = 0;

/**
 * A paint that fills or strokes a figure with a picture, tiled by default. Later changes to the picture show in it.
 * @example
 * ```ts
 * import { Pattern, type Picture, rect, type Target } from "holm";
 *
 * declare const target: Target, fence: Picture;
 * target.fill(rect(0, 0, 320, 180), new Pattern(fence, { spread: ["repeat", "none"] })); // one row of copies
 * ```
 */
export class Pattern {
  /** Makes the type nominal. With no member in its declaration, TypeScript would accept any value as a pattern. */
  declare private readonly brand: never;
  /** @internal */
  readonly picture: Picture;
  /** @internal */
  readonly frame: Rect;
  /** @internal */
  readonly matrix: Matrix;
  /** @internal The codes of the spread along x and along y. */
  readonly spreads: readonly number[];
  /** @internal */
  readonly filter: Filter;
  /** @internal */
  readonly linear: boolean;

  constructor(picture: Picture, options: PatternOptions = {}) {
    checkOptionNames("pattern option", options, ["frame", "spread", "matrix", "filter"]);
    const { frame, spread = "repeat", matrix = Matrix.identity, filter = "nearest" } = options;
    this.picture = picture;
    this.frame = checkFrame(picture, frame);
    this.matrix = matrix;
    this.spreads = spreadCodes(spread);
    this.linear = isLinear(filter);
    this.filter = filter;
  }

  /** @internal Returns this pattern or, if it uses mipmaps, one of the level that suits the state's matrix. */
  atScaleOf(state: DrawState<unknown>): Pattern {
    const { picture, frame, spreads } = this;
    const level = this.filter === "mipmap" && mipmapLevel(picture, frame, paintMatrix(this.matrix, state));
    if (!level) return this;
    const matrix = new Matrix(frame.width / level.width, 0, 0, frame.height / level.height, 0, 0).chained(this.matrix);
    return Object.assign(new Pattern(level, { matrix, filter: "linear" }), { spreads });
  }

  /** @internal Makes this the kernel's paint. Returns false if it can draw nothing. */
  setInKernel(device: Device, state: DrawState<unknown>, opacity: number | undefined): boolean {
    const { picture, frame, spreads } = this;
    const matrix = paintMatrix(this.matrix, state);
    if (!matrix.isInvertible || frame.isEmpty) return false;
    if (picture.format === "uniform") return setPaint(device, state, picture.getPixel(frame.x, frame.y), opacity);
    if (!kernel) {
      kernel = startShaderModule<PatternKernel>(PATTERN_BINARY);
      rowSlot = slotFor(kernel.patternRow);
    }
    const address = device.source(picture, frame);
    kernel.setPattern(address, device.sourceStride, frame.width, frame.height, +this.linear, spreads[0], spreads[1]);
    setShader(rowSlot, 0, matrix, state.packedPaint(undefined, opacity));
    return true;
  }
}

function spreadCodes(spread: Required<PatternOptions>["spread"]): readonly number[] {
  if (typeof spread === "object" && spread?.length === 2)
    return spread.map((name) => numberForChoice("spread", name, SPREADS));
  if (typeof spread === "string" && Object.hasOwn(NAMED_SPREADS, spread)) return NAMED_SPREADS[spread];
  throw unknownName("spread", spread, Object.keys(NAMED_SPREADS));
}
