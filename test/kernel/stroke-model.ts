// A stroke as SVG defines it, slow and obvious: the union of a rectangle for each segment, a wedge for each join and a
// shape for each cap. Unlike the kernel it builds no outline, and so has no winding to get wrong.

import { type Canvas, Matrix, Vec, vec } from "holm";

export interface Pen {
  width: number;
  cap?: "butt" | "round" | "square";
  join?: "miter" | "round" | "bevel";
  miterLimit?: number;
  dash?: number[];
  dashOffset?: number;
}

/**
 * A vertex of a polyline. One that is `smooth` lies within a flattened curve, where the pen turns and sweeps a sector
 * on both sides.
 */
export interface Vertex {
  at: Vec;
  smooth?: boolean;
}

/** Samples along each side of a pixel. */
const SAMPLES = 8;

/** Convex polygons whose union is the stroke of a polyline. */
export function strokeParts(vertices: Vertex[], closed: boolean, pen: Pen): Vec[][] {
  const all = closed ? [...vertices, vertices[0]] : vertices;
  const distinct: Vertex[] = [];
  for (const vertex of all) {
    if (!distinct.at(-1)?.at.equals(vertex.at, 1e-9)) distinct.push(vertex);
    else if (!vertex.smooth) distinct[distinct.length - 1] = vertex;
  }
  const runs = pen.dash ? dashed(distinct, pen.dash, pen.dashOffset ?? 0) : [distinct];
  const isJoined = closed && runs[0]?.[0] === distinct[0] && runs.at(-1)?.at(-1) === distinct.at(-1);
  const parts: Vec[][] = [];
  const ends: [Vec, Vec][] = [];
  for (const run of runs) {
    const directions = run.slice(1).map(({ at }, i) => run[i].at.to(at).unit);
    directions.forEach((direction, i) => {
      const side = direction.normal.scaled(pen.width / 2);
      const [from, to] = [run[i].at, run[i + 1].at];
      parts.push([from.add(side), to.add(side), to.subtract(side), from.subtract(side)]);
      if (i === 0) return;
      const outer = wedge(from, directions[i - 1], direction, run[i].smooth ? { ...pen, join: "round" } : pen);
      parts.push(outer);
      if (run[i].smooth) parts.push(outer.map((corner) => from.add(corner.to(from))));
    });
    const [first, last] = [directions[0] ?? vec(1, 0), directions.at(-1) ?? vec(1, 0)];
    ends.push([run[0].at, first.scaled(-1)], [run[run.length - 1].at, last]);
  }
  if (isJoined && distinct.length > 1) {
    const [[at, backwards]] = ends.splice(0, 1);
    const [[, arriving]] = ends.splice(-1);
    parts.push(wedge(at, arriving, backwards.scaled(-1), pen));
  }
  return [...parts, ...ends.map(([at, outwards]) => capAt(at, outwards, pen))];
}

function dashed(vertices: Vertex[], dash: number[], offset: number): Vertex[][] {
  const distances = [0];
  for (let i = 1; i < vertices.length; i++)
    distances.push(distances[i - 1] + vertices[i - 1].at.distanceTo(vertices[i].at));
  const total = distances[distances.length - 1];
  const vertexAt = (distance: number): Vertex => {
    if (distance <= 0 || distance >= total) return vertices[distance <= 0 ? 0 : vertices.length - 1];
    const i = distances.findIndex((each) => each >= distance);
    return {
      at: vertices[i - 1].at.lerp(vertices[i].at, (distance - distances[i - 1]) / (distances[i] - distances[i - 1])),
    };
  };
  const runs: Vertex[][] = [];
  for (let from = -offset; from < total; from += dash[0] + dash[1]) {
    const to = from + dash[0];
    const between = vertices.filter((_, i) => distances[i] > Math.max(from, 0) && distances[i] < Math.min(to, total));
    if (to > 0) runs.push([vertexAt(from), ...between, vertexAt(to)]);
  }
  return runs;
}

function sector(center: Vec, from: Vec, angle: number): Vec[] {
  const steps = 1 + Math.ceil(Math.abs(angle) * 10);
  return [center, ...Array.from({ length: steps + 1 }, (_, i) => center.add(from.rotated((angle * i) / steps)))];
}

function wedge(at: Vec, arriving: Vec, leaving: Vec, { width, join = "miter", miterLimit = 4 }: Pen): Vec[] {
  const angle = Math.atan2(arriving.cross(leaving), arriving.dot(leaving));
  const outer = arriving.normal.scaled(angle < 0 ? width / 2 : -width / 2);
  if (join === "round") return sector(at, outer, angle);
  const ratio = 1 / Math.cos(angle / 2);
  const tip = join === "miter" && ratio <= miterLimit ? [outer.rotated(angle / 2).scaled(ratio)] : [];
  return [Vec.zero, outer, ...tip, outer.rotated(angle)].map((corner) => at.add(corner));
}

function capAt(at: Vec, outwards: Vec, { width, cap = "butt" }: Pen): Vec[] {
  const side = outwards.normal.scaled(width / 2);
  if (cap === "round") return sector(at, side, -Math.PI);
  const tip = at.add(outwards.scaled(width / 2));
  return cap === "butt" ? [] : [at.add(side), tip.add(side), tip.subtract(side), at.subtract(side)];
}

/** For each pixel of a square canvas, the share that the parts cover, and whether any part touches the pixel. */
export function coverageOf(parts: Vec[][], size: number, matrix = Matrix.identity) {
  const side = size * SAMPLES;
  const samples = new Uint8Array(side * side);
  const touched = new Uint8Array(size * size);
  const clamped = (value: number, most: number): number => Math.max(0, Math.min(most, value));
  for (const part of parts) {
    const corners = part.map((corner) => matrix.project(corner).scaled(SAMPLES));
    const ys = corners.map(({ y }) => y);
    for (let row = clamped(Math.ceil(Math.min(...ys) - 0.5), side); row < side && row + 0.5 < Math.max(...ys); row++) {
      let [left, right] = [Infinity, -Infinity];
      corners.forEach((a, i) => {
        const b = corners[(i + 1) % corners.length];
        if (a.y <= row + 0.5 === b.y <= row + 0.5) return;
        const x = a.x + ((b.x - a.x) * (row + 0.5 - a.y)) / (b.y - a.y);
        [left, right] = [Math.min(left, x), Math.max(right, x)];
      });
      samples.fill(1, row * side + clamped(Math.round(left), side), row * side + clamped(Math.round(right), side));
      const start = Math.floor(row / SAMPLES) * size;
      touched.fill(
        1,
        start + clamped(Math.floor(left / SAMPLES), size),
        start + clamped(Math.ceil(right / SAMPLES), size),
      );
    }
  }
  const shares = new Float64Array(size * size);
  for (let i = 0; i < samples.length; i++) {
    if (samples[i])
      shares[Math.floor(i / side / SAMPLES) * size + Math.floor((i % side) / SAMPLES)] += 1 / SAMPLES ** 2;
  }
  return { shares, touched };
}

/**
 * The worst errors of a canvas, from 0 to 1: the coverage that a pixel lacks, and the coverage of a pixel that the
 * stroke does not touch. A touched pixel may have too much, because the kernel sums the areas of parts that overlap
 * within it.
 */
export function errorsOf(canvas: Canvas, { shares, touched }: ReturnType<typeof coverageOf>) {
  const bytes = canvas.toRgba();
  let [missing, stray] = [0, 0];
  shares.forEach((share, i) => {
    const alpha = bytes[4 * i + 3] / 255;
    missing = Math.max(missing, share - alpha);
    if (!touched[i]) stray = Math.max(stray, alpha);
  });
  return { missing, stray };
}
