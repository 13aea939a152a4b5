import { circle, type Entity, flowField, Particles, type TileMap, Vec, vec } from "holm";
import type { Stage } from "../setup.ts";
import { SOUNDS } from "../sounds.ts";
import { COLORS } from "../ui/theme.ts";
import { FEET } from "./hero.ts";
import { showHit } from "./hit.ts";
import { struck } from "./sword.ts";

const SPEED = 36;
const KNOCKBACK = 130;
/** How many cells away a gloom notices the hero. */
const RANGE = 7;

export function addGloom(scene: Stage, position: Vec): void {
  const gloom = scene.add({
    label: "gloom",
    position,
    graphic: scene.assets.gloom.animation("hop", { anchor: FEET }),
    collider: circle(0, 0, 6),
    body: { drag: 5 },
    data: { health: 7, stunnedUntil: 0 },
  });
  gloom.on(struck, ({ damage, aim }) => {
    gloom.data.health -= damage;
    gloom.data.stunnedUntil = scene.time + 0.4;
    gloom.velocity = aim.scaled(KNOCKBACK);
    scene.audio.play(SOUNDS.hit);
    showHit(scene, gloom, damage, COLORS.gold);
    if (gloom.data.health > 0) return;
    gloom.collider = null;
    gloom.after(0.1, () => burst(scene, gloom));
  });
}

function burst(scene: Stage, gloom: Entity): void {
  const drops = new Particles({ life: [0.2, 0.5], speed: [20, 70], size: [4, 1], color: ["#f0c0f4", "#9148b8"] });
  drops.burst(18, vec(0, -5));
  const splash = scene.add({ position: gloom.position, graphic: drops });
  splash.after(0.5, () => splash.destroy());
  scene.state.coins++;
  gloom.destroy();
}

/** Steers every gloom towards the hero. One search serves them all, however many there are. */
export function chaseHero(scene: Stage, map: TileMap, hero: Entity): void {
  const { width, height } = map.cells;
  const ground = map.tileLayer("ground");
  const cost = (x: number, y: number) => (ground.getTile(vec(x, y)) ? 1 : Infinity);
  const search = () => flowField(map.toCell(hero.position), { width, height, cost, connectivity: 8, maxCost: RANGE });

  let field = search();
  scene.every(0.25, () => (field = search()));
  scene.on("tick", () => {
    for (const gloom of scene.findAll("gloom")) {
      if (scene.time < gloom.data.stunnedUntil) continue;
      // The field leads only as far as the hero's cell, so the last step is straight at the hero.
      const toHero = gloom.position.to(hero.position);
      const direction =
        toHero.length < map.tileSize.x * 1.5 ? toHero.unit : field.directionAt(map.toGrid(gloom.position));
      gloom.velocity = (direction ?? Vec.zero).scaled(SPEED);
    }
  });
}
