import type { BlendMode } from "../../color/blend.ts";
import { Color, type ColorLike } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { Figure } from "../../geometry/figure.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import type { Rect } from "../../geometry/rect.ts";
import { Picture } from "../../picture/picture.ts";
import type { Batch } from "../batch/batch.ts";
import { DrawState } from "../draw-state.ts";
import type { GpuTarget } from "../gpu-target.ts";
import { drawMipmapped } from "../mipmaps.ts";
import { checkTriangles, NO_OPTIONS } from "../options.ts";
import { isGradient, isGradientOrPattern } from "../paint/paint-kind.ts";
import type { PixelBox } from "../pixel-box.ts";
import { Canvas } from "../software/canvas.ts";
import { narrowedClip } from "../software/clip.ts";
import type { Clip } from "../software/device.ts";
import type {
  ClipOptions,
  DrawOptions,
  DrawPictureOptions,
  DrawTrianglesOptions,
  FillOptions,
  Filter,
  Offscreen,
  Paint,
  StrokeOptions,
} from "../target.ts";
import type { Triangles } from "../triangles.ts";
import { uniformFill } from "../uniform-picture.ts";
import { fillOnGpu, strokeOnGpu } from "./figures.ts";
import type { GpuContext } from "./gpu-context.ts";
import { GpuSurface } from "./gpu-surface.ts";
import { appendToBatch, drawPictureOnGpu } from "./pictures.ts";
import { QuadPainter } from "./quad-painter.ts";
import { drawTrianglesOnGpu } from "./triangles.ts";

const MIN_SPARE_SIDE = 64;

/** The WebGL2 `Target`. It is also a `Picture`, though reading its pixels stalls until the GPU is done. */
export class GpuCanvas extends Picture implements GpuTarget {
  readonly #surface: GpuSurface;
  readonly #state: DrawState<Clip>;
  /** Carries the position of a picture without boxing its numbers, as in `Canvas`. */
  readonly #position = new MutableVec();
  /** Whether this canvas exists only to replay a surface's journal on that surface. */
  readonly #isReplayer: boolean;
  readonly #journal: Batch | null;
  #painter: QuadPainter | null = null;
  /** The canvases that `spare` has made, by their sizes. */
  readonly #spares = new Map<string, GpuCanvas>();

  private constructor(surface: GpuSurface, isReplayer: boolean) {
    const { width, height } = surface;
    super(width, height, { store: surface });
    this.#surface = surface;
    this.#isReplayer = isReplayer;
    this.#journal = isReplayer ? null : surface.journal;
    this.#state = new DrawState<Clip>({ left: 0, top: 0, right: width, bottom: height, mask: null });
  }

  /** A `persistent` canvas keeps its pixels when the context is lost. Any other must be redrawn every frame. */
  static make(context: GpuContext, width: number, height: number, persistent: boolean): GpuCanvas {
    const redraw = (journal: Batch): void => journal.draw(new GpuCanvas(surface, true));
    const surface = new GpuSurface(context, width, height, persistent ? redraw : null);
    return new GpuCanvas(surface, false);
  }

  /**
   * Returns a canvas for frames of a size: this one, if it has that size, and otherwise a new one like it.
   * @throws HolmError if the device has no textures so large.
   */
  forFrame(width: number, height: number): GpuCanvas {
    if (width === this.width && height === this.height) return this;
    const { context, journal } = this.#surface;
    if (context.gpu?.pictureTextures.fits({ width, height }) === false) {
      const cause = `A frame of ${width} × ${height} is past this device's limit of ${context.gpu.textures.longestSide} a side.`;
      throw new HolmError("too-large", `${cause} Make it smaller, or use the "software" renderer.`);
    }
    return GpuCanvas.make(context, width, height, journal !== null);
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

  offscreen(width: number, height: number): Offscreen {
    const { context } = this.#surface;
    const fits = context.gpu?.pictureTextures.fits({ width, height }) ?? true;
    return fits ? GpuCanvas.make(context, width, height, true) : new Canvas(width, height);
  }

  clear(color: ColorLike = Color.transparent): void {
    this.#surface.clear(Color.from(color));
  }

  fill(figure: Figure, paint: Paint, options: FillOptions = NO_OPTIONS): void {
    const painter = this.#begin(options);
    if (painter) fillOnGpu(painter, figure, paint, options);
    this.#journal?.fill(figure, this.#snapshotPaint(paint), options);
    this.#countCall();
  }

  stroke(figure: Figure, paint: Paint, options: StrokeOptions = NO_OPTIONS): void {
    const painter = this.#begin(options);
    if (painter) strokeOnGpu(painter, figure, paint, options);
    this.#journal?.stroke(figure, this.#snapshotPaint(paint), options);
    this.#countCall();
  }

  drawPicture(picture: Picture, x: number, y: number, options: DrawPictureOptions = NO_OPTIONS): void {
    this.#drawPicture(picture, this.#position.set(x, y), options);
  }

  #drawPicture(picture: Picture, position: Xy, options: DrawPictureOptions): void {
    if (options.filter === "mipmap") drawMipmapped(this, this.#state, picture, position, options);
    else if (
      this.#painter &&
      !this.#journal &&
      !this.#isReplayer &&
      appendToBatch(this.#painter, picture, position, options)
    )
      this.#surface.countCall();
    else this.#drawAnyPicture(picture, position, options);
  }

  #drawAnyPicture(picture: Picture, position: Xy, options: DrawPictureOptions): void {
    const painter = this.#begin(options);
    if (painter && picture?.format === "uniform") {
      const [area, color] = uniformFill(picture, position, options);
      fillOnGpu(painter, area, color, options);
    } else if (painter) drawPictureOnGpu(painter, picture, position, options);
    if (this.#journal) {
      this.#journal.drawPicture(this.#surface.snapshot(picture), position.x, position.y, options);
      if (options.shader) this.#surface.markUnrepeatable();
    }
    this.#countCall();
  }

  drawTriangles(triangles: Triangles, options: DrawTrianglesOptions = NO_OPTIONS): void {
    checkTriangles(triangles);
    if (options.filter === "mipmap") {
      triangles.drawMipmapped(this, options);
      return;
    }
    const painter = this.#begin(options);
    if (painter) drawTrianglesOnGpu(painter, triangles, options);
    this.#journal?.drawTriangles(triangles, {
      ...options,
      picture: options.picture && this.#surface.snapshot(options.picture),
    });
    this.#countCall();
  }

  spare(leastWidth: number, leastHeight: number): Offscreen {
    // Sizes go up in powers of two, so that a few textures serve every request.
    const width = Math.min(1 << (32 - Math.clz32(Math.max(leastWidth, MIN_SPARE_SIDE) - 1)), this.width);
    const height = Math.min(1 << (32 - Math.clz32(Math.max(leastHeight, MIN_SPARE_SIDE) - 1)), this.height);
    const key = `${width} ${height}`;
    const spare = this.#spares.get(key) ?? GpuCanvas.make(this.#surface.context, width, height, false);
    this.#spares.set(key, spare);
    spare.clear();
    return spare;
  }

  save(): void {
    this.#state.save();
    this.#journal?.save();
  }

  restore(): void {
    const { mask } = this.#state.clip;
    this.#state.restore();
    this.#journal?.restore();
    if (!mask || mask === this.#state.clip.mask) return;
    this.#surface.context.gpu?.quads.flush();
    mask.surface.discard();
  }

  transform(matrix: Matrix): void {
    this.#state.transform(matrix);
    this.#journal?.transform(matrix);
  }

  translate(x: number, y: number): void {
    this.#state.translate(x, y);
    this.#journal?.translate(x, y);
  }

  rotate(angle: number): void {
    this.#state.rotate(angle);
    this.#journal?.rotate(angle);
  }

  scale(x: number, y: number = x): void {
    this.#state.scale(x, y);
    this.#journal?.scale(x, y);
  }

  clip(figure: Figure, options: ClipOptions = NO_OPTIONS): void {
    this.#state.clip = narrowedClip(this.#state.clip, this.#state, figure, options);
    this.#journal?.clip(figure, options);
  }

  tint(color: ColorLike, opacity = 1): void {
    this.#state.tint(color, opacity);
    this.#journal?.tint(color, opacity);
  }

  blend(mode: BlendMode): void {
    this.#state.setBlend(mode);
    this.#journal?.blend(mode);
  }

  /** Copies the pixels to an area of the screen, whose y counts from the bottom as in OpenGL, and ends the frame. */
  present(area: Rect = this.bounds, filter: Filter = "nearest"): void {
    const { gl, gpu } = this.#surface.context;
    const { width, height } = this;
    if (!gpu || width === 0 || height === 0) return;
    const texture = this.#surface.texture(gpu);
    gpu.quads.flush();
    texture.bindAsFramebuffer();
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
    const { x, y, right, bottom } = area;
    gl.scissor(x, y, area.width, area.height);
    const sampling = filter === "linear" ? gl.LINEAR : gl.NEAREST;
    gl.blitFramebuffer(0, 0, width, height, x, bottom, right, y, gl.COLOR_BUFFER_BIT, sampling);
    gpu.textures.endFrame();
  }

  /**
   * Starts a drawing call. Returns `null` if the canvas is empty or the context is lost, when calls go only into the
   * journal.
   */
  #begin(options: DrawOptions): QuadPainter | null {
    const method = this.#state.blendMethodFor(options);
    const gpu = this.#surface.context.beginCall();
    if (gpu === null || this.width === 0 || this.height === 0) return null;
    if (this.#painter?.gpu !== gpu) this.#painter = new QuadPainter(gpu, this.#surface, this.#state);
    // Rebuilding a lost texture replays the journal through the batcher, so it must finish before this call adds quads.
    this.#surface.texture(gpu);
    this.#painter.method = method;
    return this.#painter;
  }

  /** Returns a snapshot of a paint for the journal. Only a pattern can change, through its picture. */
  #snapshotPaint(paint: Paint): Paint {
    if (!isGradientOrPattern(paint) || isGradient(paint)) return paint;
    return Object.create(paint, { picture: { value: this.#surface.snapshot(paint.picture) } });
  }

  #countCall(): void {
    if (!this.#isReplayer) this.#surface.countCall();
  }
}
