// A 320 × 200 demo in the VGA palette: a cycling plasma, a starfield, a wire cube and a scroller, each on its own layer.

import {
  Canvas,
  cos,
  defineGame,
  drawText,
  Effect,
  LayerStack,
  measureText,
  Picture,
  PixelPen,
  sin,
  vec,
  vgaPalette,
} from "holm";

const MESSAGE = "holm ★ 256 colours ★ exact pixels ★ four layers ★ greetings from mode 13h ★ ";
/** The VGA palette has rings of 24 hues: a bright one from 32, and a dim one from 104. Its greys are 16 to 31. */
const [BRIGHT, DIM, HUES] = [32, 104, 24];

export default defineGame({
  title: "Retro",
  width: 320,
  height: 200,
  windowMode: "integer",
  scenes: {
    play: {
      start(scene) {
        const palette = vgaPalette();
        const clear = palette.add("transparent");
        const screen = (width: number, height: number): Picture =>
          new Picture(width, height, { format: "paletted", palette });
        const layers = new LayerStack(320, 200);
        const plasma = layers.add(screen(160, 100)).picture;
        const stars = new PixelPen(layers.add(screen(320, 200)).picture, { wrap: true });
        const cube = new PixelPen(layers.add(screen(320, 200), { effects: [Effect.outline("black")] }).picture);
        const banner = layers.add(new Canvas(320, 28), {
          size: vec(320, 28),
          effects: [Effect.shadow({ color: "black", blur: 0 })],
        });

        for (let y = 0; y < 100; y++) {
          for (let x = 0; x < 160; x++) {
            const height = 4 + sin(x / 17) + sin(y / 11 + sin(x / 29)) + sin(vec(x - 80, y - 50).length / 13);
            plasma.setIndex(x, y, DIM + (Math.floor(height * 7) % HUES));
          }
        }
        const sky = Array.from({ length: 90 }, () => ({
          x: scene.random.int(0, 319),
          y: scene.random.int(0, 199),
          speed: scene.random.int(1, 4),
        }));
        const messageWidth = measureText(MESSAGE, { size: 20 }).width;
        scene.every(0.06, () => palette.rotate(1, { from: DIM, to: DIM + HUES - 1 }));

        scene.on("draw", (target) => {
          const { time } = scene;
          for (const pen of [stars, cube]) pen.fillRect(0, 0, 320, 200, clear);
          for (const { x, y, speed } of sky) stars.fillRect(x - time * speed * 20, y, speed, 1, 23 + 2 * speed);

          const corners = Array.from({ length: 8 }, (_, i) => {
            const { x, y: depth } = vec(i & 1 ? 1 : -1, i & 2 ? 1 : -1).rotated(time * 0.9);
            const { x: y, y: z } = vec(i & 4 ? 1 : -1, depth).rotated(time * 0.4);
            return vec(x, y)
              .scaled(170 / (4.5 + z))
              .add(vec(160, 82));
          });
          for (const [i, from] of corners.entries()) {
            for (const to of [1, 2, 4].flatMap((bit) => (i & bit ? [] : [corners[i | bit]])))
              cube.line(from.x, from.y, to.x, to.y, 15);
          }
          for (const [i, { x, y }] of corners.entries()) cube.fillCircle(x, y, 4, BRIGHT + 3 * i);

          banner.picture.clear();
          for (const copy of [0, 1])
            drawText(banner.picture, MESSAGE, copy * messageWidth - ((time * 60) % messageWidth), 0, {
              size: 20,
              color: "#ffff55",
            });
          banner.offset = vec(0, Math.round(162 + 5 * cos(time * 3)));
          layers.draw(target);
        });
      },
    },
  },
});
