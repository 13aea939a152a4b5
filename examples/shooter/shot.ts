import { circle, defineEvent, type Entity, Particles, Sprite, type Vec } from "holm";
import { BOLT, SPIT } from "./art.ts";
import { COLORS, type Stage } from "./setup.ts";

/** Tells the hero or an alien that it has been hit, and which way the blow was going. */
export const hit = defineEvent<Vec>("hit");

/** Fires a shot that hurts the other side. A wall stops it. */
export function shoot(scene: Stage, from: Entity, velocity: Vec): void {
  const [picture, prey] = from.label === "hero" ? [BOLT, "alien"] : [SPIT, "hero"];
  const shot = scene.add({
    position: from.position.add(velocity.unit.scaled(6)),
    rotation: velocity.angle,
    velocity,
    graphic: new Sprite(picture),
    collider: circle(0, 0, 2),
  });
  scene.after(260 / velocity.length, () => shot.destroy());
  shot.on("contactStart", ({ other }) => {
    if (shot.isDestroyed || (other.label !== prey && other.label !== "wall")) return;
    other.emit(hit, velocity.unit);
    burst(scene, shot.position, 4, COLORS.cyan);
    shot.destroy();
  });
}

/** Throws some sparks from a point. */
export function burst(scene: Stage, position: Vec, count: number, color: string): void {
  const graphic = new Particles({
    speed: [20, 150],
    life: [0.2, 0.6],
    drag: 5,
    size: [3, 0],
    color: [COLORS.white, color, color],
    seed: scene.time,
  });
  graphic.burst(count);
  const sparks = scene.add({ position, graphic, z: 1 });
  scene.after(0.6, () => sparks.destroy());
}
