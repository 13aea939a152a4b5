// Draws pictures on the GPU.

import { BLEND_METHODS } from "../../color/blend.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Xy } from "../../geometry/mutable-vec.ts";
import { Rect } from "../../geometry/rect.ts";
import { Picture } from "../../picture/picture.ts";
import { reachThrough } from "../drawables/reach.ts";
import type { Shader } from "../shader.ts";
import { drawPicture as drawInSoftware } from "../software/pictures.ts";
import type { DrawPictureOptions } from "../target.ts";
import type { Brush } from "./brush.ts";
import { PICTURE_SLOTS } from "./glsl.ts";
import type { Special } from "./quads.ts";
import { setUniforms } from "./uniforms.ts";

/** The part of a huge picture that shows is rounded out to this, so that it lasts for many frames of scrolling. */
const PART_STEP = 256;
const PARTS_KEPT = 4;

const parts = /* @__PURE__ */ new WeakMap<Picture, Picture[]>();

/** Draws a picture that lands pixel for pixel, if it can simply join the last call's batch. False if it needs `drawPicture`. */
export function joinBatch(
  { placed, gpu, state, surface }: Brush,
  picture: Picture,
  position: Xy,
  options: DrawPictureOptions,
): boolean {
  const source = gpu.sources.kept(picture);
  if (!source || (options.blend ?? state.blend) !== "over" || options.shader) return false;
  if (!placed.setPlain(state, picture, position, options)) {
    if (!placed.set(state, picture, position, options)) return true;
    if (!placed.isOneToOne) return false;
  }
  return gpu.quads.sprite(surface, state.clip, source, placed);
}

export function drawPicture(brush: Brush, picture: Picture, position: Xy, options: DrawPictureOptions): void {
  const { placed, gpu, state } = brush;
  if (!placed.set(state, picture, position, options)) return;
  const shown = gpu.sources.fits(picture) ? picture : partInView(brush, picture);
  if (shown === null) return;
  if (shown !== picture && !gpu.sources.fits(shown)) {
    brush.inSoftware((device) => drawInSoftware(device, state, picture, position, options));
    return;
  }
  const { frame } = placed;
  const special = options.shader ? shading(brush, options.shader) : null;
  const source = gpu.sources.of(shown, brush.surface);
  const { texture, shiftX, shiftY } = source;
  if (placed.isOneToOne && !special && brush.method === BLEND_METHODS.over) {
    gpu.quads.begin(brush.surface, state.clip, brush.method, false, texture, null, true);
    if (gpu.quads.sprite(brush.surface, state.clip, source, placed)) return;
  }
  brush.frame(texture, frame.x + shiftX, frame.y + shiftY, frame.width, frame.height, special);
}

/** Narrows what is placed to the part of it that the clip shows, and gives a picture that has that part. */
function partInView({ placed, state: { clip } }: Brush, picture: Picture): Picture | null {
  const { a, b, c, d, e, f, frame } = placed;
  const matrix = new Matrix(a, b, c, d, e, f);
  if (!matrix.isInvertible) return null;
  // The margins keep the new sides out of the clip, and give the filter its neighbours.
  const view = new Rect(clip.left, clip.top, clip.right - clip.left, clip.bottom - clip.top).inset(-2);
  const seen = reachThrough(view.vertices, matrix.inverted())?.moved(frame.min).inset(-2).intersect(frame);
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

/** The same sub-picture each time, so that its texture is kept. */
export function partOf(picture: Picture, area: Rect): Picture {
  const kept = parts.get(picture) ?? [];
  const wanted = picture.sub(area);
  const part = kept.find(({ bounds }) => bounds.equals(wanted.bounds)) ?? wanted;
  parts.set(picture, [part, ...kept.filter((each) => each !== part)].slice(0, PARTS_KEPT));
  return part;
}

function shading({ gpu, surface }: Brush, shader: Shader): Special {
  const pictures = Object.entries(shader.uniforms).filter(
    (entry): entry is [string, Picture] => entry[1] instanceof Picture,
  );
  if (pictures.length >= PICTURE_SLOTS) {
    throw new HolmError("bad-shader", `A shader can take ${PICTURE_SLOTS - 1} pictures, not ${pictures.length}.`);
  }
  for (const [name, picture] of pictures) {
    if (!picture.bounds.isEmpty && gpu.sources.fits(picture)) continue;
    const limit = `1 to ${gpu.textures.longestSide} pixels a side`;
    throw new HolmError(
      "bad-shader",
      `The uniform "${name}" is ${picture.width} × ${picture.height}, and this device takes ${limit}.`,
    );
  }
  const textures = new Map(pictures.map(([name, picture]) => [name, gpu.sources.alone(picture, surface)]));
  return { features: 0, userCode: shader.source, prepare: (program) => setUniforms(gpu.gl, program, shader, textures) };
}
