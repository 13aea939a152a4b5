import { hypot, type Picture, sin } from "holm";
import { ball, dither, foliage, noise, painted, type Ramp, type Shader, shade, steps } from "./paint.ts";

const WIDTH = 480;
const SKY = ["#4a8fdc", "#57a1e4", "#68b4ea", "#80c6ec", "#9fd6ea", "#c1e3e4", "#e2ebd9", "#fbeccb", "#ffdfba"];

/** A wave that fits the width a whole number of times, so that a backdrop repeats with no seam. */
const wave = (x: number, times: number, shift = 0): number => sin((2 * Math.PI * x * times) / WIDTH + shift);

/** What leaves one side comes in at the other. */
function wrapped(shader: Shader): Shader {
  return (x, y) => shader(x, y) || shader(x - WIDTH, y) || shader(x + WIDTH, y);
}

function sky(): Picture {
  const halo = (radius: number, color: string): Shader => {
    return (x, y) => hypot(x - 118, y - 34) < radius && color;
  };
  const bands: Shader = (x, y) => shade(SKY, (y + 5 * dither(x, y)) / 122);
  return painted(
    320,
    180,
    bands,
    halo(30, "#fff6d018"),
    halo(21, "#fff6d028"),
    halo(14, "#fff6d060"),
    halo(11, "#fffbe6"),
  );
}

function clouds(): Picture {
  const ramp = ["#b9cdee", "#d9e0f4", "#e9ebf8", "#fffdf6", "#fffdf6"];
  const cloud = ([left, base, width]: number[]): Shader[] =>
    [1, 0.55].flatMap((size) =>
      steps(Math.round(width / (13 * size)), (share) => {
        const radius = 4 + size * (width / 6.5) * sin(Math.PI * share) * (0.35 + 0.75 * noise(left, share, size));
        const puff = ball(left + width * share + 4 * size, base - radius * 0.6, radius * 1.15, radius, ramp);
        return wrapped((x, y) => y < base && puff(x, y));
      }),
    );
  const places = [
    [26, 38, 66],
    [126, 58, 34],
    [226, 42, 84],
    [352, 30, 54],
    [420, 62, 36],
  ];
  return painted(WIDTH, 70, ...places.flatMap(cloud));
}

function mountains(): Picture {
  const peak = ([center, top]: number[]): Shader =>
    wrapped((x, y) => {
      const depth = y - top;
      if (depth < 0.78 * Math.abs(x - center) + 1.6 * wave(x, 31, top) + 0.9 * wave(x, 73)) return false;
      const isLit = x - center < 0.22 * depth + 3 * sin(depth / 4 + top) * Math.min(depth / 12, 1);
      const isGully = sin((x - center) / (2 + depth / 14) + sin(depth / 3) + top) > 0.8 && depth > 10;
      const isBright = isLit && !isGully;
      if (y < 27 + 4 * wave(x, 43) + 3 * wave(x, 97, 1)) return isBright ? "#fff8f0" : "#c5cdf0";
      const ramp = isBright
        ? ["#a9b0e0", "#b3bde2", "#bccde4", "#c6dbe2"]
        : ["#8596d4", "#95a9da", "#abc3e0", "#c6dbe2"];
      return shade(ramp, (y - 32 + 5 * dither(x, y)) / 54);
    });
  const peaks = [
    [112, 34],
    [236, 22],
    [398, 28],
    [178, 6],
    [56, 14],
    [322, 2],
    [456, 18],
    [272, 40],
  ];
  return painted(WIDTH, 140, ...peaks.map(peak));
}

/** A ridge with a wood of firs along it. */
function ridge(ramp: Ramp, tallest: number, count: number): Picture {
  const ground = (x: number): number => 48 + 8 * wave(x, 2, tallest) + 4 * wave(x, 5, count);
  const firs = steps(count, (share) => {
    const center = Math.round(WIDTH * (share + noise(share, 1) / count));
    const top = Math.round(ground(center) - tallest * (0.45 + 0.55 * noise(share, 2)));
    const tier = Math.round(tallest / 6) + 1;
    return wrapped((x, y) => {
      const half = 0.2 * (y - top) + 0.55 * ((y - top) % tier);
      const isInside = y >= top && y < ground(center) + 6 && Math.abs(x - center) <= half;
      return isInside && ramp[x - center < 1 - 0.3 * half && (y - top) % tier > 0 ? 2 : 1];
    });
  });
  const slope: Shader = (x, y) => y > ground(x) && ramp[y + 8 * dither(x, y) > ground(x) + 16 ? 0 : 1];
  return painted(WIDTH, 130, ...firs, slope);
}

function thicket(): Picture {
  const ramp = ["#2c6672", "#2c6672", "#357a78", "#438f7e", "#5aa584"];
  const bushes = steps(15, (share) => wrapped(foliage(WIDTH * share, 18 + 13 * noise(share), 22, 14, ramp)));
  return painted(WIDTH, 80, (_, y) => y > 29 && ramp[0], ...bushes);
}

/** From far to near: how much of the camera's movement each takes, and where its top is on the first screen. */
export const BACKDROPS = [
  { name: "sky", parallax: 0, top: 0, picture: sky() },
  { name: "clouds", parallax: 0.05, top: 2, picture: clouds() },
  { name: "mountains", parallax: 0.12, top: 40, picture: mountains() },
  { name: "hills", parallax: 0.25, top: 58, picture: ridge(["#9ccbd0", "#80b8c6", "#98cbc8"], 15, 90) },
  { name: "forest", parallax: 0.42, top: 74, picture: ridge(["#5fa3a6", "#4c929e", "#68b0a2"], 34, 44) },
  { name: "thicket", parallax: 0.62, top: 106, picture: thicket() },
];
