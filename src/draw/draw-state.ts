import { BLEND_METHODS, type BlendMethod, type BlendMode, blendMethod } from "../color/blend.ts";
import { Color, type ColorLike, packedColor } from "../color/color.ts";
import { HolmError } from "../error/holm-error.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Vec } from "../geometry/vec.ts";
import { clamp } from "../math/scalar.ts";
import type { DrawOptions } from "./target.ts";

// Each save stores the six numbers of the matrix, then the four of the premultiplied tint.
const SAVED_NUMBERS = 10;

/**
 * A target's matrix, tint, blend mode and clip, and the stack of their saved values. Each target has its own type of
 * clip.
 */
export class DrawState<Clip> {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  e = 0;
  f = 0;
  red = 1;
  green = 1;
  blue = 1;
  alpha = 1;
  blend: BlendMode = "over";
  clip: Clip;
  // The stack is kept in flat lists, since games save and restore around each of thousands of sprites.
  readonly #numbers: number[] = [];
  readonly #blends: BlendMode[] = [];
  readonly #clips: Clip[] = [];
  #depth = 0;

  constructor(clip: Clip) {
    this.clip = clip;
  }

  /** How many saves have not been restored. */
  get depth(): number {
    return this.#depth;
  }

  get matrix(): Matrix {
    return new Matrix(this.a, this.b, this.c, this.d, this.e, this.f);
  }

  /** Whether the matrix has no rotation or skew. */
  get isAxisAligned(): boolean {
    return this.b === 0 && this.c === 0;
  }

  /** Whether the matrix is a pure translation and there is no tint. */
  get onlyTranslates(): boolean {
    return this.a === 1 && this.d === 1 && this.isAxisAligned && this.isUntinted;
  }

  get isUntinted(): boolean {
    return this.red === 1 && this.green === 1 && this.blue === 1 && this.alpha === 1;
  }

  save(): void {
    const numbers = this.#numbers;
    const at = this.#depth * SAVED_NUMBERS;
    numbers[at] = this.a;
    numbers[at + 1] = this.b;
    numbers[at + 2] = this.c;
    numbers[at + 3] = this.d;
    numbers[at + 4] = this.e;
    numbers[at + 5] = this.f;
    numbers[at + 6] = this.red;
    numbers[at + 7] = this.green;
    numbers[at + 8] = this.blue;
    numbers[at + 9] = this.alpha;
    this.#blends[this.#depth] = this.blend;
    this.#clips[this.#depth++] = this.clip;
  }

  restore(): void {
    if (this.#depth === 0) {
      throw new HolmError("restore-without-save", "restore() has nothing to go back to. Call save() once for each.");
    }
    const numbers = this.#numbers;
    const at = --this.#depth * SAVED_NUMBERS;
    this.a = numbers[at];
    this.b = numbers[at + 1];
    this.c = numbers[at + 2];
    this.d = numbers[at + 3];
    this.e = numbers[at + 4];
    this.f = numbers[at + 5];
    this.red = numbers[at + 6];
    this.green = numbers[at + 7];
    this.blue = numbers[at + 8];
    this.alpha = numbers[at + 9];
    this.blend = this.#blends[this.#depth];
    this.clip = this.#clips[this.#depth];
  }

  transform({ a, b, c, d, e, f }: Matrix): void {
    if (f === undefined)
      throw new HolmError("bad-matrix", "transform takes a Matrix, such as new Matrix(a, b, c, d, e, f).");
    this.#multiply(a, b, c, d, e, f);
  }

  /** Makes coordinates the target's own pixels again. */
  resetMatrix(): void {
    this.a = this.d = 1;
    this.b = this.c = this.e = this.f = 0;
  }

  #multiply(a: number, b: number, c: number, d: number, e: number, f: number): void {
    const oldA = this.a;
    const oldB = this.b;
    this.e += oldA * e + this.c * f;
    this.f += oldB * e + this.d * f;
    this.a = oldA * a + this.c * b;
    this.b = oldB * a + this.d * b;
    this.c = oldA * c + this.c * d;
    this.d = oldB * c + this.d * d;
  }

  translate(x: number, y: number): void {
    if (typeof y !== "number") throw new HolmError("bad-option", "translate takes two numbers.");
    this.e += this.a * x + this.c * y;
    this.f += this.b * x + this.d * y;
  }

  rotate(angle: number): void {
    const { x, y } = Vec.fromAngle(angle);
    this.#multiply(x, y, -y, x, 0, 0);
  }

  scale(x: number, y: number): void {
    this.#multiply(x, 0, 0, y, 0, 0);
  }

  tint(color: ColorLike, opacity: number): void {
    const { r, g, b, a } = Color.from(color);
    const factor = clamp(opacity, 0, 1);
    this.red *= r * factor;
    this.green *= g * factor;
    this.blue *= b * factor;
    this.alpha *= Math.min(a, 1) * factor;
  }

  setBlend(mode: BlendMode): void {
    blendMethod(mode);
    this.blend = mode;
  }

  /** Returns the blend method of a call with these options: their own mode, or else the current one. */
  blendMethodFor(options: DrawOptions): BlendMethod {
    if (typeof options !== "object")
      throw new HolmError("bad-option", `Expected options, such as { width }, but got ${options}.`);
    const mode = options.blend ?? this.blend;
    return mode === "over" ? BLEND_METHODS.over : blendMethod(mode);
  }

  /** Multiplies a colour by an opacity and the current tint, and packs the result as a premultiplied pixel. */
  packedPaint(color: ColorLike = Color.white, opacity = 1): number {
    const given = Color.from(color);
    if (opacity >= 1 && this.isUntinted) return given.packed;
    const factor = clamp(opacity, 0, 1);
    // Colour arithmetic can give an alpha above 1, which must not cancel out the opacity.
    const { r, g, b } = given;
    const a = Math.min(given.a, 1);
    return packedColor(r * this.red * factor, g * this.green * factor, b * this.blue * factor, a * this.alpha * factor);
  }
}
