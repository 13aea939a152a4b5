import { Canvas, circle, Effect, type Picture, Polygon, Random, rect, Vec, vec, withEffects } from "holm";
import { COLORS } from "../setup.ts";

export const GARDEN = rect(0, 0, 720, 520);

function paintGround(): Picture {
  const canvas = new Canvas(GARDEN.width, GARDEN.height);
  const random = new Random("garden");
  const anywhere = (): Vec => vec(random.int(0, GARDEN.width), random.int(0, GARDEN.height));
  canvas.clear("#3f7a5e");
  for (let i = 0; i < 70; i++) canvas.fill(circle(anywhere(), random.range(12, 40)), "#35705a", { opacity: 0.5 });
  for (let i = 0; i < 900; i++) {
    const { x, y } = anywhere();
    if (i % 12 === 0) canvas.fill(rect(x, y, 2, 2), random.pick(["#ffe9a8", "#ffb3d1", "#bfe0ff"]));
    else canvas.fill(rect(x, y, 1, 3), random.pick(["#579668", "#2f6350"]));
  }

  // Flagstones make a round court, with a path to each side.
  for (let y = 0; y < GARDEN.height; y += 10) {
    for (let x = (y % 20) * -0.6; x < GARDEN.width; x += 12) {
      const way = GARDEN.center.to(vec(x + 6, y + 5));
      const isPath = Math.min(Math.abs(way.x), Math.abs(way.y)) < 16 && random.chance(0.8);
      if (way.length > random.range(74, 88) && !isPath) continue;
      canvas.fill(rect(x, y + 1, 11, 9), "#555a72");
      canvas.fill(rect(x, y, 11, 8), random.pick(["#8b8a9e", "#82839a", "#9694a6"]));
    }
  }

  for (let i = 0; i < 8; i++) canvas.fill(circle(GARDEN.center.add(Vec.fromAngle(i * 0.785, 9)), 3.5), "#45405c");
  for (const { from, to } of GARDEN.edges) {
    for (let along = 0; along < 1; along += 0.016) {
      const bush = circle(from.lerp(to, along), random.range(11, 17));
      canvas.fill(bush.moved(vec(0, 3)), "#16332f");
      canvas.fill(bush, random.pick(["#245247", "#2a5e4c"]));
    }
  }
  return canvas;
}

function paintTree(): Picture {
  const canvas = new Canvas(34, 46);
  canvas.fill(rect(14, 36, 6, 10), "#6b4636");
  for (const [tier, color] of ["#24604f", "#2f7a5a", "#459668"].entries()) {
    const [half, bottom] = [17 - 3 * tier, 38 - 10 * tier];
    canvas.fill(new Polygon([vec(17 - half, bottom), vec(17, bottom - 18), vec(17 + half, bottom)]), color);
  }
  return withEffects(canvas, Effect.outline(COLORS.night));
}

export const GROUND = paintGround();
export const TREE = paintTree();
