import { Sprite, Vec } from "holm";
import { ART } from "../art.ts";
import type { Stage } from "../setup.ts";
import { SOUNDS } from "../sounds.ts";
import { standingHeroes } from "./hero.ts";
import { nearest } from "./nearest.ts";

/** Drops a gem, or now and then a heart, which flies to the first hero who comes near. */
export function dropPickup(scene: Stage, position: Vec): void {
  const label = scene.random.chance(0.07) ? "heart" : "gem";
  const pickup = scene.add({ label, position, graphic: new Sprite(ART[label]), z: -1 });
  pickup.after(10, () => pickup.every(0.1, () => (pickup.visible = !pickup.visible)));
  pickup.after(12, () => pickup.destroy());
  pickup.on("tick", () => {
    const hero = nearest(pickup, standingHeroes(scene), 36);
    pickup.velocity = hero ? pickup.position.to(hero.position).unit.scaled(150) : Vec.zero;
    if (!hero || hero.position.distanceTo(pickup.position) > 6) return;
    if (label === "gem") hero.data.card.score += 25;
    else hero.data.health = Math.min(hero.data.health + 1, hero.data.hearts);
    scene.audio.play(label === "gem" ? SOUNDS.gem : SOUNDS.heal, { at: pickup.position });
    pickup.destroy();
  });
}
