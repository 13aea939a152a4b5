import { circle, type Entity, playersOf, type Script, Sprite, sin, tween, Vec, vec } from "holm";
import { ART } from "../art.ts";
import { COLORS, type Stage } from "../setup.ts";
import { SOUNDS } from "../sounds.ts";
import { sparks } from "../world/garden.ts";
import { standingHeroes } from "./hero.ts";
import { nearest } from "./nearest.ts";
import { dropPickup } from "./pickup.ts";
import { hit, shoot } from "./shot.ts";

const SPECIES = {
  slime: { health: 6, speed: 42, size: 1, tint: "#5fe0b0" },
  bat: { health: 3, speed: 76, size: 1, tint: "#b18cff" },
  toadstool: { health: 10, speed: 24, size: 1, tint: "#ff6b8b" },
  boar: { health: 18, speed: 36, size: 1, tint: "#c98a5a" },
  king: { health: 260, speed: 34, size: 3, tint: "#ff6bd0" },
};

export type Species = keyof typeof SPECIES;

export function addMonster(scene: Stage, species: Species, position: Vec): void {
  const { health, speed, size, tint } = SPECIES[species];
  const data = { health: species === "king" ? health * playersOf(scene).length : health, isChasing: false };
  const graphic = new Sprite(ART[species]);
  const monster = scene.add({ label: "monster", position, graphic, scale: 0.1, body: {}, data });
  let toPrey = Vec.zero;

  monster.run(function* () {
    // It is harmless until it has grown, so that nobody is hurt without warning.
    scene.emit(sparks, { at: position, count: 6, tint });
    yield tween(monster, { scale: size }, { duration: 0.7, ease: "back-out" });
    monster.collider = circle(0, 0, 5);
    for (;;) {
      monster.data.isChasing = true;
      yield scene.random.range(1.5, 2.5);
      if (species !== "slime" && species !== "bat") yield attack(scene, monster, species, toPrey);
    }
  });

  monster.on("tick", () => {
    const prey = nearest(monster, standingHeroes(scene));
    toPrey = prey ? monster.position.to(prey.position).unit : Vec.zero;
    for (const hero of monster.hits("hero")) hero.emit(hit, { damage: 1, push: toPrey });
    if (!monster.data.isChasing) return;

    const wobble = sin(scene.time * 7 + monster.id);
    let heading = toPrey.rotated(species === "bat" ? 0.8 * wobble : 0);
    for (const other of monster.hits("monster")) heading = heading.add(other.position.to(monster.position).unit);
    monster.velocity = monster.velocity.lerp(heading.scaled(speed), 0.1);
    monster.scale = vec(1 + 0.1 * wobble, 1 - 0.1 * wobble).scaled(size);
  });

  monster.on(hit, ({ damage, push, by }) => {
    monster.data.health -= damage;
    if (monster.data.isChasing && size === 1) monster.velocity = push.scaled(70);
    monster.flash = "white";
    monster.after(0.07, () => (monster.flash = null));
    if (monster.data.health > 0) return;

    if (by) {
      by.kills++;
      by.score += 5 * health;
    }
    scene.emit(sparks, { at: monster.position, count: 14 * size * size, tint });
    scene.audio.play(size === 1 ? SOUNDS.pop : SOUNDS.blast, { at: monster.position });
    dropPickup(scene, monster.position);
    monster.destroy();
  });
}

/** Stops and blushes for long enough to be dodged over a slow connection. Then a boar charges, and the others spit. */
function* attack(scene: Stage, monster: Entity, species: Species, aim: Vec): Script {
  monster.data.isChasing = false;
  monster.velocity = Vec.zero;
  yield tween(monster, { tint: COLORS.red }, { duration: 0.3, yoyo: true });
  if (species === "boar") {
    monster.velocity = aim.scaled(190);
    yield 0.8;
    return;
  }
  const count = species === "king" ? 16 : 1;
  for (let i = 0; i < count; i++) {
    const velocity = Vec.fromAngle(aim.angle + (2 * Math.PI * i) / count, 75);
    shoot(scene, monster, { target: "hero", velocity, range: 260, color: COLORS.red, damage: 1 });
  }
}
