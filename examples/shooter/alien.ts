import { AnimatedSprite, circle, defineEvent, type Entity, tween, type Vec } from "holm";
import { BRUTE, CRAWLER, SPITTER } from "./art.ts";
import { route } from "./deck.ts";
import { COLORS, type Stage } from "./setup.ts";
import { hit, shoot } from "./shot.ts";
import { SOUNDS } from "./sounds.ts";
import { sparks } from "./sparks.ts";

/** Tells the scene that an alien has died. */
export const kill = defineEvent<{ position: Vec; points: number }>("kill");

/** Each wave brings one more of these. One with a `range` spits. */
const KINDS = [
  { frames: CRAWLER, tint: COLORS.green, speed: 50, health: 2, points: 10, range: 0 },
  { frames: SPITTER, tint: COLORS.gold, speed: 36, health: 3, points: 25, range: 110 },
  { frames: BRUTE, tint: COLORS.red, speed: 30, health: 10, points: 50, range: 0 },
];

/** Adds an alien that climbs out at a point and hunts the hero. */
export function addAlien(scene: Stage, position: Vec, hero: Entity, wave: number): void {
  const kind = scene.random.chance(0.5) ? KINDS[0] : scene.random.pick(KINDS.slice(0, wave));
  const speed = kind.speed * (scene.random.range(0.8, 1.2) + 0.04 * wave);
  const alien = scene.add({ label: "alien", position, graphic: new AnimatedSprite(kind.frames), scale: 0 });
  let { health } = kind;

  alien.run(function* () {
    scene.emit(sparks, { at: position, count: 12, tint: COLORS.plum });
    scene.audio.play(SOUNDS.hatch, { at: position });
    yield tween(alien, { scale: 1 }, { duration: 0.5, ease: "back-out" });
    alien.collider = circle(0, 0, 7);
    while (!hero.isDestroyed) {
      // Only a few steps, since the hero will have moved by then.
      for (const step of route(alien.position, hero.position).slice(0, 3)) {
        yield tween(alien, { position: step }, { duration: Math.max(alien.position.distanceTo(step) / speed, 0.1) });
      }
      if (alien.position.distanceTo(hero.position) >= kind.range) continue;
      if (scene.world.castTo(alien.position, hero.position, { label: "wall" }).length > 0) continue;
      yield tween(alien, { scale: 1.3 }, { duration: 0.25, yoyo: true });
      shoot(scene, alien, alien.position.to(hero.position).unit.scaled(100));
      scene.audio.play(SOUNDS.spit, { at: alien.position });
      yield 0.5;
    }
  });

  alien.on(hit, () => {
    alien.tint = COLORS.plum;
    alien.run(tween(alien, { tint: "white" }, { duration: 0.15 }));
    health--;
    scene.audio.play(health > 0 ? SOUNDS.hit : SOUNDS.burst, { at: alien.position });
    if (health > 0) return;
    scene.emit(sparks, { at: alien.position, count: 15 + 4 * kind.health, tint: kind.tint });
    scene.emit(kill, { position: alien.position, points: kind.points });
    scene.camera.shake(1 + kind.health / 4, 0.15);
    alien.destroy();
  });
}
