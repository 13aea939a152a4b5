// The renderer as plain floating-point arithmetic, slow and obvious, for the kernel to be compared with.

import fc from "fast-check";
import { type Canvas, Color, Path, Picture, type Vec, vec } from "holm";

/** Premultiplied, from 0 to 255, not rounded. */
export type Pixel = number[];

/** A canvas's own premultiplied bytes. */
export function pixelsOf(canvas: Canvas): (x: number, y: number) => Pixel {
  const bytes = canvas.pixels.slice();
  return (x, y) => [...bytes.subarray(4 * (y * canvas.width + x), 4 * (y * canvas.width + x + 1))];
}

/** Throws at the first pixel that is further than `tolerance` from the model. `null` leaves a pixel out. */
export function expectModel(canvas: Canvas, tolerance: number, model: (x: number, y: number) => Pixel | null): void {
  const at = pixelsOf(canvas);
  for (let y = 0; y < canvas.height; y++) {
    for (let x = 0; x < canvas.width; x++) {
      const want = model(x, y);
      if (!want) continue;
      const got = at(x, y);
      if (want.some((channel, i) => !(Math.abs(channel - got[i]) <= tolerance))) {
        throw new Error(`Pixel (${x}, ${y}) is [${got}], not [${want.map((channel) => channel.toFixed(1))}].`);
      }
    }
  }
}

export const colorOf = ([r, g, b, a]: Pixel): Color => new Color(r / 255, g / 255, b / 255, a / 255);
export const white = (coverage: number): Pixel => Array(4).fill(255 * coverage);
export const mix = (a: Pixel, b: Pixel, t: number): Pixel => a.map((channel, i) => channel + (b[i] - channel) * t);
export const over = (source: Pixel, target: Pixel): Pixel =>
  source.map((channel, i) => channel + target[i] * (1 - source[3] / 255));

/** The signed area of a ring inside pixel (x, y), by cutting it with each of the pixel's sides. */
export function areaInPixel(ring: Vec[], x: number, y: number): number {
  let points = ring.map((point) => vec(point.x - x, point.y - y));
  for (const depth of [(p: Vec) => p.x, (p: Vec) => 1 - p.x, (p: Vec) => p.y, (p: Vec) => 1 - p.y]) {
    points = points.flatMap((a, i, all) => {
      const b = all[(i + 1) % all.length];
      const crossing = depth(a) * depth(b) < 0 ? [a.lerp(b, depth(a) / (depth(a) - depth(b)))] : [];
      return depth(a) >= 0 ? [a, ...crossing] : crossing;
    });
  }
  return points.reduce((sum, a, i) => sum + a.cross(points[(i + 1) % points.length]), 0) / 2;
}

export function cubicPoints([a, b, c, d]: Vec[], count = 200): Vec[] {
  return Array.from({ length: count + 1 }, (_, i) => {
    const t = i / count;
    const [ab, bc, cd] = [a.lerp(b, t), b.lerp(c, t), c.lerp(d, t)];
    return ab.lerp(bc, t).lerp(bc.lerp(cd, t), t);
  });
}

export function cubicPath([a, b, c, d]: Vec[]): Path {
  return new Path().moveTo(a.x, a.y).cubicTo(b.x, b.y, c.x, c.y, d.x, d.y);
}

export function distanceToPolyline(point: Vec, points: Vec[]): number {
  let least = Infinity;
  for (let i = 1; i < points.length; i++) {
    const [dx, dy] = [points[i].x - points[i - 1].x, points[i].y - points[i - 1].y];
    const [px, py] = [point.x - points[i - 1].x, point.y - points[i - 1].y];
    const t = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    least = Math.min(least, (px - t * dx) ** 2 + (py - t * dy) ** 2);
  }
  return Math.sqrt(least);
}

/** Numbers that are often whole or a half, where the ties are. */
export const numbers = (min: number, max: number): fc.Arbitrary<number> =>
  fc.oneof(
    fc.integer({ min: Math.ceil(min * 2), max: Math.floor(max * 2) }).map((n) => n / 2),
    fc.noBias(fc.integer({ min: Math.ceil(min * 997), max: Math.floor(max * 997) })).map((n) => n / 997),
  );

export const points = (min: number, max: number): fc.Arbitrary<Vec> =>
  fc.tuple(numbers(min, max), numbers(min, max)).map(([x, y]) => vec(x, y));

const alphas = fc.oneof(fc.constant(0), fc.constant(255), fc.nat(255));
export const pixels: fc.Arbitrary<Pixel> = fc
  .tuple(fc.nat(255), fc.nat(255), fc.nat(255), alphas)
  .map(([r, g, b, a]) => [...[r, g, b].map((channel) => Math.round((channel * a) / 255)), a]);

/** A picture of random premultiplied pixels, and a way to read it that repeats its border for ever. */
export const pictures = (width: number, height: number) =>
  fc.array(pixels, { minLength: width * height, maxLength: width * height }).map((all) => {
    const picture = new Picture(width, height);
    picture.pixels.set(all.flat());
    const held = (n: number, size: number): number => Math.max(0, Math.min(size - 1, n));
    return { picture, at: (x: number, y: number) => all[held(y, height) * width + held(x, width)] };
  });

export function bilinear(at: (x: number, y: number) => Pixel, u: number, v: number): Pixel {
  const [x, y] = [Math.floor(u - 0.5), Math.floor(v - 0.5)];
  const row = (dy: number): Pixel => mix(at(x, y + dy), at(x + 1, y + dy), u - 0.5 - x);
  return mix(row(0), row(1), v - 0.5 - y);
}
