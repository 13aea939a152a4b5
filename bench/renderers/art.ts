// Pictures like those of a game, most of whose pixels are clear or opaque.

import { Canvas, circle, Gradient, Path, type Picture, Random, vec } from "holm";

/** Returns what `draw` draws as an ordinary picture, such as a game would have loaded from a file. */
function drawn(width: number, height: number, draw: (canvas: Canvas) => void): Picture {
  const canvas = new Canvas(width, height);
  draw(canvas);
  return canvas.converted("nrgba");
}

/** An opaque picture: a gradient with discs of many colours on it. */
export function sky(width: number, height: number): Picture {
  const random = new Random("sky");
  return drawn(width, height, (canvas) => {
    canvas.fill(canvas.bounds, Gradient.linear(vec(0, 0), vec(width / 4, height), ["#3060d0", "#ffd0a0"]));
    for (let i = 0; i < 200; i++) {
      const disc = circle(random.range(0, width), random.range(0, height), random.range(0.005, 0.04) * width);
      canvas.fill(disc, random.pick(["#ffffffa0", "#ffe08080", "#20306090"]));
    }
  });
}

/** Hills that are clear above a wavy line and opaque below it. `level` is the line's mean height, from 0 at the top to 1. */
export function hills(width: number, height: number, level: number): Picture {
  const wave = (x: number): number => 0.07 * Math.sin((9 * x + 20) * level) + 0.02 * Math.sin(41 * x + level);
  const line = Array.from({ length: 201 }, (_, i) => vec((width * i) / 200, height * (level + wave(i / 200))));
  const paint = Gradient.linear(vec(0, height * level), vec(width / 9, height), ["#70b060", "#103020"]);
  const outline = new Path().polyline([...line, vec(width, height), vec(0, height)]);
  return drawn(width, height, (canvas) => canvas.fill(outline, paint));
}

/** An opaque disc with an anti-aliased edge. */
export function disc(size: number): Picture {
  const paint = Gradient.linear(vec(0, 0), vec(size, size), ["#ffe060", "#e03050", "#402080"]);
  return drawn(size, size, (canvas) => canvas.fill(circle(size / 2, size / 2, size / 2 - 1), paint));
}

/** A light that fades from its centre to nothing. */
export function glow(size: number): Picture {
  const paint = Gradient.radial(vec(size / 2, size / 2), size / 2, ["#ffa04080", "#ffa04000"]);
  return drawn(size, size, (canvas) => canvas.fill(canvas.bounds, paint));
}

/** Discs scattered over a clear ground, like a layer of sprites. */
export function scatter(width: number, height: number): Picture {
  const [random, sprite] = [new Random("scatter"), disc(Math.ceil(height / 9))];
  return drawn(width, height, (canvas) => {
    for (let i = 0; i < 80; i++) canvas.drawPicture(sprite, random.int(0, width), random.int(0, height));
  });
}
