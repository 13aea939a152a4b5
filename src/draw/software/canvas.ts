import { BLEND_METHODS, type BlendMode } from "../../color/blend.ts";
import { Color, type ColorLike } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { Figure } from "../../geometry/figure.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import { Picture } from "../../picture/picture.ts";
import { DrawState } from "../draw-state.ts";
import { drawMipmapped } from "../mipmaps.ts";
import { checkTriangles, isEvenOdd, isExact, NO_OPTIONS } from "../options.ts";
import type { PixelBox } from "../pixel-box.ts";
import type {
  ClipOptions,
  DrawOptions,
  DrawPictureOptions,
  DrawTrianglesOptions,
  FillOptions,
  Paint,
  StrokeOptions,
  Target,
} from "../target.ts";
import type { Triangles } from "../triangles.ts";
import { narrowedClip } from "./clip.ts";
import { type Clip, type Device, device, type SurfaceRegion } from "./device.ts";
import { fillFigure, filteredPaint, setPaint, strokeFigure } from "./figures.ts";
import { drawPictureInSoftware } from "./pictures.ts";
import { Surface } from "./surface.ts";

/** The longest side of a canvas, which is as far as the kernel's fixed-point coordinates reach. */
export const MAX_CANVAS_SIDE = 16384;

/**
 * The software `Target`, which is also a `Picture`. Its pixels always show every call made so far, with the same bytes on
 * every platform. A new canvas is transparent, and never needs to be freed.
 * @example
 * ```ts
 * import { Canvas, circle, encodePng } from "holm";
 *
 * const canvas = new Canvas(64, 64);
 * canvas.fill(circle(32, 32, 24), "tomato");
 * const png = encodePng(canvas);
 * ```
 */
export class Canvas extends Picture implements Target {
  readonly #region: SurfaceRegion;
  readonly #unclipped: Clip;
  readonly #state: DrawState<Clip>;
  /**
   * Carries the position of a picture from `drawPicture`, which is kept small enough for V8 to inline. Numbers passed to
   * a function that is not inlined are boxed on the heap, which makes small sprites a tenth to a quarter slower.
   */
  readonly #position = new MutableVec();

  /**
   * Makes a transparent canvas.
   * @throws HolmError unless each side is a whole number of pixels, up to 16,384.
   */
  constructor(width: number, height: number) {
    if (width > MAX_CANVAS_SIDE || height > MAX_CANVAS_SIDE) {
      const cause = `A canvas of ${width} × ${height} pixels is past the limit of ${MAX_CANVAS_SIDE} a side.`;
      throw new HolmError("too-large", `${cause} Make it smaller, or draw it in tiles.`);
    }
    const surface = new Surface(4 * width * height);
    super(width, height, { store: surface });
    this.#region = { surface, left: 0, top: 0, width };
    this.#unclipped = { left: 0, top: 0, right: width, bottom: height, mask: null };
    this.#state = new DrawState(this.#unclipped);
  }

  get matrix(): Matrix {
    return this.#state.matrix;
  }

  /** @internal For `activeOpacityOf`. */
  get activeOpacity(): number {
    return this.#state.alpha;
  }

  /** @internal For `activeBlendModeOf`. */
  get activeBlendMode(): BlendMode {
    return this.#state.blend;
  }

  /** @internal For `unclippedBox`. */
  get clipBox(): PixelBox {
    return this.#state.clip;
  }

  /** @internal For a caller of `beginKernelCall`, which must not change it. */
  get drawState(): DrawState<Clip> {
    return this.#state;
  }

  clear(color: ColorLike = Color.transparent): void {
    const { packed } = Color.from(color);
    const { kernel } = device();
    device().begin(this.#region, this.#unclipped, BLEND_METHODS.copy);
    kernel.setColor(packed);
    kernel.fillBox(0, 0, this.width, this.height);
  }

  fill(figure: Figure, paint: Paint, options: FillOptions = NO_OPTIONS): void {
    const evenOdd = isEvenOdd(options.rule);
    const exact = options.coverage !== undefined && isExact(options.coverage);
    const filtered = filteredPaint(paint, this.#state);
    const device = this.#begin(options);
    if (setPaint(device, this.#state, filtered, options.opacity))
      fillFigure(device, this.#state, figure, evenOdd, exact);
  }

  stroke(figure: Figure, paint: Paint, options: StrokeOptions = NO_OPTIONS): void {
    const filtered = filteredPaint(paint, this.#state);
    const device = this.#begin(options);
    if (setPaint(device, this.#state, filtered, options.opacity)) strokeFigure(device, this.#state, figure, options);
  }

  drawPicture(picture: Picture, x: number, y: number, options: DrawPictureOptions = NO_OPTIONS): void {
    this.#drawPicture(picture, this.#position.set(x, y), options);
  }

  #drawPicture(picture: Picture, position: Xy, options: DrawPictureOptions): void {
    if (options.filter === "mipmap") drawMipmapped(this, this.#state, picture, position, options);
    else drawPictureInSoftware(this.#begin(options, true), this.#state, picture, position, options);
  }

  drawTriangles(triangles: Triangles, options: DrawTrianglesOptions = NO_OPTIONS): void {
    checkTriangles(triangles);
    if (options.filter === "mipmap") triangles.drawMipmapped(this, options);
    else triangles.drawInSoftware(this.#begin(options), this.#state, options);
  }

  save(): void {
    this.#state.save();
  }

  restore(): void {
    const { mask } = this.#state.clip;
    this.#state.restore();
    if (mask !== this.#state.clip.mask) mask?.surface.discard();
  }

  transform(matrix: Matrix): void {
    this.#state.transform(matrix);
  }

  translate(x: number, y: number): void {
    this.#state.translate(x, y);
  }

  rotate(angle: number): void {
    this.#state.rotate(angle);
  }

  scale(x: number, y: number = x): void {
    this.#state.scale(x, y);
  }

  clip(figure: Figure, options: ClipOptions = NO_OPTIONS): void {
    this.#state.clip = narrowedClip(this.#state.clip, this.#state, figure, options);
  }

  tint(color: ColorLike, opacity = 1): void {
    this.#state.tint(color, opacity);
  }

  blend(mode: BlendMode): void {
    this.#state.setBlend(mode);
  }

  /**
   * @internal Starts a drawing call in which the caller runs the kernel on the pixels itself. Returns their address.
   */
  beginKernelCall(): number {
    return this.#region.surface.address(this.#begin(NO_OPTIONS).heap);
  }

  /** @internal Gives up the pixels of a temporary canvas, so that their memory is reused and they are never saved. */
  discard(): void {
    this.#region.surface.discard();
  }

  #begin(options: DrawOptions, mayDefer = false): Device {
    const running = device();
    running.begin(this.#region, this.#state.clip, this.#state.blendMethodFor(options), mayDefer);
    return running;
  }
}
