// A sea that moves by colour cycling alone, over one picture in eight colours with each kind of dithering.

import {
  Canvas,
  Color,
  circle,
  defineGame,
  drawText,
  Gradient,
  Palette,
  Path,
  Picture,
  paletted,
  quantize,
  rect,
  sin,
  vec,
} from "holm";

const WAVES = 16;
const DITHERS = ["none", "ordered", "floyd-steinberg"] as const;

/** Indices from 0 are the water, from 16 the sun's path on it, from 32 the sky, and 48 is the sun. */
function seascape(): { picture: Picture; palette: Palette } {
  const ramp = (from: string, to: string, at: (i: number) => number): Color[] =>
    Array.from({ length: WAVES }, (_, i) => Color.from(from).lerp(to, at(i)));
  const crest = (i: number): number => Math.max(0, 1 - Math.abs(i - 4) / 4);
  const palette = new Palette([
    ...ramp("#16265c", "#4f7fc9", crest),
    ...ramp("#8a3f62", "#ffe9a8", crest),
    ...ramp("#241a56", "#ff8f5a", (i) => (i * i) / 225),
    "#fff1c1",
  ]);
  const picture = new Picture(480, 150, { format: "paletted", palette });
  const sun = circle(240, 62, 24);
  for (let y = 0; y < 150; y++) {
    for (let x = 0; x < 480; x++) {
      const depth = y - 60;
      const wave = Math.floor(9000 / (depth + 14) + 3 * sin(((x - 240) * 2) / depth + y * 0.7)) % WAVES;
      const lit = Math.abs(x - 240) < 8 + depth * (0.45 + 0.25 * sin(y * 1.9));
      const sky = sun.contains(vec(x, y)) ? 48 : 32 + Math.min(Math.floor(y / 4.7 + ((x + y) % 2) / 2), 15);
      picture.setIndex(x, y, y < 74 ? sky : wave + (lit ? WAVES : 0));
    }
  }
  return { picture, palette };
}

function stillLife(): Picture {
  const canvas = new Canvas(152, 112);
  canvas.fill(canvas.bounds, Gradient.linear(vec(0, 0), vec(0, 112), ["#1d2b53", "#7e4a8c", "#ffb070"]));
  canvas.fill(new Path().ellipse(84, 94, 44, 9), "#00000070");
  canvas.fill(
    circle(76, 56, 40),
    Gradient.radial(vec(76, 56), 41, ["white", "#3fd0c0", "#0b2b45"], { focus: vec(60, 38) }),
  );
  return canvas;
}

export default defineGame({
  title: "Palettes",
  width: 480,
  height: 292,
  background: "#12142a",
  scenes: {
    play: {
      start(scene) {
        const sea = seascape();
        const original = stillLife();
        const palette = quantize(original, { colors: 8 });
        const copies = DITHERS.map((dither) => paletted(original, { palette, dither }));
        scene.every(0.07, () => {
          sea.palette.rotate(-1, { from: 0, to: WAVES - 1 });
          sea.palette.rotate(-1, { from: WAVES, to: 2 * WAVES - 1 });
        });
        scene.on("draw", (target) => {
          target.drawPicture(sea.picture, 0, 0);
          for (const [i, color] of [...sea.palette].entries()) target.fill(rect(4 + 4 * i, 4, 4, 6), color ?? "black");
          for (const [i, copy] of copies.entries()) {
            target.drawPicture(copy, 6 + 158 * i, 158);
            drawText(target, DITHERS[i], 82 + 158 * i, 274, { anchor: "top" });
          }
        });
      },
    },
  },
});
