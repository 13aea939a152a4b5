import { clamp, Picture, PixelPen, Random, type Vec } from "holm";

/** The colour of a pixel, or nothing to leave it as it is. */
export type Shader = (x: number, y: number) => string | false | undefined;

/** Shades of one material, from dark to light. */
export type Ramp = readonly string[];

export const INK = "#2a1b3d";
export const LEAF: Ramp = ["#1d4450", "#23655a", "#35905a", "#62b84f", "#a3dc5a", "#e2f58c"];
export const WOOD: Ramp = ["#3d2440", "#633645", "#92544a", "#c4835a", "#ecb97c"];
export const STONE: Ramp = ["#45406b", "#66638c", "#8f8fae", "#bdbccb", "#ece4dc"];
export const GOLD: Ramp = ["#8a4038", "#dd8232", "#ffbe3b", "#ffe770", "#fffbe0"];
export const BERRY: Ramp = ["#5c2150", "#9c2c58", "#dc4458", "#ff7b6b", "#ffc2a0"];

/** A new picture, painted by each shader in turn. */
export function painted(width: number, height: number, ...shaders: Shader[]): Picture {
  const picture = new Picture(width, height, { format: "nrgba" });
  const pen = new PixelPen(picture);
  for (const shader of shaders) {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const color = shader(x, y);
        if (color) pen.point(x, y, color);
      }
    }
  }
  return picture;
}

/** The shade for an amount of light from 0 to 1. */
export function shade(ramp: Ramp, light: number): string {
  return ramp[clamp(Math.floor(light * ramp.length), 0, ramp.length - 1)];
}

/** A number from 0 to 1 that is always the same for the same arguments. */
export function noise(...place: number[]): number {
  return new Random(place.join()).next();
}

/** An ordered dither, from −0.5 to 0.5. */
export function dither(x: number, y: number): number {
  return [-0.375, 0.125, 0.375, -0.125][(x & 1) + 2 * (y & 1)];
}

/** Several shaders as one, with the last on top. */
export function stacked(...shaders: Shader[]): Shader {
  return (x, y) => shaders.findLast((shader) => shader(x, y))?.(x, y);
}

export function outlined(shader: Shader, ink = INK): Shader {
  return (x, y) =>
    shader(x, y) || ((shader(x - 1, y) || shader(x + 1, y) || shader(x, y - 1) || shader(x, y + 1)) && ink);
}

/** Rows of characters, with their top-left corner at a place. */
export function drawing(rows: string, legend: Record<string, string>, left = 0, top = 0): Shader {
  const lines = rows.trim().split(/\s+/);
  return (x, y) => legend[lines[y - top]?.[x - left]];
}

/** An ellipse, lit from the top left. */
export function ball(centerX: number, centerY: number, radiusX: number, radiusY: number, ramp: Ramp): Shader {
  return (x, y) => {
    const [u, v] = [(x + 0.5 - centerX) / radiusX, (y + 0.5 - centerY) / radiusY];
    const height = 1 - u * u - v * v;
    return height > 0 && shade(ramp, 0.3 - 0.22 * u - 0.42 * v + 0.35 * Math.sqrt(height));
  };
}

/** A thick line with round ends. */
export function limb(from: Vec, to: Vec, radius: number, ramp: Ramp): Shader {
  const points = Array.from({ length: 25 }, (_, i) => from.lerp(to, i / 24));
  return (x, y) => {
    const gaps = points.map((point) => [x + 0.5 - point.x, y + 0.5 - point.y]);
    const [u, v] = gaps.reduce((a, b) => (a[0] * a[0] + a[1] * a[1] <= b[0] * b[0] + b[1] * b[1] ? a : b));
    return u * u + v * v < radius * radius && shade(ramp, 0.5 - (0.45 * (u + v)) / radius);
  };
}

/** An oval of small tufts of leaves, each lit on its own and as part of the whole. */
export function foliage(centerX: number, centerY: number, radiusX: number, radiusY: number, ramp: Ramp): Shader {
  const tufts: { x: number; y: number; light: number }[] = [];
  for (let row = radiusY; row >= -radiusY; row -= 3) {
    for (let column = -radiusX; column <= radiusX; column += 5) {
      const [x, y] = [column + 5 * noise(row, column, centerX) - 2, row + 2 * noise(column, row, centerY) - 1];
      const [u, v] = [x / radiusX, y / radiusY];
      const light = 0.52 - 0.17 * u - 0.4 * v + 0.16 * (noise(x, y) - 0.5);
      if (u * u + v * v < 1) tufts.push({ x: centerX + x, y: centerY + y, light });
    }
  }
  return (x, y) => {
    if (Math.abs(x - centerX) > radiusX + 5) return false;
    const tuft = tufts.findLast((each) => (x - each.x) * (x - each.x) + 1.3 * (y - each.y) * (y - each.y) < 17);
    return tuft && shade(ramp, tuft.light - 0.035 * (x - tuft.x + y - tuft.y));
  };
}

/** Pictures of one size in a grid. */
export function packed(pictures: Picture[], columns = pictures.length): Picture {
  const [{ width, height }] = pictures;
  const pen = new PixelPen(painted(columns * width, Math.ceil(pictures.length / columns) * height));
  for (const [i, each] of pictures.entries()) pen.copy(each, (i % columns) * width, Math.floor(i / columns) * height);
  return pen.picture;
}

/** What a function makes of each of some equal steps from 0 up to 1. */
export function steps<T>(count: number, make: (share: number, index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index / count, index));
}
