import { packedColor } from "../../color/color.ts";
import { clamp } from "../../math/scalar.ts";
import { checkFrame, isLinear } from "../options.ts";
import type { DrawTrianglesOptions } from "../target.ts";
import type { Triangles } from "../triangles.ts";
import { onePixelOf } from "../uniform-picture.ts";
import { MAX_VERTEX_COORDINATE, type QuadPainter } from "./quad-painter.ts";

// A vertex is a list of numbers that are all interpolated linearly. These are the indices into it. OWN_X and OWN_Y are
// its position before the target's matrix.
const [X, Y, OWN_X, OWN_Y, U, V, INTENSITY, RED] = [0, 1, 2, 3, 4, 5, 6, 7];
/**
 * The smallest offset that a GPU resolves. With it, an edge through pixel centres covers the same pixels as in the
 * kernel.
 */
const NUDGE = 1 / 256;

/** Clips each triangle on the CPU, and adds it to the quad batch as quads whose last two vertices are the same. */
export function drawTrianglesOnGpu(painter: QuadPainter, triangles: Triangles, options: DrawTrianglesOptions): void {
  const { gpu, state, surface } = painter;
  const { quads } = gpu;
  const sampling = +isLinear(options.filter);
  const picture = options.picture?.format === "uniform" ? onePixelOf(options.picture) : options.picture;
  const bounds = picture && checkFrame(picture, undefined);
  if (picture && !gpu.pictureTextures.fits(picture)) {
    painter.inSoftware((device) => triangles.drawInSoftware(device, state, options));
    return;
  }
  const source = picture && !bounds?.isEmpty ? gpu.pictureTextures.regionOf(picture, surface) : null;
  const { x: left = 0, y: top = 0, width = 1, height = 1 } = bounds ?? {};
  const opacity = clamp(options.opacity ?? 1, 0, 1);
  const { positions, picturePositions, intensities, colors, clips } = triangles;
  const cornerOf = (i: number): number[] => {
    const [x, y] = [positions[2 * i], positions[2 * i + 1]];
    const corner = [state.a * x + state.c * y + state.e, state.b * x + state.d * y + state.f, x, y];
    corner.push(picturePositions[2 * i] - left, picturePositions[2 * i + 1] - top, source ? intensities[i] : 0);
    corner.push(
      colors[4 * i] * state.red,
      colors[4 * i + 1] * state.green,
      colors[4 * i + 2] * state.blue,
      colors[4 * i + 3] * state.alpha,
    );
    return corner;
  };
  for (let first = 0; first < triangles.length; first += 3) {
    let polygon = [cornerOf(first), cornerOf(first + 1), cornerOf(first + 2)];
    if (!polygon.every((corner) => Number.isFinite(corner[X] + corner[Y]))) continue;
    for (let at = 4 * first; at < 4 * first + 12; at++)
      polygon = clipPolygon(polygon, at & 1 ? OWN_Y : OWN_X, clips[at], at & 2 ? -1 : 1);
    for (let side = 0; side < 4; side++)
      polygon = clipPolygon(
        polygon,
        side & 1 ? Y : X,
        side & 2 ? MAX_VERTEX_COORDINATE : -MAX_VERTEX_COORDINATE,
        side & 2 ? -1 : 1,
      );
    for (let i = 1; i + 1 < polygon.length; i++) {
      const slot = quads.begin(surface, state.clip, painter.method, false, source?.texture ?? null, null);
      quads.frameOrigin = source ? (left + source.shiftX) | ((top + source.shiftY) << 16) : 0;
      quads.frameSize = width | (height << 16);
      for (const corner of [polygon[0], polygon[i], polygon[i + 1], polygon[i + 1]]) {
        quads.color = packedColor(
          corner[RED] * opacity,
          corner[RED + 1] * opacity,
          corner[RED + 2] * opacity,
          corner[RED + 3] * opacity,
        );
        quads.flags = slot | (sampling << 8) | (Math.round(255 * clamp(corner[INTENSITY], 0, 1)) << 24);
        quads.vertex(corner[X] + NUDGE, corner[Y] + NUDGE, corner[U], corner[V]);
      }
      quads.end();
    }
  }
}

/**
 * Clips a convex polygon to where one number of its vertices is at least `limit` or, if `sign` is −1, at most `limit`.
 */
function clipPolygon(polygon: number[][], index: number, limit: number, sign: number): number[][] {
  const past = (corner: number[]): number => sign * (corner[index] - limit);
  if (!Number.isFinite(limit) || polygon.every((corner) => past(corner) >= 0)) return polygon;
  return polygon.flatMap((corner, i) => {
    const next = polygon[(i + 1) % polygon.length];
    if (past(corner) >= 0 === past(next) >= 0) return past(corner) >= 0 ? [corner] : [];
    // Interpolating from the inner end makes two triangles cut a shared edge at exactly the same point.
    const [inner, outer] = past(corner) >= 0 ? [corner, next] : [next, corner];
    const share = past(inner) / (past(inner) - past(outer));
    const crossing = inner.map((value, k) => value + (outer[k] - value) * share);
    return inner === corner ? [corner, crossing] : [crossing];
  });
}
