import { AnimatedSprite, circle, type Entity, tween, Vec } from "holm";
import { BRUTE, CRAWLER, SPITTER } from "./art.ts";
import { route } from "./deck.ts";
import { COLORS, type Stage } from "./setup.ts";
import { burst, hit, shoot } from "./shot.ts";

export const KINDS = [
  { frames: CRAWLER, color: COLORS.green, speed: 58, health: 2, points: 10, range: 0 },
  { frames: SPITTER, color: COLORS.gold, speed: 40, health: 3, points: 25, range: 120 },
  { frames: BRUTE, color: COLORS.red, speed: 34, health: 10, points: 50, range: 0 },
];

/** Adds an alien that climbs out at a point and hunts the hero. */
export function addAlien(scene: Stage, kind: (typeof KINDS)[number], position: Vec, hero: Entity): Entity {
  const graphic = new AnimatedSprite(kind.frames, { duration: 0.16 });
  const alien = scene.add({ label: "alien", position, graphic, scale: 0 });
  const speed = kind.speed * scene.random.range(0.8, 1.25);
  let { health } = kind;

  const canSpit = (): boolean =>
    alien.position.distanceTo(hero.position) < kind.range &&
    scene.world.castTo(alien.position, hero.position, { label: "wall" }).length === 0;

  alien.run(function* () {
    burst(scene, position, 12, COLORS.plum);
    yield tween(alien, { scale: 1 }, { duration: 0.5, ease: "back-out" });
    alien.collider = circle(0, 0, 6);
    alien.body = {};
    while (!hero.isDestroyed) {
      // Only a few steps, since the hero will have moved by then.
      for (const step of route(alien.position, hero.position).slice(0, 3)) {
        const way = alien.position.to(step);
        alien.velocity = way.unit.scaled(speed);
        yield Math.max(way.length / speed, 0.1);
      }
      if (!canSpit()) continue;
      alien.velocity = Vec.zero;
      yield tween(alien, { tint: COLORS.red }, { duration: 0.25, yoyo: true });
      shoot(scene, alien, alien.position.to(hero.position).unit.scaled(100));
      yield 0.5;
    }
  });

  alien.on(hit, (direction) => {
    alien.position = alien.position.add(direction.scaled(2));
    graphic.tint = COLORS.plum;
    alien.run(tween(graphic, { tint: "white" }, { duration: 0.15 }));
    if (--health > 0) return;
    burst(scene, alien.position, 15 + 4 * kind.health, kind.color);
    scene.camera.shake(1 + kind.health / 4, 0.15);
    alien.destroy();
  });
  return alien;
}
