import { clamp, Picture, PixelPen, Random, Sprite, sin, TiledSprite, vec } from "holm";
import { COLORS, type Stage } from "./setup.ts";

/** Puts stars and a planet behind everything. The further off they are, the less they move with the camera. */
export function addSky(scene: Stage): void {
  const random = new Random("stars");
  for (const [index, color] of [COLORS.slate, COLORS.steel, COLORS.white].entries()) {
    const pen = new PixelPen(new Picture(200, 200));
    for (let i = 0; i < 90 - 38 * index; i++) pen.point(random.int(0, 199), random.int(0, 199), color);
    const layer = scene.addLayer({ z: -2, parallax: 0.05 * (index + 1) });
    scene.add({ layer, graphic: new TiledSprite(pen.picture, { width: 2000, height: 2000 }) });
  }
  const layer = scene.addLayer({ z: -1, parallax: 0.25 });
  scene.add({ layer, position: vec(292, 122), graphic: new Sprite(planet(64)) });
}

/** A banded ball, lit from the top left, with a checker of pixels where two shades meet. */
function planet(radius: number): Picture {
  const shades = [COLORS.gold, COLORS.red, COLORS.plum, COLORS.dusk];
  const picture = new Picture(2 * radius, 2 * radius);
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      const point = vec(x + 0.5 - radius, y + 0.5 - radius).scaled(1 / radius);
      const dark = 2.2 * point.distanceTo(vec(-0.55, -0.65)) + 0.2 * sin(y / 2.5 + x / 9) + 0.25 * ((x + y) % 2);
      if (point.length < 1) picture.setPixel(x, y, shades[clamp(Math.floor(dark), 0, 3)]);
    }
  }
  return picture;
}
