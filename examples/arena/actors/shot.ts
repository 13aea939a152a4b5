import { circle, defineEvent, type Entity, Sketch, type Vec } from "holm";
import { type Card, COLORS, type Stage } from "../setup.ts";

/** Sent to a hero or a monster that is hit. `by` is the card of the player who gets the credit. */
export const hit = defineEvent<{ damage: number; push: Vec; by?: Card }>("hit");

interface Shot {
  target: "hero" | "monster";
  velocity: Vec;
  range: number;
  color: string;
  damage: number;
  pierce?: number;
  by?: Card;
}

export function shoot(
  scene: Stage,
  from: Entity,
  { target, velocity, range, color, damage, pierce = 0, by }: Shot,
): void {
  const collider = circle(0, 0, target === "hero" ? 3 : 2 + damage / 4);
  const graphic = new Sketch(collider, { fill: COLORS.white, stroke: color, width: 2 });
  const shot = scene.add({ label: `shot at ${target}`, position: from.position, velocity, collider, graphic, z: 1 });
  shot.after(range / velocity.length, () => shot.destroy());
  shot.on("contactStart", ({ other }) => {
    if (other.label !== target) return;
    other.emit(hit, { damage, push: velocity.unit, by });
    if (pierce-- === 0) shot.destroy();
  });
}
