import { circle, type Lighting, Vec, vec } from "holm";
import { ROLES } from "../roles.ts";
import { type Card, COLORS, type Member, SEAT_COLORS, type Stage } from "../setup.ts";
import { SOUNDS } from "../sounds.ts";
import { sparks } from "../world/garden.ts";
import { GARDEN } from "../world/scenery.ts";
import { dressHero } from "./hero-look.ts";
import { nearest } from "./nearest.ts";
import { hit, shoot } from "./shot.ts";

const DASH_SECONDS = 0.2;
const REVIVE_SECONDS = 1.5;

/** The bare entity, whose `data` gives `Hero` its type. */
function spawn(scene: Stage, { seat, isConnected }: Member, card: Card) {
  const { stats } = ROLES[card.role];
  const data = {
    ...stats,
    seat,
    card,
    health: stats.hearts,
    heading: vec(1, 0),
    sinceDash: stats.dashDelay,
    /** How far a friend has got with reviving the hero, from 0 to 1. */
    revival: 0,
    safeUntil: scene.time + 2,
    /** Whether the player has lost their connection. Monsters then leave the hero alone. */
    isAway: !isConnected,
  };
  const position = GARDEN.center.add(Vec.fromAngle(Math.PI + (seat * Math.PI) / 2, 34));
  return scene.add({ label: "hero", position, collider: circle(0, 0, 5), body: {}, data });
}

export type Hero = ReturnType<typeof spawn>;

/** The heroes whose players are connected. */
export function presentHeroes(scene: Stage): Hero[] {
  return scene.findAll("hero").filter(({ data }) => !data.isAway);
}

export function standingHeroes(scene: Stage): Hero[] {
  return presentHeroes(scene).filter(({ data }) => data.health > 0);
}

export function addHero(scene: Stage, lights: Lighting, player: Member, card: Card): Hero {
  const hero = spawn(scene, player, card);
  dressHero(scene, lights, player, hero);

  // Online, this also runs ahead on a copy of the hero, so all that it remembers is in `data`.
  player.control(hero, (hero, input, seconds) => {
    const { data } = hero;
    const direction = data.health > 0 ? input.direction("x", "y") : Vec.zero;
    data.sinceDash += seconds;
    if (input.wasPressed("dash") && data.health > 0 && data.sinceDash >= data.dashDelay) data.sinceDash = 0;
    if (direction.length > 0) data.heading = direction.unit;
    hero.velocity = data.sinceDash < DASH_SECONDS ? data.heading.scaled(300) : direction.scaled(data.speed);
  });

  player.on("disconnect", () => (hero.data.isAway = true));
  player.on("reconnect", () => {
    hero.data.isAway = false;
    hero.data.safeUntil = scene.time + 2;
  });
  player.on("leave", () => hero.destroy());

  armHero(scene, hero);
  makeMortal(scene, player, hero);
  return hero;
}

/** The hero fires at the nearest monster, and hurts those that they dash through. */
function armHero(scene: Stage, hero: Hero): void {
  const { data } = hero;
  const color = SEAT_COLORS[data.seat];

  hero.run(function* () {
    for (;;) {
      const monsters = scene.findAll("monster").filter(({ collider }) => collider);
      const target = data.health > 0 && !data.isAway && nearest(hero, monsters, data.range);
      if (target) {
        const { angle } = hero.position.to(target.position);
        const { range, damage, pierce, shots, card } = data;
        for (let i = 0; i < shots; i++) {
          const velocity = Vec.fromAngle(angle + 0.14 * (i - (shots - 1) / 2), 280);
          shoot(scene, hero, { target: "monster", velocity, range, color, damage, pierce, by: card });
        }
        scene.audio.play(SOUNDS.shot, { at: hero.position });
      }
      yield target ? data.reload : 0.05;
    }
  });

  hero.on("tick", () => {
    if (data.sinceDash === 0) scene.audio.play(SOUNDS.dash, { at: hero.position });
    if (data.sinceDash < DASH_SECONDS) scene.emit(sparks, { at: hero.position, count: 2, tint: color });
  });
  hero.on("contactStart", ({ other }) => {
    if (other.label !== "monster" || data.sinceDash >= DASH_SECONDS) return;
    other.emit(hit, { damage: 3 * data.damage, push: data.heading, by: data.card });
  });
}

/** The hero can be hurt, and once they have fallen a friend who stands near revives them. */
function makeMortal(scene: Stage, player: Member, hero: Hero): void {
  const { data } = hero;

  hero.on(hit, ({ damage }) => {
    const isDodging = data.sinceDash < DASH_SECONDS + 0.15;
    if (isDodging || data.isAway || data.health === 0 || scene.time < data.safeUntil) return;
    data.health -= damage;
    data.safeUntil = scene.time + 1.2;
    player.camera.shake(4, 0.3);
    scene.audio.play(SOUNDS.hurt, { at: hero.position });
    scene.emit(sparks, { at: hero.position, count: 20, tint: COLORS.red });
  });

  hero.on("tick", (seconds) => {
    if (data.health > 0) return;
    const friend = nearest(hero, standingHeroes(scene), 26);
    data.revival = Math.max(0, data.revival + (friend ? seconds : -seconds) / REVIVE_SECONDS);
    if (!friend || data.revival < 1) return;
    friend.data.card.revives++;
    friend.data.card.score += 200;
    heal(scene, hero, 2);
  });
}

/** Gives a hero hearts back, which also revives one who has fallen. */
export function heal(scene: Stage, hero: Hero, hearts: number): void {
  const { data } = hero;
  data.health = Math.min(data.health + hearts, data.hearts);
  data.revival = 0;
  data.safeUntil = scene.time + 2;
  scene.audio.play(SOUNDS.heal, { at: hero.position });
  scene.emit(sparks, { at: hero.position, count: 24, tint: COLORS.gold });
}
