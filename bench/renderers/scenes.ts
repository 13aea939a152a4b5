// What the drawing workloads draw. Every path is different, so that no cache and no branch predictor learns the scene.

import { Color, clamp, Path, Picture, Random, Vec, vec } from "holm";
import { HEIGHT, WIDTH } from "./contest.ts";
import type { Mark, Placement } from "./renderer.ts";

/** A shaded ball with a soft rim: 35% of its pixels are opaque, 44% translucent and 21% clear. */
export function ball(size: number): Picture {
  const picture = new Picture(size, size, { format: "nrgba" });
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const out = vec(x + 0.5, y + 0.5).distanceTo(vec(size / 2, size / 2)) / (size / 2);
      picture.setPixel(
        x,
        y,
        Color.rgb(1 - (0.7 * y) / size, 0.2 + (0.7 * x) / size, 0.9 - 0.6 * out, clamp(3 - 3 * out, 0, 1)),
      );
    }
  }
  return picture;
}

/** A picture of the whole screen in which no pixel is opaque or clear. */
export function veil(width = WIDTH, height = HEIGHT): Picture {
  const bytes = new Uint8Array(4 * width * height);
  for (let i = 0; i < width * height; i++) {
    const [x, y] = [i % width, Math.floor(i / width)];
    bytes.set([(255 * x) / width, (255 * y) / height, 200, 40 + ((x + y) % 170)], 4 * i);
  }
  return Picture.fromRgba(width, height, bytes);
}

export function places(count: number, { turned = false, scale = 1, between = false } = {}): Placement[] {
  const random = new Random("places");
  // Skia and holm break a tie between two pixels in ways of their own, so a fraction is never just a half.
  const along = (size: number): number => random.int(0, size) + (turned || between ? random.range(0.05, 0.45) : 0);
  return Array.from({ length: Math.ceil(count) }, () => ({
    x: along(WIDTH),
    y: along(HEIGHT),
    angle: turned ? random.angle() : 0,
    scale,
  }));
}

/** Rounded blobs of six cubic curves, each within a square of `size`. */
export function blobs(count: number, size: number, alpha: number): Mark[] {
  const random = new Random("blobs");
  return Array.from({ length: Math.ceil(count) }, () => {
    const center = vec(random.range(size / 2, WIDTH - size / 2), random.range(size / 2, HEIGHT - size / 2));
    const start = random.angle();
    const knots = [0, 1, 2, 3, 4, 5].map((i) =>
      center.add(Vec.fromAngle(start + (i * Math.PI) / 3, size * random.range(0.3, 0.5))),
    );
    return {
      data: `${through([knots[5], ...knots, knots[0], knots[1]])}Z`,
      color: `${Color.random(random).withAlpha(alpha)}`,
    };
  });
}

/** Open lines across a square of `size`: half of them wavy with round ends, and half zigzags with mitres. */
export function scribbles(count: number, size: number, width: number): Mark[] {
  const random = new Random("scribbles");
  return Array.from({ length: Math.ceil(count) }, (_, index) => {
    const center = vec(random.range(size / 2, WIDTH - size / 2), random.range(size / 2, HEIGHT - size / 2));
    const angle = random.angle();
    const knots = [-2, -1, 0, 1, 2].map((i) =>
      center.add(
        vec(i / 4, random.range(-0.4, 0.4))
          .scaled(size)
          .rotated(angle),
      ),
    );
    const color = `${Color.random(random)}`;
    return index % 2
      ? { data: `${new Path().polyline(knots)}`, color, stroke: { width, cap: "butt", join: "miter" } }
      : { data: through([knots[0], ...knots, knots[4]]), color, stroke: { width, cap: "round", join: "round" } };
  });
}

/** A Catmull–Rom spline through all but the first and last knot. */
function through(knots: Vec[]): string {
  const path = new Path().moveTo(knots[1].x, knots[1].y);
  for (let i = 1; i + 2 < knots.length; i++) {
    const first = knots[i].add(knots[i - 1].to(knots[i + 1]).scaled(1 / 6));
    const second = knots[i + 1].subtract(knots[i].to(knots[i + 2]).scaled(1 / 6));
    path.cubicTo(first.x, first.y, second.x, second.y, knots[i + 1].x, knots[i + 1].y);
  }
  return path.toString();
}
