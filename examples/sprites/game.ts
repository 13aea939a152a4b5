// How many sprites can this machine draw? Each is one call of drawPicture in every frame.
// - Click, or Space: add 2,000
// - Backspace: take them all away
// - F2: show the frame times

import { Canvas, Color, circle, defineGame, drawText, Gradient, type Picture, rect, vec } from "holm";

const [WIDTH, HEIGHT, SIZE] = [640, 360, 12];
const GRAVITY = 260;

function marble(hue: number): Picture {
  const canvas = new Canvas(SIZE, SIZE);
  const shades = ["white", Color.hsl(hue, 0.9, 0.6), Color.hsl(hue, 0.8, 0.25)];
  canvas.fill(circle(SIZE / 2, SIZE / 2, SIZE / 2), Gradient.radial(vec(4, 4), 9, shades));
  return canvas;
}

export default defineGame({
  title: "Sprite count",
  width: WIDTH,
  height: HEIGHT,
  background: "#12142a",
  actions: { add: ["Space", "MouseLeft", "GamepadA"], clear: ["Backspace", "GamepadB"] },
  scenes: {
    play: {
      start(scene) {
        const { random } = scene;
        const pictures = [10, 45, 140, 200, 290].map(marble);
        const marbles: { picture: Picture; x: number; y: number; across: number; down: number }[] = [];
        const add = (): void => {
          for (let i = 0; i < 2000; i++) {
            const [across, down] = [random.range(-220, 220), random.range(-260, 120)];
            marbles.push({ picture: random.pick(pictures), x: WIDTH / 2, y: 170, across, down });
          }
        };
        add();
        scene.on("actionDown", ({ action }) => (action === "add" ? add() : marbles.splice(0)));
        scene.on("tick", (seconds) => {
          for (const each of marbles) {
            each.x += each.across * seconds;
            each.y += each.down * seconds;
            if (each.x < 0) each.across = Math.abs(each.across);
            if (each.x > WIDTH - SIZE) each.across = -Math.abs(each.across);
            each.down = each.y > HEIGHT - SIZE ? -random.range(120, 400) : each.down + GRAVITY * seconds;
          }
        });
        scene.on("draw", (target) => {
          for (const { picture, x, y } of marbles) target.drawPicture(picture, x, y);
          target.fill(rect(0, 0, WIDTH, 32), "#12142ac0");
          drawText(target, `${marbles.length} sprites`, 10, 16, { size: 20, anchor: "left" });
          drawText(target, "Click for more", WIDTH - 10, 16, { color: "#9aa3d0", anchor: "right" });
        });
      },
    },
  },
});
