import { circle, defineEvent, type Entity, type Vec, vec } from "holm";
import type { Stage } from "../setup.ts";
import { SOUNDS } from "../sounds.ts";

/** Sent to whatever the sword touches. */
export const struck = defineEvent<{ damage: number; aim: Vec }>("struck");

export function swingSword(scene: Stage, hero: Entity, aim: Vec): void {
  const graphic = scene.assets.slash.animation("slash");
  const sword = scene.add({ label: "sword", graphic, rotation: aim.angle, collider: circle(12, 0, 14) });
  sword.attachTo(hero, vec(0, -5));
  sword.on("contactStart", ({ other }) => other.emit(struck, { damage: scene.random.int(2, 4), aim }));
  graphic.on("end", () => sword.destroy());
  scene.audio.play(SOUNDS.swing);
}
