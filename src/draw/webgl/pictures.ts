import { BLEND_METHODS } from "../../color/blend.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Xy } from "../../geometry/mutable-vec.ts";
import { Rect } from "../../geometry/rect.ts";
import { Picture } from "../../picture/picture.ts";
import { transformedBounds } from "../bounds.ts";
import type { Shader } from "../shader.ts";
import { drawPictureInSoftware } from "../software/pictures.ts";
import type { DrawPictureOptions } from "../target.ts";
import { PICTURE_SLOTS } from "./glsl.ts";
import type { DrawVariant } from "./quad-batcher.ts";
import type { QuadPainter } from "./quad-painter.ts";
import { setUniforms } from "./uniforms.ts";

/**
 * A picture too large for a texture is uploaded in part. The visible part is rounded out to multiples of this, so that
 * one upload lasts for many frames of scrolling.
 */
const PART_STEP = 256;
const PARTS_KEPT = 4;

const parts = /* @__PURE__ */ new WeakMap<Picture, Picture[]>();

/**
 * The fast path for a picture that lands pixel for pixel and can join the current batch. Returns false if the call
 * needs `drawPictureOnGpu` instead.
 */
export function appendToBatch(
  { placed, gpu, state, surface }: QuadPainter,
  picture: Picture,
  position: Xy,
  options: DrawPictureOptions,
): boolean {
  const source = gpu.pictureTextures.current(picture);
  if (!source || (options.blend ?? state.blend) !== "over" || options.shader) return false;
  if (!placed.setIfSimple(state, picture, position, options)) {
    if (!placed.set(state, picture, position, options)) return true;
    if (!placed.isOneToOne) return false;
  }
  return gpu.quads.addSprite(surface, state.clip, source, placed);
}

export function drawPictureOnGpu(
  painter: QuadPainter,
  picture: Picture,
  position: Xy,
  options: DrawPictureOptions,
): void {
  const { placed, gpu, state } = painter;
  if (!placed.set(state, picture, position, options)) return;
  const shown = gpu.pictureTextures.fits(picture) ? picture : visiblePart(painter, picture);
  if (shown === null) return;
  if (shown !== picture && !gpu.pictureTextures.fits(shown)) {
    painter.inSoftware((device) => drawPictureInSoftware(device, state, picture, position, options));
    return;
  }
  const { frame } = placed;
  const variant = options.shader ? userShaderVariant(painter, options.shader) : null;
  const source = gpu.pictureTextures.regionOf(shown, painter.surface);
  const { texture, shiftX, shiftY } = source;
  if (placed.isOneToOne && !variant && painter.method === BLEND_METHODS.over) {
    gpu.quads.begin(painter.surface, state.clip, painter.method, false, texture, null, true);
    if (gpu.quads.addSprite(painter.surface, state.clip, source, placed)) return;
  }
  painter.drawPlaced(texture, frame.x + shiftX, frame.y + shiftY, frame.width, frame.height, variant);
}

/**
 * Narrows the painter's `placed` to the part that is inside the clip, and returns a sub-picture that contains that
 * part.
 */
function visiblePart({ placed, state: { clip } }: QuadPainter, picture: Picture): Picture | null {
  const { a, b, c, d, e, f, frame } = placed;
  const matrix = new Matrix(a, b, c, d, e, f);
  if (!matrix.isInvertible) return null;
  // The margins keep the part's new edges outside the clip, and give the linear filter the neighbours that it reads.
  const view = new Rect(clip.left, clip.top, clip.right - clip.left, clip.bottom - clip.top).inset(-2);
  const seen = transformedBounds(view.vertices, matrix.inverted())?.moved(frame.min).inset(-2).intersect(frame);
  if (!seen) return null;
  const min = seen.min.mapped((value) => Math.floor(value / PART_STEP) * PART_STEP);
  const part = partOf(
    picture,
    Rect.fromCorners(
      min,
      seen.max.mapped((value) => Math.ceil(value / PART_STEP) * PART_STEP),
    ),
  );
  placed.frame = part.bounds.intersect(frame) ?? frame;
  ({ x: placed.e, y: placed.f } = matrix.project(frame.min.to(placed.frame.min)));
  return part;
}

/** Returns a sub-picture. A recent area gives the same object again, so that its texture stays cached. */
export function partOf(picture: Picture, area: Rect): Picture {
  const kept = parts.get(picture) ?? [];
  const wanted = picture.sub(area);
  const part = kept.find(({ bounds }) => bounds.equals(wanted.bounds)) ?? wanted;
  parts.set(picture, [part, ...kept.filter((each) => each !== part)].slice(0, PARTS_KEPT));
  return part;
}

function userShaderVariant({ gpu, surface }: QuadPainter, shader: Shader): DrawVariant {
  const pictures = Object.entries(shader.uniforms).filter(
    (entry): entry is [string, Picture] => entry[1] instanceof Picture,
  );
  if (pictures.length >= PICTURE_SLOTS) {
    throw new HolmError("bad-shader", `A shader can take ${PICTURE_SLOTS - 1} pictures, not ${pictures.length}.`);
  }
  for (const [name, picture] of pictures) {
    if (!picture.bounds.isEmpty && gpu.pictureTextures.fits(picture)) continue;
    const limit = `1 to ${gpu.textures.longestSide} pixels a side`;
    throw new HolmError(
      "bad-shader",
      `The uniform "${name}" is ${picture.width} × ${picture.height}, and this device takes ${limit}.`,
    );
  }
  const textures = new Map(pictures.map(([name, picture]) => [name, gpu.pictureTextures.ownTexture(picture, surface)]));
  return { features: 0, userCode: shader.source, prepare: (program) => setUniforms(gpu.gl, program, shader, textures) };
}
