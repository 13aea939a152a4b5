import {
  circle,
  clamp,
  type Drawable,
  drawText,
  type Entity,
  fade,
  Gradient,
  Label,
  Particles,
  Path,
  type Rect,
  rect,
  type Scene,
  type SceneDefinition,
  Sprite,
  Vec,
  vec,
} from "holm";
import { COLORS, LEVELS, STEEL } from "./levels.ts";
import { addSky, HEIGHT, type Progress, type setup, WIDTH } from "./setup.ts";

type Play = Scene<typeof setup, Progress | undefined>;

const CEILING = 24;
const PADDLE = rect(-30, -5, 60, 10);
const BRICK = rect(-21, -7, 42, 14);
const PADDLE_SPEED = 360;

export const play: SceneDefinition<typeof setup, Progress | undefined> = {
  start(scene) {
    const progress = { level: 0, score: 0, lives: 3, ...scene.data };
    const sparks = new Particles({ speed: [30, 150], life: [0.3, 0.7], gravity: 300, size: [3, 0] });
    const trail = new Particles({
      speed: 0,
      life: 0.25,
      look: "circle",
      size: [8, 2],
      color: ["#9fd8ff60", "transparent"],
    });
    const hint = new Label("", { align: "center" });
    addSky(scene);
    addBricks(scene, LEVELS[progress.level]);
    scene.add({ graphic: trail });
    scene.add({ graphic: sparks, z: 1 });
    scene.add({ graphic: hint, position: vec(WIDTH / 2, 220), layer: scene.hud });
    for (const collider of [rect(-20, 0, 20, 2 * HEIGHT), rect(WIDTH, 0, 20, 2 * HEIGHT), rect(0, 0, WIDTH, CEILING)]) {
      scene.add({ collider, solid: true });
    }
    const paddle = addPaddle(scene);
    const ball = scene.add({
      label: "ball",
      graphic: new Sprite(scene.assets.ball, { filter: "linear" }),
      scale: 0.5,
      collider: circle(0, 0, 10),
      body: { bounce: 1 },
    });
    let speed = 0;

    /** Sends the ball off at an angle from straight up. It is never so flat that the wait is dull. */
    const launch = (angle: number): void => {
      ball.velocity = Vec.fromAngle(clamp(angle, -1.1, 1.1) - Math.PI / 2, speed);
    };
    const hold = (): void => {
      speed = 190 + 25 * progress.level;
      ball.velocity = Vec.zero;
      ball.attachTo(paddle, vec(0, -11));
    };
    hold();

    ball.on("contactStart", ({ other }) => {
      if (other === paddle) launch((ball.position.x - paddle.position.x) / 30);
      if (other.label === "steel") {
        other.label = "brick";
        other.opacity = 0.55;
        scene.camera.shake(2, 0.15);
      } else if (other.label === "brick") {
        sparks.burst(14, BRICK.moved(other.position), { tint: other.tint ?? "white" });
        other.destroy();
        progress.score += 10;
        speed += 2;
        if (!scene.find("brick") && !scene.find("steel")) moveOn(scene, { ...progress, level: progress.level + 1 });
      }
    });

    scene.on("tick", () => {
      hint.text = ball.parent ? `Level ${progress.level + 1}\n← → or the mouse to move, Space or a click to serve` : "";
      if (!ball.parent) trail.burst(1, ball.position);
      else if (scene.input.wasPressed("serve")) {
        ball.detach();
        launch(scene.random.range(-0.5, 0.5));
      }
      if (ball.position.y < HEIGHT + 20) return;
      scene.camera.shake(5);
      progress.lives--;
      if (progress.lives > 0) hold();
      else moveOn(scene, progress);
    });

    scene.on("actionDown", ({ action }) => {
      if (action !== "pause") return;
      scene.paused = !scene.paused;
      hint.text = "Paused";
    });
    scene.watch(() => progress);
    scene.hud.on("draw", (target) => {
      target.fill(rect(0, 0, WIDTH, CEILING), "#00000060");
      drawText(target, `Score ${progress.score}`, 12, 5);
      drawText(target, `Best ${scene.saves.get("best")}`, WIDTH / 2, 5, { anchor: "top", color: "#9aa3d0" });
      drawText(target, "♥".repeat(progress.lives), WIDTH - 12, 5, {
        anchor: "top-right",
        color: COLORS[0],
        letterSpacing: 2,
      });
    });
  },
};

function moveOn(scene: Play, progress: Progress): void {
  const goesOn = progress.lives > 0 && progress.level < LEVELS.length;
  scene.goTo(goesOn ? "play" : "over", { data: progress, transition: fade(0.5) });
}

function addPaddle(scene: Play): Entity {
  const y = HEIGHT - 22;
  const paddle = scene.add({ label: "paddle", position: vec(WIDTH / 2, y), graphic: slab(PADDLE, 5), tint: "#e8f1ff" });
  paddle.collider = PADDLE;
  // Only from above, so that it cannot crush the ball against a wall.
  paddle.solid = "one-way";
  const moveTo = (x: number): void => {
    if (!scene.paused) paddle.position = vec(clamp(x, PADDLE.right, WIDTH - PADDLE.right), y);
  };
  scene.on("pointerMove", ({ world }) => moveTo(world.x));
  scene.on("tick", (seconds) => moveTo(paddle.position.x + scene.input.axis("steer") * PADDLE_SPEED * seconds));
  return paddle;
}

function addBricks(scene: Play, rows: string[]): void {
  const graphic = slab(BRICK, 3);
  for (const [row, marks] of rows.entries()) {
    for (const [column, mark] of [...marks].entries()) {
      if (mark === ".") continue;
      scene.add({
        label: mark === "#" ? "steel" : "brick",
        position: vec(WIDTH / 2 + (column - 4.5) * 45, 58 + row * 17),
        graphic,
        tint: COLORS[Number(mark)] ?? STEEL,
        collider: BRICK,
        solid: true,
      });
    }
  }
}

/** A white slab, lit from above, for an entity's tint to colour. */
function slab(area: Rect, radius: number): Drawable {
  const outline = new Path().roundedRect(area.x, area.y, area.width, area.height, radius);
  const shading = Gradient.linear(area.anchor("top"), area.anchor("bottom"), ["#fff", "#ddd", "#999"]);
  return {
    draw(target) {
      target.fill(outline, shading);
      target.stroke(outline, "white", { width: 0.75 });
    },
  };
}
