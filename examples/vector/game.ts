// A poster made of paths, gradients, clips, dashes and type, redrawn every frame.

import {
  circle,
  defineGame,
  drawText,
  Gradient,
  Matrix,
  Path,
  Random,
  rect,
  sin,
  type Target,
  textPath,
  Vec,
  vec,
} from "holm";

const SEA = 330;
const LAMP = vec(566, 168);
const ISLAND = Path.parse("M400 334C440 300 470 306 500 284S560 262 600 270C640 276 660 300 690 310S740 328 760 334Z");
const TOWER = Path.parse("M550 274L557 180H575L582 274Z");
const ROOF = Path.parse("M552 182V176H580V182ZM555 160Q566 142 577 160Z");
const GULL = Path.parse("M-10 0Q-5 -6 0 0Q5 -6 10 0");

export default defineGame({
  title: "Poster",
  width: 800,
  height: 500,
  resolution: "screen",
  scenes: {
    play: {
      start(scene) {
        const title = textPath("holm", { size: 120 }).transformed(Matrix.identity.moved(vec(56, 6)));
        scene.on("draw", (target) => {
          drawSky(target);
          drawLighthouse(target, scene.time);
          drawSea(target, scene.time);
          target.stroke(title, "#1b1446", { width: 10, join: "round" });
          target.fill(title, Gradient.linear(vec(0, 40), vec(0, 130), ["#ffffff", "#ffd58a"]));
          drawText(target, "a small island of your own", 58, 140, { size: 20, color: "#ffe9d0" });
          target.stroke(rect(14, 14, 772, 472), "#ffe9d0", { width: 3, dash: [0, 9], cap: "round" });
        });
      },
    },
  },
});

function drawSky(target: Target): void {
  target.fill(
    rect(0, 0, 800, SEA),
    Gradient.linear(vec(0, 0), vec(0, SEA), ["#1b1446", "#6b2f7a", "#f0657a", "#ffc278"]),
  );
  target.fill(circle(250, 310, 190), Gradient.radial(vec(250, 310), 190, ["#fff2c0c0", "transparent"]));
  target.fill(circle(250, 310, 66), "#fff4d0");
  for (const [x, y, size] of [
    [380, 210, 1.2],
    [420, 186, 0.9],
    [350, 236, 0.7],
  ]) {
    target.stroke(GULL.transformed(Matrix.identity.scaled(size).moved(vec(x, y))), "#2a1850", {
      width: 2,
      cap: "round",
      join: "round",
    });
  }
}

function drawLighthouse(target: Target, time: number): void {
  const reach = 420 * sin(0.7 * time + 3.4);
  const beam = new Path().polyline([LAMP, LAMP.add(vec(reach, -44)), LAMP.add(vec(reach, 44))]);
  target.fill(beam, Gradient.linear(LAMP, LAMP.add(vec(reach, 0)), ["#fff6c8b0", "transparent"]), { blend: "screen" });
  target.save();
  target.clip(TOWER);
  target.fill(rect(540, 170, 50, 110), Gradient.linear(vec(550, 0), vec(582, 0), ["#fff0e0", "#b58ab0"]));
  for (const y of [204, 236, 268])
    target.stroke(new Path().moveTo(540, y).lineTo(592, y - 16), "#d8385e", { width: 13 });
  target.restore();
  target.fill(rect(558, 160, 16, 16), "#fff6c8");
  target.fill(ROOF, "#2a1850");
  target.fill(ISLAND, Gradient.linear(vec(0, 260), vec(0, 334), ["#3d2260", "#1b1446"]));
}

function drawSea(target: Target, time: number): void {
  target.fill(rect(0, SEA, 800, 170), Gradient.linear(vec(0, SEA), vec(0, 500), ["#a04a80", "#3a2468", "#15123c"]));
  const random = new Random("waves");
  for (let y = SEA + 6, gap = 7; y < 490; y += gap++) {
    const dash = [random.range(20, 70), random.range(8, 20), random.range(6, 24), random.range(10, 30)];
    const glint = Gradient.radial(vec(250, y), 90 + gap * 9, ["#ffe9b0", "#ff9a8a50", "#ffffff10"]);
    const wave = new Path().polyline(
      Array.from({ length: 41 }, (_, i) => new Vec(20 * i, y + (gap / 8) * sin(i + y + time))),
    );
    target.stroke(wave, glint, { width: gap / 4, cap: "round", dash, dashOffset: time * (gap % 2 ? 6 : -6) });
  }
}
