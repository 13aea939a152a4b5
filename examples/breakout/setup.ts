import { defineSetup, Gradient, Path, Random, rect, type Scene, vec } from "holm";

export const WIDTH = 480;
export const HEIGHT = 320;

export const setup = defineSetup({
  assets: { ball: "assets/ball.png" },
  actions: { serve: ["Space", "Enter", "MouseLeft", "GamepadA"], pause: ["KeyP", "Escape", "GamepadStart"] },
  axes: {
    steer: {
      negative: ["ArrowLeft", "KeyA", "GamepadLeftStickLeft", "GamepadDpadLeft"],
      positive: ["ArrowRight", "KeyD", "GamepadLeftStickRight", "GamepadDpadRight"],
    },
  },
  saves: { best: 0 },
});

/** What one level hands to the next, and the last to the final screen. */
export interface Progress {
  level: number;
  score: number;
  lives: number;
}

/** Puts a night sky behind everything. */
export function addSky(scene: Scene<typeof setup>): void {
  const glow = Gradient.linear(vec(0, 0), vec(0, HEIGHT), ["#0d1030", "#1d1a4e", "#45256b"]);
  const random = new Random("stars");
  const stars = new Path();
  for (let i = 0; i < 70; i++) {
    const size = random.range(0.4, 1);
    stars.ellipse(random.range(0, WIDTH), random.range(0, HEIGHT), size, size);
  }
  scene.add({
    z: -1,
    graphic: {
      draw(target) {
        target.fill(rect(0, 0, WIDTH, HEIGHT).inset(-8), glow);
        target.fill(stars, "#ffffff50");
      },
    },
  });
}
