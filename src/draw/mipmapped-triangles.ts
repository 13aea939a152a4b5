import type { Picture } from "../picture/picture.ts";
import { type LinearMap, mipmapLevel } from "./mipmaps.ts";
import { checkFrame } from "./options.ts";
import type { DrawTrianglesOptions, Target } from "./target.ts";
import type { Triangles } from "./triangles.ts";

/**
 * Does a target's `drawTriangles` with the filter `"mipmap"`. Each triangle gets the level that suits it, and
 * consecutive triangles with the same level are drawn together.
 */
export function drawMipmappedTriangles(target: Target, triangles: Triangles, options: DrawTrianglesOptions): void {
  const { picture } = options;
  const linear = { ...options, filter: "linear" } as const;
  if (!picture) {
    target.drawTriangles(triangles, linear);
    return;
  }
  const bounds = checkFrame(picture, undefined);
  const { matrix } = target;
  // All the levels are found first, since the picture may be the target.
  const levels: (Picture | null)[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    levels.push(mipmapLevel(picture, bounds, textureMap(triangles, first, matrix)));
  }
  for (let start = 0, end = 0; start < levels.length; start = end) {
    const level = levels[start];
    while (levels[end] === level) end++;
    const run = triangles.slice(3 * start, 3 * end).copy();
    const places = run.picturePositions;
    for (let i = 0; level && i < places.length; i += 2) {
      places[i] = ((places[i] - bounds.x) * level.width) / bounds.width;
      places[i + 1] = ((places[i + 1] - bounds.y) * level.height) / bounds.height;
    }
    target.drawTriangles(run, { ...linear, picture: level ?? picture });
  }
}

/** The map from the picture's pixels to the target's, within the triangle that starts at the vertex `first`. */
function textureMap({ positions, picturePositions }: Triangles, first: number, matrix: LinearMap): LinearMap {
  const sides = (numbers: ArrayLike<number>): number[] =>
    [2, 3, 4, 5].map((i) => numbers[2 * first + i] - numbers[2 * first + (i % 2)]);
  const [x1, y1, x2, y2] = sides(positions);
  const [u1, v1, u2, v2] = sides(picturePositions);
  const determinant = u1 * v2 - v1 * u2;
  const [xByU, yByU] = [(x1 * v2 - x2 * v1) / determinant, (y1 * v2 - y2 * v1) / determinant];
  const [xByV, yByV] = [(x2 * u1 - x1 * u2) / determinant, (y2 * u1 - y1 * u2) / determinant];
  return {
    a: matrix.a * xByU + matrix.c * yByU,
    b: matrix.b * xByU + matrix.d * yByU,
    c: matrix.a * xByV + matrix.c * yByV,
    d: matrix.b * xByV + matrix.d * yByV,
  };
}
