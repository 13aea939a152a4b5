// Flattens the layers of an Aseprite file's frames into pictures.

import { HolmError } from "../../../error/holm-error.ts";
import { Picture } from "../../picture.ts";
import { checkSize } from "../../size-limit.ts";
import { checkNotSparse } from "../sparse-file.ts";
import { type Blend, blendOf, multiply } from "./blend.ts";
import type { AsepriteDocument, Cel, Frame, Layer, StoredImage, Tileset } from "./document.ts";
import { damaged } from "./field-reader.ts";
import { chooseLayers, planFrame, type Step } from "./plan.ts";
import { type Samples, unpackImages } from "./unpack.ts";

/** Linked cels and tiles let a small file draw without end, so drawing is limited to this many times `maxPixels`. */
const MAX_OVERDRAW = 4;
/** A small figure on a large canvas is common, so up to this many pixels in all, a file may be as empty as it likes. */
const TRUSTED_PIXELS = 1 << 25;

interface RenderOptions {
  maxPixels: number;
  /** The names or paths of the layers to draw. The default is the visible ones. */
  layers?: readonly string[];
}

/** Pixels to draw, and how. */
interface Source {
  readonly samples: Samples;
  /** The colour of each sample, unless the samples are colours. */
  readonly colors: Int32Array | null;
  /** The sample that is not drawn, or -1. */
  readonly transparent: number;
  readonly blend: Blend;
  readonly opacity: number;
}

/** Draws these frames of a file. Every limit is checked, and all damage is found, before any picture is allocated. */
export function renderFrames(file: AsepriteDocument, frames: readonly Frame[], options: RenderOptions): Picture[] {
  const { width, height } = file;
  const { maxPixels } = options;
  checkSize(width, height, maxPixels, frames.length);
  if (width * height * frames.length > TRUSTED_PIXELS)
    checkNotSparse("Aseprite", width, height, paintedPixels(file), frames.length);
  const chosen = chooseLayers(file, options.layers);
  const images = imagesToDraw(file, frames, chosen, maxPixels);
  const painter = new Painter(file, unpackImages(images));
  return frames.map((frame) => {
    const picture = new Picture(width, height, { format: "nrgba", maxPixels });
    const { buffer, byteOffset } = picture.store.write();
    painter.draw(new Int32Array(buffer, byteOffset, width * height), planFrame(file, frame, chosen), frame);
    return picture;
  });
}

function paintedPixels(file: AsepriteDocument): number {
  let sum = 0;
  for (const { cels } of file.frames) for (const [layer, { image }] of cels) sum += areaOf(file, layer, image);
  return sum;
}

/** How many pixels of the canvas a cel can cover. */
function areaOf({ width, height, tilesets }: AsepriteDocument, layer: Layer, image: StoredImage): number {
  const { tileWidth = 1, tileHeight = 1 } = (image.tileBits && tilesets.get(layer.tileset ?? -1)) ?? {};
  return Math.min(image.width * tileWidth, width) * Math.min(image.height * tileHeight, height);
}

/** Returns the images that the frames need. It throws if they, or drawing them, would pass the limit. */
function imagesToDraw(
  file: AsepriteDocument,
  frames: readonly Frame[],
  chosen: Set<Layer>,
  maxPixels: number,
): StoredImage[] {
  const images = new Set<StoredImage>();
  const canvasArea = file.width * file.height;
  let [drawn, deepest] = [0, 0];
  const measure = (step: Step): void => {
    if (!step.cel) {
      drawn += canvasArea;
      deepest = Math.max(deepest, step.layer.level + 1);
      for (const each of step.steps) measure(each);
      return;
    }
    const { image } = step.cel;
    images.add(image);
    if (image.tileBits) images.add(tilesetOf(file, step.layer, image).image);
    drawn += areaOf(file, step.layer, image);
  };
  for (const frame of frames) for (const step of planFrame(file, frame, chosen)) measure(step);
  let held = deepest * canvasArea;
  for (const { width, height } of images) held += width * height;
  if (held <= maxPixels && drawn <= MAX_OVERDRAW * maxPixels) return [...images];
  const cause =
    held > maxPixels
      ? `Its layers hold ${held} pixels, past the limit of ${maxPixels}.`
      : `Its layers draw ${drawn} pixels, more than ${MAX_OVERDRAW} times the limit of ${maxPixels}.`;
  throw new HolmError("too-large", `${cause} Merge some layers, or raise maxPixels.`);
}

function tilesetOf(
  { tilesets, externalFiles }: AsepriteDocument,
  layer: Layer,
  { place }: StoredImage,
): Tileset & { image: StoredImage } {
  const tileset = tilesets.get(layer.tileset ?? -1);
  if (!tileset) throw damaged(place, `its layer "${layer.name}" has tileset ${layer.tileset}, which does not exist`);
  if (tileset.image) return { ...tileset, image: tileset.image };
  const path = tileset.link && externalFiles.get(tileset.link.file);
  if (!path) throw damaged(place, `the tileset of its layer "${layer.name}" has no tiles, and names no file that has`);
  const cure = "Load this file as a sprite sheet, which reads that one too, or convert the layer to a plain one.";
  throw new HolmError("unsupported-picture", `The tiles of layer "${layer.name}" are in "${path}". ${cure}`);
}

class Painter {
  readonly #file: AsepriteDocument;
  readonly #samples: ReadonlyMap<StoredImage, Samples>;
  readonly #greys: Int32Array | null;

  constructor(file: AsepriteDocument, samples: ReadonlyMap<StoredImage, Samples>) {
    this.#file = file;
    this.#samples = samples;
    this.#greys =
      file.bytesPerPixel === 2
        ? new Int32Array(1 << 16).map((_, i) => ((i & 255) * 0x010101) | ((i >> 8) << 24))
        : null;
  }

  draw(canvas: Int32Array, steps: readonly Step[], frame: Frame): void {
    const { width, height } = this.#file;
    for (const step of steps) {
      const { layer } = step;
      if (step.cel) this.#drawCel(canvas, layer, step.cel, frame);
      else {
        const samples = new Int32Array(canvas.length);
        this.draw(samples, step.steps, frame);
        const source = {
          samples,
          colors: null,
          transparent: 0,
          blend: blendOf(layer.blendMode),
          opacity: layer.opacity,
        };
        this.#drawBlock(canvas, source, 0, 0, width, height, 0, 1, width);
      }
    }
  }

  #drawCel(canvas: Int32Array, layer: Layer, cel: Cel, { palette }: Frame): void {
    const { bytesPerPixel, transparentIndex } = this.#file;
    const { x, y, image } = cel;
    const tileset = image.tileBits && tilesetOf(this.#file, layer, image);
    const isIndexed = bytesPerPixel === 1;
    const source: Source = {
      samples: this.#samplesOf(tileset?.image ?? image),
      colors: isIndexed ? palette : this.#greys,
      transparent: isIndexed ? (layer.isBackground ? -1 : transparentIndex) : 0,
      blend: blendOf(layer.blendMode),
      opacity: multiply(cel.opacity, layer.opacity),
    };
    if (tileset) this.#drawTiles(canvas, source, cel, tileset);
    else this.#drawBlock(canvas, source, x, y, image.width, image.height, 0, 1, image.width);
  }

  #drawTiles(canvas: Int32Array, source: Source, { x, y, image }: Cel, tileset: Tileset): void {
    const { tileWidth, tileHeight, count, isZeroEmpty } = tileset;
    const { id = 0, flipX = 0, flipY = 0, flipDiagonal = 0 } = image.tileBits ?? {};
    const tiles = this.#samplesOf(image);
    const idShift = 31 - Math.clz32(id & -id);
    const columns = Math.min(image.width, Math.ceil((this.#file.width - x) / tileWidth));
    const rows = Math.min(image.height, Math.ceil((this.#file.height - y) / tileHeight));
    for (let row = Math.max(Math.floor(-y / tileHeight), 0); row < rows; row++) {
      for (let column = Math.max(Math.floor(-x / tileWidth), 0); column < columns; column++) {
        const tile = tiles[row * image.width + column];
        const index = (tile & id) >>> idShift;
        if (index >= count || (isZeroEmpty && tile === 0)) continue;
        let [left, top, width, height] = [x + column * tileWidth, y + row * tileHeight, tileWidth, tileHeight];
        let [start, across, down] = [index * tileWidth * tileHeight, 1, tileWidth];
        if (tile & flipDiagonal) {
          // Of a tile that is not square, only the square at its corner is left.
          width = height = Math.min(tileWidth, tileHeight);
          [across, down] = [down, across];
        }
        if (tile & flipX) [left, start, across] = [left + tileWidth - width, start + (width - 1) * across, -across];
        if (tile & flipY) [top, start, down] = [top + tileHeight - height, start + (height - 1) * down, -down];
        this.#drawBlock(canvas, source, left, top, width, height, start, across, down);
      }
    }
  }

  /** Fills a rectangle of the canvas. Its first sample is at `start`, and the next are `across` and `down` from that. */
  #drawBlock(
    canvas: Int32Array,
    source: Source,
    left: number,
    top: number,
    width: number,
    height: number,
    start: number,
    across: number,
    down: number,
  ): void {
    const { samples, colors, transparent, blend, opacity } = source;
    const stride = this.#file.width;
    const [first, right] = [Math.max(left, 0), Math.min(left + width, stride)];
    for (
      let y = Math.max(top, 0), bottom = Math.min(top + height, this.#file.height);
      y < bottom && first < right;
      y++
    ) {
      let from = start + (y - top) * down + (first - left) * across;
      for (let to = y * stride + first, end = y * stride + right; to < end; to++, from += across) {
        const sample = samples[from];
        if (sample !== transparent) canvas[to] = blend(canvas[to], colors ? colors[sample] : sample, opacity);
      }
    }
  }

  #samplesOf(image: StoredImage): Samples {
    return this.#samples.get(image) as Samples; // Every image that is drawn has been unpacked.
  }
}
