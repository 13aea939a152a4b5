import { AnimatedSprite, circle, type Entity, Sprite, tween, until, Vec, vec } from "holm";
import { GUN, HERO } from "./art.ts";
import { DECK } from "./deck.ts";
import { COLORS, type Progress, type Stage } from "./setup.ts";
import { hit, shoot } from "./shot.ts";
import { SOUNDS } from "./sounds.ts";
import { sparks } from "./sparks.ts";

const SPEED = 95;

export function addHero(scene: Stage, progress: Progress): Entity {
  const { input } = scene;
  const graphic = new AnimatedSprite(HERO, { duration: 0.12 });
  const hero = scene.add({ label: "hero", position: DECK.center, graphic, collider: circle(0, 0, 4), body: {} });
  const gun = scene.add({ graphic: new Sprite(GUN, { anchor: vec(0, 0.4) }) });
  gun.attachTo(hero, vec(0, 2));
  let aim = Vec.zero;
  let safeUntil = 0;

  hero.on("tick", () => {
    hero.velocity = hero.velocity.lerp(input.direction("moveX", "moveY").scaled(SPEED), 0.25);
    aim = input.isDown("fire") ? hero.position.to(scene.pointer.world) : input.direction("aimX", "aimY");
    const facing = aim.length > 0 ? aim : hero.velocity;
    graphic.speed = hero.velocity.length / SPEED;
    graphic.flipX = facing.x < 0;
    gun.rotation = facing.angle;
    gun.scale = vec(1, graphic.flipX ? -1 : 1);
    for (const alien of hero.hits("alien")) hero.emit(hit, alien.position.to(hero.position).unit);
  });

  hero.run(function* () {
    for (;;) {
      yield until(() => aim.length > 0);
      // Every third wave adds a barrel, up to three.
      const barrels = Math.min(1 + Math.floor(progress.wave / 3), 3);
      for (let i = 0; i < barrels; i++) {
        shoot(scene, hero, Vec.fromAngle(aim.angle + 0.12 * (i - (barrels - 1) / 2), 300));
      }
      scene.audio.play(SOUNDS.bolt, { at: hero.position });
      yield 0.14;
    }
  });

  hero.on(hit, (direction) => {
    if (scene.time < safeUntil) return;
    safeUntil = scene.time + 1.2;
    progress.hearts--;
    hero.velocity = direction.scaled(350);
    hero.run(tween(hero, { opacity: 0.2 }, { duration: 0.1, yoyo: true, repeat: 5 }));
    scene.audio.play(progress.hearts > 0 ? SOUNDS.hurt : SOUNDS.death, { outlastScene: true });
    scene.camera.shake(6, 0.4);
    scene.window.vibrate(0.1);
    scene.window.rumble({ seconds: 0.3 });
    scene.emit(sparks, { at: hero.position, count: 40, tint: COLORS.white });
    if (progress.hearts === 0) hero.destroy();
  });
  return hero;
}
