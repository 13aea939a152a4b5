// Every blend mode: an orange disc drawn on a blue square.
// - Pointer: move the disc

import { type BlendMode, Canvas, circle, clamp, defineGame, drawText, Gradient, Pattern, rect, vec } from "holm";

const MODES: BlendMode[] = [
  ...([
    "over",
    "in",
    "out",
    "atop",
    "xor",
    "copy",
    "reverse-over",
    "reverse-in",
    "reverse-out",
    "reverse-atop",
  ] as const),
  ...(["plus", "multiply", "screen", "difference", "exclusion", "overlay", "darken", "lighten"] as const),
  ...(["color-dodge", "color-burn", "hard-light", "soft-light", "hue", "saturation", "color", "luminosity"] as const),
  ...(["bit-xor", "bit-and", "bit-or", "bit-and-not"] as const),
];

export default defineGame({
  title: "Blend modes",
  width: 610,
  height: 606,
  background: "#12142a",
  scenes: {
    play: {
      start(scene) {
        const [checks, tile] = [new Canvas(12, 12), new Canvas(90, 90)];
        checks.clear("#2a2e52");
        for (const at of [0, 6]) checks.fill(rect(at, at, 6, 6), "#363b66");
        const ground = new Pattern(checks);
        const blue = Gradient.linear(vec(8, 8), vec(8, 62), ["#56d8ff", "#3050e0"]);
        let center = vec(56, 56);
        scene.on("pointerMove", ({ screen }) => {
          center = screen.scaled(vec(90 / scene.width, 90 / scene.height)).mapped((value) => clamp(value, 10, 80));
        });
        scene.on("draw", (target) => {
          for (const [i, blend] of MODES.entries()) {
            const place = tile.bounds.moved(vec(10 + (i % 6) * 100, 12 + Math.floor(i / 6) * 118));
            tile.clear();
            tile.fill(rect(8, 8, 54, 54), blue);
            tile.fill(circle(center, 28), "#ff8a3d", { blend });
            target.fill(place, ground);
            target.drawPicture(tile, place.x, place.y);
            drawText(target, blend, place.center.x, place.bottom + 2, { anchor: "top" });
          }
        });
      },
    },
  },
});
