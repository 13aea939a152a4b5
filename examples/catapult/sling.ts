import { circle, clamp, type Drawable, Path, Vec, vec } from "holm";
import { physicsOf } from "holm/physics";
import { drawBall, drawPost, INK } from "./art.ts";
import { GRAVITY, GROUND, SOUNDS, type Stage } from "./setup.ts";

export const SLING = vec(76, 192);
const FORK = Path.parse(`M76 ${GROUND}V214L66 192M76 214L86 192`);
const [SHORTEST_PULL, LONGEST_PULL] = [10, 44];
/** The speed of a shot for each pixel that it was pulled back. */
const STIFFNESS = 12;
const SHOT: Drawable = { draw: (target) => drawBall(target, 7, "#5b5870") };

/** Adds the sling, which shoots for as long as it is loaded and has shots. */
export function addSling(scene: Stage, shots: number): { shots: number; isLoaded: boolean } {
  // `aim` is the way that the shot will fly, and is as long as the pull.
  const sling = { shots, isLoaded: true, aim: Vec.fromAngle(-0.6, 26) };
  let grip: Vec | null = null;
  scene.watch(() => sling);

  function aimAt(angle: number, pull: number): void {
    sling.aim = Vec.fromAngle(clamp(angle, -1.5, 0.6), clamp(pull, SHORTEST_PULL, LONGEST_PULL));
  }

  function shoot(): void {
    if (!sling.isLoaded || sling.shots === 0) return;
    sling.shots--;
    sling.isLoaded = false;
    scene.audio.play(SOUNDS.shoot);
    const shot = scene.add({
      label: "shot",
      position: SLING.subtract(sling.aim),
      velocity: sling.aim.scaled(STIFFNESS),
      graphic: SHOT,
      collider: circle(0, 0, 7),
    });
    physicsOf(scene).add(shot, { density: 8, bounce: 0.2, rollingResistance: 0.2, bullet: true });
    shot.after(5, () => shot.destroy());
    scene.after(1.5, () => (sling.isLoaded = sling.shots > 0));
  }

  // A drag can start anywhere, so that a finger need not hide the sling. A short one is called off.
  scene.on("pointerDown", ({ screen }) => (grip = screen));
  scene.on("pointerMove", ({ screen }) => {
    const pull = grip?.subtract(screen);
    if (pull && pull.length >= SHORTEST_PULL) aimAt(pull.angle, pull.length);
  });
  scene.on("pointerUp", ({ screen }) => {
    if (grip && grip.distanceTo(screen) >= SHORTEST_PULL) shoot();
    grip = null;
  });
  scene.on("tick", (seconds) => {
    const { input } = scene;
    aimAt(sling.aim.angle + 0.7 * input.axis("angle") * seconds, sling.aim.length + 20 * input.axis("power") * seconds);
    if (input.wasPressed("shoot")) shoot();
  });

  scene.on("draw", (target) => {
    const pouch = sling.isLoaded ? SLING.subtract(sling.aim) : SLING.add(vec(0, 5));
    drawPost(target, FORK);
    const band = new Path().polyline([SLING.add(vec(-10, 0)), pouch, SLING.add(vec(10, 0))]);
    target.stroke(band, INK, { width: 2, join: "round" });
    const spare = Array.from({ length: sling.shots - Number(sling.isLoaded) }, (_, i) => vec(54 - 16 * i, GROUND - 7));
    for (const { x, y } of sling.isLoaded ? [pouch, ...spare] : spare) {
      target.save();
      target.translate(x, y);
      SHOT.draw(target);
      target.restore();
    }
    if (!sling.isLoaded) return;
    for (let dot = 2; dot < 10; dot++) {
      const time = dot / 20;
      const { x, y } = pouch.add(sling.aim.scaled(STIFFNESS * time));
      target.fill(circle(x, y + (GRAVITY * time * time) / 2, 2.6 - dot / 7), "white");
    }
  });
  return sling;
}
